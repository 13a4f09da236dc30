namespace Bathtub.IO;

/// <summary>What a cell looks like, before anything is known about its column.</summary>
internal static class CellKinds
{
    /// <summary>The length of 1/2/26.</summary>
    private const int ShortestDate = 6;

    /// <summary>Room for the largest double written in full. Longer text is not worth parsing.</summary>
    private const int LongestValue = 400;

    /// <summary>The first byte of a full-width digit in UTF-8.</summary>
    private const byte FullWidthLead = 0xEF;

    /// <summary>How far Unicode's full-width forms lie from their ASCII characters.</summary>
    private const int FullWidthOffset = 0xFEE0;

    public static bool IsNumber(Row row, int column)
    {
        if (row.TypeOf(column) != CellType.Text)
            return row.TypeOf(column) == CellType.Number;
        return NumberText.TryPlain(row[column], (byte)'.', out _, out _)
            || (MayHoldValue(row[column]) && NumberText.Parse(row.Text(column)).IsNumber);
    }

    public static bool IsDate(Row row, int column)
    {
        if (row.TypeOf(column) != CellType.Text)
            return row.TypeOf(column) == CellType.Date;
        return row[column].Length >= ShortestDate
            && MayHoldValue(row[column])
            && !IsNumber(row, column)
            && DateText.Parse(row.Text(column)) is not null;
    }

    public static bool IsValue(Row row, int column) => IsNumber(row, column) || IsDate(row, column);

    /// <summary>The ways in which people and programs write "nothing here".</summary>
    public static bool IsMissing(string text) =>
        text is "" or "-" or "--" or "\u2013" or "\u2014" or "*" or "."
        || text.ToLowerInvariant() is "na" or "n/a" or "n.a." or "nan" or "nat" or "null" or "none" or "\\n";

    /// <summary>A spreadsheet's error, such as the #N/A of a look-up that found nothing.</summary>
    public static bool IsError(string text) => text is "#N/A" or "#NAME?" or ['#', >= 'A' and <= 'Z', .., '!'];

    /// <summary>Replaces full-width characters, typographic spaces and the minus sign with those of ASCII.</summary>
    public static string Narrowed(string text)
    {
        if (System.Text.Ascii.IsValid(text))
            return text;
        char[] narrow = text.ToCharArray();
        foreach (ref char character in narrow.AsSpan())
            character = Narrowed(character);
        return new string(narrow);
    }

    private static char Narrowed(char character) =>
        character switch
        {
            >= '\uFF01' and <= '\uFF5E' => (char)(character - FullWidthOffset),
            '\u2212' => '-',
            _ when char.IsWhiteSpace(character) => ' ',
            _ => character,
        };

    private static bool MayHoldValue(ReadOnlySpan<byte> text)
    {
        foreach (byte value in text)
        {
            if (value is (>= (byte)'0' and <= (byte)'9') or FullWidthLead)
                return text.Length <= LongestValue;
        }

        return false;
    }
}
