namespace Bathtub.IO;

/// <summary>What is refused so that no input can exhaust the machine. docs/files.md states each of these.</summary>
internal static class Limits
{
    public const int LineBytes = 1 << 20;
    public const int Columns = 16_384;
    public const int BadCellsShown = 20;

    /// <summary>The first rows of a table, from which its header and the roles of its columns are decided.</summary>
    public const int SampleRows = 300;

    /// <summary>A workbook's unpacked size, and the size of a workbook or Parquet file that arrives through a pipe.</summary>
    public const long BytesInMemory = 1L << 30;

    /// <summary>A sheet's rows times its columns, empty cells included.</summary>
    public const long SheetCells = 200_000_000;

    /// <summary>Parquet is decoded a row group at a time.</summary>
    public const long RowGroupRows = 1 << 27;

    public const string Expansion = "more than 100 MB and more than 200 times its size";

    public static bool ExpandsTooFar(long packed, long unpacked) => unpacked > 100L << 20 && unpacked / 200 > packed;

    public static InputException TooWide(string name) =>
        new($"{name} has more than 16,384 columns, which is the limit. Give each unit a row, and not a column.");
}
