namespace Bathtub;

/// <summary>
/// A named kind of distribution as model text knows it: its parameters, and how to create a member from their values.
/// How it is fitted is no concern of this folder.
/// </summary>
/// <param name="name">The name in model text.</param>
/// <param name="displayName">The name as it stands inside a sentence.</param>
/// <param name="parameterNames">The parameters, in the order that <paramref name="create"/> takes them.</param>
/// <param name="create">Creates a member from the right number of parameters.</param>
internal sealed class FamilyDefinition(
    string name,
    string displayName,
    string[] parameterNames,
    Func<ReadOnlySpan<double>, LifeDistribution> create
)
{
    public string Name => name;

    public string DisplayName => displayName;

    public IReadOnlyList<string> ParameterNames => field ??= Array.AsReadOnly(parameterNames);

    /// <summary>The name of the family with a threshold added, such as "3-parameter Weibull".</summary>
    public string DisplayNameWithThreshold => $"{Words.Exact(parameterNames.Length + 1)}-parameter {displayName}";

    /// <summary>False for a family on the whole line, which gives some probability to ages below 0.</summary>
    public bool HasPositiveAges { get; init; } = true;

    /// <summary>Other names under which model text may give a parameter.</summary>
    public ParameterSpelling[] Spellings { get; init; } = [];

    /// <summary>
    /// The families of model text. They come one at a time, so that a search sets up no more than it needs.
    /// </summary>
    public static IEnumerable<FamilyDefinition> BuiltIn()
    {
        yield return WeibullDistribution.Family;
        yield return ExponentialDistribution.Family;
        yield return LognormalDistribution.Family;
        yield return GammaDistribution.Family;
        yield return LogLogisticDistribution.Family;
        yield return NormalDistribution.Family;
        yield return LogisticDistribution.Family;
        yield return SmallestExtremeDistribution.Family;
        yield return LargestExtremeDistribution.Family;
        yield return BirnbaumSaundersDistribution.Family;
        yield return InverseGaussianDistribution.Family;
        yield return GompertzDistribution.Family;
        yield return ParetoDistribution.Family;
        yield return LomaxDistribution.Family;
        yield return DeterministicDistribution.Family;
    }

    /// <summary>Finds a built-in family by name, in any case, with hyphens or underscores.</summary>
    public static FamilyDefinition? Find(string name)
    {
        string wanted = NearestName.Normalize(name);
        return BuiltIn().FirstOrDefault(family => NearestName.Normalize(family.Name) == wanted);
    }

    /// <summary>
    /// Finds the family that a name such as <c>weibull3</c>, <c>Weibull_3P</c> or <c>3-parameter Weibull</c> gives a
    /// threshold to. Other tools list those as distributions of their own.
    /// </summary>
    public static FamilyDefinition? FindByThresholdName(string name)
    {
        string wanted = NearestName.Normalize(name);
        return BuiltIn().FirstOrDefault(family => family.HasPositiveAges && family.ThresholdNames().Contains(wanted));
    }

    public LifeDistribution Create(params ReadOnlySpan<double> parameters)
    {
        if (parameters.Length != parameterNames.Length)
        {
            string problem = $"must be {Words.Listed(parameterNames)}, but {parameters.Length} are given.";
            throw Guard.Invalid(nameof(parameters), problem);
        }

        return create(parameters);
    }

    /// <summary>The model text of a member, with each parameter written by <paramref name="number"/>.</summary>
    public string Text(Func<double, string> number, params ReadOnlySpan<double> parameters)
    {
        string[] named = new string[parameters.Length];
        for (int i = 0; i < named.Length; i++)
            named[i] = parameterNames[i] + "=" + number(parameters[i]);
        return name + "(" + string.Join(", ", named) + ")";
    }

    private IEnumerable<string> ThresholdNames()
    {
        string bareName = NearestName.Normalize(name);
        foreach (string word in (string[])["", "p", "param", "parameter"])
        {
            string count = Words.Exact(parameterNames.Length + 1) + word;
            yield return bareName + count;
            yield return count + bareName;
        }
    }
}

/// <summary>Another name for a parameter, whose value is positive and converts to that parameter's.</summary>
internal sealed record ParameterSpelling(string Name, string Parameter, Func<double, double> Convert)
{
    public static ParameterSpelling Reciprocal(string name, string parameter) =>
        new(name, parameter, value => 1 / value);

    public static ParameterSpelling Synonym(string name, string parameter) => new(name, parameter, value => value);
}
