namespace Bathtub.Estimation;

/// <summary>The choice of a model, with what can be said of the failure rate.</summary>
/// <param name="Choice">The models.</param>
/// <param name="Trend">The trend of the failure rate; null where the data cannot tell, or there is a caveat.</param>
/// <param name="TrendShape">The Weibull shape, where the trend rests on it.</param>
/// <param name="Caveat">Why no trend is stated, although the model has one.</param>
internal sealed record Conclusion(ModelChoice Choice, HazardTrend? Trend, Estimate? TrendShape, TrendCaveat? Caveat)
{
    /// <summary>The code with which a reader warns that one unit fails more than once.</summary>
    private const string RepeatedFailures = "repeated-failures";

    public LifeFit Fit => Choice.Recommended.Fit;

    public static Conclusion Of(
        LifeData data,
        AnalysisOptions options,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        ModelChoice choice = new ModelChooser(new FitData(data), options, cancellationToken).Choose(progress);
        Conclusion WithCaveat(TrendCaveat caveat) => new(choice, Trend: null, TrendShape: null, caveat);
        if (data.Source?.Warnings.Any(warning => warning.Code == RepeatedFailures) == true)
            return WithCaveat(TrendCaveat.RepairHistories);

        (HazardTrend? Trend, Estimate? Shape) TrendOf(LifeFit fit, LifeFit? weibull) =>
            choice.IsRejected
                ? (FailureRateTrend.WithoutModel(fit, options.Seed, cancellationToken), null)
                : FailureRateTrend.Of(fit, weibull, cancellationToken);

        LifeFit recommended = choice.Recommended.Fit;
        (HazardTrend? trend, Estimate? shape) = TrendOf(recommended, choice.Candidates.Weibull);
        if (DependsOnRounding(choice, trend, (fit, weibull) => TrendOf(fit, weibull).Trend))
            return WithCaveat(TrendCaveat.CoarseAges);

        EarlySign sign =
            trend == HazardTrend.Increasing
                ? EarlyFailures.SignIn(recommended, choice.Candidates, options.Seed)
                : EarlySign.None;
        return sign switch
        {
            EarlySign.Bathtub => WithCaveat(TrendCaveat.EarlyFailures),
            EarlySign.ConstantRate => new Conclusion(choice, Trend: null, TrendShape: null, Caveat: null),
            _ => new Conclusion(choice, trend, shape, Caveat: null),
        };
    }

    /// <summary>What to know about the choice and the trend, beside the warnings of the recommended fit.</summary>
    public IEnumerable<ResultWarning> Warnings()
    {
        foreach (ResultWarning warning in Choice.Warnings)
            yield return warning;
        if (Caveat == TrendCaveat.EarlyFailures)
            yield return EarlyFailures.Warning(Fit);

        // On coarser ages the fit gives this warning itself.
        if (Caveat == TrendCaveat.CoarseAges && Choice.Checks.Rounding is { IsCoarse: false } rounding)
            yield return rounding.Warning();
    }

    private static bool DependsOnRounding(
        ModelChoice choice,
        HazardTrend? trend,
        Func<LifeFit, LifeFit?, HazardTrend?> trendOf
    )
    {
        if (choice.Checks.Rounding is not { } rounding || trend is null)
            return false;

        // A grid that moves no result much can still tip a Weibull shape that is barely different from 1.
        LifeFit recommended = choice.Recommended.Fit;
        bool canBeTipped = recommended == choice.Candidates.Weibull && trend != HazardTrend.Constant;
        if (!rounding.IsCoarse && !canBeTipped)
            return false;

        return rounding.Readings.Any(reading =>
            choice.Checks.Refit(recommended, reading) is not { } refit || trendOf(refit, reading.Weibull) != trend
        );
    }
}
