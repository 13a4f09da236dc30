using ExcelDataReader;

namespace Bathtub.IO;

/// <summary>The sheet that an ExcelDataReader is on.</summary>
internal sealed class ExcelSheet : ISheet, IDisposable
{
    private readonly IExcelDataReader _reader;
    private readonly XlsxStoredCells? _stored;
    private readonly CancellationToken _cancellation;

    /// <summary>The rows that each merged cell covers, by <see cref="Address"/>.</summary>
    private readonly Dictionary<long, int> _rowsSpanned = [];

    public ExcelSheet(IExcelDataReader reader, XlsxStoredCells? stored, CancellationToken cancellation)
    {
        _reader = reader;
        _stored = stored;
        _cancellation = cancellation;
        Name = reader.Name;
        IsVisible = reader.VisibleState == "visible";
        RowCount = reader.RowCount;
        Width = reader.FieldCount;
        foreach (CellRange range in reader.MergeCells ?? [])
            _rowsSpanned[Address(range.FromRow, range.FromColumn)] = range.ToRow - range.FromRow + 1;
    }

    public string Name { get; }

    public bool IsVisible { get; }

    public long RowCount { get; }

    public long RowIndex { get; private set; } = -1;

    public int Width { get; }

    public bool MoveNext()
    {
        _cancellation.ThrowIfCancellationRequested();
        RowIndex++;
        return _reader.Read();
    }

    public object? ValueAt(int column)
    {
        object? value = _reader.GetValue(column);
        if (value is null && _reader.GetCellError(column) is { } error)
            return SheetValues.Error(TextOf(error));
        if (_stored is not null)
            value = _stored.Corrected(RowIndex, column, value);
        bool isPercentage = value is double && _reader.GetNumberFormatString(column, provider: null) is [.., '%'];
        return isPercentage ? SheetValues.Percentage((double)value!) : value;
    }

    public int RowsSpanned(int column) => _rowsSpanned.TryGetValue(Address(RowIndex, column), out int rows) ? rows : 1;

    public void Dispose() => _stored?.Dispose();

    private static long Address(long row, int column) => (row * Limits.Columns) + column;

    private static string TextOf(CellError error) =>
        error switch
        {
            CellError.DIV0 => "#DIV/0!",
            CellError.NA => "#N/A",
            CellError.NAME => "#NAME?",
            CellError.NULL or CellError.VALUE or CellError.REF or CellError.NUM => $"#{error}!",
            _ => $"#{error}",
        };
}
