namespace Bathtub.Reporting;

/// <summary>What a mixture, competing modes, a threshold or a limited failure population means for the units.</summary>
internal static class StructureWords
{
    /// <summary>
    /// A subpopulation fails early if at most this share of it outlives the median of the next. Where more do, the two
    /// overlap too much for either to be called early.
    /// </summary>
    private const double MostOutlivingIfEarly = 0.25;

    /// <summary>The sentences for a fit that has an estimate. A single distribution needs none.</summary>
    public static IEnumerable<string> Finding(Page page, FitSummary summary)
    {
        LifeFit fit = summary.Fit;
        return (fit.Options.Structure, fit.Distribution) switch
        {
            (ModelStructure.Mixture, MixtureDistribution mixture) => [Mixture(page, fit, mixture)],
            (ModelStructure.Competing, SeriesDistribution series) => [Competing(page, fit, series)],
            (ModelStructure.Modes, _) when fit.Modes.Count > 1 => [LabelledModes(page, summary)],
            (ModelStructure.Threshold, _) => [Threshold(page, fit)],
            (ModelStructure.Limited, _) => [Limited(page, fit)],
            _ => [],
        };
    }

    /// <summary>A fitted mixture has its subpopulations in order of median life.</summary>
    private static string Mixture(Page page, LifeFit fit, MixtureDistribution mixture)
    {
        string Subpopulation(int index) =>
            $"{Display.Percent(mixture.Weights[index])} have a median life of "
            + FittedAge(page, fit, mixture.Parts[index].Median);

        string others = string.Join(", and ", Enumerable.Range(1, mixture.Parts.Count - 1).Select(Subpopulation));
        LifeDistribution first = mixture.Parts[0];
        if (first.Reliability(mixture.Parts[1].Median) > MostOutlivingIfEarly)
            return $"The units form subpopulations whose lives overlap: {Subpopulation(0)}, and {others}.";

        Estimate share = fit.Parameter("weight1").Estimate;
        return $"{BoundsWords.Percent(share, fit.Options.Confidence)} of the units fail early. "
            + $"Half of those fail within {FittedAge(page, fit, first.Median)}, "
            + $"and 90% within {FittedAge(page, fit, first.DesignLife(0.1))}. Another {others}.";
    }

    private static string Competing(Page page, LifeFit fit, SeriesDistribution series)
    {
        double[] lives = [.. series.Parts.Select(part => part.DesignLife(LifeWords.B10Reliability))];
        IEnumerable<string> modes = lives.Select(
            (life, mode) => $"{FittedAge(page, fit, life)} for mode {mode + 1}{KindOfMode(fit, mode)}"
        );
        int shortest = Array.IndexOf(lives, lives.Min());
        return $"Of the {lives.Length} competing failure modes, mode {shortest + 1} limits the B10 life most. "
            + $"Each alone would give a B10 life of {string.Join(", and ", modes)}.";
    }

    /// <summary>Empty unless the bounds on a Weibull mode's shape lie on one side of 1.</summary>
    private static string KindOfMode(LifeFit fit, int mode)
    {
        if (fit.Family != LifeFamily.Weibull)
            return "";
        return fit.Parameters[mode * fit.Family.ParameterNames.Count].Estimate switch
        {
            { Lower: > 1 } => " (wear-out)",
            { Upper: < 1 } => " (early failures)",
            _ => "",
        };
    }

    private static string LabelledModes(Page page, FitSummary summary)
    {
        static double B10Without(FailureMode mode) => mode.WithoutMode!.DesignLife(LifeWords.B10Reliability);

        FailureMode worst = summary.Fit.Modes.MaxBy(B10Without)!;
        return $"The failure mode that limits the B10 life most is {worst.Name}. "
            + $"Removing it would raise the B10 life to {FittedAge(page, summary.Fit, B10Without(worst))}.";
    }

    private static string Threshold(Page page, LifeFit fit)
    {
        Estimate threshold = fit.Parameter("threshold").Estimate;
        string period = page.Age(threshold, fit.Options.Confidence);
        if (threshold.Value <= 0)
            return $"The threshold is {period}, so the data show no failure-free period.";
        string sentence = $"Under this model there is a failure-free period of {period}.";
        return threshold.Lower <= 0 ? $"{sentence} The bounds reach 0, so do not rely on it." : sentence;
    }

    private static string Limited(Page page, LifeFit fit)
    {
        Estimate fraction = fit.Parameter("fraction").Estimate;
        double median = fit.Distribution.DesignLife(1 - fraction.Value / 2);
        string sentence =
            "Under this model, the share of the units that can fail is "
            + $"{BoundsWords.Percent(fraction, fit.Options.Confidence)}. "
            + $"Those have a median life of {FittedAge(page, fit, median)}.";
        return fraction.Upper >= 1 ? $"{sentence} The bounds reach 100%, so all of the units may yet fail." : sentence;
    }

    /// <summary>The library's warnings do not cover these ages, so one beyond the oldest unit is marked here.</summary>
    private static string FittedAge(Page page, LifeFit fit, double age) =>
        age > fit.Data.OldestAge ? $"{page.Age(age)} (extrapolated)" : page.Age(age);
}
