using System.Globalization;

namespace Bathtub;

/// <summary>
/// The one rule by which numbers are rounded for people, in the library's messages and in reports alike. The text is
/// the same in every locale. Some released CSV row labels hold such a number, so the rule must not change.
/// </summary>
internal static class ReadableNumber
{
    public const int SignificantDigits = 4;

    // Outside this range a number has too many zeros to count, so it is written with an exponent.
    private const double SmallestWithoutExponent = 1e-4;
    private const double SmallestLargeWithExponent = 1e9;

    /// <summary>From here up, four significant digits leave nothing after the decimal point.</summary>
    private const double SmallestRoundedToWhole = 999.95;

    /// <summary>A double holds about 15 digits, and a percentage near 100 has two of them before the point.</summary>
    private const int MaxPercentDecimals = 13;

    /// <summary>Simulated p-values are no more precise than this.</summary>
    private const int PValueDecimals = 3;

    /// <summary>Four significant digits, and every digit before the point up to a billion: "1.058", "13,615".</summary>
    public static string Of(double value)
    {
        if (double.IsInfinity(value))
            return value > 0 ? "infinity" : "minus infinity";
        return Math.Abs(value) switch
        {
            0 => "0",
            < SmallestWithoutExponent or >= SmallestLargeWithExponent => Format(value, "0.###e0"),
            >= SmallestRoundedToWhole => Format(value, "N0"),
            _ => Format(value, "G4"),
        };
    }

    /// <summary>A probability in percent, with enough digits that 99.9992% does not read as certainty.</summary>
    public static string Percent(double probability)
    {
        if (probability is not (> 0.99 and < 1))
            return Of(100 * probability) + "%";

        // Keep two significant digits of the distance from 100%.
        double distance = 100 * (1 - probability);
        int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(distance)), 2, MaxPercentDecimals);
        return Format(100 * probability, "0." + new string('#', decimals)) + "%";
    }

    /// <summary>"p = 0.012", or "p &lt; 0.001" for a value that would round to 0.</summary>
    public static string PValue(double value)
    {
        double rounded = Math.Round(value, PValueDecimals);
        return rounded == 0 ? "p < 0.001" : $"p = {Of(rounded)}";
    }

    /// <summary>"1 to 10", "at least 1" or "at most 10". A bound that is NaN is left out; null if both are.</summary>
    public static string? Range(double lower, double upper, Func<double, string> format) =>
        (double.IsNaN(lower), double.IsNaN(upper)) switch
        {
            (true, true) => null,
            (false, true) => $"at least {format(lower)}",
            (true, false) => $"at most {format(upper)}",
            (false, false) => $"{format(lower)} to {format(upper)}",
        };

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
