namespace Bathtub.Reporting;

/// <summary>The first sentences of an analysis: how long the units last, and the failure rate's trend.</summary>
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
            ? WithoutModel(page, nonparametric, analysis.Recommended)
            : LifeWords.Finding(page, analysis.Recommended);
        return [.. lives, .. Trend(analysis), .. Caveats.MixedConditions(analysis.Warnings)];
    }

    /// <summary>The B10 life from the nonparametric estimate, as a sentence.</summary>
    public static string B10Life(Page page, NonparametricSummary summary) =>
        Life(page, summary.Curve, "B10 life", new(LifeWords.B10Reliability, summary.B10));

    private static string Life(Page page, EmpiricalReliability curve, string name, DesignLifeEstimate life)
    {
        string failed = Display.Percent(1 - life.Reliability);
        if (double.IsNaN(life.Age.Value))
            return $"{name}: not reached in the data, which end at {page.LabelledAge(curve.Data.OldestAge)}.";

        string sentence = $"{name}: {page.Age(life.Age.Value)} ({failed} have failed by then)";
        string? bounds = BoundsWords.Phrase(life.Age, curve.Confidence, Display.Number);
        return bounds is null ? $"{sentence}." : $"{sentence}; {bounds}.";
    }

    /// <summary>The results that were asked for have the same names as in the summary of the rejected model.</summary>
    private static IEnumerable<string> WithoutModel(Page page, NonparametricSummary summary, FitSummary rejected)
    {
        static string Capitalized(string name) => char.ToUpperInvariant(name[0]) + name[1..];

        EmpiricalReliability curve = summary.Curve;
        yield return $"No model fits these data, so these results come from the {EmpiricalWords.Name(curve.Method)} "
            + "estimate, which assumes no distribution.";
        foreach ((double time, Estimate reliability) in summary.At)
        {
            string name = Capitalized(RequestWords.Reliability(page, rejected, time));
            yield return $"{name}: {BoundsWords.Percent(reliability, curve.Confidence)}.";
        }

        foreach (DesignLifeEstimate life in summary.DesignLives)
        {
            if (rejected.Age > 0 || life.Reliability != LifeWords.B10Reliability)
                yield return Life(page, curve, Capitalized(RequestWords.Life(page, rejected, life.Reliability)), life);
        }

        yield return B10Life(page, summary);
        yield return Life(page, curve, "Median life", new(Reliability: 0.5, summary.Median));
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
            _ => TrendAdvice.Of(analysis),
        };
        if (analysis.TrendShape is { } shape)
        {
            string bounds = BoundsWords.Suffix(shape, analysis.Recommended.Fit.Options.Confidence);
            yield return $"The Weibull shape β is {Display.Number(shape.Value)}{bounds}.";
        }
    }
}
