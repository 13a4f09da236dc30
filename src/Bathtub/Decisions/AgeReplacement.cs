using Bathtub.Decisions;

namespace Bathtub;

/// <summary>
/// The age at which to replace a working unit, so that the long-run cost per unit of time is lowest (Barlow and Hunter
/// 1960, "Optimum preventive maintenance policies").
/// </summary>
public sealed class AgeReplacement
{
    private readonly ReplacementSearch _search;

    private AgeReplacement(
        LifeDistribution distribution,
        ReplacementCosts costs,
        LifeFit? fit,
        LifeAnalysis? analysis,
        CancellationToken cancellationToken
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        Distribution = distribution;
        Fit = fit;
        Analysis = analysis;
        _search = new ReplacementSearch(distribution, costs);
        CostRate = _search.CostRateAt(Age);
        AgeBounds = fit is null ? null : ReplacementBounds.Of(fit, _search, cancellationToken);
        Warnings =
        [
            .. DecisionWarnings.AboutModel(distribution, fit, analysis, cancellationToken),
            .. ReplacementWarnings.AboutAge(this, cancellationToken),
            .. analysis is null ? [] : CompareWith(analysis, cancellationToken),
        ];
    }

    /// <summary>The life model.</summary>
    public LifeDistribution Distribution { get; }

    /// <summary>The fit that gave the model; null if the model was taken as known.</summary>
    public LifeFit? Fit { get; }

    /// <summary>The analysis that recommended the model; null if the caller chose it.</summary>
    public LifeAnalysis? Analysis { get; }

    /// <summary>The cost of replacing a unit that still works.</summary>
    public double PlannedCost => _search.Costs.Planned;

    /// <summary>The whole cost of a failure, with the replacement.</summary>
    public double FailureCost => _search.Costs.Failure;

    /// <summary>The best age to replace at; infinity where it is best never to.</summary>
    public double Age => _search.BestAge;

    /// <summary>
    /// That age with likelihood-ratio bounds at the confidence of <see cref="Fit"/>; null if the model was taken as
    /// known. Any of the three may be infinity, for never.
    /// </summary>
    public Estimate? AgeBounds { get; }

    /// <summary>The cost per unit of time when replacing at that age.</summary>
    public double CostRate { get; }

    /// <summary>The cost per unit of time when replacing only at failure.</summary>
    public double RunToFailureCostRate => _search.RunToFailureCostRate;

    /// <summary>The share of that cost which is saved.</summary>
    public double Saving => double.IsFinite(Age) ? 1 - CostRate / RunToFailureCostRate : 0;

    /// <summary>The share of the units that fail before they are due.</summary>
    public double FailedBefore => Distribution.Unreliability(Age);

    /// <summary>What to know before relying on the answer.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>Finds the best age.</summary>
    /// <param name="distribution">The life of a unit. A replacement is as good as new.</param>
    /// <param name="plannedCost">The cost of replacing a unit that still works.</param>
    /// <param name="failureCost">The whole cost of a failure, with the replacement.</param>
    public static AgeReplacement Of(LifeDistribution distribution, double plannedCost, double failureCost)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        return new AgeReplacement(
            distribution,
            CostsOf(plannedCost, failureCost),
            fit: null,
            analysis: null,
            CancellationToken.None
        );
    }

    /// <summary>Finds the best age under a fitted model, with bounds at the fit's confidence.</summary>
    /// <param name="fit">The life of a unit. A replacement is as good as new.</param>
    /// <param name="plannedCost">The cost of replacing a unit that still works.</param>
    /// <param name="failureCost">The whole cost of a failure, with the replacement.</param>
    public static AgeReplacement Of(LifeFit fit, double plannedCost, double failureCost) =>
        Of(fit, plannedCost, failureCost, CancellationToken.None);

    /// <inheritdoc cref="Of(LifeFit, double, double)"/>
    public static AgeReplacement Of(
        LifeFit fit,
        double plannedCost,
        double failureCost,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(fit);
        ReplacementCosts costs = CostsOf(plannedCost, failureCost);
        return new AgeReplacement(fit.Distribution, costs, fit, analysis: null, cancellationToken);
    }

    /// <summary>
    /// Finds the best age under the model that an analysis recommends, with bounds. It warns if a model that fits about
    /// as well gives another answer.
    /// </summary>
    /// <param name="analysis">The analysis of the units' lives. A replacement is as good as new.</param>
    /// <param name="plannedCost">The cost of replacing a unit that still works.</param>
    /// <param name="failureCost">The whole cost of a failure, with the replacement.</param>
    /// <param name="confidence">How sure the bounds are meant to be.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static AgeReplacement Of(
        LifeAnalysis analysis,
        double plannedCost,
        double failureCost,
        Confidence confidence = default,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(analysis);
        ReplacementCosts costs = CostsOf(plannedCost, failureCost);
        LifeFit fit = analysis.Recommended.Fit.WithBounds(BoundsMethod.Auto, confidence);
        return new AgeReplacement(fit.Distribution, costs, fit, analysis, cancellationToken);
    }

    /// <summary>The cost per unit of time when replacing at any age.</summary>
    public double CostRateAt(double age) => _search.CostRateAt(Guard.Positive(age));

    /// <summary>
    /// The warning <c>models-disagree</c>, if a model of an analysis fits about as well as <see cref="Fit"/> and gives
    /// another answer.
    /// </summary>
    /// <exception cref="ArgumentException">The model was not fitted to the analysis's data.</exception>
    public IReadOnlyList<ResultWarning> CompareWith(
        LifeAnalysis analysis,
        CancellationToken cancellationToken = default
    )
    {
        RivalModels.RequireSameData(Fit, analysis);
        return ReplacementWarnings.Disagreement(this, Fit, RivalModels.Of(analysis), cancellationToken);
    }

    /// <summary>The best age and its cost, in one line.</summary>
    public override string ToString()
    {
        string cost = $"cost {Words.Rounded(CostRate)} per unit of time";
        return double.IsFinite(Age)
            ? $"Replace at age {Words.Rounded(Age)}: {cost}, {Words.Percent(Saving)} less than running to failure"
            : $"Run to failure: {cost}";
    }

    private static ReplacementCosts CostsOf(double plannedCost, double failureCost) =>
        new(Guard.Positive(plannedCost), Guard.Positive(failureCost));
}
