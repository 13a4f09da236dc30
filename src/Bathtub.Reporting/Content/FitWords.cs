namespace Bathtub.Reporting;

/// <summary>Phrases and sentences about a fit, wherever one appears.</summary>
internal static class FitWords
{
    /// <summary>"maximum likelihood", or "rank regression on X (exact median ranks)".</summary>
    public static string Method(LifeFit fit)
    {
        string method = fit.Options.Method switch
        {
            FitMethod.RankRegressionOnY => "rank regression on Y",
            FitMethod.RankRegressionOnX => "rank regression on X",
            _ when IsBySpacings(fit) => "maximum product of spacings",
            _ => "maximum likelihood",
        };
        if (UsesMedianRanks(fit))
            method += $" ({Ranks(fit.Options.Ranks)})";
        if (fit.Options.Shape is not null)
            method += " with a known shape";
        return method;
    }

    public static string Ranks(RankMethod ranks) =>
        ranks == RankMethod.Benard ? "Benard's median ranks" : "exact median ranks";

    /// <summary>"90% two-sided Fisher bounds".</summary>
    public static string Bounds(LifeFit fit)
    {
        if (fit.BoundsMethod == BoundsMethod.None)
            return "no bounds";
        string method = fit.BoundsMethod switch
        {
            BoundsMethod.Fisher => "Fisher",
            BoundsMethod.Conditional => "exact conditional",
            BoundsMethod.AdjustedLikelihood => "adjusted likelihood",
            BoundsMethod.ChiSquare => "chi-square",
            BoundsMethod.ZeroFailure => "zero-failure",
            BoundsMethod.Binomial => "exact binomial",
            BoundsMethod.Fiducial => "generalized fiducial",
            _ => "likelihood",
        };
        string bounds = $"{Display.Level(fit.Options.Confidence)} {method} bounds";
        return IsRankRegression(fit)
            ? $"{bounds}, which come from the likelihood and not from the regression line"
            : bounds;
    }

    public static string GoodnessOfFit(GoodnessOfFit test)
    {
        string verdict = test.IsRejected ? "rejects" : "does not reject";
        return $"The goodness-of-fit test {verdict} this model ({Display.PValue(test.PValue)}).";
    }

    /// <summary>Says that no goodness-of-fit test was made, unless a warning says that the fit is poor.</summary>
    public static void AddNotTested(Page page)
    {
        if (!page.Context.Warnings.Any(warning => warning.Code == "poor-fit"))
            page.AddParagraph(page.WithAdvice("fit-not-tested", "The goodness of fit was not tested."));
    }

    /// <summary>A sentence that names the model and the method, and gives the model's text.</summary>
    public static string Model(LifeFit fit) =>
        $"Model: {Name(fit)}, fitted by {Method(fit)}: {Display.Model(fit.Distribution)}.";

    public static void AddMethods(Page page, LifeFit fit)
    {
        string model = $"Model: {Name(fit)}, fitted by {Method(fit)}.";
        page.Methods.Add(fit.HasEstimate ? $"{model} With every digit: {fit.Distribution}" : model);
        page.Methods.Add($"Bounds: {Bounds(fit)}.");
    }

    /// <summary>The description as it stands after the label "Model:", which it must not repeat.</summary>
    private static string Name(LifeFit fit) => fit.Description.Replace("model of ", "", StringComparison.Ordinal);

    private static bool IsBySpacings(LifeFit fit) =>
        fit.Options.Structure == ModelStructure.Threshold
        && fit.Warnings.Any(warning => warning.Code == "threshold-at-first-failure");

    private static bool IsRankRegression(LifeFit fit) => fit.Options.Method != FitMethod.MaximumLikelihood;

    /// <summary>With intervals or delayed entry, the points come from a nonparametric estimate instead.</summary>
    private static bool UsesMedianRanks(LifeFit fit) =>
        IsRankRegression(fit) && !fit.Data.HasIntervals && !fit.Data.HasDelayedEntry;
}
