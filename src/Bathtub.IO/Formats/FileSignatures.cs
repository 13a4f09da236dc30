namespace Bathtub.IO;

internal enum FileFormat
{
    Text,
    Gzip,
    Workbook,
    Parquet,
}

/// <summary>Tells what a file is from its first bytes.</summary>
internal static class FileSignatures
{
    private const byte FirstPrintable = 0x20;

    private static ReadOnlySpan<byte> Zip => [0x50, 0x4B, 3, 4];

    /// <summary>The container of an xls workbook, and of any workbook that has a password.</summary>
    private static ReadOnlySpan<byte> CompoundFile => [0xD0, 0xCF, 0x11, 0xE0];

    private static ReadOnlySpan<byte> Gzip => [0x1F, 0x8B];

    public static FileFormat FormatOf(ReadOnlySpan<byte> start)
    {
        if (start.StartsWith(Zip) || start.StartsWith(CompoundFile))
            return FileFormat.Workbook;

        // A text file may begin with a header such as PAR1, but no control character follows it there.
        if (start.StartsWith("PAR1"u8) && start.Length > 4 && IsBinary(start[4]))
            return FileFormat.Parquet;
        return start.StartsWith(Gzip) ? FileFormat.Gzip : FileFormat.Text;
    }

    /// <summary>Refuses what is plainly no delimited text, by name where it can.</summary>
    public static void RefuseUnlessText(string name, ReadOnlySpan<byte> start)
    {
        string? kind = DocumentKind(start) ?? (LooksBinary(start) ? BinaryKind(start) : null);
        if (kind is not null)
        {
            throw new InputException(
                $"{name} is not a table: it holds {kind}. Save the records as CSV, xlsx or Parquet."
            );
        }
    }

    private static bool IsBinary(byte next) => next < FirstPrintable && !"\t\r\n"u8.Contains(next);

    private static string? DocumentKind(ReadOnlySpan<byte> start) =>
        start switch
        {
            _ when start.StartsWith("%PDF"u8) => "a PDF document",
            [(byte)'{', ..] or [(byte)'[', (byte)'{' or (byte)'[' or (byte)'\n' or (byte)'\r', ..] => "JSON",
            [(byte)'<', (byte)'?' or (byte)'!' or >= (byte)'A', ..] => "HTML or XML",
            _ => null,
        };

    private static string BinaryKind(ReadOnlySpan<byte> start) =>
        start switch
        {
            _ when start.StartsWith("PARE"u8) => "encrypted Parquet",
            _ when start.StartsWith("ARROW1"u8) => "Arrow (Feather) data",
            _ when start.StartsWith("SQLite"u8) => "an SQLite database",
            _ => "binary data",
        };

    /// <summary>Text has no zero byte, and only stray control characters: two, and one more in 100 bytes.</summary>
    private static bool LooksBinary(ReadOnlySpan<byte> start)
    {
        const byte EndOfDosFile = 0x1A;
        int controls = 0;
        foreach (byte value in start)
        {
            if (value == 0)
                return true;
            if (value is < (byte)'\t' or (> (byte)'\r' and < EndOfDosFile))
                controls++;
        }

        return controls > 2 + (start.Length / 100) || (controls > 0 && controls == start.Length);
    }
}
