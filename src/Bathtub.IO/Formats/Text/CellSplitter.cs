using System.Runtime.CompilerServices;

namespace Bathtub.IO;

/// <summary>Splits one row of delimited text into cells, as RFC 4180 describes, and tolerates stray quotes.</summary>
internal sealed class CellSplitter
{
    /// <summary>The row goes on past the end of the buffer.</summary>
    public const int Incomplete = -1;

    /// <summary>The cell is not quoted, though it may begin with a quote.</summary>
    private const int NotQuoted = -2;

    private readonly string _name;
    private readonly Row _row;
    private readonly bool _isSpaced;
    private readonly bool[] _endsCell = new bool[256];
    private bool _hasDoubledQuotes;

    public CellSplitter(string name, Row row, Separator separator)
    {
        _name = name;
        _row = row;
        _isSpaced = separator == Separator.Spaces;
        _endsCell['\t'] = _isSpaced;
        _endsCell['\n'] = true;
        _endsCell['\r'] = true;
        _endsCell[(byte)separator] = true;
    }

    /// <summary>The line breaks inside the quoted cells of the last row.</summary>
    public int BreaksInQuotes { get; private set; }

    /// <summary>Fills the row, which has been begun on this text. Returns where the next row starts.</summary>
    /// <param name="text">The buffer, as far as it is filled.</param>
    /// <param name="start">Where the row starts.</param>
    /// <param name="isWholeText">Whether the input ends where the text does.</param>
    public int Split(ReadOnlySpan<byte> text, int start, bool isWholeText)
    {
        BreaksInQuotes = 0;
        _hasDoubledQuotes = false;
        for (int position = start; ; position++)
        {
            while (position < text.Length && (text[position] == ' ' || (text[position] == '\t' && _isSpaced)))
                position++;
            bool opensQuote = position < text.Length && text[position] == '"';
            int end = opensQuote ? AddQuotedCell(text, position, isWholeText) : NotQuoted;
            if (end == Incomplete)
                return Incomplete;
            position = end == NotQuoted ? AddPlainCell(text, position) : end;

            if (_row.Count > Limits.Columns)
                throw Limits.TooWide($"{_name}, line {_row.Line},");
            if (position == text.Length)
                return isWholeText ? position : Incomplete;
            if (text[position] == '\n')
                return position + 1;
            if (text[position] == '\r')
                return AfterCarriageReturn(text, position + 1, isWholeText);
        }
    }

    /// <summary>Turns each "" of a complete row into ", if a quoted cell had any.</summary>
    public void UndoubleQuotes()
    {
        if (!_hasDoubledQuotes)
            return;
        Row quoted = _row.Copy();
        byte[] plain = new byte[quoted.Size];
        int length = 0;
        _row.Begin(quoted.Line, plain);
        for (int column = 0; column < quoted.Count; column++)
        {
            int start = length;
            ReadOnlySpan<byte> rest = quoted[column];
            while (!rest.IsEmpty)
            {
                plain[length++] = rest[0];
                rest = rest.StartsWith("\"\""u8) ? rest[2..] : rest[1..];
            }

            _row.AddSlice(start, length);
        }
    }

    private static int AfterCarriageReturn(ReadOnlySpan<byte> text, int next, bool isWholeText)
    {
        if (next == text.Length)
            return isWholeText ? next : Incomplete;
        return text[next] == '\n' ? next + 1 : next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddPlainCell(ReadOnlySpan<byte> text, int start)
    {
        bool[] endsCell = _endsCell;
        int end = start;
        while ((uint)end < (uint)text.Length && !endsCell[text[end]])
            end++;
        if (end > start || !_isSpaced)
            _row.AddSlice(start, end);
        return end;
    }

    /// <summary>Returns the cell's end, <see cref="Incomplete"/> or <see cref="NotQuoted"/>.</summary>
    private int AddQuotedCell(ReadOnlySpan<byte> text, int open, bool isWholeText)
    {
        int breaks = 0;
        bool hasDoubledQuotes = false;
        for (int close = open + 1; close < text.Length; close++)
        {
            if (text[close] == '\r' || (text[close] == '\n' && text[close - 1] != '\r'))
                breaks++;
            if (text[close] != '"')
                continue;
            if (close + 1 < text.Length && text[close + 1] == '"')
            {
                hasDoubledQuotes = true;
                close++;
                continue;
            }

            int end = close + 1;
            while (end < text.Length && text[end] == ' ' && !_isSpaced)
                end++;

            // More text follows the second quote, as in "A" grade.
            if (end < text.Length && !_endsCell[text[end]])
                return breaks == 0 ? NotQuoted : throw Unclosed();
            _row.AddSlice(open + 1, close);
            BreaksInQuotes += breaks;
            _hasDoubledQuotes |= hasDoubledQuotes;
            return end;
        }

        if (isWholeText || (breaks > 0 && text.Length - open > Limits.LineBytes))
            throw Unclosed();
        return Incomplete;
    }

    private InputException Unclosed() =>
        new(
            $"{_name}, line {_row.Line + BreaksInQuotes}: a cell opens with a quote (\") that is never closed. "
                + "Close it or remove it."
        );
}
