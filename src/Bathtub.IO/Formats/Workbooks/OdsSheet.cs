using System.Xml;

namespace Bathtub.IO;

/// <summary>
/// A table of an OpenDocument spreadsheet. Equal rows and cells are stored once with a count, and a sheet usually ends
/// in a million empty rows, so only what holds something is repeated.
/// </summary>
/// <param name="fileName">The workbook's name, for messages.</param>
/// <param name="xml">A reader that is on the table's start tag.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class OdsSheet(string fileName, XmlReader xml, CancellationToken cancellation) : ISheet
{
    private readonly int _tableDepth = xml.Depth;
    private readonly List<Cell?> _cells = [];
    private bool _isAtEnd = xml.IsEmptyElement;
    private int _repeatsLeft;

    public required string Name { get; init; }

    public required bool IsVisible { get; init; }

    public long RowCount => 0;

    public long RowIndex { get; private set; } = -1;

    public int Width => _cells.Count;

    public bool MoveNext()
    {
        while (_repeatsLeft == 0)
        {
            if (!MoveToNextRow())
                return false;
            int repeats = Count("number-rows-repeated");
            ReadCells();
            if (_cells.Count == 0)
                RowIndex += repeats;
            else
                _repeatsLeft = repeats;
        }

        cancellation.ThrowIfCancellationRequested();
        _repeatsLeft--;
        RowIndex++;
        return true;
    }

    public object? ValueAt(int column) => _cells[column]?.Value;

    public int RowsSpanned(int column) => _cells[column]?.RowsSpanned ?? 1;

    /// <summary>Rows may lie in groups and among the header rows, so they are found at any depth.</summary>
    private bool MoveToNextRow()
    {
        while (!_isAtEnd && xml.Read() && xml.Depth > _tableDepth)
        {
            cancellation.ThrowIfCancellationRequested();
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == "table-row")
                return true;
        }

        _isAtEnd = true;
        return false;
    }

    /// <summary>Reads a row up to its last cell that holds a value or lies under a merged cell.</summary>
    private void ReadCells()
    {
        _cells.Clear();
        if (xml.IsEmptyElement)
            return;
        int rowDepth = xml.Depth;
        long column = 0;
        while (xml.Read() && xml.Depth > rowDepth)
        {
            if (xml.NodeType != XmlNodeType.Element || xml.Depth > rowDepth + 1)
                continue;
            int repeats = Count("number-columns-repeated");
            int rowsSpanned = Count("number-rows-spanned");
            bool isCovered = xml.LocalName == "covered-table-cell";

            // A merged cell hides what the cells under it hold.
            object? value = isCovered ? null : OdsValues.Read(xml);
            if (value is not null || isCovered)
                Place(new Cell(value, rowsSpanned), column, repeats);
            column += repeats;
        }
    }

    private void Place(Cell cell, long column, int repeats)
    {
        if (column + repeats > Limits.Columns)
            throw Limits.TooWide(fileName);
        while (_cells.Count < column + repeats)
            _cells.Add(_cells.Count < column ? null : cell);
    }

    private int Count(string attribute) =>
        xml.GetAttribute(attribute, OdsWorkbook.TableNamespace) is { } count
            ? Math.Max(1, XmlConvert.ToInt32(count))
            : 1;

    private sealed record Cell(object? Value, int RowsSpanned);
}
