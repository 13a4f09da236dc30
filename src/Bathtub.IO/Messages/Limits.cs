namespace Bathtub.IO;

/// <summary>What is refused so that no input can exhaust the machine. docs/formats.md states these.</summary>
internal static class Limits
{
    public const int LineBytes = 1 << 20;

    /// <summary>The width of a sheet in Excel.</summary>
    public const int Columns = 16_384;

    public const int BadCellsShown = 20;

    /// <summary>The first rows of a table, from which its header and the roles of its columns are decided.</summary>
    public const int SampleRows = 300;

    /// <summary>A workbook's unpacked size, and the size of a workbook or Parquet file that is piped in.</summary>
    public const long BytesInMemory = 1L << 30;

    /// <summary>The beginning of a pipe that is kept, so that its reading can start again.</summary>
    public const int PipeBytesRemembered = 16 << 20;

    /// <summary>A sheet's rows times its columns, empty cells included.</summary>
    public const long SheetCells = 200_000_000;

    /// <summary>A few bytes of Parquet can claim any number of rows.</summary>
    public const long RowGroupRows = 1 << 27;

    /// <summary><see cref="ExpandsTooFar"/> in words.</summary>
    public const string Expansion = "more than 100 MB and more than 200 times its size";

    private const long AlwaysUnpackedBytes = 100L << 20;
    private const int LargestExpansion = 200;

    public static bool ExpandsTooFar(long packed, long unpacked) =>
        unpacked > AlwaysUnpackedBytes && unpacked / LargestExpansion > packed;

    public static InputException TooWide(string name) =>
        new($"{name} has more than 16,384 columns, which is the limit. Give each unit a row, and not a column.");
}
