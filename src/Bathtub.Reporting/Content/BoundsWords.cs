namespace Bathtub.Reporting;

/// <summary>Confidence bounds and prediction intervals, as they stand inside a sentence.</summary>
internal static class BoundsWords
{
    /// <summary>" (90% confidence bounds 1,700 to 4,900)", to follow an estimate; empty if it has no bounds.</summary>
    public static string Suffix(Estimate estimate, Confidence confidence) =>
        Suffix(estimate, confidence, Display.Number);

    /// <summary>"96.9% (90% confidence bounds 93.1% to 98.9%)".</summary>
    public static string Percent(Estimate probability, Confidence confidence) =>
        Display.Percent(probability.Value) + Suffix(probability, confidence, Display.Percent);

    /// <summary>"90% confidence bounds 17 to 49", or "at least 17 with 90% confidence"; null if none.</summary>
    public static string? Phrase(Estimate estimate, Confidence confidence, Func<double, string> format)
    {
        if (Range(estimate, format) is not { } range)
            return null;
        string level = Display.Percent(confidence.Level);
        return IsOneSided(estimate) ? $"{range} with {level} confidence" : $"{level} confidence bounds {range}";
    }

    /// <summary>"90% prediction interval 1 to 10", or "90% prediction bound: at most 9".</summary>
    public static string Prediction(Estimate estimate, Confidence confidence, Func<double, string> format)
    {
        string kind = IsOneSided(estimate) ? "bound:" : "interval";
        return $"{Display.Percent(confidence.Level)} prediction {kind} {Range(estimate, format)}";
    }

    private static string Suffix(Estimate estimate, Confidence confidence, Func<double, string> format) =>
        Phrase(estimate, confidence, format) is { } bounds ? $" ({bounds})" : "";

    private static string? Range(Estimate estimate, Func<double, string> format) =>
        ReadableNumber.Range(estimate.Lower, estimate.Upper, bound =>
            double.IsInfinity(bound) ? ReadableNumber.Of(bound) : format(bound)
        );

    private static bool IsOneSided(Estimate estimate) => double.IsNaN(estimate.Lower) || double.IsNaN(estimate.Upper);
}
