using System.Globalization;
using System.Runtime.CompilerServices;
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
/// One row of cells, from any format. It is refilled for each row, so reading allocates nothing. Cells past its end are
/// blank.
/// </summary>
internal sealed class Row
{
    /// <summary>The column number of the first of the <see cref="Constants"/>.</summary>
    public const int FirstConstant = 2 * Limits.Columns;

    // The no-break space that pasted cells bring along is A0 in Windows-1252, and C2 A0 in UTF-8.
    private const byte NoBreakSpace = 0xA0;
    private const byte NoBreakSpaceLead = 0xC2;

    private byte[] _bytes = [];

    // The start and then the end of each cell's text among the bytes.
    private int[] _bounds = new int[16];

    // A row of a text file has no types and no values.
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
    public ReadOnlySpan<byte> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (column >= Count)
                return ConstantAt(column);
            int start = _bounds[2 * column];
            return new ReadOnlySpan<byte>(_bytes, start, _bounds[(2 * column) + 1] - start);
        }
    }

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
        Line = line;
        Count = 0;

        // Storing a reference costs a write barrier, and the buffer seldom changes.
        if (_bytes != buffer)
            _bytes = buffer;
    }

    /// <summary>Begins a row whose cells will be added by value.</summary>
    public void Begin(long line)
    {
        Line = line;
        Count = 0;
        _written = 0;
        _faults = null;
        _types ??= new CellType[_bounds.Length / 2];
        _values ??= new double[_bounds.Length / 2];
    }

    /// <summary>Adds a part of the buffer as a text cell, without the spaces around it.</summary>
    public void AddSlice(int start, int end)
    {
        // As signed bytes, spaces and all that is not ASCII lie at or below ' ', so one test passes most cells.
        if (start < end && ((sbyte)_bytes[start] <= ' ' || (sbyte)_bytes[end - 1] <= ' '))
            Trim(ref start, ref end);
        if (2 * Count == _bounds.Length)
            Widen();
        _bounds[2 * Count] = start;
        _bounds[(2 * Count) + 1] = end;
        Count++;
    }

    public void AddBlank() => AddWritten(0, CellType.Text);

    public void AddText(ReadOnlySpan<char> text)
    {
        int length = Encoding.UTF8.GetBytes(text, Reserve(Encoding.UTF8.GetMaxByteCount(text.Length)));
        AddWritten(length, CellType.Text);
    }

    /// <summary>Adds text in UTF-8 or Windows-1252.</summary>
    public void AddBytes(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Reserve(text.Length));
        AddWritten(text.Length, CellType.Text);
    }

    public void AddNumber(double value, CellType type = CellType.Number)
    {
        AddWritten(0, type);
        _values![Count - 1] = value;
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

    private static bool IsSpace(byte value) => value is > 0 and <= (byte)' ';

    private ReadOnlySpan<byte> ConstantAt(int column) =>
        column >= FirstConstant ? Constants![column - FirstConstant] : default;

    private Span<byte> Reserve(int length)
    {
        if (_written + length > _bytes.Length)
            Array.Resize(ref _bytes, 2 * (_written + length));
        return _bytes.AsSpan(_written);
    }

    private void AddWritten(int length, CellType type)
    {
        AddSlice(_written, _written + length);
        _written += length;
        _types![Count - 1] = type;
    }

    private void Trim(ref int start, ref int end)
    {
        while (start < end && BeginsWithSpace(start, end))
            start++;
        while (start < end && IsSpace(_bytes[end - 1]))
            end--;
    }

    private bool BeginsWithSpace(int start, int end) =>
        IsSpace(_bytes[start])
        || _bytes.AsSpan(start..end) is [NoBreakSpace, ..] or [NoBreakSpaceLead, NoBreakSpace, ..];

    private void Widen()
    {
        Array.Resize(ref _bounds, 2 * _bounds.Length);
        if (_types is null)
            return;
        Array.Resize(ref _types, _bounds.Length / 2);
        Array.Resize(ref _values, _bounds.Length / 2);
    }
}
