using ParquetSharp;

namespace Bathtub.IO;

/// <summary>A Parquet file, decoded a batch of values at a time, and only in the columns that are wanted.</summary>
internal sealed class ParquetRows : RowSource
{
    /// <summary>Without a buffer, the library loads a column's whole row group to give its first value.</summary>
    private const int ReadBufferBytes = 1 << 16;

    /// <summary>Enough values to make the cost of each call into the library negligible.</summary>
    private const int BatchRows = 4096;

    private readonly ParquetFileReader _file;
    private readonly ParquetColumn[] _columns;
    private readonly bool[] _isKept;
    private readonly long _rowCount;
    private readonly int _groupCount;
    private readonly CancellationToken _cancellation;
    private RowGroupReader? _group;
    private int _nextGroup;
    private long _rowsInGroup;
    private long _rowInGroup;
    private long _line;
    private int _batchRows = Limits.SampleRows;

    private ParquetRows(string name, ParquetFileReader file, CancellationToken cancellation)
        : base(name)
    {
        _file = file;
        _cancellation = cancellation;
        _rowCount = file.FileMetaData.NumRows;
        _groupCount = file.FileMetaData.NumRowGroups;
        (Schema, _columns) = ParquetSchema.Read(name, file.FileMetaData);
        _isKept = new bool[_columns.Length];
        Array.Fill(_isKept, true);
    }

    public override string[] Schema { get; }

    public override double? Progress => (double)_line / Math.Max(1, _rowCount);

    public static RowSource Open(string name, Stream stream, CancellationToken cancellation)
    {
        ParquetFileReader? file = null;
        try
        {
            using var properties = ReaderProperties.GetDefaultReaderProperties();
            properties.EnableBufferedStream();
            properties.BufferSize = ReadBufferBytes;
            properties.EnablePageChecksumVerification();
            file = new ParquetFileReader(stream, properties, leaveOpen: true);
            return new ParquetRows(name, file, cancellation);
        }
        catch (DllNotFoundException)
        {
            throw new InputException(
                $"{name} is a Parquet file, and the Parquet library does not run on this system. It needs 64-bit "
                    + "Windows, macOS or Linux with glibc. Export the records as CSV."
            );
        }
        catch (Exception exception)
        {
            file?.Dispose();
            if (exception is InputException)
                throw;
            throw Damaged(name, exception);
        }
    }

    public override string? NoteOn(int column) => column < _columns.Length ? _columns[column].Note : null;

    public override bool Read()
    {
        while (_rowInGroup == _rowsInGroup)
        {
            if (_nextGroup == _groupCount)
                return false;
            OpenNextGroup();
        }

        Row.Begin(++_line);
        for (int column = 0; column < _columns.Length; column++)
        {
            if (_isKept[column])
                _columns[column].AddNext(Row, _batchRows);
            else
                Row.AddBlank();
        }

        _rowInGroup++;
        return true;
    }

    public override void Keep(IReadOnlyList<int> columns)
    {
        _batchRows = BatchRows;
        for (int column = 0; column < _columns.Length; column++)
        {
            bool isWanted = columns.Contains(column);
            if (!isWanted)
                _columns[column].Close();
            else if (!_isKept[column] && _group is not null)
                _columns[column].Open(_group, _rowInGroup);
            _isKept[column] = isWanted;
        }
    }

    public override void Dispose()
    {
        CloseGroup();
        _file.Dispose();
    }

    private static InputException Damaged(string name, Exception exception) =>
        new(
            $"{name} is a Parquet file that is damaged or cut short ({ParquetColumn.Reason(exception)}). "
                + "Export it again."
        );

    private void OpenNextGroup()
    {
        _cancellation.ThrowIfCancellationRequested();
        CloseGroup();
        try
        {
            _group = _file.RowGroup(_nextGroup++);
            _rowsInGroup = _group.MetaData.NumRows;
        }
        catch (ParquetException exception)
        {
            throw Damaged(Name, exception);
        }

        if (_rowsInGroup is < 0 or > Limits.RowGroupRows)
        {
            throw new InputException(
                $"{Name} has a row group of more than 134 million rows, which is the limit. "
                    + "Write it with smaller row groups."
            );
        }

        _rowInGroup = 0;
        for (int column = 0; column < _columns.Length; column++)
        {
            if (_isKept[column])
                _columns[column].Open(_group, firstRow: 0);
        }
    }

    private void CloseGroup()
    {
        foreach (ParquetColumn column in _columns)
            column.Close();
        _group?.Dispose();
        _group = null;
    }
}
