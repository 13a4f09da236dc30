namespace Bathtub.IO;

/// <summary>
/// What the first rows of an extra column hold. It decides how all its cells are read, in every file.
/// </summary>
internal enum ExtraKind
{
    /// <summary>Nothing so far. Each cell is a number or a text, as it comes.</summary>
    Unknown,

    /// <summary>Mostly numbers. A mark such as NA is a missing value, and any other word is a text.</summary>
    Numbers,

    /// <summary>Names or codes. Every cell is a text, even if it looks like a number.</summary>
    Texts,
}

/// <summary>Reads one of the <see cref="ReadOptions.ExtraColumns"/>.</summary>
internal sealed class ExtraColumn(string name, ExtraKind kind, NumberColumn numbers, Labels labels, Findings findings)
{
    /// <summary>A double holds every whole number of this many digits.</summary>
    private const int MaxExactDigits = 15;

    private readonly Column _column = numbers.Column;

    public string Name => name;

    public static ExtraKind KindOf(Column column, List<Row> sample)
    {
        if (column.IsEmpty)
            return ExtraKind.Unknown;
        if (sample.Exists(row => IsCode(row[column.Index])))
            return ExtraKind.Texts;
        int numbers = sample.Count(row => IsBareNumber(row, column.Index));
        return 2 * numbers > column.Texts.Count ? ExtraKind.Numbers : ExtraKind.Texts;
    }

    public ColumnValue Read(Row row)
    {
        int index = _column.Index;
        if (kind != ExtraKind.Texts)
        {
            if (row.TypeOf(index) == CellType.Number)
                return row.ValueOf(index);
            if (IsBareNumber(row, index))
                return numbers.Read(row);
        }

        if (kind == ExtraKind.Numbers && numbers.IsMissing(row))
            return default;
        return labels.Read(row, _column, findings);
    }

    /// <summary>Whether the cell is a number with no unit, and with no sign such as % or &lt;.</summary>
    public static bool IsBareNumber(Row row, int index)
    {
        if (row.TypeOf(index) != CellType.Text)
            return row.TypeOf(index) == CellType.Number;
        ReadOnlySpan<byte> cell = row[index];
        if (cell.IsEmpty || IsCode(cell))
            return false;
        return NumberText.TryPlain(cell, (byte)'.', out _, out _)
            || NumberText.Parse(row.Text(index)) is { IsNumber: true, Sign: '\0', Unit: null };
    }

    /// <summary>Whether the cell is digits that a number would not keep, such as 007 or a long serial number.</summary>
    public static bool IsCode(ReadOnlySpan<byte> cell)
    {
        // A spreadsheet keeps leading zeros by writing '007 or ="007".
        ReadOnlySpan<byte> digits = cell.Trim("'=\""u8);
        if (digits.Length < 2 || digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            return false;
        return digits[0] == '0' || digits.Length > MaxExactDigits;
    }
}
