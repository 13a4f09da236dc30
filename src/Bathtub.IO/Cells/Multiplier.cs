namespace Bathtub.IO;

/// <summary>The factor that a header or a units row puts on a column: "Shipped (000s)", "Hours x1000".</summary>
internal static class Multiplier
{
    private const double Percent = 0.01;

    /// <summary>1 if the label names no factor.</summary>
    public static double In(string label)
    {
        if (label.Contains('%'))
            return Percent;
        if (label.Length < 2)
            return 1;
        double factor = 1;
        bool isBracketed = label.AsSpan().ContainsAny('(', '[');
        string[] words = WordsOf(label);
        for (int i = 0; i < words.Length; i++)
        {
            // "Life at 300 K" gives a temperature.
            if (i > 1 && words[i] == "k" && words[i - 2] == "at")
                continue;

            // In "Failures 1000" the number is more likely an age or a lot, as a lone "K" is a name.
            bool followsPrefix = i > 0 && (IsPrefix(words[i - 1]) || words[i - 1] == "per");
            if (words[i][0] != '1' || isBracketed || followsPrefix)
                factor *= OfWord(words[i]);
        }

        return factor;
    }

    /// <summary>The label's words in lower case, apart from the factor and the "in" or "x" before it.</summary>
    public static string[] WordsBeside(string label) =>
        Array.FindAll(WordsOf(label), word => OfWord(word) == 1 && !IsPrefix(word));

    private static bool IsPrefix(string word) => word is "in" or "x" or "×" or "*";

    private static double OfWord(string word)
    {
        string bare = word.Trim('.', ',').TrimStart('x', '×', '*', '\'', '’');
        return bare switch
        {
            "percent" or "pct" => Percent,
            "hundred" or "hundreds" => 100,
            "k" or "thousand" or "thousands" or "tsd" => 1e3,
            "million" or "millions" or "mio" => 1e6,
            "billion" or "billions" => 1e9,
            ['1', 'e', >= '2' and <= '9'] or ['1', '0', '^', >= '2' and <= '9'] => Math.Pow(10, bare[^1] - '0'),
            "10³" => 1e3,
            "10⁶" => 1e6,
            ['0' or '1', ..] => OfDigits(bare),
            _ => 1,
        };
    }

    private static string[] WordsOf(string label) =>
        label
            .ToLowerInvariant()
            .Replace("/", " per ")
            .Replace(", ", " ")
            .Split([' ', '_', '(', ')', '[', ']'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>100 to 1,000,000,000, and 000s as accountants write it.</summary>
    private static double OfDigits(string word)
    {
        string digits = word.TrimEnd('s').Replace(",", "").Replace(".", "").Replace("'", "");
        string zeros = digits[0] == '1' ? digits[1..] : digits;
        bool isPowerOfTen = zeros.Length is >= 2 and <= 9 && !zeros.AsSpan().ContainsAnyExcept('0');
        return isPowerOfTen ? Math.Pow(10, zeros.Length) : 1;
    }
}
