namespace Bathtub.IO;

/// <summary>What one reading has found so far: bad cells, skipped rows and warnings.</summary>
/// <param name="hasSeveralFiles">Whether a place must name its file.</param>
/// <param name="skipsBadRows">Whether a bad cell leaves its row out, where it would otherwise refuse the input.</param>
internal sealed class Findings(bool hasSeveralFiles, bool skipsBadRows)
{
    private const int AsidesShown = 10;

    private readonly BadRows _badRows = new(hasSeveralFiles);
    private readonly List<string> _asides = [];
    private readonly List<ResultWarning> _warnings = [];
    private long _asideCount;

    /// <summary>The table that is being read.</summary>
    public Table Table { get; set; } = null!;

    /// <summary>
    /// The name that must go with a line's number: the table's among several files, and otherwise none.
    /// </summary>
    public string? FileOfLines => hasSeveralFiles ? Table.Name : null;

    /// <summary>
    /// The number of bad cells. If it rises while a row is read, the row must add nothing to the data.
    /// </summary>
    public long Problems => _badRows.Problems;

    public bool SkipsBadRows => skipsBadRows;

    /// <summary>Whether the input will be refused for its bad cells.</summary>
    public bool IsRefused => Problems > 0 && !skipsBadRows;

    /// <summary>Whether the refusal has all the bad cells that it can show.</summary>
    public bool HasEnoughProblems => Problems > Limits.BadCellsShown && !skipsBadRows;

    /// <summary>
    /// Set when a late cell overturns how earlier ones were read. It is the error to give if the input cannot be read
    /// again.
    /// </summary>
    public InputException? Overturned { get; set; }

    public string Place(Row row, Column? column = null)
    {
        string line = $"{Table.LineWord} {row.Line}";
        if (column is null)
            return line;
        if (column.Header.Length > 0)
            return $"{line}, column {column.Label}";
        return Table.Width > 1 ? $"{line}, {column.Label}" : line;
    }

    /// <summary>Notes a bad cell or row, and returns NaN for its value.</summary>
    /// <param name="row">The row.</param>
    /// <param name="column">The column, or null if the row as a whole is bad.</param>
    /// <param name="text">A first sentence that says what is wrong, and then the remedy.</param>
    public double Problem(Row row, Column? column, string text)
    {
        _badRows.Add(new BadCell(Table.Name, $"{Table.LineWord} {row.Line}", Place(row, column), text));
        return double.NaN;
    }

    /// <summary>Notes a problem that shows only when the rows of one or more tables are taken together.</summary>
    public void Problem(string tableName, string place, string text) =>
        _badRows.Add(new BadCell(tableName, place, place, text));

    /// <summary>Notes a row that holds no record, such as a title or a total.</summary>
    public void Skip(Row row, string reason)
    {
        _asideCount++;
        if (_asideCount <= AsidesShown)
            _asides.Add($"{Place(row)}{(hasSeveralFiles ? $" of {Table.Name}" : "")} ({reason})");
    }

    /// <summary>Gives a warning once. Among several files, it gives only the first of each code.</summary>
    public void Warn(string code, string message)
    {
        if (!_warnings.Exists(warning => warning.Code == code && (warning.Message == message || hasSeveralFiles)))
            _warnings.Add(new ResultWarning(code, message));
    }

    public List<ResultWarning> Warnings()
    {
        List<ResultWarning> all = [];
        if (Problems > 0)
            all.Add(new("rows-skipped", _badRows.DescribeAsSkipped()));
        if (_asideCount > 0)
        {
            string places = Phrases.List(_asides, total: _asideCount);
            all.Add(new("rows-skipped", $"Skipped {Words.Counted(_asideCount, "row")}: {places}."));
        }

        all.AddRange(_warnings);
        return all;
    }

    /// <summary>One error for all the bad cells.</summary>
    public InputException Refusal(string? remedy = null, InputQuestion? question = null)
    {
        string problems = _badRows.DescribeAsProblems();
        return new InputException(remedy is null ? problems : $"{problems}\n{remedy}", question);
    }
}
