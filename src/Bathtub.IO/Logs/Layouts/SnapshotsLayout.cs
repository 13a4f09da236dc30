namespace Bathtub.IO;

/// <summary>Snapshots. Each row is reduced as it is read, so that memory grows only with the units.</summary>
internal sealed class SnapshotsLayout : LogLayout
{
    private readonly DateColumn _date;
    private readonly NumberColumn _meter;
    private readonly Column _flag;
    private readonly StateColumn _states;

    public SnapshotsLayout(ReadContext context, RoleAssignment roles, LogRecords records)
        : base(context, roles, records, ColumnRole.Unit)
    {
        _date = UseDates(ColumnRole.Date, holdsValues: true)!;
        _meter = context.Numbers(Use(ColumnRole.Meter)!);
        _flag = Use(ColumnRole.State)!;
        _states = context.States(_flag);
        UseUnitColumns();
    }

    public override string Title => "snapshots";

    /// <summary>SMART attribute 9 is a drive's power-on hours.</summary>
    public override string? TimeUnit => _meter.Column.Name.Is("smart9raw") ? "hours" : _meter.Unit;

    public override string Description =>
        $"unit {Units.Column.Label}, date {_date.Label}, meter {_meter.Column.Label}, state {_flag.Label}"
        + _states.Description
        + Scope;

    /// <summary>The numbers in a snapshot, such as a temperature, change from day to day.</summary>
    protected override void Begin() => SampleUnused(column => !column.HoldsNumbers && !column.IsEmpty);

    protected override void Read(Row row)
    {
        long problems = Findings.Problems;
        int unit = Units.Read(row);
        double reading = _meter.IsMissing(row) ? double.NaN : _meter.Read(row);
        var snapshot = new LogPoint(_date.Read(row), reading, PositionOf(row));
        State state = _states.Read(row, _flag, Findings);
        if (Findings.Problems == problems)
            Records.Columns.Read(row, unit, snapshot);
        if (Findings.Problems == problems)
            Records.Snapshots.Add(unit, snapshot, state == State.Suspended ? EventKind.Reading : EventKind.Failure);
    }
}
