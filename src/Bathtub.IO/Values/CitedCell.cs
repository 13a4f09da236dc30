namespace Bathtub.IO;

/// <summary>A cell that a later message may need to cite.</summary>
internal sealed record CitedCell(string Table, string Place, string Text)
{
    public string Quoted => Phrases.Quoted(Text);

    public static CitedCell At(Row row, Column column, Findings findings) =>
        new(findings.Table.Name, findings.Place(row, column), row.Text(column.Index));
}
