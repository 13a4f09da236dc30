using System.Globalization;
using System.Text;

namespace Bathtub.Reporting;

/// <summary>A table as CSV, with numbers in full.</summary>
internal static class CsvFormat
{
    public static string Render(Table table)
    {
        var csv = new StringBuilder();
        csv.AppendJoin(',', table.Columns.Select(column => CsvText.Field(column.CsvHeading)));
        csv.Append('\n');
        foreach (IReadOnlyList<Cell> row in table.Rows.Concat(table.CsvOnlyRows))
            AppendRow(csv, row, table.Columns.Count);
        return csv.ToString();
    }

    private static void AppendRow(StringBuilder csv, IReadOnlyList<Cell> row, int columnCount)
    {
        for (int column = 0; column < columnCount; column++)
        {
            if (column > 0)
                csv.Append(',');
            if (column < row.Count)
                csv.Append(Field(row[column]));
        }

        csv.Append('\n');
    }

    private static string Field(Cell cell) =>
        cell.Value switch
        {
            null => CsvText.Field(cell.CsvLabel),
            double.NaN => "",
            double value => value.ToString("R", CultureInfo.InvariantCulture),
        };
}
