namespace Bathtub.Reporting;

/// <summary>
/// The trend of the failure rate, with what it means for burn-in and planned replacement. The trend holds only where
/// the failures are, while those decisions use the whole model, so the advice allows for the model's form.
/// </summary>
internal static class TrendAdvice
{
    public static string Of(LifeAnalysis analysis)
    {
        if (analysis.Trend is not { } trend)
        {
            return "The data cannot tell whether the failure rate falls or rises with age, so they do not show "
                + "whether burn-in or planned replacement would help.";
        }

        string? ofModel = analysis.Nonparametric is null ? ForFormOfModel(trend, analysis.Recommended.Fit) : null;
        return ofModel ?? $"The failure rate {Describe(trend)}, so {Consequence(trend)}.";
    }

    /// <summary>Null where the trend alone gives the right advice.</summary>
    private static string? ForFormOfModel(HazardTrend trend, LifeFit fit)
    {
        if (fit.Options.Structure == ModelStructure.Limited)
        {
            return $"The failure rate {Describe(trend)}. Some units never fail under this model, so planned "
                + "replacement does not pay in the long run, but burn-in may remove the units that can fail.";
        }

        if (trend is not (HazardTrend.Decreasing or HazardTrend.Constant))
            return null;

        string change = trend == HazardTrend.Decreasing ? "falls with age" : "is about constant";
        if (fit.Options.Structure == ModelStructure.Threshold)
        {
            return $"After the failure-free period the failure rate {change}. Replacing units just before that "
                + "period ends may pay. A burn-in that ends within it only uses it up.";
        }

        if (fit.Options.Structure == ModelStructure.Plain || fit.Distribution.HazardTrend == trend)
            return null;
        return $"The failure rate {change} over the ages at which most failures occurred. Under this model it differs "
            + "at other ages, so look at its plot before planning burn-in or replacement.";
    }

    private static string Describe(HazardTrend trend) =>
        trend switch
        {
            HazardTrend.Increasing => "rises with age (wear-out)",
            HazardTrend.Decreasing => "falls with age (early failures)",
            HazardTrend.Constant => "is about constant (random failures)",
            HazardTrend.Bathtub => "falls and then rises (a bathtub curve)",
            HazardTrend.Hump => "rises to a peak and then falls",
            _ => "rises and falls more than once",
        };

    private static string Consequence(HazardTrend trend) =>
        trend switch
        {
            HazardTrend.Increasing => "planned replacement may pay",
            HazardTrend.Decreasing => "burn-in may help and planned replacement will not",
            HazardTrend.Constant => "neither burn-in nor planned replacement will help",
            HazardTrend.Bathtub => "both burn-in and planned replacement may help",
            HazardTrend.Hump => "planned replacement can pay only before the peak, and burn-in may help if the "
                + "peak comes early",
            _ => "look at its plot before planning burn-in or replacement",
        };
}
