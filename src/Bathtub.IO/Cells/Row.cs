using System.Globalization;
using System.Text;

namespace Bathtub.IO;

internal enum CellType : byte
{
    Text,
    Number,

    /// <summary>Held as seconds since the start of the year 1.</summary>
    Date,
}

/// <summary>
/// One row of cells, from any format. It is refilled for each row, so reading allocates nothing. Cells past its end are blank.
/// </summary>
internal sealed class Row
{
    /// <summary>The column number of the first of the <see cref="Constants"/>.</summary>
    public const int FirstConstant = 2 * Limits.Columns;

    private byte[] _bytes = [];
    private int[] _bounds = new int[16];
    private CellType[]? _types;
    private double[]? _values;
    private int _written;
    private Dictionary<int, string>? _faults;

    public int Count { get; private set; }

    /// <summary>The line, or the row of a sheet, from 1.</summary>
    public long Line { get; private set; }

    /// <summary>Cells that every row of a file has, from the key=value folders that it lies in.</summary>
    public Row? Constants { get; set; }

    /// <summary>The length of the row's text.</summary>
    public int Size => Count == 0 ? 0 : _bounds[(2 * Count) - 1] - _bounds[0];

    public bool IsEmpty
    {
        get
        {
            for (int column = 0; column < Count; column++)
            {
                if (!IsBlank(column))
                    return false;
            }

            return true;
        }
    }

    /// <summary>The columns whose cells hold something.</summary>
    public List<int> Filled
    {
        get
        {
            List<int> filled = [];
            for (int column = 0; column < Count; column++)
            {
                if (!IsBlank(column))
                    filled.Add(column);
            }

            return filled;
        }
    }

    /// <summary>A text cell's bytes without the spaces around them. Empty for a number or a date.</summary>
    public ReadOnlySpan<byte> this[int column] =>
        column < Count
            ? new ReadOnlySpan<byte>(_bytes, _bounds[2 * column], _bounds[(2 * column) + 1] - _bounds[2 * column])
        : column >= FirstConstant ? Constants![column - FirstConstant]
        : default;

    /// <summary>Whether the format could not give the value of some cell. See <see cref="FaultOf"/>.</summary>
    public bool HasFaults => _faults is not null;

    /// <summary>Why the cell has no value and what to do about it, in sentences; null if it has one.</summary>
    public string? FaultOf(int column) => _faults?.GetValueOrDefault(column);

    /// <summary>Adds a cell whose value the format could not give. It is an error only if its column is used.</summary>
    public void AddFault(string problem)
    {
        _faults ??= [];
        _faults[Count] = problem;
        AddText("#UNREADABLE!");
    }

    public CellType TypeOf(int column) => _types is not null && column < Count ? _types[column] : CellType.Text;

    public double ValueOf(int column) => _values![column];

    public bool IsBlank(int column) => this[column].IsEmpty && TypeOf(column) == CellType.Text;

    public string Text(int column) =>
        TypeOf(column) switch
        {
            CellType.Number => ValueOf(column).ToString("R", CultureInfo.InvariantCulture),
            CellType.Date => DateText.Show(ValueOf(column)),
            _ => TextEncodings.Decode(this[column]),
        };

    /// <summary>Begins a row whose cells will be slices of a text file's buffer.</summary>
    public void Begin(long line, byte[] buffer)
    {
        (Line, Count) = (line, 0);
        if (_bytes != buffer)
            _bytes = buffer;
    }

    /// <summary>Begins a row whose cells will be added by value.</summary>
    public void Begin(long line)
    {
        (Line, Count, _written) = (line, 0, 0);
        _faults = null;
        _types ??= new CellType[_bounds.Length / 2];
        _values ??= new double[_bounds.Length / 2];
    }

    public void AddSlice(int start, int end)
    {
        if (start < end && ((sbyte)_bytes[start] <= ' ' || (sbyte)_bytes[end - 1] <= ' '))
            Trim(ref start, ref end);
        if (2 * Count == _bounds.Length)
            Widen();
        _bounds[2 * Count] = start;
        _bounds[(2 * Count) + 1] = end;
        Count++;
    }

    public void AddText(ReadOnlySpan<char> text)
    {
        int start = _written,
            room = start + (3 * text.Length);
        if (room > _bytes.Length)
            Array.Resize(ref _bytes, 2 * room);
        _written += Encoding.UTF8.GetBytes(text, _bytes.AsSpan(start));
        AddSlice(start, _written);
        _types![Count - 1] = CellType.Text;
    }

    public void AddNumber(double value, CellType type = CellType.Number)
    {
        AddSlice(_written, _written);
        (_types![Count - 1], _values![Count - 1]) = (type, value);
    }

    /// <summary>Adds a value of any type that a workbook, Parquet or a database can hold.</summary>
    public void Add(object? value)
    {
        switch (value)
        {
            case null or DBNull:
                AddText("");
                break;
            case string text:
                AddText(text);
                break;
            case ReadOnlyMemory<char> text:
                AddText(text.Span);
                break;
            case double number:
                AddNumber(number);
                break;
            case int
            or long
            or short
            or byte
            or sbyte
            or uint
            or ulong
            or ushort when Convert.ToDouble(value, null) is var whole && Math.Abs(whole) < 1L << 53:
                AddNumber(whole);
                break;
            // By way of their digits, so that a stored 913.8 is the 913.8 of a text file and not 913.79998779.
            case float or decimal:
                AddNumber(
                    double.Parse(Convert.ToString(value, CultureInfo.InvariantCulture)!, CultureInfo.InvariantCulture)
                );
                break;
            case DateTime date:
                AddNumber(Math.Round(date.Ticks / 1e4) / 1e3, CellType.Date);
                break;
            case DateTimeOffset date:
                Add(date.UtcDateTime);
                break;
            case DateOnly date:
                Add(date.ToDateTime(TimeOnly.MinValue));
                break;
            case TimeSpan span:
                AddText(Words.Exact(span.TotalHours) + " h");
                break;
            case byte[] bytes:
                AddText(TextEncodings.Decode(bytes));
                break;
            default:
                AddText(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    /// <summary>Makes one cell of this one and the next.</summary>
    public void JoinWithNext(int column)
    {
        Array.Copy(_bounds, (2 * column) + 3, _bounds, (2 * column) + 1, (2 * Count) - (2 * column) - 3);
        Count--;
    }

    /// <summary>A copy that outlives the next read.</summary>
    public Row Copy()
    {
        int first = Count == 0 ? 0 : _bounds[0];
        var copy = new Row
        {
            Count = Count,
            Line = Line,
            Constants = Constants,
            _faults = _faults,
            _bytes = new ReadOnlySpan<byte>(_bytes, first, Size).ToArray(),
            _bounds = new int[2 * Count],
            _types = (CellType[]?)_types?.Clone(),
            _values = (double[]?)_values?.Clone(),
        };
        for (int i = 0; i < 2 * Count; i++)
            copy._bounds[i] = _bounds[i] - first;
        return copy;
    }

    private void Trim(ref int start, ref int end)
    {
        // Besides ASCII's spaces, the no-break space (C2 A0 in UTF-8, A0 in Windows-1252) that pasted cells bring along.
        while (
            start < end
            && (
                _bytes[start] is (> 0 and <= 0x20) or 0xA0
                || (_bytes[start] == 0xC2 && start + 1 < end && _bytes[start + 1] == 0xA0)
            )
        )
        {
            start++;
        }

        while (start < end && _bytes[end - 1] is > 0 and <= 0x20)
            end--;
    }

    private void Widen()
    {
        Array.Resize(ref _bounds, 2 * _bounds.Length);
        if (_types is null)
            return;
        Array.Resize(ref _types, _bounds.Length / 2);
        Array.Resize(ref _values, _bounds.Length / 2);
    }
}
