namespace Bathtub.IO;

/// <summary>The rows of a spreadsheet that are not records: totals, remarks and repeated headers.</summary>
internal static class Asides
{
    private const string Totals = "total totals subtotal subtotals sum summe gesamt totaal totale";
    private const string Statistics = "average avg mean median minimum maximum stdev";

    /// <summary>
    /// Whether a cell says "Total", "Sum of hours" or, leading the row, "Average". A row with a state such as F is a record even so.
    /// </summary>
    public static bool IsSummary(Row row)
    {
        for (int column = 0; column < row.Count; column++)
        {
            // This runs on every row, so most cells must be dismissed by their first letters.
            ReadOnlySpan<byte> cell = row[column];
            if (cell.Length < 3 || cell[0] < 'A')
                continue;
            bool mayBe =
                ((char)(cell[0] | 0x20), (char)(cell[1] | 0x20), (char)(cell[2] | 0x20))
                is
                    ('t', 'o', 't')
                    or
                    ('s', 'u', 'm' or 'b')
                    or
                    ('g', 'r', 'a')
                    or
                    ('g', 'e', 's')
                    or
                    ('a', 'v', _)
                    or
                    ('m', 'e', 'a' or 'd')
                    or
                    ('m', 'i', 'n')
                    or
                    ('m', 'a', 'x')
                    or
                    ('s', 't', 'd');
            if (mayBe && IsSummaryLabel(row, column))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Whether it begins as a line of results does. Such words could name a unit too, so this is asked only of rows set apart from the
    /// records.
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

    /// <summary>Whether the row is a comment, a ruled line, or one cell of words in a table of several columns.</summary>
    public static bool IsRemark(Row row, int width) =>
        IsMarkedRemark(row)
        || (
            width > 1
            && row.Filled is [int only]
            && row[only] is [>= (byte)'A', ..]
            && row[only].Contains((byte)' ')
            && !CellKinds.IsValue(row, only)
        );

    public static bool IsMarkedRemark(Row row) =>
        row[0]
            is [(byte)'#']
                or [(byte)'#', (byte)' ' or (byte)'#' or >= (byte)'a', ..]
                or [(byte)'`', (byte)'`', ..]
                or [(byte)'/', (byte)'/', ..]
                or [0x1A]
        || row.Filled.TrueForAll(column =>
            row[column].Length >= 3 && row.Text(column).Trim('-', '=', '_', ':', '+', ' ', '|') == ""
        );

    private static bool IsSummaryLabel(Row row, int column)
    {
        var name = new ColumnName(row.Text(column));
        return name.HasAny(row.Filled[0] == column ? Totals + " " + Statistics : Totals)
            && name.HasOnly(
                $"{Totals} {Statistics} grand sub of all time age life units count returns shipped rate {ColumnVocabulary.Failure}",
                orUnits: true
            )
            && !HasState(row);
    }

    private static bool HasState(Row row) =>
        row.Filled.Exists(column => StateWords.Meaning(row.Text(column)) != State.Unknown);
}
