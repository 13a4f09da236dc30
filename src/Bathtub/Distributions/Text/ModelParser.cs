using Bathtub.Formulas;

namespace Bathtub;

/// <summary>
/// Reads model text by recursive descent, which can say what it expected at each column and loads no parsing library.
/// Each rule returns a function that builds its model. Building can be slow, so it waits until the whole text has been
/// read, and a typing error is reported at once.
/// </summary>
internal sealed class ModelParser(Scanner scanner)
{
    private const string Threshold = "threshold";

    /// <summary>The names of the calls that are not families.</summary>
    private static readonly string[] Keywords =
    [
        "series",
        "parallel",
        "k_of_n",
        "mixture",
        "limited",
        "survived",
        .. AgeFunction.Names,
    ];

    public static LifeDistribution Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var scanner = new Scanner(text);
        Func<LifeDistribution> build = new ModelParser(scanner).ReadModel();
        scanner.ExpectEnd();
        return build();
    }

    /// <summary>Returns null if the text states no valid model.</summary>
    public static LifeDistribution? ParseOrNull(string? text)
    {
        try
        {
            return text is null ? null : Parse(text);
        }
        catch (Exception refusal) when (refusal is ModelFormatException or NoAnswerException)
        {
            return null;
        }
    }

    private Func<LifeDistribution> ReadModel()
    {
        int position = scanner.Position;
        string name = scanner.ReadHyphenatedName("a model such as weibull(shape=2, scale=1000)");
        string bareName = NearestName.Normalize(name);
        string? keyword = Array.Find(Keywords, each => NearestName.Normalize(each) == bareName);
        if (keyword is null)
        {
            FamilyDefinition family = FamilyDefinition.Find(name) ?? throw UnknownModel(name, position);
            return ReadFamily(family, OpenCall(name, position));
        }

        NamedValues values = OpenCall(name, position);
        return keyword switch
        {
            "series" => ReadSystem(values, keyword, LifeDistribution.Series),
            "parallel" => ReadSystem(values, keyword, LifeDistribution.Parallel),
            "k_of_n" => ReadKOfN(values),
            "mixture" => ReadMixture(values),
            "limited" => ReadLimited(values),
            "survived" => ReadSurvived(values),
            _ => ReadFormula(values, (LifeFunction)Array.IndexOf(AgeFunction.Names, keyword)),
        };
    }

    private ModelFormatException UnknownModel(string name, int position)
    {
        if (FamilyDefinition.FindByThresholdName(name) is { } meant)
        {
            string usage = CallWith(meant.Name, [.. meant.ParameterNames, Threshold]);
            string advice = $"For the {meant.DisplayNameWithThreshold}, write {usage}.";
            return scanner.Error($"'{name}' is not a known model. {advice}", position);
        }

        IEnumerable<string> families = FamilyDefinition.BuiltIn().Select(family => family.Name);
        return scanner.Error(Spelling.Unknown("model", name, [.. families, .. Keywords]), position);
    }

    private NamedValues OpenCall(string name, int position)
    {
        scanner.Expect("(", $"'(' and the parameters of {name}");
        return new NamedValues(scanner, name, position);
    }

    private static string CallWith(string name, string[] parameters) =>
        $"{name}({string.Join("=..., ", parameters)}=...)";

    private static Func<LifeDistribution> ReadFamily(FamilyDefinition family, NamedValues values)
    {
        string[] parameters = [.. family.ParameterNames];
        string[] otherSpellings = Array.ConvertAll(family.Spellings, spelling => spelling.Name);
        string usage = CallWith(family.Name, parameters);
        values.ReadAll([.. parameters, .. otherSpellings, Threshold], usage);
        if (values.Has(Threshold) && !family.HasPositiveAges)
        {
            throw values.Error(
                $"{family.Name} covers all ages, so it takes no threshold. Change its {parameters[0]} instead.",
                Threshold
            );
        }

        return Deferred(values, () => family.Create(Array.ConvertAll(parameters, ValueOf)));

        double ValueOf(string parameter) => ParameterValue(family, values, parameter);
    }

    /// <summary>A parameter's value, whether it was given under its own name or under another spelling.</summary>
    private static double ParameterValue(FamilyDefinition family, NamedValues values, string parameter)
    {
        ParameterSpelling[] given = Array.FindAll(family.Spellings, spelling =>
            spelling.Parameter == parameter && values.Has(spelling.Name)
        );
        if (given.Length == 0)
            return values.Get(parameter);

        string name = given[^1].Name;
        if (values.Has(parameter) || given.Length > 1)
            throw values.Error($"{name} is another way to give {parameter}. Give only one of them.", name);
        return given[0].Convert(Guard.Positive(values.Get(name), name));
    }

    private Func<LifeDistribution> ReadFormula(NamedValues values, LifeFunction function)
    {
        FormulaParser parsed = new FormulaParser(scanner).Read();
        values.ReadRemaining(allowedNames: null, "hazard(a*t, a=2)");
        var constants = new OrderedDictionary<string, double>();
        foreach (string name in values.Names.Where(name => name != Threshold))
        {
            if (FormulaParser.IsReserved(name))
                throw values.Error($"'{name}' cannot name a constant.", name);
            constants[name] = values.Get(name);
        }

        return Deferred(values, () => new Formula(function, parsed, constants).ToDistribution());
    }

    private Func<LifeDistribution> ReadLimited(NamedValues values)
    {
        Func<LifeDistribution> buildInner = ReadModel();
        values.ReadRemaining(["fraction", Threshold], "limited(MODEL, fraction=0.02)");
        double fraction = values.Get("fraction");
        return Deferred(values, () => buildInner().Limited(fraction));
    }

    private Func<LifeDistribution> ReadSurvived(NamedValues values)
    {
        Func<LifeDistribution> buildInner = ReadModel();
        values.ReadRemaining(["age", Threshold], "survived(MODEL, age=100)");
        double age = values.Get("age");
        return Deferred(values, () => buildInner().Survived(age));
    }

    private Func<LifeDistribution> ReadSystem(
        NamedValues values,
        string keyword,
        Func<LifeDistribution[], LifeDistribution> combine
    )
    {
        List<Func<LifeDistribution>> parts = ReadParts(values, $"{keyword}(MODEL, MODEL)", ReadModel);
        return Deferred(values, () => combine(BuildAll(parts)));
    }

    private Func<LifeDistribution> ReadKOfN(NamedValues values)
    {
        const string Usage = "k_of_n(2, MODEL, MODEL, MODEL)";
        if (scanner.AtNamedValue() && scanner.Next is 'k' or 'K')
        {
            scanner.SkipCharacter();
            scanner.Expect("=");
        }

        int position = scanner.Position;
        if (scanner.AtName)
            throw scanner.Expected($"the number of parts that must work, as in {Usage}");
        double required = scanner.ReadSignedNumber();
        scanner.Expect(",");
        List<Func<LifeDistribution>> parts = ReadParts(values, Usage, ReadModel);
        if (!double.IsInteger(required) || required < 1 || required > parts.Count)
        {
            throw scanner.Error(
                $"k must be a whole number from 1 to {parts.Count}, the number of parts, "
                    + $"but is {Words.Exact(required)}.",
                position
            );
        }

        return Deferred(values, () => LifeDistribution.KOfN((int)required, BuildAll(parts)));
    }

    private Func<LifeDistribution> ReadMixture(NamedValues values)
    {
        const string Usage = "mixture(0.25: MODEL, 0.75: MODEL)";
        var weights = new List<double>();
        List<Func<LifeDistribution>> parts = ReadParts(values, Usage, ReadSubpopulation);
        return Deferred(values, () => LifeDistribution.Mixture(weights, BuildAll(parts)));

        Func<LifeDistribution> ReadSubpopulation()
        {
            if (scanner.AtName)
                throw scanner.Expected($"a weight, as in {Usage}");
            weights.Add(scanner.ReadSignedNumber());
            scanner.Expect(":");
            return ReadModel();
        }
    }

    /// <summary>Reads one or more parts, then any threshold, and the closing bracket.</summary>
    private List<Func<LifeDistribution>> ReadParts(
        NamedValues values,
        string usage,
        Func<Func<LifeDistribution>> readPart
    )
    {
        List<Func<LifeDistribution>> parts = [readPart()];
        while (scanner.Next == ',' && !scanner.AtNamedValueAfterComma())
        {
            scanner.SkipCharacter();
            parts.Add(readPart());
        }

        values.ReadRemaining([Threshold], usage);
        return parts;
    }

    /// <summary>A function that builds a call's model with its threshold, and points at a refused argument.</summary>
    private static Func<LifeDistribution> Deferred(NamedValues values, Func<LifeDistribution> build)
    {
        return () => values.Build(BuildWithThreshold);

        LifeDistribution BuildWithThreshold()
        {
            LifeDistribution model = build();
            return values.Has(Threshold) ? model.WithThreshold(values.Get(Threshold)) : model;
        }
    }

    private static LifeDistribution[] BuildAll(List<Func<LifeDistribution>> parts) =>
        [.. parts.Select(build => build())];
}
