using System.Buffers;
using System.Text;

namespace Bathtub.IO;

/// <summary>Reads the names of units as their numbers in a list. A name that is known makes no new string.</summary>
internal sealed class NameColumn(Column column, NameList names, Findings findings)
{
    public const int NoName = -1;

    private const int LongestPlainName = 64;

    private readonly int _index = column.Index;
    private readonly char[] _characters = new char[LongestPlainName];

    // For the number cells of workbooks, Parquet and queries.
    private readonly Dictionary<double, int> _byValue = [];

    public Column Column => column;

    /// <summary>The name's number, or <see cref="NoName"/> after noting that the cell is blank.</summary>
    public int Read(Row row)
    {
        int number = ReadIfPresent(row);
        if (number == NoName)
            findings.Problem(row, column, "the row names no unit. Fill it in, or remove the row.");
        return number;
    }

    /// <summary>The name's number, or <see cref="NoName"/> for a blank cell.</summary>
    public int ReadIfPresent(Row row)
    {
        if (row.TypeOf(_index) != CellType.Text)
        {
            if (!_byValue.TryGetValue(row.ValueOf(_index), out int known))
            {
                known = names.Add(row.Text(_index));
                _byValue.Add(row.ValueOf(_index), known);
            }

            return known;
        }

        ReadOnlySpan<byte> cell = row[_index];
        bool isPlain = Ascii.ToUtf16(cell, _characters, out int length) == OperationStatus.Done;
        if (isPlain && names.TryFind(_characters.AsSpan(0, length), out int number))
            return number;
        string text = row.Text(_index);
        return CellKinds.IsMissing(text) || CellKinds.IsError(text) ? NoName : names.Add(Labels.Clean(text));
    }
}
