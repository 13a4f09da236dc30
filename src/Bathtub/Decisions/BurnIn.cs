using Bathtub.Decisions;

namespace Bathtub;

/// <summary>How long to run units before delivery, so that early failures happen in test and not in service.</summary>
public sealed class BurnIn
{
    private BurnIn(LifeDistribution distribution, double? mission, double? target, double length)
    {
        Distribution = distribution;
        Mission = mission;
        Target = target;
        Length = length;
        ReliabilityWithout = Reliability(0);
        MeanLifeWithout = distribution.MeanResidualLife(0);
        if (double.IsInfinity(length))
        {
            Lost = 1 - distribution.SurvivingFraction;
            ReliabilityWith = double.NaN;
            MeanLifeWith = double.NaN;
        }
        else
        {
            Lost = length > 0 ? distribution.Unreliability(length) : 0;
            ReliabilityWith = Reliability(length);
            MeanLifeWith = distribution.MeanResidualLife(length);
        }

        Warnings =
        [
            .. DecisionWarnings.AboutModel(distribution, fit: null, analysis: null, CancellationToken.None),
            .. BurnInWarnings.AboutLength(this),
        ];
    }

    /// <summary>The same burn-in, with the warnings that come from knowing the data behind its model.</summary>
    private BurnIn(BurnIn known, LifeFit fit, LifeAnalysis? analysis, CancellationToken cancellationToken)
        : this(known.Distribution, known.Mission, known.Target, known.Length)
    {
        Fit = fit;
        Analysis = analysis;
        Warnings =
        [
            .. DecisionWarnings.AboutModel(Distribution, fit, analysis, cancellationToken),
            .. BurnInWarnings.AboutLength(this),
            .. BurnInWarnings.Extrapolation(this, fit.Data),
            .. analysis is null ? [] : CompareWith(analysis, cancellationToken),
        ];
    }

    /// <summary>The life model.</summary>
    public LifeDistribution Distribution { get; }

    /// <summary>The fit that gave the model; null if the model was given.</summary>
    public LifeFit? Fit { get; }

    /// <summary>The analysis that recommended the model; null if the caller chose it.</summary>
    public LifeAnalysis? Analysis { get; }

    /// <summary>The length of the mission; null where the mean residual life was maximised.</summary>
    public double? Mission { get; }

    /// <summary>The mission reliability that was asked for, if any.</summary>
    public double? Target { get; }

    /// <summary>
    /// The length of the burn-in: 0 where none is needed or helps, and infinity where longer is always better.
    /// </summary>
    public double Length { get; }

    /// <summary>The share of the units that fail during it.</summary>
    public double Lost { get; }

    /// <summary>The mission reliability of a new unit; NaN without a mission.</summary>
    public double ReliabilityWithout { get; }

    /// <summary>The mission reliability of a unit that has passed; NaN without a mission or a finite length.</summary>
    public double ReliabilityWith { get; }

    /// <summary>The mean life of a new unit.</summary>
    public double MeanLifeWithout { get; }

    /// <summary>The mean residual life of a unit that has passed; NaN without a finite length.</summary>
    public double MeanLifeWith { get; }

    /// <summary>What to know before relying on the answer.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>The shortest burn-in after which the reliability over a mission meets a target.</summary>
    /// <exception cref="NoAnswerException">No length reaches the target. The message gives the best one.</exception>
    public static BurnIn ToReach(LifeDistribution distribution, double mission, double target)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        Guard.OpenProbability(target);
        Guard.Positive(mission);

        double allowedHazard = -Math.Log(target);
        double Margin(double length) => allowedHazard - distribution.CumulativeHazardAfter(length, mission);
        var search = new BurnInSearch(distribution, mission);
        if (search.ShortestLength(Margin) is { } shortest)
            return new BurnIn(distribution, mission, target, shortest);

        var best = new BurnIn(distribution, mission, target: null, search.BestLength());
        throw new NoAnswerException(
            "target-out-of-reach",
            $"No burn-in brings the mission reliability to {Words.Exact(target)}. "
                + $"{best.DescribeBestReliability(search.LongestLength)} Shorten the mission, or improve the design."
        );
    }

    /// <summary>The same under a fitted model, with a warning if the answer goes beyond its data.</summary>
    /// <inheritdoc cref="ToReach(LifeDistribution, double, double)"/>
    public static BurnIn ToReach(
        LifeFit fit,
        double mission,
        double target,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(fit);
        return new BurnIn(ToReach(fit.Distribution, mission, target), fit, analysis: null, cancellationToken);
    }

    /// <summary>The same under the model that an analysis recommends, with a warning if a rival disagrees.</summary>
    /// <inheritdoc cref="ToReach(LifeDistribution, double, double)"/>
    public static BurnIn ToReach(
        LifeAnalysis analysis,
        double mission,
        double target,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(analysis);
        LifeFit fit = analysis.Recommended.Fit;
        return new BurnIn(ToReach(fit.Distribution, mission, target), fit, analysis, cancellationToken);
    }

    /// <summary>
    /// The burn-in that gives the highest reliability over a mission or, without one, the longest mean residual life.
    /// </summary>
    /// <exception cref="NoAnswerException">There is no mission, and the mean life is infinite.</exception>
    public static BurnIn Best(LifeDistribution distribution, double? mission = null)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        if (mission is not null)
            Guard.Positive(mission.Value, nameof(mission));

        double length = new BurnInSearch(distribution, mission).BestLength();
        return new BurnIn(distribution, mission, target: null, length);
    }

    /// <summary>The same under a fitted model, with a warning if the answer goes beyond its data.</summary>
    /// <inheritdoc cref="Best(LifeDistribution, double?)"/>
    public static BurnIn Best(LifeFit fit, double? mission = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return new BurnIn(Best(fit.Distribution, mission), fit, analysis: null, cancellationToken);
    }

    /// <summary>The same under the model that an analysis recommends, with a warning if a rival disagrees.</summary>
    /// <inheritdoc cref="Best(LifeDistribution, double?)"/>
    public static BurnIn Best(
        LifeAnalysis analysis,
        double? mission = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(analysis);
        LifeFit fit = analysis.Recommended.Fit;
        return new BurnIn(Best(fit.Distribution, mission), fit, analysis, cancellationToken);
    }

    /// <inheritdoc cref="AgeReplacement.CompareWith"/>
    public IReadOnlyList<ResultWarning> CompareWith(
        LifeAnalysis analysis,
        CancellationToken cancellationToken = default
    )
    {
        RivalModels.RequireSameData(Fit, analysis);
        return BurnInWarnings.Disagreement(this, Fit, RivalModels.Of(analysis), cancellationToken);
    }

    /// <summary>The mission reliability after a burn-in of any length; NaN without a mission.</summary>
    public double Reliability(double length) =>
        Mission is { } mission
            ? Math.Exp(-Distribution.CumulativeHazardAfter(Guard.NonNegative(length), mission))
            : double.NaN;

    /// <summary>The length of the burn-in and what it gains, in one line.</summary>
    public override string ToString()
    {
        if (double.IsInfinity(Length))
            return "A longer burn-in is always better";

        string measure = Mission is null ? "mean residual life" : "mission reliability";
        string without = Words.Rounded(Mission is null ? MeanLifeWithout : ReliabilityWithout);
        if (Length == 0)
            return $"No burn-in: {measure} {without}";

        string with = Words.Rounded(Mission is null ? MeanLifeWith : ReliabilityWith);
        return $"Burn-in of {Words.Rounded(Length)}: {measure} {with} ({without} without it), "
            + $"{Words.Percent(Lost)} of the units lost";
    }

    /// <summary>A sentence on what this burn-in, the best there is, achieves.</summary>
    /// <param name="longestTried">The length to quote if longer is always better.</param>
    private string DescribeBestReliability(double longestTried)
    {
        string After(double length) => Words.Rounded(Reliability(length), digits: 6);
        if (Length == 0)
            return $"The best is {After(0)}, with no burn-in at all: these units do not improve with age.";
        if (double.IsInfinity(Length))
        {
            return $"It rises from {After(0)} but is only {After(longestTried)} after {Words.Rounded(longestTried)}, "
                + "when almost no unit is left.";
        }

        return $"The best is {After(Length)}, after a burn-in of {Words.Rounded(Length)}; with none it is {After(0)}.";
    }
}
