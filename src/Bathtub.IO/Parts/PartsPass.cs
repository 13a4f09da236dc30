namespace Bathtub.IO;

/// <summary>A pass that reads a parts list.</summary>
internal sealed class PartsPass(ReadContext context, RateBasis basis) : ReadingPass(context)
{
    private PartsLayout? _layout;

    public List<Part> Parts => _layout!.Parts;

    public DataSource Describe(string name)
    {
        if (Parts.Count == 0)
            throw new InputException($"{name} holds no parts: every row was skipped.");
        List<Column> unused = _layout!.Unused;
        string details = _layout.Description + _layout.FormatNotes + DescribeConventions() + DescribeUnused(unused);
        return new DataSource(name)
        {
            Layout = "parts-list",
            Description = $"a parts list ({details})",
            Columns = _layout.Roles,
            UnusedColumns = unused.ConvertAll(column => column.Address),
            Warnings = Findings.Warnings(),
        };
    }

    protected override bool IsKey(ColumnName name) => RateHeader.KindOf(name, unit: null) is not null;

    protected override void Read(Table table, Input input)
    {
        _layout = new PartsLayout(Context, table, new PartsRoles(table), basis);
        _layout.ReadAll();
    }
}
