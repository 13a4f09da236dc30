namespace Bathtub.Estimation;

/// <summary>Decides what the data say about the failure rate.</summary>
internal static class FailureRateTrend
{
    /// <summary>The rate is constant if the Weibull shape's bounds hold 1 and stay within this factor of it.</summary>
    private const double ConstantAroundOne = 4.0 / 3;

    /// <summary>It is also constant if they stay within this factor, whether they hold 1 or not.</summary>
    private const double ConstantInPractice = 1.05;

    /// <summary>The factor by which a fitted rate must change before it counts as rising or falling.</summary>
    private const double LeastChange = 1.25;

    private const int GridPoints = 200;

    /// <summary>With no model, the rate is estimated in √failures spans of age, but in no more than this.</summary>
    private const int MostSpans = 12;

    /// <summary>Two spans differ beyond this likelihood-ratio statistic. Many are compared, so p is 0.005.</summary>
    private const double ClearDifference = 7.88;

    /// <summary>From this many failures, spans that do not differ show a constant rate, not a lack of data.</summary>
    private const int FewestFailuresForConstant = 2000;

    /// <summary>
    /// The trend, or null where the data cannot tell, and the Weibull shape if the trend rests on it.
    /// </summary>
    public static (HazardTrend? Trend, Estimate? Shape) Of(
        LifeFit recommended,
        LifeFit? weibull,
        CancellationToken cancellationToken
    )
    {
        // The exponential is a Weibull, and being preferred for its simplicity does not show that the rate is constant.
        bool isWeibull =
            recommended.Options.Structure == ModelStructure.Plain
            && (recommended.Family == LifeFamily.Weibull || recommended.Family == LifeFamily.Exponential);
        HazardTrend? ofModel = isWeibull ? null : OverRangeOfData(recommended);
        if (weibull is null || ofModel is not (null or HazardTrend.Constant))
            return (ofModel, null);

        var confidence = new Confidence(recommended.Options.Confidence.Level);
        LifeFit twoSided = weibull.WithBounds(BoundsMethod.Auto, confidence);
        Estimate shape = twoSided.EstimateParameters(cancellationToken)[0].Estimate;
        return (OfShape(shape), shape);
    }

    /// <summary>The trend of the observed failure rate, for data whose best model is rejected.</summary>
    public static HazardTrend? WithoutModel(LifeFit rejected, int seed, CancellationToken cancellationToken)
    {
        HazardTrend? trend = OfObservedRates(new TotalTimeOnTest(rejected, seed));
        if (!rejected.Data.HasIntervals)
            return trend;

        // Within an interval the ages are drawn from the model, so a trend must also show when it has none.
        LifeFit? constantRate = Fitter
            .TryFit(LifeFamily.Exponential, rejected.FitData, FitOptions.Default, cancellationToken)
            .Result;
        return constantRate is not null && OfObservedRates(new TotalTimeOnTest(constantRate, seed)) == trend
            ? trend
            : null;
    }

    /// <summary>The trend as a sentence with no full stop.</summary>
    public static string Describe(HazardTrend? trend) =>
        trend switch
        {
            HazardTrend.Increasing => "The failure rate rises with age (wear-out)",
            HazardTrend.Decreasing => "The failure rate falls with age (early failures)",
            HazardTrend.Constant => "The failure rate is constant",
            HazardTrend.Bathtub => "The failure rate falls and then rises",
            HazardTrend.Hump => "The failure rate rises and then falls",
            null => "The data do not show a trend in the failure rate",
            _ => "The failure rate changes direction more than once",
        };

    /// <summary>Compares the rates in spans of age with equal numbers of failures.</summary>
    private static HazardTrend? OfObservedRates(TotalTimeOnTest failures)
    {
        double count = failures.Between(0, failures.Last).Failures;
        int spans = (int)Math.Min(MostSpans, Math.Sqrt(count));
        int[] ends = [.. Enumerable.Range(0, spans + 1).Select(i => failures.PositionOf((double)i / spans)).Distinct()];
        Exposure[] exposures = [.. ends.Zip(ends.Skip(1), failures.Between)];

        HazardTrend trend = OfRates([.. exposures.Select(exposure => exposure.Rate)], isClear: (first, second) =>
            exposures[first].DifferenceFrom(exposures[second]) > ClearDifference
        );
        return trend == HazardTrend.Constant && count < FewestFailuresForConstant ? null : trend;
    }

    private static HazardTrend? OfShape(Estimate shape)
    {
        bool IsWithin(double factor) => shape.Lower >= 1 / factor && shape.Upper <= factor;
        if (IsWithin(ConstantInPractice))
            return HazardTrend.Constant;
        if (shape.Lower > 1)
            return HazardTrend.Increasing;
        if (shape.Upper < 1)
            return HazardTrend.Decreasing;
        return IsWithin(ConstantAroundOne) ? HazardTrend.Constant : null;
    }

    /// <summary>
    /// The trend of a model's rate where the failures are: from their 2% point to the model's 99% point.
    /// </summary>
    private static HazardTrend OverRangeOfData(LifeFit fit)
    {
        LifeDistribution model = fit.Distribution;
        Sample sample = fit.FitData.LogSample;
        double oldest = Math.Exp(sample.Highest);
        double firstFailure = sample.HasIntervals ? 0 : Math.Exp(sample.EarliestFailure);
        double from = Math.Max(model.DesignLife(1 - 0.02 * model.Unreliability(oldest)), firstFailure);
        double to = Math.Min(oldest, model.DesignLife(0.01));
        if (!(from > 0 && to > from))
            return HazardTrend.Constant;

        double RateAt(int point) => model.Hazard(from * Math.Pow(to / from, (double)point / GridPoints));
        return OfRates([.. Enumerable.Range(0, GridPoints + 1).Select(RateAt)], isClear: (_, _) => true);
    }

    /// <param name="rates">Failure rates in order of age.</param>
    /// <param name="isClear">Whether the rates at two positions differ by more than chance.</param>
    private static HazardTrend OfRates(double[] rates, Func<int, int, bool> isClear) =>
        Phases(rates, isClear) switch
        {
            [] => HazardTrend.Constant,
            [HazardTrend only] => only,
            [HazardTrend.Decreasing, HazardTrend.Increasing] => HazardTrend.Bathtub,
            [HazardTrend.Increasing, HazardTrend.Decreasing] => HazardTrend.Hump,
            _ => HazardTrend.Other,
        };

    /// <summary>The rate's rises and falls, in order.</summary>
    private static List<HazardTrend> Phases(double[] rates, Func<int, int, bool> isClear)
    {
        List<HazardTrend> phases = [];
        int lowest = 0;
        int highest = 0;
        for (int i = 1; i < rates.Length; i++)
        {
            if (rates[i] < rates[lowest])
                lowest = i;
            if (rates[i] > rates[highest])
                highest = i;
            bool hasRisen = rates[i] > LeastChange * rates[lowest] && isClear(lowest, i);
            bool hasFallen = rates[i] < rates[highest] / LeastChange && isClear(highest, i);
            if (!hasRisen && !hasFallen)
                continue;

            HazardTrend phase = hasRisen ? HazardTrend.Increasing : HazardTrend.Decreasing;
            if (phases.Count == 0 || phases[^1] != phase)
                phases.Add(phase);
            lowest = i;
            highest = i;
        }

        return phases;
    }
}
