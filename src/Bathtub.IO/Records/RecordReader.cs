using System.Diagnostics.CodeAnalysis;

namespace Bathtub.IO;

/// <summary>
/// Walks a table, hands each record to a subclass, and sets aside the rows that are not records or not wanted.
/// </summary>
internal abstract class RecordReader(ReadContext context, Table table)
{
    private const int MostFootnotes = 100;

    private readonly Findings _findings = context.Findings;
    private readonly bool _hasSchema = table.HasSchema;
    private readonly int _width = table.Width;
    private readonly List<Column> _used = [];
    private readonly List<Column> _decoded = [];
    private readonly List<Column> _valueColumns = [];
    private readonly List<Row> _footnotes = [];
    private int[] _valueIndexes = [];
    private CellTest[] _tests = [];
    private CellCountCheck? _cellCounts;
    private long _lineOfLastRecord;

    // In a single column, a total stands on the line below its label.
    private long _lineOfTotal;

    /// <summary>The key of each role that the result lists, and its column's header.</summary>
    public List<KeyValuePair<string, string>> Roles { get; } = [];

    /// <summary>The columns that hold something and were not used.</summary>
    public List<Column> Unused => table.NonBlankColumns.FindAll(column => !_used.Contains(column));

    /// <summary>
    /// What the format says about the columns that were used, as clauses that begin with a semicolon.
    /// </summary>
    public string FormatNotes => string.Concat(_used.Select(NoteOn));

    protected ReadContext Context => context;

    protected Table Table => table;

    protected Findings Findings => _findings;

    protected ReadOptions Options => context.Options;

    /// <summary>
    /// Whether the table is joined with another, which may have the columns of the conditions instead.
    /// </summary>
    protected virtual bool IsJoined => false;

    public void ReadAll()
    {
        Prepare();
        while (!context.MustStop && table.Next() is { } row)
        {
            // Nearly every record begins with a digit, which spares it the slower checks.
            bool mayBeAside = !BeginsWithDigit(row) || (!_hasSchema && IsSummaryOrResult(row));
            if (mayBeAside && TrySetAside(row))
                continue;

            // Words in the middle of a column may be a heading that changes the meaning of the rows below.
            if (_footnotes.Count > 0)
                ReadFootnotesAsRecords();
            ReadIfWanted(row);
            _lineOfLastRecord = row.Line;
            if (table.IsPastHead)
                _lineOfLastRecord += ReadPlainRows();
        }

        foreach (Row footnote in _footnotes)
            _findings.Skip(footnote, $"below the table: {Beginning(footnote)}");
        if (!context.MustStop)
            End();
    }

    /// <summary>Reads a record. If it notes a problem, it must add nothing from the bad cells.</summary>
    protected abstract void Read(Row row);

    /// <summary>Called for a record that does not meet the conditions.</summary>
    protected virtual void LeaveOut(Row row) { }

    /// <summary>Lets a subclass take the rows that follow by a faster way. It returns how many it took.</summary>
    protected virtual int ReadPlainRows() => 0;

    /// <summary>Called before the first row, when <see cref="Unused"/> is known.</summary>
    protected virtual void Begin() { }

    /// <summary>Called after the table's last row.</summary>
    protected virtual void End() { }

    protected virtual bool IsSummary(Row row) => Asides.IsSummary(row);

    /// <summary>
    /// Whether a cell that bears on the result holds anything. A row with only a name is skipped, where half a record
    /// is an error.
    /// </summary>
    protected virtual bool SaysAnything(Row row) => _valueColumns.Exists(column => !row.IsBlank(column.Index));

    /// <summary>Marks a column as used, and returns it.</summary>
    /// <param name="key">The key of its role in the result; null to leave it out.</param>
    /// <param name="column">The column, or null if the table has none for this role.</param>
    /// <param name="holdsValues">Whether it is one of those that make a row a record.</param>
    [return: NotNullIfNotNull(nameof(column))]
    protected Column? Use(string? key, Column? column, bool holdsValues = false)
    {
        if (column is null)
            return null;
        if (!_used.Contains(column))
            _used.Add(column);
        _decoded.Add(column);
        if (holdsValues)
            _valueColumns.Add(column);
        if (key is not null)
            Roles.Add(new(key, column.Address));
        return column;
    }

    /// <summary>Has the format decode a column without counting it as used. Its faults then do no harm.</summary>
    protected void AlsoDecode(Column column) => _decoded.Add(column);

    /// <summary>Ends one use of a column. Once it has none, the format need not decode it.</summary>
    protected void StopDecoding(Column column)
    {
        _decoded.Remove(column);
        KeepDecodedColumns();
    }

    private static string Beginning(Row row) =>
        row.Filled is [int first, ..] ? Phrases.Quoted(row.Text(first)) : "no values";

    private string NoteOn(Column column) =>
        !column.IsFromFolder && table.Source.NoteOn(column.Index) is { } note ? $"; {column.Label} {note}" : "";

    private void Prepare()
    {
        foreach (Row title in table.Header.Above)
            _findings.Skip(title, $"above the table: {Beginning(title)}");
        _valueIndexes = new int[_valueColumns.Count];
        for (int i = 0; i < _valueIndexes.Length; i++)
            _valueIndexes[i] = _valueColumns[i].Index;
        _tests = context.Selection?.TestsFor(table, context, mayLackColumns: IsJoined) ?? [];
        foreach (CellTest test in _tests)
            Use(key: null, test.Column);
        if (table.Separator != Separator.NotText)
            _cellCounts = new CellCountCheck(table, _used);
        Begin();
        KeepDecodedColumns();
    }

    private void KeepDecodedColumns()
    {
        if (_hasSchema)
            table.Source.Keep(_decoded.ConvertAll(column => column.Index));
    }

    private void ReadIfWanted(Row row)
    {
        if (row.Count != _width && _cellCounts?.ProblemWith(row) is { } shifted)
            _findings.Problem(row, null, shifted);
        else if (_tests.Length > 0 && !HasFaultInCondition(row) && !context.Selection!.Admit(row, _tests))
            LeaveOut(row);
        else if (row.HasFaults && FirstUsedFault(row) is { } unreadable)
            _findings.Problem(row, unreadable, row.FaultOf(unreadable.Index)!);
        else
            Read(row);
    }

    private bool HasFaultInCondition(Row row)
    {
        foreach (CellTest test in _tests)
        {
            if (row.FaultOf(test.Column.Index) is not null)
                return true;
        }

        return false;
    }

    private Column? FirstUsedFault(Row row) => _used.Find(column => row.FaultOf(column.Index) is not null);

    private bool BeginsWithDigit(Row row)
    {
        foreach (int index in _valueIndexes)
        {
            if (row[index] is [>= (byte)'0' and <= (byte)'9', ..] || row.TypeOf(index) != CellType.Text)
                return true;
        }

        return false;
    }

    private bool FollowsGap(Row row) => _lineOfLastRecord > 0 && row.Line > _lineOfLastRecord + 1;

    private bool IsSummaryOrResult(Row row) =>
        IsSummary(row) || row.Line == _lineOfTotal || (FollowsGap(row) && Asides.IsResult(row));

    /// <summary>
    /// Skips a row that is no record, or holds back what may be a footnote. It returns whether it did.
    /// </summary>
    private bool TrySetAside(Row row)
    {
        if (!_hasSchema && IsSummaryOrResult(row))
        {
            if (_width == 1 && !CellKinds.IsValue(row, 0))
                _lineOfTotal = row.Line + 1;
            _findings.Skip(row, "totals");
            return true;
        }

        if (ReasonToSkip(row) is { } reason)
        {
            _findings.Skip(row, reason);
            return true;
        }

        if (_hasSchema || _lineOfLastRecord == 0 || _footnotes.Count == MostFootnotes || !IsFootnote(row))
            return false;
        _footnotes.Add(row.Copy());
        return true;
    }

    private string? ReasonToSkip(Row row)
    {
        if (!SaysAnything(row))
            return $"no age or date: {Beginning(row)}";
        if (_hasSchema)
            return null;
        if (Asides.Repeats(row, table.Header.Names))
            return "the header again";
        return Asides.IsMarkedRemark(row) ? $"a remark: {Beginning(row)}" : null;
    }

    private bool IsFootnote(Row row)
    {
        bool IsStateOrMissing(string text) => StateWords.Meaning(text) != State.Unknown || CellKinds.IsMissing(text);
        if (row.HasFaults || _valueColumns.Exists(column => CellKinds.IsValue(row, column.Index)))
            return false;
        List<int> filled = row.Filled;
        if (filled.Exists(column => IsStateOrMissing(row.Text(column))))
            return false;
        string text = row.Text(filled[0]);
        bool isMarked = text is ['*' or '(', ..] or [.., ':'] || text.Contains(": ");
        return isMarked || Asides.IsRemark(row, _width) || (FollowsGap(row) && filled.Count == 1);
    }

    private void ReadFootnotesAsRecords()
    {
        foreach (Row footnote in _footnotes)
            ReadIfWanted(footnote);
        _footnotes.Clear();
    }
}
