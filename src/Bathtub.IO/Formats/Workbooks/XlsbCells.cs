using System.Buffers.Binary;
using System.IO.Compression;

namespace Bathtub.IO;

/// <summary>
/// Rewrites the cells of an xlsb file that ExcelDataReader would misread. It passes over "short" cells, which leave out
/// their column and which SheetJS writes. It also turns text in a cell formatted as a date into one, by the machine's
/// locale. A sheet is a run of records, each a type, a length and a body, as Microsoft's [MS-XLSB] describes.
/// </summary>
internal static class XlsbCells
{
    private const int RowHeader = 0;
    private const int Text = 6;
    private const int FormulaText = 8;
    private const int LastFullCell = 11;
    private const int LastShortCell = 18;
    private const int ShortRichText = 61;
    private const int RichText = 62;

    // The body of a full cell begins with its column and its style.
    private const int ColumnBytes = 4;
    private const int StyleBytes = 3;

    public static bool IsXlsb(ZipArchive archive) => archive.Entries.Any(IsSheet);

    /// <summary>A copy of the workbook in which every cell has its column, and text has the default style.</summary>
    public static MemoryStream Normalized(ZipArchive archive, CancellationToken cancellation)
    {
        var copy = new MemoryStream();
        using var packer = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            using var source = new BufferedStream(entry.Open());
            using var target = new BufferedStream(packer.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open());
            if (IsSheet(entry))
                CopySheet(source, target, cancellation);
            else
                source.CopyTo(target);
        }

        return copy;
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)
        && entry.FullName.EndsWith(".bin", StringComparison.OrdinalIgnoreCase);

    private static void CopySheet(Stream source, Stream target, CancellationToken cancellation)
    {
        int column = -1;
        while (ReadNumber(source) is int storedType)
        {
            int type = FullType(storedType);
            bool isShort = type != storedType;
            int missing = isShort ? ColumnBytes : 0;
            byte[] body = new byte[missing + (ReadNumber(source) ?? throw new EndOfStreamException())];
            source.ReadExactly(body.AsSpan(missing));
            if (isShort)
                BinaryPrimitives.WriteInt32LittleEndian(body, column + 1);

            if (type == RowHeader)
                column = -1;
            else if (type is <= LastFullCell or RichText)
                column = BinaryPrimitives.ReadInt32LittleEndian(body);
            if (type is Text or FormulaText or RichText)
                body.AsSpan(ColumnBytes, StyleBytes).Clear();

            WriteNumber(target, type);
            WriteNumber(target, body.Length);
            target.Write(body);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>The short cells are numbered after the full ones, in the same order.</summary>
    private static int FullType(int type) =>
        type switch
        {
            > LastFullCell and <= LastShortCell => type - LastFullCell,
            ShortRichText => RichText,
            _ => type,
        };

    /// <summary>A number of up to four bytes, of seven bits each; null at the end of the stream.</summary>
    private static int? ReadNumber(Stream source)
    {
        int number = 0;
        for (int shift = 0; shift < 28; shift += 7)
        {
            int next = source.ReadByte();
            if (next < 0)
                return null;
            number |= (next & 0x7F) << shift;
            if (next < 0x80)
                break;
        }

        return number;
    }

    private static void WriteNumber(Stream target, int number)
    {
        for (; number >= 0x80; number >>= 7)
            target.WriteByte((byte)(number | 0x80));
        target.WriteByte((byte)number);
    }
}
