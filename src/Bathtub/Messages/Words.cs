using System.Globalization;

namespace Bathtub;

/// <summary>Numbers and lists as they appear inside messages, the same in every locale.</summary>
internal static class Words
{
    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => Format(value, "R").Replace("E+", "e").Replace('E', 'e');

    /// <summary>A number rounded to some significant decimal digits.</summary>
    public static double Round(double value, int digits) => Parse(Format(value, "E" + Exact(digits - 1)));

    /// <summary>The text of a number, rounded as reports round it: "0.1235" or "12,346".</summary>
    public static string Rounded(double value) => ReadableNumber.Of(value);

    /// <summary>A number to some significant digits. Use it only for what no report's table shows.</summary>
    public static string Rounded(double value, int digits)
    {
        if (double.IsInfinity(value))
            return Rounded(value);

        string text = Format(value, "G" + digits.ToString(CultureInfo.InvariantCulture));
        double rounded = Parse(text);
        bool needsThousandsSeparators = Math.Abs(rounded) is >= 1e3 and < 1e9;
        return needsThousandsSeparators ? Format(rounded, "N0") : ShortenExponent(text);
    }

    /// <summary>A fraction as a percentage, rounded as reports round it.</summary>
    public static string Percent(double fraction) => ReadableNumber.Percent(fraction);

    /// <summary>A p-value as reports give it: "p = 0.012".</summary>
    public static string PValue(double value) => ReadableNumber.PValue(value);

    /// <summary>One or more items as "a, b and c".</summary>
    public static string Listed(IReadOnlyList<string> items)
    {
        if (items.Count == 1)
            return items[0];
        string allButLast = string.Join(", ", items.Take(items.Count - 1));
        return $"{allButLast} and {items[^1]}";
    }

    /// <summary>The text with its first letter in upper case.</summary>
    public static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A count with its noun: "1 failure" or "2 failures".</summary>
    public static string Counted(long count, string noun)
    {
        string number = count.ToString("N0", CultureInfo.InvariantCulture);
        return count == 1 ? $"{number} {noun}" : $"{number} {noun}s";
    }

    /// <summary>Writes "1E+09" as "1e9", and "1E-05" as "1e-5".</summary>
    private static string ShortenExponent(string text) =>
        text.Replace("E+0", "e").Replace("E+", "e").Replace("E-0", "e-").Replace('E', 'e');

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
