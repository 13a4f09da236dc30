namespace Bathtub.IO.Tests;

/// <summary>Shows what a format gives, before any column has a role.</summary>
internal static class Cells
{
    public static RowSource Open(byte[] file, string sheet = null) =>
        new Input(new MemoryStream(file), "data").Open(new ReadOptions { Sheet = sheet }, null, _ => 1, default);

    public static byte[] Fixture(string name) => File.ReadAllBytes(Tables.Fixture(name));

    /// <summary>The cells of each row that has any, with | between them. A fault is ! and its problem.</summary>
    public static List<string> Rows(RowSource source)
    {
        List<string> rows = [];
        while (source.Read())
        {
            if (!source.Row.IsEmpty || source.Schema is not null)
                rows.Add(Shown(source.Row));
        }

        return rows;
    }

    public static List<string> Rows(byte[] file, string sheet = null)
    {
        using RowSource source = Open(file, sheet);
        return Rows(source);
    }

    public static string Shown(Row row) =>
        string.Join('|', Enumerable.Range(0, row.Count).Select(column => Shown(row, column))).TrimEnd('|');

    public static string Shown(Row row, int column) =>
        row.FaultOf(column) is { } fault ? "!" + fault : row.Text(column);
}
