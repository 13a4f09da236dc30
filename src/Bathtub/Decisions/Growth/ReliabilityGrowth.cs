using Bathtub.Decisions;
using Bathtub.Numerics;

namespace Bathtub;

/// <summary>
/// The trend in the repairs of one system or many: the power-law (Crow-AMSAA) process, the Laplace test and the mean
/// cumulative function.
/// </summary>
public sealed class ReliabilityGrowth
{
    // A trend that rests on fewer repairs than this is warned of.
    private const int FewRepairs = 10;

    private readonly PowerLawProcess _process;

    private ReliabilityGrowth(LifeData repairs, double? end, Confidence confidence)
    {
        RepairHistory[] systems = RepairHistory.AllOf(repairs, end);
        Data = repairs;
        Systems = (long)systems.Sum(system => system.Copies);
        Repairs = repairs.Failures;
        Confidence = confidence;

        _process = new PowerLawProcess(systems);
        var bounds = new PowerLawBounds(_process);
        Shape = bounds.Shape(confidence);
        CurrentMtbf = bounds.CurrentMtbf(confidence);
        Trend = TrendOf(bounds.Shape(new Confidence(confidence.Level, Sided.Both)));

        LaplaceStatistic = LaplaceStatisticOf(systems);
        MeanCumulative = MeanCumulativeEstimator.Steps(systems, confidence);
        Warnings = [.. FindWarnings(systems, repairs, end)];
    }

    /// <summary>The repairs, and the ends of observation.</summary>
    public LifeData Data { get; }

    /// <summary>The number of systems.</summary>
    public long Systems { get; }

    /// <summary>The number of repairs.</summary>
    public long Repairs { get; }

    /// <summary>The oldest age to which a system was observed.</summary>
    public double End => _process.End;

    /// <summary>How sure the bounds are meant to be.</summary>
    public Confidence Confidence { get; }

    /// <summary>
    /// The power law's exponent β by maximum likelihood. Below 1 reliability is improving, and above 1 worsening.
    /// </summary>
    public Estimate Shape { get; }

    /// <summary>The exponent with its small-sample bias removed; NaN where the repairs are too few.</summary>
    public double BiasCorrectedShape => _process.BiasCorrectedShape;

    /// <summary>The age by which one repair is expected: the power law is (age/scale)^shape.</summary>
    public double Scale => End / Math.Pow(_process.ExpectedRepairs(End), 1 / Shape.Value);

    /// <summary>The mean time between one system's failures at <see cref="End"/>.</summary>
    public Estimate CurrentMtbf { get; }

    /// <summary>What the two-sided bounds on the shape show.</summary>
    public GrowthTrend Trend { get; }

    /// <summary>Laplace's statistic: standard normal without a trend, and negative if reliability improves.</summary>
    public double LaplaceStatistic { get; }

    /// <summary>Its two-sided p-value.</summary>
    public double LaplacePValue =>
        double.IsNaN(LaplaceStatistic) ? double.NaN : 2 * StandardNormal.UpperTail(Math.Abs(LaplaceStatistic));

    /// <summary>The mean number of repairs per system, with no model, at each age with a repair.</summary>
    public IReadOnlyList<MeanCumulativeStep> MeanCumulative { get; }

    /// <summary>What to know before relying on the result.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>Analyses repair histories.</summary>
    /// <param name="repairs">
    /// Ages since each system was new. <see cref="Observation.Unit"/> names the system; a failure is a repair, and a
    /// suspension ends its observation.
    /// </param>
    /// <param name="end">
    /// The age at which observation ended for systems with no suspension. Without it, their records end at their
    /// last repair.
    /// </param>
    /// <param name="confidence">How sure the bounds are meant to be.</param>
    /// <exception cref="NoAnswerException">The repairs do not determine a power law.</exception>
    public static ReliabilityGrowth Of(LifeData repairs, double? end = null, Confidence confidence = default)
    {
        ArgumentNullException.ThrowIfNull(repairs);
        if (repairs.Source?.History is { IsReadAsRepairs: false })
        {
            throw Guard.Invalid(
                nameof(repairs),
                "holds the lives that were derived from a log, and not ages since new. Read an event log as repair "
                    + "histories."
            );
        }

        if (end is not null)
            Guard.Positive(end.Value, nameof(end));
        return new ReliabilityGrowth(repairs, end, confidence);
    }

    /// <summary>The number of repairs that the power law expects of one system by an age.</summary>
    public double ExpectedRepairs(double age) => _process.ExpectedRepairs(Guard.NonNegative(age));

    /// <summary>The trend, and the shape that shows it, in one line.</summary>
    public override string ToString()
    {
        string trend = Trend switch
        {
            GrowthTrend.Improving => "Reliability is improving",
            GrowthTrend.Worsening => "Reliability is worsening",
            _ => "The repairs show no clear trend",
        };
        return $"{trend}: Crow-AMSAA β = {BoundsPhrase.Of(Shape, Confidence, "confidence")}";
    }

    private static GrowthTrend TrendOf(Estimate shape) =>
        shape switch
        {
            { Upper: < 1 } => GrowthTrend.Improving,
            { Lower: > 1 } => GrowthTrend.Worsening,
            _ => GrowthTrend.Unclear,
        };

    /// <summary>
    /// Without a trend, a system's repairs are uniform over the ages at which it was observed. The statistic is the
    /// sum of their ages, standardised by its mean and variance in that case.
    /// </summary>
    private static double LaplaceStatisticOf(RepairHistory[] systems)
    {
        double excess = 0;
        double variance = 0;
        foreach (RepairHistory system in systems)
        {
            double count = system.RepairCount;
            double sumOfAges = system.Repairs.Sum(repair => repair.Count * repair.Age);
            if (system.EndsAtRepair)
            {
                // That repair sets the end of the range, so it is not one of the uniform ages.
                count--;
                sumOfAges -= system.End;
            }

            double length = system.End - system.Start;
            excess += sumOfAges - count * (system.Start + system.End) / 2;
            variance += count * length * length / 12;
        }

        return variance > 0 ? excess / Math.Sqrt(variance) : double.NaN;
    }

    private IEnumerable<ResultWarning> FindWarnings(RepairHistory[] systems, LifeData repairs, double? end)
    {
        if (Repairs < FewRepairs)
        {
            yield return new ResultWarning(
                "few-failures",
                $"The trend rests on only {Words.Counted(Repairs, "repair")}. Rely on the bounds, not on the estimates."
            );
        }

        int endingAtRepair = systems.Count(system => system.EndsAtRepair);
        if (endingAtRepair > 0)
        {
            string subject =
                systems.Length == 1 ? "The record is" : $"The records of {Words.Counted(endingAtRepair, "system")} are";
            yield return new ResultWarning(
                "ends-at-repair",
                $"{subject} taken to end at the last repair. "
                    + "If observation went on, give its end, or the trend looks worse than it is."
            );
        }

        if (end is not null && repairs.Suspensions >= Systems)
        {
            yield return new ResultWarning(
                "end-unused",
                "Every system has its own end of observation (S), so the end that was given is not used."
            );
        }
    }
}
