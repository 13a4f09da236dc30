using System.IO.Compression;
using System.Xml;

namespace Bathtub.IO;

/// <summary>An OpenDocument spreadsheet, whose sheets are the tables of one XML part.</summary>
internal sealed class OdsWorkbook : Workbook
{
    public const string TableNamespace = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";

    private const string StyleNamespace = "urn:oasis:names:tc:opendocument:xmlns:style:1.0";
    private const string MediaType = "application/vnd.oasis.opendocument.spreadsheet";

    /// <summary>How much of a small part is searched for a word.</summary>
    private const int SearchedCharacters = 1 << 14;

    private readonly ZipArchive _archive;
    private readonly CancellationToken _cancellation;
    private readonly HashSet<string?> _hiddenStyles = [];
    private XmlReader _xml;
    private int _sheetIndex = -1;

    public OdsWorkbook(string name, ZipArchive archive, CancellationToken cancellation)
        : base(name)
    {
        if (PartHolds(archive, "META-INF/manifest.xml", "encryption-data"))
            throw Protected(name);
        _archive = archive;
        _cancellation = cancellation;
        _xml = OpenContent();
        while (MoveToNextSheet())
            SheetCount++;
    }

    public override int SheetCount { get; }

    public static bool IsOds(ZipArchive archive) => PartHolds(archive, "mimetype", MediaType);

    public override ISheet OpenSheet(int index)
    {
        if (index <= _sheetIndex)
        {
            _xml.Dispose();
            _xml = OpenContent();
            _sheetIndex = -1;
        }

        while (_sheetIndex < index)
        {
            if (!MoveToNextSheet())
                throw new InvalidDataException("The workbook has no such sheet.");
        }

        return new OdsSheet(Name, _xml, _cancellation)
        {
            Name = _xml.GetAttribute("name", TableNamespace) ?? $"Sheet{index + 1}",
            IsVisible = !_hiddenStyles.Contains(_xml.GetAttribute("style-name", TableNamespace)),
        };
    }

    public override void Dispose()
    {
        _xml.Dispose();
        _archive.Dispose();
    }

    private static bool PartHolds(ZipArchive archive, string path, string text)
    {
        if (archive.GetEntry(path) is not { } part)
            return false;
        using var reader = new StreamReader(part.Open());
        char[] start = new char[SearchedCharacters];
        return start.AsSpan(0, reader.ReadBlock(start)).Contains(text, StringComparison.Ordinal);
    }

    private XmlReader OpenContent()
    {
        ZipArchiveEntry content = _archive.GetEntry("content.xml") ?? throw new InvalidDataException("No content.");
        return XmlReader.Create(content.Open(), new XmlReaderSettings { CloseInput = true });
    }

    /// <summary>Moves to the start of the next sheet, and notes the styles that hide a sheet on the way.</summary>
    private bool MoveToNextSheet()
    {
        // A sheet lies in office:document-content, office:body and office:spreadsheet. A deeper table is no sheet.
        const int SheetDepth = 3;
        string? style = null;
        while (_xml.Read())
        {
            _cancellation.ThrowIfCancellationRequested();
            if (_xml.NodeType != XmlNodeType.Element)
                continue;
            if (_xml.LocalName == "style")
                style = _xml.GetAttribute("name", StyleNamespace);
            if (_xml.LocalName == "table-properties" && _xml.GetAttribute("display", TableNamespace) == "false")
                _hiddenStyles.Add(style);
            if (_xml.LocalName == "table" && _xml.Depth == SheetDepth)
            {
                _sheetIndex++;
                return true;
            }
        }

        return false;
    }
}
