using System.Text;

namespace Bathtub.IO;

/// <summary>What a header says that its column holds.</summary>
internal enum Role
{
    None,
    Time,
    State,

    /// <summary>"failed", "failures": a flag, a number of failures, their ages or their dates.</summary>
    Failed,
    Suspended,
    Count,
    Entry,
    Mode,
    Usage,
    Identifier,
    Lower,
    Upper,

    /// <summary>"start": the lower end of an interval, or the age at entry.</summary>
    Start,
    End,
    Shipped,
}

/// <summary>What a header says about its column, should that turn out to hold dates.</summary>
internal enum DateRole
{
    None,
    Installed,
    Failed,
    Removed,
    LastSeen,

    /// <summary>The end of service, with the reason in a column of states.</summary>
    Ended,
}

/// <summary>A header, taken apart into words and a unit. Case, spaces, underscores and camelCase make no difference.</summary>
internal sealed class ColumnName
{
    private readonly List<string> _words = [];

    public ColumnName(string header)
    {
        header = CellKinds.Narrowed(header.Length > 200 ? header[..200] : header);
        int open = header.AsSpan().IndexOfAny('[', '('),
            close = Math.Max(header.LastIndexOf(']'), header.LastIndexOf(')'));
        if (open > 0 && close > open)
        {
            (Bracket, header) = (header[(open + 1)..close].Trim(), header[..open] + " " + header[(close + 1)..]);
        }
        else if (header.Split(',') is [{ Length: > 0 } name, string unit] && TimeUnits.Find(unit) is not null)
        {
            (Bracket, header) = (unit, name);
        }

        var word = new StringBuilder();
        for (int i = 0; i <= header.Length; i++)
        {
            bool inWord = i < header.Length && char.IsLetterOrDigit(header[i]);
            if (word.Length > 0 && (!inWord || (char.IsUpper(header[i]) && char.IsLower(header[i - 1]))))
            {
                _words.Add(word.ToString());
                word.Clear();
            }

            if (inWord)
                word.Append(char.ToLowerInvariant(header[i]));
        }

        Key = string.Concat(_words);
        (Role, IsSure) = ColumnVocabulary.RoleOf(this);
        if (Role == Role.None && Multiplier.In(header) > 1)
        {
            // "Quantity in thousands" is a quantity.
            var plain = new ColumnName(string.Join(' ', Multiplier.WordsBeside(header)));
            if (plain.Role is Role.Count or Role.Failed or Role.Suspended)
                (Role, IsSure) = (plain.Role, plain.IsSure);
        }

        (DateRole, IsSureDate) = ColumnVocabulary.DateRoleOf(this);
    }

    /// <summary>The words run together, in lower case and without the brackets.</summary>
    public string Key { get; }

    public string? Bracket { get; }

    public IReadOnlyList<string> Parts => _words;

    public Role Role { get; }

    /// <summary>Whether every word was understood: "operating hours", but not "oven hours".</summary>
    public bool IsSure { get; }

    public DateRole DateRole { get; }

    public bool IsSureDate { get; }

    public bool IsWellKnown => IsSure || IsSureDate;

    /// <summary>The unit of age in "Time [h]", "age_days" or "Cycles".</summary>
    public string? Unit
    {
        get
        {
            string? named =
                Key.Length == 1 ? null : _words.ConvertAll(TimeUnits.Find).FindLast(unit => unit is not null);
            string? scale = _words.Find(word =>
                ColumnVocabulary.Has("thousand thousands million millions k kilo 1000", word)
            );
            if (Bracket is null)
                return named is not null && scale is not null ? $"{scale} {named}" : named;

            // "Hours (x1000)" scales the unit, and "Hours (meter)" only remarks on it.
            string? label = TimeUnits.OfLabel(Bracket);
            if (named is null || label is null || TimeUnits.Find(label) is not null)
                return label ?? named;
            return
                label.Any(char.IsAsciiDigit)
                || label.Contains("thousand", StringComparison.OrdinalIgnoreCase)
                || label.Contains("million", StringComparison.OrdinalIgnoreCase)
                ? $"{named} ({label})"
                : named;
        }
    }

    /// <summary>Whether any word is in this list, which has spaces between its words.</summary>
    public bool HasAny(string list)
    {
        foreach (string word in _words)
        {
            if (ColumnVocabulary.Has(list, word))
                return true;
        }

        return false;
    }

    /// <summary>Whether every word is in this list.</summary>
    public bool HasOnly(string list, bool orUnits = false)
    {
        foreach (string word in _words)
        {
            if (!ColumnVocabulary.Has(list, word) && !(orUnits && TimeUnits.Find(word) is not null))
                return false;
        }

        return _words.Count > 0;
    }

    public bool Is(string list) => ColumnVocabulary.Has(list, Key);
}
