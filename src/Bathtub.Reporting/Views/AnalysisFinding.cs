namespace Bathtub.Reporting;

/// <summary>The sentences with which an analysis begins: how long the units last, and the failure rate's trend.</summary>
internal static class AnalysisFinding
{
    public static IReadOnlyList<string> RepairHistories { get; } =
    [
        "These rows look like repair histories, because the same unit fails more than once. To see whether repairs "
            + "are becoming more frequent, use the growth command.",
        "The results below hold only if each row is the life of a separate part, counted from new.",
    ];

    public static IEnumerable<string> Of(Page page, LifeAnalysis analysis)
    {
        if (analysis.TrendCaveat == TrendCaveat.RepairHistories)
            return RepairHistories;
        IEnumerable<string> lives = analysis.Nonparametric is { } nonparametric
            ? WithoutModel(page, nonparametric)
            : LifeWords.Finding(page, analysis.Recommended);
        return [.. lives, .. Trend(analysis)];
    }

    /// <summary>A life from the nonparametric estimate, as a sentence.</summary>
    public static string Life(Page page, EmpiricalReliability curve, double reliability, Estimate age)
    {
        string name = reliability == 0.5 ? "Median life" : LifeWords.LifeName(reliability);
        string failed = Display.Percent(1 - reliability);
        if (double.IsNaN(age.Value))
            return $"{name}: not reached, as fewer than {failed} have failed by {page.LabelledAge(curve.Data.OldestAge)}.";

        string life = $"{name}: {page.Age(age.Value)} ({failed} have failed by then)";
        string? bounds = BoundsWords.Phrase(age, curve.Confidence, Display.Number);
        return bounds is null ? $"{life}." : $"{life}; {bounds}.";
    }

    private static IEnumerable<string> WithoutModel(Page page, NonparametricSummary summary)
    {
        EmpiricalReliability curve = summary.Curve;
        yield return $"No model fits these data, so these results come from the {EmpiricalWords.Name(curve.Method)} "
            + "estimate, which assumes no distribution.";
        foreach ((double age, Estimate reliability) in curve.At)
            yield return $"Reliability at {page.LabelledAge(age)}: {BoundsWords.Percent(reliability, curve.Confidence)}.";

        DesignLifeEstimate[] lives = [.. summary.DesignLives, new(0.9, summary.B10), new(0.5, summary.Median)];
        foreach ((double reliability, Estimate age) in lives.DistinctBy(life => life.Reliability))
            yield return Life(page, curve, reliability, age);
    }

    /// <summary>The trend with its meaning for a decision, and the Weibull shape if the trend rests on it.</summary>
    private static IEnumerable<string> Trend(LifeAnalysis analysis)
    {
        yield return analysis.TrendCaveat switch
        {
            TrendCaveat.CoarseAges => "The trend of the failure rate depends on how the ages were rounded, so the "
                + "data as given do not show whether burn-in or planned replacement would help.",
            TrendCaveat.EarlyFailures => "The failure rate rises at later ages, so planned replacement may pay. "
                + "But some units failed early, and the data cannot show whether the rate first falls "
                + "(a bathtub curve).",
            _ => TrendInWords(analysis.Trend),
        };
        if (analysis.TrendShape is { } shape)
        {
            string bounds = BoundsWords.Suffix(shape, analysis.Recommended.Fit.Options.Confidence);
            yield return $"The Weibull shape β is {Display.Number(shape.Value)}{bounds}.";
        }
    }

    private static string TrendInWords(HazardTrend? trend) =>
        trend switch
        {
            HazardTrend.Increasing => "The failure rate rises with age (wear-out), so planned replacement may pay.",
            HazardTrend.Decreasing => "The failure rate falls with age (early failures), so burn-in may help "
                + "and planned replacement will not.",
            HazardTrend.Constant => "The failure rate is about constant (random failures), so neither burn-in "
                + "nor planned replacement will help.",
            HazardTrend.Bathtub => "The failure rate falls and then rises (a bathtub curve), so both burn-in "
                + "and planned replacement may help.",
            HazardTrend.Hump => "The failure rate rises to a peak and then falls, so replacing units that are "
                + "past the peak will not help.",
            HazardTrend.Other => "The failure rate rises and falls more than once, so look at its plot before "
                + "planning burn-in or replacement.",
            _ => "The data cannot tell whether the failure rate falls or rises with age, so they do not show "
                + "whether burn-in or planned replacement would help.",
        };
}
