using System.IO.Compression;
using System.Xml;

namespace Bathtub.IO;

/// <summary>Finds the parts of an xlsx file by their relationships, as ECMA-376 Part 2 describes.</summary>
internal sealed class XlsxPackage(ZipArchive archive) : IDisposable
{
    private const string UsualWorkbookPart = "xl/workbook.xml";

    private string? _workbookPart;

    /// <summary>Whether the writer asked for the formulas to be calculated when the workbook is next opened.</summary>
    public bool AsksForCalculation => Attribute(WorkbookPart, "calcPr", _ => true, "fullCalcOnLoad") is "1" or "true";

    private string WorkbookPart => _workbookPart ??= FindWorkbookPart();

    public static XmlReader OpenXml(ZipArchiveEntry part) =>
        XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });

    public ZipArchiveEntry SheetPart(string sheetName)
    {
        string folder = WorkbookPart[..(WorkbookPart.LastIndexOf('/') + 1)];
        string relationships = $"{folder}_rels/{WorkbookPart[folder.Length..]}.rels";
        string? id = Attribute(WorkbookPart, "sheet", xml => xml.GetAttribute("name") == sheetName, "id");
        string target = Attribute(relationships, "Relationship", xml => xml.GetAttribute("Id") == id, "Target") ?? "";
        return Part(target.StartsWith('/') ? target : folder + target)
            ?? throw new InvalidDataException("The sheet has no part.");
    }

    public void Dispose() => archive.Dispose();

    private static string Normalized(string path)
    {
        List<string> segments = [];
        foreach (string segment in path.Split('/', '\\'))
        {
            if (segment == ".." && segments.Count > 0)
                segments.RemoveAt(segments.Count - 1);
            else if (segment is not ("" or "."))
                segments.Add(segment);
        }

        return string.Join('/', segments);
    }

    private string FindWorkbookPart()
    {
        static bool IsWorkbook(XmlReader relationship) =>
            relationship.GetAttribute("Type")?.EndsWith("/officeDocument", StringComparison.Ordinal) is true;

        string? target = Attribute("_rels/.rels", "Relationship", IsWorkbook, "Target");
        return target is not null && Part(target) is not null ? Normalized(target) : UsualWorkbookPart;
    }

    private ZipArchiveEntry? Part(string path)
    {
        string wanted = Normalized(path);
        return archive.GetEntry(wanted)
            ?? archive.Entries.FirstOrDefault(entry =>
                Normalized(entry.FullName).Equals(wanted, StringComparison.OrdinalIgnoreCase)
            );
    }

    /// <summary>An attribute, in any namespace, of the first such element that matches.</summary>
    private string? Attribute(string path, string element, Func<XmlReader, bool> matches, string attribute)
    {
        if (Part(path) is not { } part)
            return null;
        using XmlReader xml = OpenXml(part);
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element || xml.LocalName != element || !matches(xml))
                continue;
            while (xml.MoveToNextAttribute())
            {
                if (xml.LocalName == attribute)
                    return xml.Value;
            }
        }

        return null;
    }
}
