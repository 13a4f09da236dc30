namespace Bathtub.IO;

/// <summary>An asset list or a sales list: every unit with its in-service date. It is read after its log.</summary>
internal sealed class FleetLayout : LogLayout
{
    private readonly List<FleetEntry> _fleet;
    private readonly DateColumn _inService;
    private readonly DateColumn? _removed;
    private readonly NumberColumn? _meter;

    public FleetLayout(ReadContext context, RoleAssignment roles, LogRecords records)
        : base(context, roles, records, ColumnRole.FleetUnit)
    {
        _fleet = records.Log.Fleet;
        _inService = UseDates(ColumnRole.InstallDate, holdsValues: true)!;
        _removed = UseDates(ColumnRole.RemovalDate);
        _meter = Use(ColumnRole.FleetMeter) is { } meter ? context.Numbers(meter) : null;
        UseUnitColumns();
    }

    public override string Title => "an asset list";

    public override string? TimeUnit => _meter?.Unit;

    public override string Description =>
        $"unit {Units.Column.Label}, in service {_inService.Label}"
        + Clause("removed", _removed?.Column)
        + Clause("meter", _meter?.Column);

    protected override bool MayLack(UnitColumn wanted) => wanted.IsFound;

    protected override void Opened(UnitColumn wanted, Column column)
    {
        if (!wanted.IsFromFleet)
            wanted.Clear();
        wanted.IsFromFleet = true;
    }

    protected override void Begin() => SampleUnused(column => column.HasRepeats || column.HoldsNumbers);

    protected override void LeaveOut(Row row) => Exclude(Units.ReadIfPresent(row), row);

    protected override void Read(Row row)
    {
        long problems = Findings.Problems;
        int unit = Units.Read(row);
        var entry = new FleetEntry(_inService.Read(row), PositionOf(row))
        {
            Removed = double.MinNumber(_removed?.ReadIfPresent(row) ?? double.NaN, double.PositiveInfinity),
            LastReading = _meter is null || _meter.IsMissing(row) ? double.NaN : _meter.Read(row),
        };
        if (Findings.Problems == problems)
            Check(unit, entry, row);
        if (Findings.Problems == problems)
            Records.Columns.Read(row, unit, new LogPoint(entry.InService, double.NaN, entry.Position));
        if (Findings.Problems == problems)
            _fleet[unit] = entry;
        else
            Exclude(unit, row);
    }

    private FleetEntry EntryOf(int unit)
    {
        while (_fleet.Count <= unit)
            _fleet.Add(default);
        return _fleet[unit];
    }

    private void Check(int unit, in FleetEntry entry, Row row)
    {
        if (EntryOf(unit) is { IsAnalysed: true } earlier)
        {
            Findings.Problem(
                row,
                Units.Column,
                $"{Records.Log.QuotedUnit(unit)} is also on {Records.Log.Files.Describe(earlier.Position)}. "
                    + "List each unit once."
            );
        }
        else if (entry.Removed < entry.InService)
        {
            Findings.Problem(
                row,
                _removed!.Column,
                "the unit is removed before it enters service. Correct one of the dates."
            );
        }
    }

    /// <summary>Marks a unit as listed but not analysed, so that its events are left out and are no error.</summary>
    private void Exclude(int unit, Row row)
    {
        if (unit != NameColumn.NoName && !EntryOf(unit).IsListed)
            _fleet[unit] = new FleetEntry(double.NaN, PositionOf(row));
    }
}
