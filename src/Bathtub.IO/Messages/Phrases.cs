namespace Bathtub.IO;

/// <summary>Pieces of messages.</summary>
internal static class Phrases
{
    private const int LongestQuotation = 60;
    private const string Ellipsis = "...";

    /// <summary>Text from the input, in quotes, cut short and unable to act on a terminal.</summary>
    public static string Quoted(string text) => $"'{PlainText.Harmless(Shortened(text))}'";

    /// <summary>"a", "a and b", "a, b and c", "a, b and 7 more".</summary>
    public static string List(IReadOnlyList<string> items, int most = 20, long? total = null)
    {
        List<string> shown = [.. items.Take(most)];
        long more = (total ?? items.Count) - shown.Count;
        if (more > 0)
            shown.Add(FormattableString.Invariant($"{more:N0} more"));
        return shown.Count == 0 ? "" : Words.Listed(shown);
    }

    /// <summary>
    /// Text as it must be typed after a flag: in quotes, unless every shell would pass it on unchanged.
    /// </summary>
    public static string Argument(string text)
    {
        bool isPlain = text.All(character => char.IsLetterOrDigit(character) || "_-=.".Contains(character));
        return isPlain ? text : $"\"{PlainText.Harmless(Shortened(text))}\"";
    }

    private static string Shortened(string text)
    {
        if (text.Length <= LongestQuotation)
            return text;
        int length = LongestQuotation - Ellipsis.Length;
        if (char.IsHighSurrogate(text[length - 1]))
            length--;
        return text[..length] + Ellipsis;
    }
}
