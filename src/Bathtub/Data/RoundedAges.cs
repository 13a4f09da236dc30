namespace Bathtub;

/// <summary>Turns failure ages that were rounded into the intervals that they stand for.</summary>
internal sealed class RoundedAges(Rounding rounded, double step)
{
    /// <summary>An age within this share of a step from a multiple is that multiple, written with few digits.</summary>
    private const double GridTolerance = 0.1;

    // Decimal rounding is slow, and rounded ages repeat.
    private readonly Dictionary<double, double> _agesByMultiple = [];

    /// <summary>How far below the recorded age an interval begins, in steps.</summary>
    private double StepsBelow =>
        rounded switch
        {
            Rounding.Up => 1,
            Rounding.Nearest => 0.5,
            _ => 0,
        };

    /// <summary>The direction as it follows "rounded" in a sentence.</summary>
    public static string Describe(Rounding rounded) =>
        rounded switch
        {
            Rounding.Up => "up",
            Rounding.Nearest => "to the nearest",
            _ => "down",
        };

    /// <summary>Whether any row records a failure age that can have been rounded.</summary>
    public static bool AreIn(LifeData data) => Enumerable.Range(0, data.Count).Any(row => IsRounded(data.Columns, row));

    public LifeData Apply(LifeData data)
    {
        LifeColumns columns = data.Columns;
        double[] ages = [.. columns.Ages];
        double[] starts = columns.IntervalStarts?.ToArray() ?? new double[ages.Length];
        var kinds = new ObservationKind[ages.Length];
        for (int row = 0; row < ages.Length; row++)
        {
            kinds[row] = columns.KindAt(row);
            if (!IsRounded(columns, row))
                continue;
            (starts[row], ages[row]) = IntervalOf(ages[row], entry: columns.Entries?[row] ?? 0);
            kinds[row] = starts[row] == 0 ? ObservationKind.LeftCensored : ObservationKind.IntervalCensored;
        }

        LifeColumns widened = columns with { Ages = ages, Kinds = kinds, IntervalStarts = starts };
        var result = new LifeData(widened, data.Failures, data.Suspensions, ages.Max());
        return data.Source is { } source ? result.WithSource(Annotated(source, data)) : result;
    }

    private static bool IsRounded(LifeColumns columns, int row) =>
        columns.KindAt(row) switch
        {
            ObservationKind.Failure => true,
            ObservationKind.LeftCensored => columns.Ages[row] == LifeData.AgeRoundedToZero,
            _ => false,
        };

    private (double Lower, double Upper) IntervalOf(double age, double entry)
    {
        if (age == LifeData.AgeRoundedToZero && rounded == Rounding.Up)
            throw Guard.Invalid(nameof(rounded), "cannot be up, because a failure is recorded at age 0.");

        // On the grid, neighbouring intervals must share their ends exactly, or a sliver would lie between them.
        double multiple = Math.Round(age / step);
        double lower = age - StepsBelow * step;
        double upper = lower + step;
        if (IsOnGrid(age) && AgeAt(multiple - StepsBelow + 1) > entry)
        {
            lower = AgeAt(multiple - StepsBelow);
            upper = AgeAt(multiple - StepsBelow + 1);
        }

        // A unit was working when it came under observation.
        lower = Math.Max(lower, entry);
        if (!(upper > lower && double.IsFinite(upper)))
            throw Guard.OutOfRange(nameof(step), step, $"a step to which the age {Words.Exact(age)} can be rounded");
        return (lower, upper);
    }

    private bool IsOnGrid(double age) => Math.Abs(age / step - Math.Round(age / step)) <= GridTolerance;

    private double AgeAt(double multiple)
    {
        if (!_agesByMultiple.TryGetValue(multiple, out double age))
        {
            age = Words.Round(multiple * step, AgeStep.Digits);
            _agesByMultiple.Add(multiple, age);
        }

        return age;
    }

    private DataSource Annotated(DataSource source, LifeData data)
    {
        string multiple = rounded == Rounding.Nearest ? "multiple" : "to a multiple";
        string note = $"failure ages taken as rounded {Describe(rounded)} {multiple} of {Words.Rounded(step)}";
        return source with
        {
            Description = source.Description is null ? note : $"{source.Description}, with {note}",
            Warnings = [.. source.Warnings, .. OffGridWarnings(data)],
        };
    }

    private IEnumerable<ResultWarning> OffGridWarnings(LifeData data)
    {
        bool IsOffGrid(int row) => IsRounded(data.Columns, row) && !IsOnGrid(data.Columns.Ages[row]);
        int[] rows = [.. Enumerable.Range(0, data.Count).Where(IsOffGrid)];
        if (rows.Length == 0)
            yield break;

        yield return new(
            "off-grid",
            $"The failure age is not a multiple of {Words.Rounded(step)} in {Words.Counted(rows.Length, "row")}, "
                + $"first on {data.PlaceOf(rows[0])} ({Words.Exact(data[rows[0]].Age)}). Each such age was still taken "
                + "as an interval one step wide. Check the step."
        );
    }
}
