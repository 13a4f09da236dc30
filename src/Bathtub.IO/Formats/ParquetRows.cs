using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace Bathtub.IO;

/// <summary>A Parquet file, decoded one row group at a time, and only in the columns that are used.</summary>
internal sealed class ParquetRows : RowSource
{
    private readonly ParquetReader _reader;
    private readonly DataField[] _fields;
    private readonly Cursor?[] _cursors;
    private readonly CancellationToken _cancellation;
    private bool[]? _isKept;
    private int _group = -1;
    private long _line,
        _rowInGroup,
        _rowsInGroup,
        _rowsDecoded;

    private ParquetRows(string name, ParquetReader reader, CancellationToken cancellation)
        : base(name)
    {
        (_reader, _cancellation) = (reader, cancellation);

        // Lists, maps and structures cannot be ages or states, so they are left out like any other extra column.
        _fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        _cursors = new Cursor?[_fields.Length];
        Schema = Array.ConvertAll(_fields, field => field.Name);
    }

    public override string[] Schema { get; }

    public override double? Progress => (double)_line / Math.Max(1, _reader.Metadata?.NumRows ?? 0);

    public static RowSource Open(string name, Stream stream, CancellationToken cancellation) =>
        Guarded(name, () =>
            new ParquetRows(
                name,
                Wait(() => ParquetReader.CreateAsync(stream, leaveStreamOpen: true, cancellationToken: cancellation)),
                cancellation
            )
        );

    public override bool Read()
    {
        if (_rowInGroup == _rowsDecoded && !Guarded(Name, Decode))
            return false;
        Row.Begin(++_line);
        foreach (Cursor? cursor in _cursors)
        {
            if (cursor is null)
                Row.AddText("");
            else
                cursor.AddNext(Row);
        }

        _rowInGroup++;
        return true;
    }

    public override void Keep(IReadOnlyList<int> columns) =>
        _isKept = [.. Enumerable.Range(0, _fields.Length).Select(columns.Contains)];

    public override void Dispose()
    {
        foreach (Cursor? cursor in _cursors)
            cursor?.Dispose();
        _reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    // The library is asynchronous only. On the thread pool, waiting for it cannot deadlock a caller's user interface.
    private static T Wait<T>(Func<Task<T>> work) => Task.Run(work).GetAwaiter().GetResult();

    private static T Guarded<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception exception) when (exception is not (InputException or OperationCanceledException))
        {
            throw new InputException(
                $"{name} is a Parquet file that is damaged, cut short or of a kind that cannot be read ({exception.Message}). "
                    + "Export it again."
            );
        }
    }

    private bool Decode()
    {
        while (_rowInGroup == _rowsInGroup)
        {
            if (_group + 1 == _reader.RowGroupCount)
                return false;
            (_rowInGroup, _rowsInGroup) = (0, _reader.RowGroups[++_group].RowCount);
            if (_rowsInGroup is < 0 or > Limits.RowGroupRows)
            {
                throw new InputException(
                    $"{Name} has a row group of more than 134 million rows, which is the limit. Write it with smaller row groups."
                );
            }
        }

        // Until the columns are chosen, all are wanted, but only their first rows: a wide table is never in memory whole.
        bool sampleOnly = _isKept is null && _rowsInGroup > _rowInGroup + Limits.SampleRows;
        _rowsDecoded = sampleOnly ? _rowInGroup + Limits.SampleRows : _rowsInGroup;
        using ParquetRowGroupReader group = _reader.OpenRowGroupReader(_group);
        for (int column = 0; column < _fields.Length; column++)
        {
            _cursors[column]?.Dispose();
            _cursors[column] = null;
            if (_isKept?[column] is false)
                continue;

            DataField field = _fields[column];
            RawColumnData data = Wait(() => group.ReadRawColumnDataBaseAsync(field, _cancellation).AsTask());
            var cursor = (Cursor)
                Activator.CreateInstance(
                    typeof(Cursor<>).MakeGenericType(data.GetType().GenericTypeArguments),
                    data,
                    field.MaxDefinitionLevel
                )!;
            cursor.Skip(_rowInGroup);
            _cursors[column] = sampleOnly ? new Sample(cursor) : cursor;
        }

        return true;
    }

    /// <summary>A position in one column.</summary>
    private abstract class Cursor : IDisposable
    {
        public abstract object? Next();

        public virtual void AddNext(Row row) => row.Add(Next());

        public void Skip(long rows)
        {
            for (long row = 0; row < rows; row++)
                Next();
        }

        public abstract void Dispose();
    }

    private sealed class Cursor<T>(RawColumnData<T> data, int definedLevel) : Cursor
        where T : struct
    {
        private int _row,
            _value;

        public override object? Next() =>
            IsNull()
                ? null
                : data.Values[_value++] switch
                {
                    ReadOnlyMemory<char> text => text.ToString(),
                    ReadOnlyMemory<byte> bytes => bytes.ToArray(),
                    var value => value,
                };

        // The common types go in without a box.
        public override void AddNext(Row row)
        {
            if (IsNull())
            {
                row.AddText("");
                return;
            }

            switch (data.Values[_value++])
            {
                case double number:
                    row.AddNumber(number);
                    break;
                case int number:
                    row.AddNumber(number);
                    break;
                case long number when number is > -(1L << 53) and < 1L << 53:
                    row.AddNumber(number);
                    break;
                case float number when float.IsInteger(number) && Math.Abs(number) < 1 << 24:
                    row.AddNumber(number);
                    break;
                case bool flag:
                    row.AddText(flag ? "True" : "False");
                    break;
                case ReadOnlyMemory<char> text:
                    row.AddText(text.Span);
                    break;
                case ReadOnlyMemory<byte> bytes:
                    row.Add(bytes.ToArray());
                    break;
                case var value:
                    row.Add(value);
                    break;
            }
        }

        public override void Dispose() => data.Dispose();

        // Values are stored without the nulls, which the definition levels mark.
        private bool IsNull() => definedLevel > 0 && data.DefinitionLevels[_row++] < definedLevel;
    }

    private sealed class Sample : Cursor
    {
        private readonly Queue<object?> _values = new();

        public Sample(Cursor whole)
        {
            using (whole)
            {
                while (_values.Count < Limits.SampleRows)
                    _values.Enqueue(whole.Next());
            }
        }

        public override object? Next() => _values.Dequeue();

        public override void Dispose() => _values.Clear();
    }
}
