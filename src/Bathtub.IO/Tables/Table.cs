namespace Bathtub.IO;

/// <summary>
/// A format's rows under their header. The first rows are held back, so that roles can be decided by looking at them.
/// </summary>
internal sealed class Table
{
    private const int HeadBytes = 8 << 20;
    private const int BytesPerCell = 8;
    private const int RowsBetweenReports = 8192;

    private readonly List<Row> _head = [];
    private readonly Action? _reportProgress;
    private int _next;
    private uint _rowsRead;

    /// <param name="source">The rows.</param>
    /// <param name="options">The columns that they name help to find the header.</param>
    /// <param name="isKey">Whether a name is one that the wanted kind of table cannot do without.</param>
    /// <param name="input">Gives the columns of key=value folders.</param>
    /// <param name="reportProgress">Called every few thousand rows.</param>
    public Table(
        RowSource source,
        ReadOptions options,
        Func<ColumnName, bool> isKey,
        Input? input = null,
        Action? reportProgress = null
    )
    {
        Source = source;
        _reportProgress = reportProgress;
        if (input is { PartitionKeys.Length: > 0 })
            source.Row.Constants = ConstantsOf(input);
        ReadHead();

        Header = source.Schema is { } schema
            ? new Header { Names = schema, IsRecognised = true }
            : new HeaderSearch(_head, options, isKey).Find();
        if (Header.Names.Length > Limits.Columns)
            throw Limits.TooWide(Name);
        _next = Header.FirstDataRow;
        Sample = _head.GetRange(_next, _head.Count - _next);
        if (!HasSchema)
            Sample.RemoveAll(IsAside);

        string[] names = HeaderSearch.Aligned(Header.Names, Sample, Separator);
        Width = WidthUnder(names);
        AddColumns(names, input?.PartitionKeys ?? []);
    }

    public RowSource Source { get; }

    public string Name => Source.Name;

    public Separator Separator => Source.Separator;

    public bool HasSchema => Source.Schema is not null;

    /// <summary>"line" or "row".</summary>
    public string LineWord => Separator == Separator.NotText ? "row" : "line";

    public Header Header { get; }

    /// <summary>The cells that a row should have.</summary>
    public int Width { get; }

    public List<Column> Columns { get; } = [];

    /// <summary>The columns that have a header or a value.</summary>
    public List<Column> NonBlankColumns => Columns.FindAll(column => column.Header != "" || !column.IsEmpty);

    /// <summary>The first rows under the header, without totals and remarks.</summary>
    public List<Row> Sample { get; }

    /// <summary>Whether the first rows are all that there are.</summary>
    public bool IsShort => _head.Count < Limits.SampleRows;

    public bool HasRows => _head.Count > Header.FirstDataRow;

    /// <summary>Whether the rows that were held back have all been given out.</summary>
    public bool IsPastHead => _next >= _head.Count;

    /// <summary>Reports progress, and stops if it has been asked to.</summary>
    public void ReportProgress() => _reportProgress?.Invoke();

    /// <summary>The next row that holds anything, or null at the end. It is valid until the next call.</summary>
    public Row? Next() => _next < _head.Count ? _head[_next++] : ReadFromSource();

    /// <summary>The columns that go by a name: a header in any case, with or without the unit, or a number.</summary>
    public List<Column> Matching(string name)
    {
        List<Column> found = WithHeader(name.Trim());
        var wanted = new ColumnName(name);
        if (found.Count == 0 && wanted.Key.Length > 0 && wanted.Bracket is null)
            found = Columns.FindAll(column => column.Name.Key == wanted.Key);
        if (found.Count == 0 && int.TryParse(name, out int number) && number >= 1 && number <= Width)
            found = [Columns[number - 1]];
        return found;
    }

    /// <summary>What a flag must say to choose this column: its header, or its number if that is shared.</summary>
    public string NameOf(Column column) => WithHeader(column.Header).Count > 1 ? column.Number : column.Address;

    public bool HasHeadersOf(Table other) =>
        Header.Names.Length > 0
        && Columns.Select(column => column.Header).SequenceEqual(other.Columns.Select(column => column.Header));

    private static Row ConstantsOf(Input input)
    {
        var constants = new Row();
        constants.Begin(0);
        foreach (string value in input.PartitionValues)
            constants.AddText(value);
        return constants;
    }

    private List<Column> WithHeader(string header) =>
        Columns.FindAll(column => column.Header.Equals(header, StringComparison.OrdinalIgnoreCase));

    private void ReadHead()
    {
        long size = 0;
        while (_head.Count < Limits.SampleRows && size < HeadBytes && ReadFromSource() is { } row)
        {
            _head.Add(row.Copy());
            size += row.Size + (BytesPerCell * row.Count);
        }
    }

    private bool IsAside(Row row) =>
        Asides.IsSummary(row) || Asides.Repeats(row, Header.Names) || Asides.IsRemark(row, Header.Names.Length);

    /// <summary>
    /// In text, a row that is wider than its header is suspect. In a sheet, it has a column with no name.
    /// </summary>
    private int WidthUnder(string[] names)
    {
        int width = names.Length;
        if (Separator != Separator.NotText && width > 0)
            return width;
        foreach (Row row in Sample)
            width = Math.Max(width, row.Count);
        return width;
    }

    private void AddColumns(string[] names, string[] folderKeys)
    {
        char usualMark = Separator == Separator.Semicolon ? ',' : '.';
        for (int index = 0; index < Width; index++)
        {
            string name = index < names.Length ? names[index] : "";
            Columns.Add(
                new Column(index, name, Sample) { UnitCell = Header.Units?.Text(index), UsualMark = usualMark }
            );
        }

        for (int key = 0; key < folderKeys.Length; key++)
        {
            if (WithHeader(folderKeys[key]).Count == 0)
                Columns.Add(new Column(Row.FirstConstant + key, folderKeys[key], Sample));
        }
    }

    private Row? ReadFromSource()
    {
        while (Source.Read())
        {
            _rowsRead++;
            if (_rowsRead % RowsBetweenReports == 0)
                ReportProgress();
            if (!Source.Row.IsEmpty || HasSchema)
                return Source.Row;
        }

        return null;
    }
}
