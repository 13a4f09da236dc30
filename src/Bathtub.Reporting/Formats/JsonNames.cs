namespace Bathtub.Reporting;

/// <summary>
/// The words that stand for enum values in JSON. They are spelled out so that renaming a C# member cannot change them.
/// </summary>
internal static class JsonNames
{
    public static string Of(Sided sided) =>
        sided switch
        {
            Sided.Lower => "lower",
            Sided.Upper => "upper",
            _ => "both",
        };

    public static string Of(FitMethod method) =>
        method switch
        {
            FitMethod.RankRegressionOnY => "rry",
            FitMethod.RankRegressionOnX => "rrx",
            _ => "mle",
        };

    public static string Of(RankMethod ranks) =>
        ranks switch
        {
            RankMethod.Benard => "benard",
            _ => "exact",
        };

    public static string Of(ModelStructure structure) =>
        structure switch
        {
            ModelStructure.Threshold => "threshold",
            ModelStructure.Limited => "limited",
            ModelStructure.Mixture => "mixture",
            ModelStructure.Competing => "competing",
            ModelStructure.Modes => "modes",
            _ => "plain",
        };

    public static string Of(BoundsMethod method) =>
        method switch
        {
            BoundsMethod.Likelihood => "likelihood",
            BoundsMethod.Fisher => "fisher",
            BoundsMethod.Conditional => "conditional",
            BoundsMethod.AdjustedLikelihood => "adjusted-likelihood",
            BoundsMethod.ChiSquare => "chi-square",
            BoundsMethod.ZeroFailure => "zero-failure",
            BoundsMethod.Binomial => "binomial",
            BoundsMethod.Fiducial => "fiducial",
            _ => "none",
        };

    public static string Of(HazardTrend trend) =>
        trend switch
        {
            HazardTrend.Increasing => "increasing",
            HazardTrend.Decreasing => "decreasing",
            HazardTrend.Constant => "constant",
            HazardTrend.Bathtub => "bathtub",
            HazardTrend.Hump => "hump",
            _ => "other",
        };

    public static string Of(EmpiricalMethod method) =>
        method switch
        {
            EmpiricalMethod.KaplanMeier => "kaplan-meier",
            EmpiricalMethod.NelsonAalen => "nelson-aalen",
            _ => "turnbull",
        };

    public static string Of(GrowthTrend trend) =>
        trend switch
        {
            GrowthTrend.Improving => "improving",
            GrowthTrend.Worsening => "worsening",
            _ => "unclear",
        };
}
