namespace Bathtub;

/// <summary>Model text cannot be read, or states no valid model. The message says what is wrong, and where.</summary>
public sealed class ModelFormatException : FormatException
{
    private const int CharactersShownOnEachSide = 40;

    internal ModelFormatException(string message)
        : base(message) { }

    internal ModelFormatException(string problem, string text, int position)
        : base($"At column {Words.Exact(position + 1)} of the model: {problem}\n{Excerpt(text, position)}")
    {
        Column = position + 1;
    }

    /// <summary>The position of the fault in the text, from 1; null if it has no one place.</summary>
    public int? Column { get; }

    /// <summary>
    /// A stable name for a fault that a program may have its own remedy for; otherwise null. It is
    /// <c>threshold-in-name</c> where a name such as <c>weibull3</c> asks for a distribution with a threshold.
    /// </summary>
    public string? Code { get; internal init; }

    /// <summary>Two lines: the text around a position, and a caret under that position.</summary>
    private static string Excerpt(string text, int position)
    {
        int from = Math.Max(0, position - CharactersShownOnEachSide);
        int to = Math.Min(text.Length, position + CharactersShownOnEachSide);
        string prefix = from > 0 ? "  ..." : "  ";
        string suffix = to < text.Length ? "..." : "";
        string indent = new(' ', prefix.Length + position - from);
        return $"{prefix}{Spelling.Printable(text[from..to])}{suffix}\n{indent}^";
    }
}
