namespace Bathtub.Estimation;

/// <summary>A model built from Weibull distributions, to be tried when a single distribution is in doubt.</summary>
/// <param name="Structure">How it is built.</param>
/// <param name="FewestFailures">
/// About five to a parameter. A limited failure population needs fewer, as the survivors inform its fraction.
/// </param>
/// <param name="Components">The number of subpopulations or modes.</param>
internal sealed record RicherModel(ModelStructure Structure, int FewestFailures, int Components = 2)
{
    public static RicherModel Threshold { get; } = new(ModelStructure.Threshold, FewestFailures: 15);

    public static RicherModel TwoModes { get; } = new(ModelStructure.Competing, FewestFailures: 20);

    public static RicherModel[] FirstRound { get; } =
    [
        new(ModelStructure.Limited, FewestFailures: 10),
        Threshold,
        TwoModes,
        new(ModelStructure.Mixture, FewestFailures: 25),
    ];

    /// <summary>These are tried only if the best model so far is rejected.</summary>
    public static RicherModel[] SecondRound { get; } =
    [
        new(ModelStructure.Competing, FewestFailures: 30, Components: 3),
        new(ModelStructure.Mixture, FewestFailures: 40, Components: 3),
    ];

    public bool Suits(LifeData rows) =>
        rows.Failures >= FewestFailures && (Structure != ModelStructure.Limited || rows.Suspensions > 0);

    public FitOptions In(FitOptions options) => options with { Structure = Structure, Components = Components };
}
