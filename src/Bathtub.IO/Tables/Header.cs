namespace Bathtub.IO;

/// <summary>Where a table begins.</summary>
internal sealed class Header
{
    /// <summary>Empty if the table has no header.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>
    /// The header's own cells, which in a Nevada chart are dates. A schema's names are given as text.
    /// </summary>
    public Row Cells
    {
        get => field ??= RowOf(Names);
        init;
    }

    public Row? Units { get; init; }

    /// <summary>The titles and other rows above the table.</summary>
    public List<Row> Above { get; init; } = [];

    public int FirstDataRow { get; init; }

    /// <summary>Whether it was found by its names, and not merely by lying above the first number.</summary>
    public bool IsRecognised { get; init; }

    private static Row RowOf(string[] names)
    {
        var row = new Row();
        row.Begin(0);
        foreach (string name in names)
            row.AddText(name);
        return row;
    }
}
