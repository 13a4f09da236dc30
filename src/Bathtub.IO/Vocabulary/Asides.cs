namespace Bathtub.IO;

/// <summary>The rows of a spreadsheet that are not records: totals, remarks and repeated headers.</summary>
internal static class Asides
{
    private const byte EndOfFile = 0x1A;
    private const string TotalsOf =
        "grand sub of all time age life units count returns shipped rate " + HeaderWords.Failure;
    private const string Totals = "total totals subtotal subtotals sum summe gesamt totaal totale";
    private const string Statistics = "average avg mean median minimum maximum stdev";

    /// <summary>
    /// Whether a cell says "Total", "Sum of hours" or, leading the row, "Average". A row with a state such as F is a
    /// record even so.
    /// </summary>
    public static bool IsSummary(Row row)
    {
        for (int column = 0; column < row.Count; column++)
        {
            // This runs on every row, so most cells must be dismissed by their first letters.
            if (MayBeSummaryLabel(row[column]) && IsSummaryLabel(row, column))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Whether it begins as a line of results does. Such words could name a unit too, so this is asked only of rows set
    /// apart from the records.
    /// </summary>
    public static bool IsResult(Row row) =>
        row[row.Filled[0]] is [>= (byte)'A', ..]
        && new ColumnName(row.Text(row.Filled[0])).HasOnly(
            "count n min max sd std dev standard deviation variance shape scale beta eta mtbf mttf b10 number of units"
        )
        && !HasState(row);

    /// <summary>Whether the row is the header again, as at a page break or where two files were joined.</summary>
    public static bool Repeats(Row row, string[] header) =>
        header.Length > 0
        && row.Filled.TrueForAll(column =>
            column < header.Length && row.Text(column).Equals(header[column], StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>
    /// Whether the row is a comment, a ruled line, or one cell of words in a table of several columns.
    /// </summary>
    public static bool IsRemark(Row row, int width)
    {
        if (IsMarkedRemark(row))
            return true;
        if (width <= 1 || row.Filled is not [int only])
            return false;
        return row[only] is [>= (byte)'A', ..] && row[only].Contains((byte)' ') && !CellKinds.IsValue(row, only);
    }

    /// <summary>
    /// Whether the row is a comment, the fence of a Markdown block, DOS's end of file, or a ruled line.
    /// </summary>
    public static bool IsMarkedRemark(Row row)
    {
        ReadOnlySpan<byte> first = row[0];

        // "#REF!" and "#1" are cells, and no comments.
        bool isComment = first is [(byte)'#'] or [(byte)'#', (byte)' ' or (byte)'#' or >= (byte)'a', ..];
        if (isComment || first.StartsWith("//"u8) || first.StartsWith("``"u8) || first is [EndOfFile])
            return true;
        return row.Filled.TrueForAll(column => row[column].Length >= 3 && IsRuledLine(row.Text(column)));
    }

    private static bool IsRuledLine(string text) => text.Trim('-', '=', '_', ':', '+', ' ', '|') == "";

    private static bool MayBeSummaryLabel(ReadOnlySpan<byte> cell)
    {
        if (cell.Length < 3 || cell[0] < 'A')
            return false;
        const int LowerCase = 0x20;
        char second = (char)(cell[1] | LowerCase);
        char third = (char)(cell[2] | LowerCase);
        return (char)(cell[0] | LowerCase) switch
        {
            't' => second == 'o' && third == 't',
            's' => (second, third) is ('u', 'm' or 'b') or ('t', 'd'),
            'g' => (second, third) is ('r', 'a') or ('e', 's'),
            'a' => second == 'v',
            'm' => (second, third) is ('e', 'a' or 'd') or ('i', 'n') or ('a', 'x'),
            _ => false,
        };
    }

    private static bool IsSummaryLabel(Row row, int column)
    {
        var name = new ColumnName(row.Text(column));
        string labels = row.Filled[0] == column ? $"{Totals} {Statistics}" : Totals;
        return name.HasAny(labels)
            && name.HasOnly($"{Totals} {Statistics} {TotalsOf}", orUnits: true)
            && !HasState(row);
    }

    private static bool HasState(Row row) =>
        row.Filled.Exists(column => StateWords.Meaning(row.Text(column)) != State.Unknown);
}
