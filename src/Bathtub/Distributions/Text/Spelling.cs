namespace Bathtub;

/// <summary>Words the message for a name that is unknown.</summary>
internal static class Spelling
{
    private const int MostCharactersQuoted = 40;

    /// <summary>Text that is safe to quote in a message, with each character still in its column.</summary>
    public static string Printable(string text) => string.Concat(text.Select(PrintableCharacter));

    /// <summary>Says that a name is unknown, and suggests the nearest known one or lists them all.</summary>
    /// <param name="kind">What the name should have been, such as "function".</param>
    /// <param name="name">The name that was given.</param>
    /// <param name="known">The names that are known.</param>
    public static string Unknown(string kind, string name, string[] known)
    {
        string quoted = Printable(name.Length > MostCharactersQuoted ? name[..MostCharactersQuoted] + "..." : name);
        string? suggestion = NearestName.Find(quoted, known);
        string advice = suggestion is null
            ? $"Use one of: {string.Join(", ", known)}."
            : $"Did you mean '{suggestion}'?";
        return $"'{quoted}' is not a known {kind}. {advice}";
    }

    private static char PrintableCharacter(char character)
    {
        if (char.IsWhiteSpace(character))
            return ' ';
        return char.IsControl(character) || char.IsSurrogate(character) ? '?' : character;
    }
}
