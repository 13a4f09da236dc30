namespace Bathtub.IO;

/// <summary>The sums of a table of times at risk, over all its files.</summary>
internal sealed class ExposureTotals
{
    public long Rows { get; set; }

    public long Failures { get; set; }

    public double Time { get; set; }
}

/// <summary>Each asset's time at risk and number of failures, which are summed.</summary>
internal sealed class TimeAtRiskLayout : Layout
{
    private readonly ExposureTotals _totals;
    private readonly NumberColumn _time;
    private readonly NumberColumn _failures;
    private readonly NumberColumn? _count;
    private readonly Column? _unit;
    private readonly RowDetails _details;

    public TimeAtRiskLayout(ReadContext context, RoleAssignment roles, LifeRecords records, ExposureTotals totals)
        : base(context, roles)
    {
        _totals = totals;
        _time = context.Numbers(Use(ColumnRole.Time, holdsValues: true)!);
        _failures = context.Counts(Use(ColumnRole.Failures, holdsValues: true)!);
        _count = UseCounts(ColumnRole.Count);
        _unit = Use(ColumnRole.Unit);
        _details = new RowDetails(context, records) { TimeUnit = Use(ColumnRole.TimeUnit) };
    }

    public override string Title => "times at risk and numbers of failures";

    public override string Description =>
        $"time {_time.Column.Label}, failures {_failures.Column.Label}"
        + Clause("count", _count?.Column)
        + Clause("unit", _unit);

    public override string? TimeUnit => _details.TimeUnitOfRows ?? _time.Unit;

    protected override void Read(Row row)
    {
        long problems = Findings.Problems;
        double time = _time.Read(row) * (_count?.ReadCount(row) ?? 1);
        long failures = _failures.ReadCount(row);
        _details.CheckTimeUnit(row);
        if (Findings.Problems > problems)
            return;

        if (time == 0 && failures > 0)
        {
            Findings.Problem(row, _time.Column, "the asset has failures but no time at risk. Fill the time in.");
        }
        else if (!double.IsFinite(_totals.Time + time) || failures > long.MaxValue - _totals.Failures)
        {
            Findings.Problem(row, null, "the totals grow too large to hold. Check the row's numbers.");
        }
        else
        {
            _totals.Rows++;
            _totals.Time += time;
            _totals.Failures += failures;
        }
    }
}
