namespace Bathtub;

/// <summary>Writes an estimate together with the kind of interval that its bounds form.</summary>
internal static class BoundsPhrase
{
    /// <summary>For example "5.058 (90% prediction interval 1 to 10)".</summary>
    public static string Of(Estimate estimate, Confidence confidence, string kind) =>
        Of(estimate, $"{Percent(confidence.Level)} {kind}");

    /// <summary>For example "5.058 (prediction interval 1 to 10)". A bound that is NaN is left out.</summary>
    public static string Of(Estimate estimate, string kind) => Of(estimate, kind, Words.Rounded);

    /// <summary>The same with each number in a format. With no kind it is "5.058 (1 to 10)".</summary>
    public static string Of(Estimate estimate, string? kind, Func<double, string> format)
    {
        string value = double.IsNaN(estimate.Value) ? "no estimate" : format(estimate.Value);
        if (ReadableNumber.Range(estimate.Lower, estimate.Upper, format) is not { } range)
            return value;
        if (kind is null)
            return $"{value} ({range})";
        bool isOneSided = double.IsNaN(estimate.Lower) || double.IsNaN(estimate.Upper);
        return isOneSided ? $"{value} ({kind} bound: {range})" : $"{value} ({kind} interval {range})";
    }

    /// <summary>A probability that the caller chose, with enough digits that 99.99% does not become 100%.</summary>
    public static string Percent(double probability) => Words.Rounded(100 * probability, digits: 12) + "%";
}
