namespace Bathtub.Reporting;

/// <summary>The labels and sentences that several charts share.</summary>
internal static class ChartText
{
    public const string ReliabilityNote = "Reliability is the percentage of units that survive to each age.";
    public const string FailureRateNote = "The failure rate (hazard) applies to the units that have reached each age.";
    public const string DensityNote = "The density is the fraction of all units that fail per unit of age.";
    public const string MeanResidualLifeNote = "This is the mean remaining life of a unit that has reached each age.";
    public const string MeanResidualLifeTitle = "Mean residual life";

    /// <summary>A reason for a <see cref="NothingToDrawException"/>.</summary>
    public const string InfiniteMeanLife = "the mean life is not finite under this model";

    /// <summary>"90% bounds", "95% lower bound".</summary>
    public static string Bounds(Confidence confidence)
    {
        string kind = confidence.Sided switch
        {
            Sided.Lower => "lower bound",
            Sided.Upper => "upper bound",
            _ => "bounds",
        };
        return $"{Display.Percent(confidence.Level)} {kind}";
    }

    /// <summary>The label of a fit's band. One of a single bound says that the bound is on reliability.</summary>
    public static string ReliabilityBounds(LifeFit fit)
    {
        Confidence confidence = fit.Options.Confidence;
        if (confidence.Sided != Sided.Both)
            return $"{Bounds(confidence)} on reliability";
        if (fit.HasEstimate)
            return Bounds(confidence);

        // With no failures only the lower end of the interval exists, which is a bound at a higher confidence.
        var oneSided = new Confidence((1 + confidence.Level) / 2, Sided.Lower);
        return $"{Bounds(oneSided)} on reliability";
    }
}
