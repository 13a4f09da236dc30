namespace Bathtub.IO;

/// <summary>Pieces of messages.</summary>
internal static class Phrases
{
    /// <summary>Text from the input, in quotes, cut short and unable to act on a terminal.</summary>
    public static string Quoted(string text) =>
        $"'{PlainText.Harmless(text.Length > 60 ? text[..(char.IsHighSurrogate(text[56]) ? 56 : 57)] + "..." : text)}'";

    /// <summary>"a", "a and b", "a, b and c", "a, b and 7 more".</summary>
    public static string List(IReadOnlyList<string> items, int most = 20, long? total = null)
    {
        long more = (total ?? items.Count) - Math.Min(most, items.Count);
        List<string> shown = [.. items.Take(most)];
        if (more > 0)
            shown.Add(FormattableString.Invariant($"{more:N0} more"));
        return shown.Count < 2
            ? string.Concat(shown)
            : $"{string.Join(", ", shown.Take(shown.Count - 1))} and {shown[^1]}";
    }
}
