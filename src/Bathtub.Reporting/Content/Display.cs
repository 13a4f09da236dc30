using System.Globalization;

namespace Bathtub.Reporting;

/// <summary>Numbers for people, rounded by <see cref="ReadableNumber"/> as the library's messages are.</summary>
internal static class Display
{
    private const string Missing = "-";

    /// <summary>From here up, a double holds too few digits after the point to show a fixed number of them.</summary>
    private const double FixedDecimalsLimit = 1e12;

    /// <summary>Below this, rounding an expected count to a whole number would change it too much.</summary>
    private const double SmallestWholeExpectedCount = 3;

    /// <summary>Four significant digits, and every digit before the point up to a billion.</summary>
    public static string Number(double value)
    {
        if (double.IsNaN(value))
            return Missing;
        if (double.IsInfinity(value))
            return value > 0 ? "infinite" : "-infinite";
        return ReadableNumber.Of(value);
    }

    /// <summary>A whole number, with thousands separators.</summary>
    public static string Count(double value) => double.IsFinite(value) ? Invariant(value, "N0") : Number(value);

    /// <summary>The expected number of failures in a whole forecast: "5" for 5.058, and "0.34" for 0.3412.</summary>
    public static string ExpectedCount(double value)
    {
        if (value >= SmallestWholeExpectedCount)
            return Count(value);
        return Number(double.Parse(Invariant(value, "G2"), CultureInfo.InvariantCulture));
    }

    /// <summary>An AICc or a BIC. Only their differences matter, so they have a fixed number of decimals.</summary>
    public static string Criterion(double value) => Fixed(value, "F1");

    public static string LogLikelihood(double value) => Fixed(value, "F3");

    /// <summary>A probability in percent.</summary>
    public static string Percent(double probability) =>
        double.IsNaN(probability) ? Missing : ReadableNumber.Percent(probability);

    /// <summary>"p = 0.012".</summary>
    public static string PValue(double value) => ReadableNumber.PValue(value);

    /// <summary>"1 failure", "2 failures".</summary>
    public static string Counted(double count, string noun) => count == 1 ? $"1 {noun}" : $"{Count(count)} {noun}s";

    /// <summary>"90% two-sided", "95% lower".</summary>
    public static string Level(Confidence confidence)
    {
        string sides = confidence.Sided switch
        {
            Sided.Lower => "lower",
            Sided.Upper => "upper",
            _ => "two-sided",
        };
        return $"{Percent(confidence.Level)} {sides}";
    }

    /// <summary>A model's text, with its parameters rounded as other numbers are.</summary>
    public static string Model(LifeDistribution distribution) => distribution.ToRoundedString();

    /// <summary>A name as it starts a sentence or a label.</summary>
    public static string Capitalized(string name) => char.ToUpperInvariant(name[0]) + name[1..];

    private static string Fixed(double value, string format) =>
        Math.Abs(value) < FixedDecimalsLimit ? Invariant(value, format) : Number(value);

    private static string Invariant(double value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture);
}
