namespace Bathtub.IO;

/// <summary>
/// How well a sample of text splits at one separator. A value is a number or a date, and a cell is clean if it is a
/// value or a known state.
/// </summary>
internal sealed class SeparatorTrial
{
    /// <summary>The width is taken from the first lines of values, before notes can widen a row.</summary>
    private const int LinesForWidth = 10;

    public SeparatorTrial(string name, ReadOnlySpan<byte> sample, Separator separator)
    {
        Separator = separator;
        using var source = new TextRows(name, sample, separator);
        try
        {
            while (source.Read())
            {
                if (!source.Row.IsEmpty && !Asides.IsMarkedRemark(source.Row))
                    Add(source.Row.Copy());
            }
        }
        catch (InputException) when (source.Row.Count <= Limits.Columns || separator == Separator.Spaces)
        {
            // The sample may end inside a quote. A real fault is met again when the file is read.
            if (source.Row.Count > 1)
                SplitLines++;
        }
    }

    public Separator Separator { get; }

    /// <summary>The rows that are neither empty nor remarks.</summary>
    public List<Row> Rows { get; } = [];

    /// <summary>The lines that have a value, and only clean cells.</summary>
    public int CleanLines { get; private set; }

    /// <summary>The length of all clean cells.</summary>
    public int CleanBytes { get; private set; }

    /// <summary>The lines that have several cells.</summary>
    public int SplitLines { get; private set; }

    /// <summary>The lines that have a value.</summary>
    public int ValueLines { get; private set; }

    /// <summary>The lines that have several cells and a value.</summary>
    public int SplitValueLines { get; private set; }

    /// <summary>The usual number of cells in a line of values.</summary>
    public int Width { get; private set; }

    /// <summary>The line above the first value.</summary>
    public Row? Header { get; private set; }

    /// <summary>Whether the header has several cells, and is not just a title with a comma in it.</summary>
    public bool HasSplitHeader { get; private set; }

    public bool IsBetterThan(SeparatorTrial other) =>
        CleanBytes != other.CleanBytes ? CleanBytes > other.CleanBytes : SplitLines > other.SplitLines;

    private void Add(Row row)
    {
        bool isClean = true;
        bool hasValue = false;
        foreach (int column in row.Filled)
        {
            bool isValue = CellKinds.IsValue(row, column);
            hasValue |= isValue;
            if (isValue || StateWords.Meaning(row.Text(column)) != State.Unknown)
                CleanBytes += row[column].Length;
            else
                isClean = false;
        }

        if (row.Count > 1)
            SplitLines++;
        if (hasValue)
            AddValueLine(row);
        if (hasValue && isClean)
            CleanLines++;
        Rows.Add(row);
    }

    private void AddValueLine(Row row)
    {
        if (ValueLines == 0 && Rows.Count > 0)
        {
            Row header = Rows[^1];
            Header = header;
            HasSplitHeader =
                header.Count > 1 && header.Filled.Exists(column => new ColumnName(header.Text(column)).IsWellKnown);
        }

        ValueLines++;
        if (row.Count > 1)
            SplitValueLines++;
        if (ValueLines <= LinesForWidth)
            Width = Math.Max(Width, row.Count);
    }
}
