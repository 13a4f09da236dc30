using System.Globalization;

namespace Bathtub.Benchmarks;

/// <summary>
/// A synthetic file of a kind that makes an analysis try its richer models: tied, inspected or mixed.
/// </summary>
/// <param name="Description">What the file holds.</param>
/// <param name="Model">The model text of the lives.</param>
/// <param name="Units">The number of units.</param>
/// <param name="OldestAge">The age at which observation ends.</param>
internal sealed record FieldFile(string Description, string Model, int Units, double OldestAge)
{
    private const string TwoPopulations = "mixture(0.3: weibull(shape=2, scale=150), 0.7: weibull(shape=5, scale=900))";
    private const string ThreePopulations =
        "mixture(0.2: weibull(shape=1, scale=40), 0.4: weibull(shape=4, scale=400), 0.4: weibull(shape=7, scale=1000))";
    private const string BathtubCurve = "series(weibull(shape=0.6, scale=150), weibull(shape=4, scale=38))";

    public static FieldFile[] ForAnalysis { get; } =
    [
        new("400 units at five ages", "exponential(mttf=2.7)", 400, 5) { Step = 1 },
        new("90 units of two populations, tied", TwoPopulations, 90, 1000) { Step = 50 },
        new("2,000 units of a bathtub curve, in whole months", BathtubCurve, 2000, 36) { Step = 1, IsStaggered = true },
        new("10,000 units of which 5% can fail", "limited(weibull(shape=1.3, scale=80), fraction=0.05)", 10_000, 730)
        {
            Step = 1,
            IsStaggered = true,
        },
        new("2,000 units of three populations, in whole days", ThreePopulations, 2000, 1200) { Step = 1 },
        new("3,000 units of two populations, untied", TwoPopulations, 3000, 1500) { IsStaggered = true },
        new("200 units of two populations, inspected", TwoPopulations, 200, 1200) { Step = 150, IsInspected = true },
        new("200 units after a failure-free period", "weibull(shape=0.7, scale=100, threshold=1000)", 200, 1400),
    ];

    public static FieldFile FortyRows { get; } = new("40 units", "weibull(shape=1.8, scale=100)", 40, 1000);

    /// <summary>Ages are rounded up to a multiple of this; 0 leaves them as they are.</summary>
    private double Step { get; init; }

    /// <summary>Whether the units have been watched to ages spread evenly up to the oldest.</summary>
    private bool IsStaggered { get; init; }

    /// <summary>Whether a failure is recorded as the whole step in which it fell.</summary>
    private bool IsInspected { get; init; }

    public string Write(string folder)
    {
        IEnumerable<string> rows = LifeDistribution
            .Parse(Model)
            .Sample(Units, seed: 1)
            .Select((life, unit) => Row(life, end: IsStaggered ? OldestAge * (unit + 1) / Units : OldestAge))
            .CountBy(row => row)
            .Select(pair => string.Create(CultureInfo.InvariantCulture, $"{pair.Key},{pair.Value}"));
        string path = Path.Combine(folder, "field.csv");
        File.WriteAllLines(path, rows.Prepend(IsInspected ? "lower,upper,count" : "time,state,count"));
        return path;
    }

    private string Row(double life, double end)
    {
        double RoundedUp(double age) => Step > 0 ? Step * Math.Ceiling(age / Step) : age;

        double lastSeen = RoundedUp(end);
        if (life > lastSeen)
            return FormattableString.Invariant($"{lastSeen},{(IsInspected ? "" : "S")}");
        double age = RoundedUp(life);
        return IsInspected
            ? FormattableString.Invariant($"{age - Step},{age}")
            : FormattableString.Invariant($"{age},F");
    }
}
