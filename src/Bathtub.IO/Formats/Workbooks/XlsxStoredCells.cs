using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Bathtub.IO;

/// <summary>
/// Checks ExcelDataReader's doubtful values against the sheet's XML. The library gives a blank for a formula with no
/// stored value and for an error that it does not know, and a blank can mean "still running". It also turns text in a
/// cell formatted as a date or a time into one, by the machine's locale. The XML is parsed only if it must be.
/// </summary>
internal sealed class XlsxStoredCells(XlsxPackage package, string sheetName, CancellationToken cancellation)
    : IDisposable
{
    private ZipArchiveEntry? _part;
    private IEnumerator<StoredCell>? _cells;
    private bool _hasCell;
    private XlsxSheetSurvey? _survey;
    private bool? _hasPlaceholderZeros;

    private ZipArchiveEntry Part => _part ??= package.SheetPart(sheetName);

    private XlsxSheetSurvey Survey => _survey ??= XlsxSheetSurvey.Of(Part, cancellation);

    /// <summary>XlsxWriter, which pandas uses, stores 0 for every formula and asks for it to be calculated.</summary>
    private bool HasPlaceholderZeros =>
        _hasPlaceholderZeros ??=
            package.AsksForCalculation
            && Survey.MayHaveFormulas
            && ReadCells().All(cell => !cell.HasFormula || cell.Value == "0");

    /// <summary>The cell's true value, given the library's. Cells must be asked for in the order of reading.</summary>
    public object? Corrected(long row, int column, object? value)
    {
        bool isDoubtful = value switch
        {
            null or false => Survey.MayHideValues,
            DateTimeOffset or TimeSpan => true,

            // A zero that is formatted as a date is a day in 1899 or, with 1904 dates, in 1904.
            0.0 or DateTime { Year: <= 1904 } => HasPlaceholderZeros,
            _ => false,
        };
        if (!isDoubtful || Find(row, column) is not { } cell)
            return value;
        if (cell.HasFormula && (!cell.HasResult || (cell.Value == "0" && HasPlaceholderZeros)))
            return CellFault.UncalculatedFormula;
        return cell.Type switch
        {
            "e" => SheetValues.Error(cell.Value ?? ""),
            "b" when cell.Value == "true" => true,
            "d" when value is DateTimeOffset => SheetValues.IsoDate(cell.Value ?? ""),
            "str" or "inlineStr" => cell.Value,
            _ => value,
        };
    }

    public void Dispose() => _cells?.Dispose();

    /// <summary>The column of an address such as B7; null if there is no address.</summary>
    private static int? ColumnOf(string? address)
    {
        int number = 0;
        foreach (char letter in address ?? "")
        {
            if (char.IsAsciiLetter(letter))
                number = (26 * number) + (char.ToUpperInvariant(letter) - 'A' + 1);
        }

        return number == 0 ? null : number - 1;
    }

    private static StoredCell ReadCell(XmlReader xml, long row, int column)
    {
        var cell = new StoredCell(row, column, xml.GetAttribute("t"));
        int depth = xml.Depth;
        string element = "";
        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.LocalName;
                cell.HasFormula |= element == "f";
                if (element == "v")
                    cell.Value = "";
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && element is "v" or "t")
            {
                cell.Value += xml.Value;
            }
        }

        return cell;
    }

    private StoredCell? Find(long row, int column)
    {
        if (_cells is null)
        {
            _cells = ReadCells().GetEnumerator();
            _hasCell = _cells.MoveNext();
        }

        for (; _hasCell; _hasCell = _cells.MoveNext())
        {
            StoredCell cell = _cells.Current;
            if (cell.Row > row || (cell.Row == row && cell.Column >= column))
                return cell.Row == row && cell.Column == column ? cell : null;
        }

        return null;
    }

    /// <summary>The cells that are not empty. A row or a cell with no address follows the one before it.</summary>
    private IEnumerable<StoredCell> ReadCells()
    {
        using XmlReader xml = XlsxPackage.OpenXml(Part);
        long row = -1;
        int column = -1;
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            if (xml.LocalName == "row")
            {
                cancellation.ThrowIfCancellationRequested();
                bool isNumbered = long.TryParse(xml.GetAttribute("r"), CultureInfo.InvariantCulture, out long number);
                row = isNumbered ? number - 1 : row + 1;
                column = -1;
            }
            else if (xml.LocalName == "c")
            {
                column = ColumnOf(xml.GetAttribute("r")) ?? column + 1;
                if (!xml.IsEmptyElement)
                    yield return ReadCell(xml, row, column);
            }
        }
    }

    private sealed record StoredCell(long Row, int Column, string? Type)
    {
        public bool HasFormula { get; set; }

        public string? Value { get; set; }

        /// <summary>An empty value is a result only if the formula gives text.</summary>
        public bool HasResult => Value is { Length: > 0 } || (Value is not null && Type == "str");
    }
}
