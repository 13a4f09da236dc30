namespace Bathtub.IO;

/// <summary>A cell or row that cannot be read.</summary>
/// <param name="Table">The table's name.</param>
/// <param name="Line">Its line, in words.</param>
/// <param name="Place">Its line and column, in words.</param>
/// <param name="Text">A first sentence that says what is wrong, and then the remedy.</param>
internal sealed record BadCell(string Table, string Line, string Place, string Text);

/// <summary>The rows that cannot be read, for the error that refuses them or the warning that lists them.</summary>
internal sealed class BadRows(bool hasSeveralFiles)
{
    /// <summary>
    /// Past <see cref="Limits.BadCellsShown"/>, only the lines of skipped rows are given, up to this many.
    /// </summary>
    private const int LinesShown = 200;

    private readonly List<BadCell> _firstCells = [];
    private readonly List<BadCell> _firstRows = [];
    private BadCell? _last;
    private long _rows;

    public long Problems { get; private set; }

    public void Add(BadCell cell)
    {
        Problems++;
        if (Problems <= Limits.BadCellsShown)
            _firstCells.Add(cell);

        bool isNewRow = cell.Line != _last?.Line || cell.Table != _last.Table;
        _last = cell;
        if (!isNewRow)
            return;
        _rows++;
        if (_rows <= LinesShown)
            _firstRows.Add(cell);
    }

    public string DescribeAsProblems()
    {
        if (_firstCells is [BadCell only])
            return $"{only.Table}, {only.Place}: {only.Text}";
        string subject = hasSeveralFiles ? "The files have" : $"{_firstCells[0].Table} has";
        string count =
            Problems > Limits.BadCellsShown
                ? $"more than {Limits.BadCellsShown} problems. The first are:"
                : $"{Problems} problems:";
        IEnumerable<string> lines = _firstCells.Select(cell => $"\n  {InFile(cell, cell.Place)}: {cell.Text}");
        return $"{subject} {count}{string.Concat(lines)}";
    }

    public string DescribeAsSkipped()
    {
        List<string> rows =
        [
            .. _firstRows.Take(Limits.BadCellsShown).Select(cell => $"{InFile(cell, cell.Place)} ({Cause(cell)})"),
            .. _firstRows.Skip(Limits.BadCellsShown).Select(cell => InFile(cell, cell.Line)),
        ];
        return $"Left out {Words.Counted(_rows, "row")} that could not be read: "
            + $"{Phrases.List(rows, most: LinesShown, total: _rows)}. "
            + "The results are biased if those units differ from the rest.";
    }

    /// <summary>The first sentence. A full stop inside a quoted cell does not end it.</summary>
    private static string Cause(BadCell cell)
    {
        int afterQuote = cell.Text.StartsWith('\'') ? cell.Text.IndexOf("' ", StringComparison.Ordinal) + 1 : 0;
        int end = cell.Text.IndexOf(". ", afterQuote, StringComparison.Ordinal);
        return end < 0 ? cell.Text.TrimEnd('.') : cell.Text[..end];
    }

    private string InFile(BadCell cell, string place) => hasSeveralFiles ? $"{cell.Table}, {place}" : place;
}
