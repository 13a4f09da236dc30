namespace Bathtub.IO;

/// <summary>Finds the rows of a text file whose cells have slipped out of their columns.</summary>
internal sealed class CellCountCheck
{
    private readonly Table _table;
    private readonly List<Column> _used;

    /// <summary>More than the table's width where every line ends with a separator.</summary>
    private readonly int _usualCount;

    public CellCountCheck(Table table, List<Column> used)
    {
        _table = table;
        _used = used;
        bool allAreWide = table.Sample.Count > 0 && table.Sample.TrueForAll(row => row.Count > table.Width);
        _usualCount = allAreWide ? table.Sample.Min(row => row.Count) : table.Width;
    }

    /// <summary>
    /// What is wrong with a row that has more or fewer cells than the table's width; null if nothing.
    /// </summary>
    public string? ProblemWith(Row row)
    {
        string columns = Words.Counted(_table.Width, "column");
        if (row.Count > _table.Width && HasShiftedRight(row))
        {
            return $"it has {row.Count} cells, but the table has {columns}. "
                + "Put quotes around a cell that holds the separator, such as \"1,534\".";
        }

        if (row.Count < _table.Width && _table.Separator == Separator.Spaces && MayHaveShiftedLeft(row))
        {
            return $"it has {Words.Counted(row.Count, "cell")}, but the table has {columns}. "
                + "Between spaces, write * for a blank cell.";
        }

        return null;
    }

    /// <summary>A note past the header's end is harmless. But 1,534 without quotes makes two cells.</summary>
    private bool HasShiftedRight(Row row)
    {
        int width = _table.Width;
        if (row.Count == _usualCount && row.Count == width + 1 && row.IsBlank(width))
            return false;
        List<int> extra = row.Filled.FindAll(column => column >= width);
        if (extra.Count == 0)
            return _table.Separator == Separator.Comma && row.Count > _usualCount && HasSplitThousands(row);
        if (_table.Separator == Separator.Spaces || extra.Exists(column => HoldsData(row, column)))
            return true;
        return _used.Exists(column => column.HoldsNumbers && CellKinds.IsNumber(row, column.Index + 1));
    }

    private static bool HoldsData(Row row, int column) =>
        CellKinds.IsValue(row, column) || StateWords.Meaning(row.Text(column)) != State.Unknown;

    private bool HasSplitThousands(Row row) =>
        _used.Exists(column =>
            !column.IsFromFolder
            && row[column.Index + 1].Length == 3
            && CellKinds.IsNumber(row, column.Index)
            && CellKinds.IsNumber(row, column.Index + 1)
        );

    /// <summary>Between spaces a blank cell leaves no trace, so the cells after it move left.</summary>
    private bool MayHaveShiftedLeft(Row row) =>
        _table.Columns.Exists(column =>
            column.Index >= row.Count
            && column.Index < _table.Width
            && (column.HoldsNumbers || column.Meaning is HeaderMeaning.Upper or HeaderMeaning.End)
        );
}
