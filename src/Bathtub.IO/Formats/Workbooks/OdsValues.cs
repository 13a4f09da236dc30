using System.Text;
using System.Xml;

namespace Bathtub.IO;

/// <summary>Reads the value of a cell of an OpenDocument spreadsheet, by its office:value-type.</summary>
internal static class OdsValues
{
    private const string OfficeNamespace = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private const string LibreOfficeNamespace = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    /// <summary>Reads from a cell's start tag to its end tag. See <see cref="ISheet.ValueAt"/>.</summary>
    public static object? Read(XmlReader cell)
    {
        bool hasFormula = cell.GetAttribute("formula", OdsWorkbook.TableNamespace) is not null;
        bool isError = cell.GetAttribute("value-type", LibreOfficeNamespace) == "error";
        object? value = TypedValue(cell);
        string? shown = ShownText(cell);

        // The format has no type for errors. Some programs store 0, and only the text tells.
        if (isError || (hasFormula && shown is not null && IsErrorText(shown)))
            return SheetValues.Error(shown ?? "");
        if (hasFormula && value is null && shown is null)
            return CellFault.UncalculatedFormula;
        return value ?? (shown is "" ? null : shown);
    }

    private static bool IsErrorText(string text) =>
        CellKinds.IsError(text) || text.StartsWith("Err:", StringComparison.Ordinal);

    private static object? TypedValue(XmlReader cell)
    {
        string? Attribute(string name) => cell.GetAttribute(name, OfficeNamespace);

        return Attribute("value-type") switch
        {
            "float" or "currency" when Attribute("value") is { } number => XmlConvert.ToDouble(number),
            "percentage" when Attribute("value") is { } share => SheetValues.Percentage(XmlConvert.ToDouble(share)),
            "date" when Attribute("date-value") is { } date => SheetValues.IsoDate(date),
            "time" when Attribute("time-value") is { } duration => XmlConvert.ToTimeSpan(duration),
            "boolean" when Attribute("boolean-value") is { } flag => XmlConvert.ToBoolean(flag.ToLowerInvariant()),
            "string" => Attribute("string-value"),
            _ => null,
        };
    }

    /// <summary>The cell's own paragraphs, without its comments and drawings; null if it has none.</summary>
    private static string? ShownText(XmlReader cell)
    {
        if (cell.IsEmptyElement)
            return null;
        int cellDepth = cell.Depth;
        StringBuilder? text = null;
        bool isInParagraph = false;
        while (cell.Read() && cell.Depth > cellDepth)
        {
            if (cell.Depth == cellDepth + 1)
            {
                isInParagraph = cell.NodeType == XmlNodeType.Element && cell.LocalName is "p" or "h";
                if (isInParagraph)
                    text = text?.Append('\n') ?? new StringBuilder();
            }
            else if (isInParagraph)
            {
                text!.Append(TextOfNode(cell));
            }
        }

        return text?.ToString();
    }

    /// <summary>Spaces, tabs and line breaks within a paragraph are stored as elements.</summary>
    private static string TextOfNode(XmlReader node) =>
        node.NodeType switch
        {
            XmlNodeType.Element when node.LocalName is "s" or "tab" => " ",
            XmlNodeType.Element when node.LocalName == "line-break" => "\n",
            XmlNodeType.Comment => "",
            _ => node.Value,
        };
}
