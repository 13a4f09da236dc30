using System.Text;

namespace Bathtub.IO;

/// <summary>
/// A header, taken apart into words and a unit. Case, spaces, underscores and camelCase make no difference.
/// </summary>
internal sealed class ColumnName
{
    private const int LongestHeader = 200;
    private const string ScaleWords = "hundred hundreds thousand thousands million millions k kilo 1000";

    private readonly List<string> _words;

    public ColumnName(string header)
    {
        string text = CellKinds.Narrowed(header.Length > LongestHeader ? header[..LongestHeader] : header);
        (text, Bracket) = SplitOffBracket(text);
        _words = WordsOf(text);
        Key = string.Concat(_words);
        (Meaning, IsSure) = MeaningOf(text);
        (DateMeaning, IsSureDate) = DateMeanings.Of(this);
    }

    /// <summary>The words run together, in lower case and without the brackets.</summary>
    public string Key { get; }

    public string? Bracket { get; }

    public IReadOnlyList<string> Parts => _words;

    public HeaderMeaning Meaning { get; }

    /// <summary>Whether every word was understood: "operating hours", but not "oven hours".</summary>
    public bool IsSure { get; }

    public DateMeaning DateMeaning { get; }

    public bool IsSureDate { get; }

    public bool IsWellKnown => IsSure || IsSureDate;

    /// <summary>Whether it names a condition or a property of the unit, such as "Lot" or "Load (kN)".</summary>
    public bool IsAttribute
    {
        get
        {
            if (Meaning == HeaderMeaning.Time)
                return false;
            bool hasOtherUnit = Bracket is not null && TimeUnits.Find(Bracket) is null;
            return hasOtherUnit || HasAny(HeaderWords.Attribute) || HasAny(HeaderWords.NotAge);
        }
    }

    /// <summary>The unit of age in "Time [h]", "age_days" or "Cycles".</summary>
    public string? Unit
    {
        get
        {
            string? named = Key.Length == 1 ? null : _words.Select(TimeUnits.Find).LastOrDefault(unit => unit != null);
            if (Bracket is null)
            {
                string? scale = _words.Find(word => HeaderWords.Has(ScaleWords, word));
                return named is not null && scale is not null ? $"{scale} {named}" : named;
            }

            string? label = TimeUnits.OfLabel(Bracket);
            if (named is null || label is null || TimeUnits.Find(label) is not null)
                return label ?? named;

            // "Hours (x1000)" scales the unit, and "Hours (meter)" only remarks on it.
            bool isScale =
                label.Any(char.IsAsciiDigit)
                || label.Contains("thousand", StringComparison.OrdinalIgnoreCase)
                || label.Contains("million", StringComparison.OrdinalIgnoreCase);
            return isScale ? $"{named} ({label})" : named;
        }
    }

    /// <summary>Whether any word is in this list, which has spaces between its words.</summary>
    public bool HasAny(string list)
    {
        foreach (string word in _words)
        {
            if (HeaderWords.Has(list, word))
                return true;
        }

        return false;
    }

    /// <summary>Whether every word is in this list.</summary>
    public bool HasOnly(string list, bool orUnits = false)
    {
        foreach (string word in _words)
        {
            if (!HeaderWords.Has(list, word) && !(orUnits && TimeUnits.Find(word) is not null))
                return false;
        }

        return _words.Count > 0;
    }

    /// <summary>Whether the words, run together, are in this list.</summary>
    public bool Is(string list) => HeaderWords.Has(list, Key);

    /// <summary>Parts "Time [h]" and "Time, h" into the name and the unit.</summary>
    private static (string Name, string? Bracket) SplitOffBracket(string header)
    {
        int open = header.AsSpan().IndexOfAny('[', '(');
        int close = Math.Max(header.LastIndexOf(']'), header.LastIndexOf(')'));
        if (open > 0 && close > open)
            return (header[..open] + " " + header[(close + 1)..], header[(open + 1)..close].Trim());
        if (header.Split(',') is [{ Length: > 0 } name, string unit] && TimeUnits.Find(unit) is not null)
            return (name, unit);
        return (header, null);
    }

    private static List<string> WordsOf(string text)
    {
        var spaced = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            if (i > 0 && char.IsUpper(text[i]) && char.IsLower(text[i - 1]))
                spaced.Append(' ');
            spaced.Append(char.IsLetterOrDigit(text[i]) ? char.ToLowerInvariant(text[i]) : ' ');
        }

        return [.. spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    private Guess<HeaderMeaning> MeaningOf(string text)
    {
        Guess<HeaderMeaning> meaning = HeaderMeanings.Of(this);
        if (meaning.Meaning != HeaderMeaning.None || Multiplier.In(text) <= 1)
            return meaning;

        // "Quantity in thousands" is a quantity.
        var plain = new ColumnName(string.Join(' ', Multiplier.WordsBeside(text)));
        return plain.Meaning is HeaderMeaning.Count or HeaderMeaning.Failed or HeaderMeaning.Suspended
            ? new(plain.Meaning, plain.IsSure)
            : meaning;
    }
}
