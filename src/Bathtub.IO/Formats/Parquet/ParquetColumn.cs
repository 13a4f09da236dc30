using ParquetSharp;

namespace Bathtub.IO;

/// <summary>
/// A position in one column of a Parquet file. A value that cannot be decoded becomes a fault of its cell and not an
/// exception, so that a column that is not used never blocks the file.
/// </summary>
internal abstract class ParquetColumn
{
    /// <summary>See <see cref="RowSource.NoteOn"/>.</summary>
    public string? Note { get; init; }

    /// <summary>The library's explanation of a failure, without the name of its C++ type.</summary>
    public static string Reason(Exception exception)
    {
        const string Opening = "(message: '";
        string message = exception.Message.Split('\n')[0];
        int start = message.IndexOf(Opening, StringComparison.Ordinal);
        string reason = start < 0 ? message : message[(start + Opening.Length)..];
        return PlainText.Harmless(reason.TrimEnd('\'', ')', '.', ' '));
    }

    public virtual void Open(RowGroupReader group, long firstRow) { }

    /// <summary>Adds the next value to the row, after decoding up to this many if none is left.</summary>
    public abstract void AddNext(Row row, int batchRows);

    public virtual void Close() { }
}

/// <summary>A column of a type that cannot be a cell. It is never decoded.</summary>
/// <param name="contents">What it holds, as in "lists or structures".</param>
internal sealed class UnsupportedParquetColumn(string contents) : ParquetColumn
{
    private readonly string _problem =
        $"the column holds {contents}, which cannot be read. Export it as numbers, dates or text.";

    public override void AddNext(Row row, int batchRows) => row.AddFault(_problem);
}

/// <summary>A column with one value, or a null, in each row.</summary>
/// <typeparam name="T">The physical type, in which the values are stored.</typeparam>
/// <param name="index">The column's place among the leaves of the schema.</param>
/// <param name="definedLevel">The definition level of a value that is not null; 0 if there are no nulls.</param>
/// <param name="addCell">Adds a stored value to a row, as what the column's logical type says that it means.</param>
internal sealed class ParquetColumn<T>(int index, short definedLevel, Action<Row, T> addCell) : ParquetColumn
    where T : unmanaged
{
    private ColumnReader<T>? _reader;
    private string? _problem;

    // A batch has a definition level for each row, and a value only for each row that is not null.
    private short[] _levels = [];
    private T[] _values = [];
    private int _rowsInBatch;
    private int _nextRow;
    private int _nextValue;

    public override void Open(RowGroupReader group, long firstRow)
    {
        _problem = null;
        _rowsInBatch = 0;
        _nextRow = 0;
        try
        {
            _reader = (ColumnReader<T>)group.Column(index);
            if (firstRow > 0)
                _reader.Skip(firstRow);
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            _problem = Undecodable(Reason(exception));
        }
    }

    public override void AddNext(Row row, int batchRows)
    {
        if (_nextRow == _rowsInBatch && _problem is null)
            DecodeBatch(batchRows);
        if (_problem is not null)
            row.AddFault(_problem);
        else if (_levels[_nextRow++] < definedLevel)
            row.AddBlank();
        else
            addCell(row, _values[_nextValue++]);
    }

    public override void Close()
    {
        _reader?.Dispose();
        _reader = null;
    }

    // A damaged page can claim any size, and the library then fails to allocate it.
    private static bool IsDamage(Exception exception) => exception is ParquetException or OutOfMemoryException;

    private static string Undecodable(string reason) =>
        $"the column is damaged, or is stored in a way that cannot be read ({reason}). Export the file again.";

    private void DecodeBatch(int batchRows)
    {
        if (_values.Length < batchRows)
        {
            _levels = new short[batchRows];
            _values = new T[batchRows];
        }

        _nextRow = 0;
        _nextValue = 0;
        try
        {
            _rowsInBatch = (int)_reader!.ReadBatch(batchRows, _levels, repLevels: [], _values, out long valuesRead);
            int nulls = _rowsInBatch - _levels.AsSpan(0, _rowsInBatch).Count(definedLevel);
            if (_rowsInBatch == 0 || valuesRead + nulls != _rowsInBatch)
                _problem = Undecodable("it has fewer values than rows");
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            _problem = Undecodable(Reason(exception));
        }
    }
}
