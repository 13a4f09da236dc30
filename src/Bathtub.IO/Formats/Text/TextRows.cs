namespace Bathtub.IO;

/// <summary>Delimited text, split in its read buffer, with exact line numbers and a limit on their length.</summary>
internal sealed class TextRows : RowSource
{
    private const int FirstBufferBytes = 1 << 16;

    private readonly Stream? _stream;
    private readonly TextDialect _dialect;
    private readonly CellSplitter _splitter;
    private byte[] _buffer;
    private int _start;
    private int _end;
    private long _line = 1;
    private bool _isAtEnd;

    public TextRows(string name, Stream stream, ReadOptions options)
        : base(name)
    {
        _stream = stream;
        _buffer = new byte[FirstBufferBytes];
        Fill();
        if (Pending.StartsWith(ByteOrderMark))
            _start = ByteOrderMark.Length;
        FileSignatures.RefuseUnlessText(name, Pending);

        TextDialect? declared = TextDialect.Declared(Pending);
        _dialect = declared ?? TextDialect.Detect(name, Pending, options);
        _splitter = new CellSplitter(name, Row, _dialect.Separator);

        // The line that declares the separator is no part of the table.
        if (declared is not null)
            Read();
    }

    /// <summary>Splits a sample, on trial.</summary>
    public TextRows(string name, ReadOnlySpan<byte> sample, Separator separator)
        : base(name)
    {
        _buffer = sample.ToArray();
        _end = sample.Length;
        _isAtEnd = true;
        _dialect = new TextDialect(separator);
        _splitter = new CellSplitter(name, Row, separator);
    }

    public override Separator Separator => _dialect.Separator;

    /// <summary>The bytes in the buffer that are still to be read, from the start of a row.</summary>
    public ReadOnlySpan<byte> Pending => new(_buffer, _start, _end - _start);

    /// <summary>The line on which <see cref="Pending"/> starts.</summary>
    public long PendingLine => _line;

    private static ReadOnlySpan<byte> ByteOrderMark => "\uFEFF"u8;

    /// <summary>Passes over rows that were read from <see cref="Pending"/>.</summary>
    public void Advance(int bytes, int lines)
    {
        _start += bytes;
        _line += lines;
    }

    public override bool Read()
    {
        while (_start < _end || !_isAtEnd)
        {
            Row.Begin(_line, _buffer);
            int next = _splitter.Split(new ReadOnlySpan<byte>(_buffer, 0, _end), _start, _isAtEnd);
            bool isComplete = next != CellSplitter.Incomplete;
            int length = (isComplete ? next : _end) - _start;
            if (length > Limits.LineBytes && Pending[..length].TrimEnd("\r\n"u8).Length > Limits.LineBytes)
                throw TooLong();
            if (isComplete)
            {
                FinishRow();
                _line += 1 + _splitter.BreaksInQuotes;
                _start = next;
                return true;
            }

            Fill();
        }

        return false;
    }

    public override void Dispose() => _stream?.Dispose();

    private void FinishRow()
    {
        _splitter.UndoubleQuotes();
        if (_splitter.BreaksInQuotes > 0 && SwallowingLine == 0 && HasRowsInsideQuotes())
            SwallowingLine = _line;
        if (_dialect.Separator == Separator.Spaces)
            SpacedText.JoinPhrases(Row, _dialect.Width);
    }

    /// <summary>Two stray quotes in a column, such as ditto marks, make one cell of the rows between them.</summary>
    private bool HasRowsInsideQuotes()
    {
        if (Row.Count < 2)
            return false;
        int separatorsOfRows = _splitter.BreaksInQuotes * (Row.Count - 1);
        for (int column = 0; column < Row.Count; column++)
        {
            ReadOnlySpan<byte> cell = Row[column];
            if (cell.Count((byte)Separator) == separatorsOfRows && cell.ContainsAnyInRange((byte)'0', (byte)'9'))
                return true;
        }

        return false;
    }

    /// <summary>Moves what is pending to the front of the buffer, which grows if it must, and reads on.</summary>
    private void Fill()
    {
        int pending = _end - _start;
        byte[] target = pending > _buffer.Length / 2 ? new byte[2 * _buffer.Length] : _buffer;
        Buffer.BlockCopy(_buffer, _start, target, 0, pending);
        _buffer = target;
        _start = 0;

        // A full buffer every time, so that the dialect is detected from the same bytes however a pipe delivers them.
        Span<byte> free = _buffer.AsSpan(pending);
        _end = pending + _stream!.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
        _isAtEnd = _end < _buffer.Length;
    }

    private InputException TooLong() =>
        new(
            $"{Name}, line {_line}, is longer than 1 MB, which is the limit. A table has one short line for each unit."
        );
}
