namespace Bathtub.IO;

/// <summary>A row for each part: its name, its quantity, and its rate in whichever unit the data sheet gave.</summary>
internal sealed class PartsLayout : RecordReader
{
    // Two rates for one part are often one rate and its conversion, rounded to two digits.
    private const double Agreement = 0.05;

    private readonly Labels _names = new(what: null);
    private readonly Column? _name;
    private readonly NumberColumn? _quantity;
    private readonly List<RateColumn> _rates = [];
    private readonly List<string> _clauses = [];

    public PartsLayout(ReadContext context, Table table, PartsRoles roles, RateBasis basis)
        : base(context, table)
    {
        if (roles.Name is { } name)
            _name = UseAs("part", name, holdsValues: false);
        if (roles.Quantity is { } quantity)
            _quantity = context.Counts(UseAs("quantity", quantity, holdsValues: true), isWhole: false);
        else
            WarnOfNoQuantity(roles.OtherNumbers);
        foreach (Column column in roles.Rates)
        {
            var rate = new RateColumn(column, context, basis);
            int earlier = _rates.Count(other => other.Kind == rate.Kind);
            UseAs(earlier == 0 ? rate.Key : rate.Key + Words.Exact(earlier + 1), column, holdsValues: true);
            _rates.Add(rate);
        }
    }

    public List<Part> Parts { get; } = [];

    public string Description => string.Join(", ", _clauses);

    protected override void Read(Row row)
    {
        long problems = Findings.Problems;
        double quantity = _quantity is null ? 1 : _quantity.Read(row) * _quantity.Factor;
        FailureRate? rate = ReadRate(row);
        if (Findings.Problems > problems)
            return;
        if (rate is null)
        {
            Findings.Problem(row, null, "the part has no rate. Fill one in, or enter a rate of 0.");
            return;
        }

        string? name = _name is null ? null : _names.Read(row, _name, Findings);
        Parts.Add(new Part(name ?? Findings.Place(row), quantity, rate));
    }

    private Column UseAs(string key, Column column, bool holdsValues)
    {
        _clauses.Add($"{key.Replace("perMillionHours", "per million hours")} {column.Label}");
        return Use(key, column, holdsValues);
    }

    /// <summary>The row's first rate, with which any others must agree.</summary>
    private FailureRate? ReadRate(Row row)
    {
        FailureRate? first = null;
        foreach (RateColumn column in _rates.FindAll(column => !column.Numbers.IsMissing(row)))
        {
            if (column.Read(row, Findings) is not { } rate)
                continue;
            first ??= rate;
            if (Math.Abs(rate.Rate - first.Rate) > Agreement * first.Rate)
                column.Numbers.Refuse(row, "disagrees with the row's other rate. Keep one of them.");
        }

        return first;
    }

    private void WarnOfNoQuantity(List<Column> numeric)
    {
        if (numeric.Count == 0)
            return;
        Findings.Warn(
            "column-ignored",
            $"Each part was counted once. If {PartsRoles.LabelsOf(numeric)} holds quantities, name it quantity."
        );
    }
}
