using System.Buffers;
using System.Text;

namespace Bathtub.IO;

/// <summary>
/// Reads the names of modes, groups or parts. Equal names share one string, so a million rows hold only a few.
/// </summary>
/// <param name="what">
/// What the names stand for, in the warning that two differ only in case; null where that does no harm.
/// </param>
internal sealed class Labels(string? what)
{
    private readonly Dictionary<string, string> _byText = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string> _inAnyCase = new(StringComparer.OrdinalIgnoreCase);
    private bool _hasWarnedOfCase;
    private bool _hasWarnedOfEncoding;

    /// <summary>
    /// A cell as a name, without the apostrophe that keeps a spreadsheet from running it; null if it is blank.
    /// </summary>
    public static string? Clean(string text) =>
        text switch
        {
            "" => null,
            ['\'', '=' or '+' or '-' or '@', ..] => text[1..],
            _ => Ascii.IsValid(text) ? text : text.Normalize(),
        };

    public string? Read(Row row, Column column, Findings findings)
    {
        if (row.IsBlank(column.Index))
            return null;
        ReadOnlySpan<byte> cell = row[column.Index];
        if (Recall(cell) is { } recalled)
            return recalled;

        string text = row.Text(column.Index);
        if (_byText.TryGetValue(text, out string? known))
            return known;
        if (Clean(text) is not { } label)
            return null;
        if (!_hasWarnedOfEncoding && TextEncodings.LooksMisread(cell))
            WarnOfEncoding(label, findings.Place(row, column), findings);
        if (what is not null && !_hasWarnedOfCase)
            CheckCase(label, column, findings);
        _byText[text] = label;
        return label;
    }

    /// <summary>Finds a short name that has been read before, without making a string.</summary>
    private string? Recall(ReadOnlySpan<byte> cell)
    {
        Span<char> characters = stackalloc char[64];
        if (cell.IsEmpty || Ascii.ToUtf16(cell, characters, out int length) != OperationStatus.Done)
            return null;
        _byText.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(characters[..length], out string? known);
        return known;
    }

    private void WarnOfEncoding(string label, string place, Findings findings)
    {
        _hasWarnedOfEncoding = true;
        findings.Warn(
            "encoding-assumed",
            $"{Phrases.Quoted(label)} ({place}) is not UTF-8, and was read as Windows-1252. "
                + "If it looks wrong, give --encoding."
        );
    }

    private void CheckCase(string label, Column column, Findings findings)
    {
        _inAnyCase.TryAdd(label, label);
        string first = _inAnyCase[label];
        if (first == label)
            return;
        _hasWarnedOfCase = true;
        findings.Warn(
            "similar-labels",
            $"{Phrases.Quoted(first)} and {Phrases.Quoted(label)} in {column.Label} were read as different {what}. "
                + "If they are one, spell them alike."
        );
    }
}
