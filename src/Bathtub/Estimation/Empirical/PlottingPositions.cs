using System.Diagnostics.CodeAnalysis;
using Bathtub.Estimation;
using Bathtub.Numerics;

namespace Bathtub;

/// <summary>The points of a probability plot.</summary>
public sealed class PlottingPositions
{
    private const int MaxPoints = 10_000_000;

    /// <summary>For fewer points, starting threads costs more than it saves.</summary>
    private const int MinPointsForThreads = 2000;

    private PlottingPositions(
        LifeData data,
        RankMethod ranks,
        EmpiricalMethod? basis,
        PlottingPosition[] points,
        ResultWarning[] warnings
    )
    {
        Data = data;
        Ranks = ranks;
        Basis = basis;
        Points = points;
        Warnings = warnings;
    }

    /// <summary>The data.</summary>
    public LifeData Data { get; }

    /// <summary>How ranks became probabilities.</summary>
    public RankMethod Ranks { get; }

    /// <summary>The estimate that gave the points where there are no ranks; otherwise null.</summary>
    public EmpiricalMethod? Basis { get; }

    /// <summary>
    /// One point for each failed unit, in order of age; without ranks, one for each step of the estimate.
    /// </summary>
    public IReadOnlyList<PlottingPosition> Points { get; }

    /// <summary>What to know about the points.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>
    /// Median ranks from the adjusted ranks of Johnson (1964), "The Statistical Treatment of Fatigue Experiments".
    /// Intervals take Turnbull's estimate, and delayed entry Kaplan-Meier's.
    /// </summary>
    /// <param name="data">The data.</param>
    /// <param name="ranks">How ranks become probabilities.</param>
    /// <param name="maxPoints">For a plot: at most this many points, chosen so that both tails stay complete.</param>
    /// <exception cref="NoAnswerException">
    /// There are more than ten million failures and no <paramref name="maxPoints"/>.
    /// </exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameters.")]
    public static PlottingPositions Of(LifeData data, RankMethod ranks = RankMethod.Exact, int? maxPoints = null) =>
        Of(data, ranks, maxPoints, CancellationToken.None);

    /// <summary>As <see cref="Of(LifeData, RankMethod, int?)"/>, with a token that stops the work.</summary>
    public static PlottingPositions Of(
        LifeData data,
        RankMethod ranks,
        int? maxPoints,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        Guard.Defined(ranks);
        int limit = (int)Guard.InRange(maxPoints ?? MaxPoints, 2, MaxPoints, nameof(maxPoints));
        cancellationToken.ThrowIfCancellationRequested();
        if (data.HasIntervals || data.HasDelayedEntry)
            return FromEstimate(data, ranks, limit, cancellationToken);
        if (maxPoints is null && data.Failures > limit)
        {
            throw new NoAnswerException(
                "too-many-failures",
                "Ranks are given for at most ten million failures. "
                    + "Use maximum likelihood, or the Kaplan-Meier estimate."
            );
        }

        return FromRanks(data, ranks, limit, cancellationToken);
    }

    /// <summary>The number of points, and the method that gave them.</summary>
    public override string ToString()
    {
        string method = Basis switch
        {
            EmpiricalMethod.Turnbull => "Turnbull's estimate",
            EmpiricalMethod.KaplanMeier => "the Kaplan-Meier estimate",
            _ when Ranks == RankMethod.Benard => "Benard's median ranks",
            _ => "exact median ranks",
        };
        return $"{Words.Counted(Points.Count, "plotting position")} from {method}";
    }

    private static PlottingPositions FromRanks(
        LifeData data,
        RankMethod ranks,
        int limit,
        CancellationToken cancellationToken
    )
    {
        (double Age, double Rank)[] failures = AdjustedRanks(data, ChooseIndexes(data.Failures, limit));
        double units = data.Units;
        PlottingPosition PositionOf((double Age, double Rank) failure) =>
            new(failure.Age, failure.Rank, MedianRank(failure.Rank, units, ranks));

        PlottingPosition[] points =
            failures.Length < MinPointsForThreads
                ? Array.ConvertAll(failures, PositionOf)
                : Parallelism.Map(failures.Length, i => PositionOf(failures[i]), cancellationToken);
        return new PlottingPositions(data, ranks, basis: null, points, warnings: []);
    }

    /// <summary>Johnson's adjusted ranks of the failed units at these ascending indexes, in order of age.</summary>
    private static (double Age, double Rank)[] AdjustedRanks(LifeData data, long[] indexes)
    {
        RiskSets sets = RiskSets.Of(data);
        var ranked = new (double Age, double Rank)[indexes.Length];
        double units = data.Units;
        double previousRank = 0;
        double earlierFailures = 0;
        int next = 0;
        for (int i = 0; next < indexes.Length; i++)
        {
            double age = sets.Failures.Ages[i];
            double tiedFailures = sets.Failures.Weights[i];

            // The increment changes only at a suspension, so tied failures share one.
            double increment = (units + 1 - previousRank) / (sets.AtRisk(age) + 1);

            // Sums of huge counts are rounded, so the last age takes all the indexes that are left.
            bool isLastAge = i == sets.Failures.Ages.Length - 1;
            while (next < indexes.Length && (isLastAge || indexes[next] < earlierFailures + tiedFailures))
            {
                ranked[next] = (age, previousRank + (indexes[next] - earlierFailures + 1) * increment);
                next++;
            }

            previousRank += tiedFailures * increment;
            earlierFailures += tiedFailures;
        }

        return ranked;
    }

    private static double MedianRank(double rank, double units, RankMethod method) =>
        method == RankMethod.Benard
            ? (rank - 0.3) / (units + 0.4)
            : IncompleteBeta.InverseLower(rank, units - rank + 1, 0.5);

    private static PlottingPositions FromEstimate(
        LifeData data,
        RankMethod ranks,
        int limit,
        CancellationToken cancellationToken
    )
    {
        var estimate = EmpiricalReliability.WithoutBounds(data, cancellationToken);
        List<PlottingPosition> all = PointsOf(estimate.Steps);
        PlottingPosition[] points = Array.ConvertAll(ChooseIndexes(all.Count, limit), index => all[(int)index]);
        string message = data.HasIntervals
            ? "Failures in intervals have no ranks, so the points come from Turnbull's estimate."
            : "Delayed entry leaves no ranks, so the points come from the Kaplan-Meier estimate.";
        ResultWarning[] warnings = [new("no-ranks", message), .. estimate.Warnings];
        return new PlottingPositions(data, ranks, estimate.Method, points, warnings);
    }

    private static List<PlottingPosition> PointsOf(IReadOnlyList<EmpiricalStep> steps)
    {
        List<PlottingPosition> points = [];
        double before = 0;
        foreach (EmpiricalStep step in steps)
        {
            // An exact failure is plotted halfway up its step. The unreliability at an interval's end is estimated
            // directly.
            double after = -Special.Expm1(-step.CumulativeHazard);
            double unreliability = step.From == step.Age ? (before + after) / 2 : after;
            if (unreliability < 1)
                points.Add(new PlottingPosition(step.Age, Rank: double.NaN, unreliability));
            before = after;
        }

        return points;
    }

    /// <summary>All indexes, or some that are evenly spaced on the logit scale, as on probability paper.</summary>
    private static long[] ChooseIndexes(long count, int limit)
    {
        if (count <= limit)
            return [.. Enumerable.Range(0, (int)count).Select(index => (long)index)];

        // The logit of the last unit's midpoint, (count − 1/2)/count. That of the first unit's is its negative.
        double maxLogit = Math.Log(2.0 * count - 1);
        long IndexOf(int point)
        {
            double logit = maxLogit * (2.0 * point / (limit - 1) - 1);
            return Math.Min(count - 1, (long)(count / (1 + Math.Exp(-logit))));
        }

        return [.. Enumerable.Range(0, limit).Select(IndexOf).Distinct()];
    }
}
