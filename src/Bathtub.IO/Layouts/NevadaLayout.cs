namespace Bathtub.IO;

/// <summary>
/// A warranty chart: a row for each period's shipments, and a column for each period's returns. A unit returned k
/// periods after shipping failed in (k − 1, k], and the rest are suspended at the end of the last period.
/// </summary>
internal sealed class NevadaLayout : LifeLayout
{
    private const string SharedMark = "chart";

    private readonly Column _period;
    private readonly NumberColumn _shipped;
    private readonly List<NumberColumn> _returns;
    private readonly List<Period> _returnPeriods;
    private readonly List<Shipment> _shipments = [];
    private string? _unit;
    private bool _warnedOfBlanks;

    public NevadaLayout(ReadContext context, RoleAssignment roles, LifeRecords records)
        : base(context, roles, records)
    {
        Row header = Table.Header.Cells;
        List<int> periods = ChartHeader.PeriodColumns(header);
        _period = Use(ColumnRole.Period)!;
        _shipped = context.Counts(Use(ColumnRole.Shipped, holdsValues: true)!, markKey: SharedMark);
        _returns = periods.ConvertAll(index =>
            context.Numbers(Use(key: null, Table.Columns[index], holdsValues: true), isWhole: true, markKey: SharedMark)
        );
        _returnPeriods = periods.ConvertAll(index => Period.Parse(header, index)!);
        UseCommonColumns();
    }

    public override string? TimeUnit => _unit;

    public override string Title => $"a Nevada chart in {_unit ?? "periods"}";

    protected override string MainDescription =>
        $"period {_period.Label}, shipped {_shipped.Column.Label}, "
        + $"returns {Phrases.Quoted(_returnPeriods[0].Label)} to {Phrases.Quoted(_returnPeriods[^1].Label)}";

    protected override void Read(Row row)
    {
        long problems = Findings.Problems;
        Period? period = Period.Parse(row, _period.Index);
        if (period is null)
        {
            string cell = Phrases.Quoted(row.Text(_period.Index));
            Findings.Problem(row, _period, $"{cell} is not a period. Write it as 2026-06, or label the row Total.");
        }

        long shipped = _shipped.ReadCount(row);
        long?[] returns = [.. _returns.Select(column => column.IsMissing(row) ? (long?)null : column.ReadCount(row))];
        if (Findings.Problems == problems)
            _shipments.Add(new Shipment(row.Copy(), period!, shipped, returns));
    }

    protected override void End()
    {
        if (_shipments.Count == 0 || Findings.IsRefused)
            return;
        List<Period> shipped = _shipments.ConvertAll(shipment => shipment.Period);
        var calendar = new ChartCalendar(Table.Name, _returnPeriods, shipped, Context.Dates.Orders);
        _unit = calendar.Unit ?? _period.Name.Unit;
        var extent = new ChartExtent(_shipments, calendar);
        int last = extent.LastPeriod ?? throw NoReturns();
        int? warranty = extent.Warranty();
        WarnOfBlankEnds(Array.IndexOf(calendar.Returns, last + 1), warranty);
        Records.Warranty ??= warranty;

        for (int i = 0; i < _shipments.Count; i++)
        {
            int shippedIn = calendar.Shipments[i];
            int[] ages = Array.ConvertAll(calendar.Returns, period => period - shippedIn);
            long problems = Findings.Problems;
            Check(_shipments[i], ages);
            if (Findings.Problems == problems)
                AddShipment(_shipments[i], ages, watched: Math.Clamp(last - shippedIn, 0, warranty ?? int.MaxValue));
        }
    }

    private InputException NoReturns() =>
        new(
            $"{Table.Name} is a Nevada chart with no returns entered. "
                + "Enter 0 for the periods in which nothing came back."
        );

    /// <summary>Blank columns at the end are a form that is not filled in yet, and no time on test.</summary>
    private void WarnOfBlankEnds(int firstBlankColumn, int? warranty)
    {
        if (firstBlankColumn >= 0)
        {
            Findings.Warn(
                "blank-returns",
                $"The columns from {Phrases.Quoted(_returnPeriods[firstBlankColumn].Label)} on are blank, and were "
                    + "taken as periods still to come. Enter 0 if nothing came back in them."
            );
        }

        if (warranty is not null)
        {
            Findings.Warn(
                "blank-returns",
                $"No row has an entry past age {warranty}, which was taken as the end of the warranty: older units are "
                    + "suspended there. Enter 0 if they were watched for longer."
            );
        }
    }

    private void Check(Shipment shipment, int[] ages)
    {
        if (ages.Min() > 1)
        {
            Findings.Problem(
                shipment.Row,
                _period,
                $"units shipped in {Phrases.Quoted(shipment.Period.Label)} have no column for their first returns. "
                    + "Add the missing periods, with zeros if nothing came back."
            );
            return;
        }

        for (int column = 0; column < ages.Length; column++)
        {
            if (shipment.Returns[column] > 0 && ages[column] <= 0)
                _returns[column].Refuse(shipment.Row, ReturnedTooEarly(ages[column]));
        }

        if (shipment.Returns.Sum(count => (decimal?)count) > shipment.Shipped)
        {
            _shipped.Refuse(
                shipment.Row,
                "is fewer than the units that came back. Each cell must hold one period's returns, and not a running "
                    + "total."
            );
        }
    }

    private static string ReturnedTooEarly(int age) =>
        age < 0
            ? "came back before they were shipped. Each column must be a period of the calendar, and not an age."
            : "came back in the period of shipping, at age 0. Enter them as failed before the first check, by adding "
                + "them to the next period.";

    private void AddShipment(Shipment shipment, int[] ages, int watched)
    {
        long survivors = shipment.Shipped;
        string? unit = Options.KeepUnits ? shipment.Period.Label : null;
        for (int column = 0; column < ages.Length; column++)
        {
            int age = ages[column];
            if (shipment.Returns[column] is null && age >= 1 && age <= watched)
                WarnOfBlank(shipment.Row, _returns[column].Column);
            long count = shipment.Returns[column] ?? 0;
            if (count > 0)
                Add(shipment.Row, Observation.FailedBetween(age - 1, age, count) with { Unit = unit });
            survivors -= count;
        }

        if (survivors > 0)
            Add(shipment.Row, Observation.Suspension(watched, survivors) with { Unit = unit });
    }

    private void WarnOfBlank(Row row, Column column)
    {
        if (_warnedOfBlanks)
            return;
        _warnedOfBlanks = true;
        Findings.Warn(
            "blank-returns",
            $"Blank cells inside the chart (first on {Findings.Place(row, column)}) were read as no returns."
        );
    }
}
