namespace Bathtub.Reporting;

/// <summary>A table on a page. A row may have fewer cells than there are columns, and the rest are blank.</summary>
/// <remarks>
/// Programs read the headings and row labels of a page's main table as CSV. To reword one that is released, keep the
/// old text as the <c>csv</c> argument of <see cref="Column.Text"/>, <see cref="Column.Number"/> or
/// <see cref="Cell.Label"/>.
/// </remarks>
internal sealed class Table(string? caption, IReadOnlyList<Column> columns) : Block
{
    /// <summary>Text and HTML show this many rows and say how many are left out. CSV gives them all.</summary>
    private const int MaxRowsShown = 200;

    private readonly List<IReadOnlyList<Cell>> _rows = [];

    public string? Caption => caption;

    public IReadOnlyList<Column> Columns => columns;

    public IReadOnlyList<IReadOnlyList<Cell>> Rows => _rows;

    /// <summary>Rows that only CSV gives, after the others. Text and HTML have these results in sentences.</summary>
    public List<IReadOnlyList<Cell>> CsvOnlyRows { get; } = [];

    public bool HasHeadings => columns.Any(column => column.Heading.Length > 0);

    /// <summary>The number of rows that <see cref="ShownRows"/> leaves out.</summary>
    public int HiddenRowCount => Math.Max(0, _rows.Count - MaxRowsShown);

    public Table AddRow(params IReadOnlyList<Cell> cells)
    {
        _rows.Add(cells);
        return this;
    }

    /// <summary>The rows that text and HTML show, rounded for reading, with one string for every column.</summary>
    public List<string[]> ShownRows() => [.. _rows.Take(MaxRowsShown).Select(TextOf)];

    private string[] TextOf(IReadOnlyList<Cell> row)
    {
        string[] texts = new string[columns.Count];
        for (int column = 0; column < texts.Length; column++)
            texts[column] = column < row.Count ? row[column].Text : "";
        return texts;
    }
}

/// <summary>A column of a table. Text is aligned to the left, and numbers to the right.</summary>
internal sealed record Column(string Heading, bool IsText = false)
{
    private const string LowerHeading = "Lower";
    private const string UpperHeading = "Upper";

    /// <summary>The header in CSV. Programs read it, so once released it never changes.</summary>
    public string CsvHeading { get; private init; } = Heading;

    /// <summary>Whether the column holds a bound on the estimate to its left.</summary>
    public bool IsBound => Heading is LowerHeading or UpperHeading;

    /// <summary>A column of numbers.</summary>
    public static implicit operator Column(string heading) => new(heading);

    /// <summary>A column of numbers whose heading was reworded after its CSV header was released.</summary>
    public static Column Number(string heading, string csv) => new(heading) { CsvHeading = csv };

    /// <summary>A column of text, with its released CSV header if that differs from the heading.</summary>
    public static Column Text(string heading, string? csv = null) =>
        new(heading, IsText: true) { CsvHeading = csv ?? heading };

    /// <summary>Three columns: an estimate, its lower bound and its upper bound.</summary>
    public static Column[] WithBounds(Column estimate) => [estimate, LowerHeading, UpperHeading];
}
