using Bathtub.Estimation;
using Bathtub.Numerics;

namespace Bathtub;

/// <summary>A constant failure rate estimated from failures and time at risk, with exact chi-square bounds.</summary>
public sealed class RateEstimate
{
    // A trend is tested for only with at least this many failures.
    private const int MinFailuresForTrend = 5;

    // The 99% point of the chi-square distribution with 1 degree of freedom.
    private const double TrendCriticalValue = 6.635;

    private readonly FailureRate _estimate;
    private readonly FailureRate _lowerBound;
    private readonly FailureRate _upperBound;

    private RateEstimate(
        long failures,
        double totalTime,
        RateEstimateOptions? options,
        LifeData? data,
        IEnumerable<ResultWarning> warnings
    )
    {
        options ??= new RateEstimateOptions();
        if (options.FailureTerminated && failures == 0)
        {
            throw Guard.Invalid(
                nameof(options.FailureTerminated),
                "needs at least one failure to have ended the test."
            );
        }

        Failures = failures;
        TotalTime = totalTime;
        Confidence = options.Confidence;
        FailureTerminated = options.FailureTerminated;
        Data = data;
        Warnings = [.. warnings];

        // Half of a chi-square variable with 2r degrees of freedom is a gamma variable of shape r. In a test that time
        // ended, the next failure might have been just about to happen, so the upper bound counts one more.
        long upperShape = FailureTerminated ? failures : failures + 1;
        double fewestExpected = failures == 0 ? 0 : IncompleteGamma.InverseLower(failures, Confidence.TailProbability);
        double mostExpected = IncompleteGamma.InverseUpper(upperShape, Confidence.TailProbability);
        _estimate = new FailureRate(failures, totalTime, options.Basis);
        _lowerBound = new FailureRate(fewestExpected, totalTime, Basis);
        _upperBound = new FailureRate(mostExpected, totalTime, Basis);

        Outages? outages = data is null ? null : Outages.Of(data);
        Mttr = outages?.Mttr(Confidence);
        Availability = outages?.Availability(Confidence);
    }

    /// <summary>The number of failures.</summary>
    public long Failures { get; }

    /// <summary>The time at risk, summed over all units.</summary>
    public double TotalTime { get; }

    /// <summary>The data, or null for an estimate from totals.</summary>
    public LifeData? Data { get; }

    /// <summary>The confidence of the bounds.</summary>
    public Confidence Confidence { get; }

    /// <summary>Whether observation stopped at a failure.</summary>
    public bool FailureTerminated { get; }

    /// <summary>The unit of age and the hours in a year.</summary>
    public RateBasis Basis => _estimate.Basis;

    /// <summary>Failures per unit of age.</summary>
    public Estimate Rate => WithBounds(rate => rate.Rate);

    /// <summary>The mean age between failures.</summary>
    public Estimate Mtbf => Confidence.Bound(_estimate.Mtbf, () => _upperBound.Mtbf, () => _lowerBound.Mtbf);

    /// <summary>
    /// The mean time to repair, in days; null unless the data are those of an event log with return-to-service dates.
    /// </summary>
    public Estimate? Mttr { get; }

    /// <summary>Uptime over observed time; null where <see cref="Mttr"/> is. Planned outages count as down.</summary>
    public Estimate? Availability { get; }

    /// <summary>Failures per million hours.</summary>
    public Estimate PerMillionHours => WithBounds(rate => rate.PerMillionHours);

    /// <summary>Failures per 10⁹ hours.</summary>
    public Estimate Fit => WithBounds(rate => rate.Fit);

    /// <summary>The annualised failure rate.</summary>
    public Estimate Afr => WithBounds(rate => rate.Afr);

    /// <summary>What to know before relying on the estimate.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>Estimates from totals. There may be no failures.</summary>
    public static RateEstimate Of(long failures, double totalTime, RateEstimateOptions? options = null)
    {
        Guard.InRange(failures, 0, Observation.MaxCount);
        Guard.Positive(totalTime);
        return new RateEstimate(failures, totalTime, options, data: null, warnings: []);
    }

    /// <summary>Estimates from life data. A unit is at risk from its entry until it fails or is suspended.</summary>
    /// <exception cref="NoAnswerException">The data hold no time at risk.</exception>
    public static RateEstimate Of(LifeData data, RateEstimateOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        var timeAtRisk = new TimeAtRisk(data);
        List<ResultWarning> warnings = [];
        if (!timeAtRisk.IsExact)
            warnings.Add(ApproximateBoundsWarning());
        warnings.AddRange(WarningsFromWeibull(data));
        return new RateEstimate(data.Failures, timeAtRisk.Total(), InUnitOf(data, options), data, warnings);
    }

    /// <summary>The rate with its bounds, and the MTBF, in one line.</summary>
    public override string ToString() =>
        $"Failure rate {BoundsPhrase.Of(Rate, Confidence, "confidence")}, "
        + $"MTBF {Words.Rounded(Mtbf.Value)} {Basis.UnitName}";

    /// <summary>The unit that the data's source names serves unless the options name one.</summary>
    private static RateEstimateOptions InUnitOf(LifeData data, RateEstimateOptions? options)
    {
        options ??= new RateEstimateOptions();
        RateBasis basis = options.Basis ?? new RateBasis();
        return options with { Basis = basis with { TimeUnit = basis.TimeUnit ?? data.Source?.TimeUnit } };
    }

    private static ResultWarning ApproximateBoundsWarning() =>
        new(
            "approximate-bounds",
            "Some failures are known only to lie between two ages. The rate is the maximum likelihood estimate, "
                + "but the bounds treat the expected time at risk as exact, so they are too narrow if the intervals "
                + "are long. Fitting the exponential allows for that."
        );

    /// <summary>Warns of coarse ages, and of a trend in the rate that no direction of rounding explains.</summary>
    private static IEnumerable<ResultWarning> WarningsFromWeibull(LifeData data)
    {
        if (data.Failures < MinFailuresForTrend || FitWithoutBounds(LifeFamily.Weibull, data) is not { } weibull)
            yield break;

        HazardTrend trend = ClearTrend(weibull);
        if (RoundingSensitivity.Of(weibull.FitData, CancellationToken.None) is { IsCoarse: true } rounding)
        {
            yield return rounding.Warning();
            if (!rounding.Readings.All(reading => reading.Weibull is { } fit && ClearTrend(fit) == trend))
                yield break;
        }

        if (trend == HazardTrend.Constant)
            yield break;
        yield return new ResultWarning(
            "rate-not-constant",
            $"The failure rate in these data {(trend == HazardTrend.Increasing ? "rises" : "falls")} with age, "
                + "so a constant rate is only their average and misleads at other ages."
        );
    }

    /// <summary>The Weibull's trend if the likelihood ratio rejects a constant rate at the 1% level.</summary>
    private static HazardTrend ClearTrend(LifeFit weibull)
    {
        if (FitWithoutBounds(LifeFamily.Exponential, weibull.Data) is not { } exponential)
            return HazardTrend.Constant;
        double likelihoodRatio = 2 * (weibull.LogLikelihood - exponential.LogLikelihood);
        return likelihoodRatio < TrendCriticalValue ? HazardTrend.Constant : weibull.Distribution.HazardTrend;
    }

    /// <summary>Null for data that admit no fit, which say nothing about a trend.</summary>
    private static LifeFit? FitWithoutBounds(LifeFamily family, LifeData data) =>
        family.TryFit(data, new FitOptions { Bounds = BoundsMethod.None }, out LifeFit? fit, out _) ? fit : null;

    /// <summary>The estimate and bounds of a quantity that rises with the rate.</summary>
    private Estimate WithBounds(Func<FailureRate, double> quantity) =>
        Confidence.Bound(quantity(_estimate), () => quantity(_lowerBound), () => quantity(_upperBound));
}
