namespace Bathtub.IO;

/// <summary>An event log. Its rows are collected here, and become lives once every file has been read.</summary>
internal sealed class EventLogLayout : LogLayout
{
    private readonly EventLog _log;
    private readonly DateColumn _date;
    private readonly DateColumn? _returned;
    private readonly NumberColumn? _downtime;
    private readonly NumberColumn? _meter;
    private readonly Column? _part;
    private readonly Column? _state;
    private readonly Column? _mode;
    private readonly double _secondsInDowntimeUnit;

    public EventLogLayout(ReadContext context, RoleAssignment roles, LogRecords records)
        : base(context, roles, records, ColumnRole.Unit)
    {
        _log = records.Log;
        _date = UseDates(ColumnRole.Date, holdsValues: true)!;
        _returned = UseDates(ColumnRole.ReturnDate);
        _downtime = Use(ColumnRole.Downtime) is { } downtime ? context.Numbers(downtime) : null;
        _meter = Use(ColumnRole.Meter) is { } meter ? context.Numbers(meter) : null;
        _part = Use(ColumnRole.Part);
        _state = Use(ColumnRole.State);
        _mode = Use(ColumnRole.Mode);
        _secondsInDowntimeUnit = _downtime is null ? double.NaN : SecondsIn(_downtime.Column);
        _log.HasMeter = _meter is not null;
        _log.HasReturns = _returned is not null || _downtime is not null;
        UseUnitColumns();
    }

    public override string Title => "an event log";

    public override string? TimeUnit => _meter is null ? "days" : _meter.Unit;

    public override string Description =>
        $"unit {Units.Column.Label}, date {_date.Label}"
        + (_returned is null ? "" : $", return to service {_returned.Label}")
        + Clause("downtime", _downtime?.Column)
        + Clause("meter", _meter?.Column)
        + Clause("part", _part)
        + Clause("state", _state)
        + Records.Kinds.Description
        + Clause("mode", _mode)
        + Scope;

    public override void Finish()
    {
        if (Findings.IsRefused)
            return;
        if (_state is not null)
            Records.Kinds.Settle(_state, Table, Findings);

        // With a meter, observation ends at each unit's last reading, but those of an asset list have no date.
        bool needsClosingDate = _meter is null || IsJoined;
        if (needsClosingDate && Options.AsOf is null)
        {
            throw new InputException(
                $"{Table.Name} is an event log, and each unit's last life runs until the day that the records close. "
                    + "Give that day with --as-of, as in --as-of 2026-06-30.",
                new InputQuestion("as-of", "This is an event log. On which day do the records close?", [])
            );
        }
    }

    protected override void Opened(UnitColumn wanted, Column column) => wanted.IsPart = column == _part;

    protected override void LeaveOut(Row row) => Records.Filtered.Add(Units.ReadIfPresent(row));

    protected override void Read(Row row)
    {
        long problems = Findings.Problems;
        int unit = Units.Read(row);
        double time = _date.Read(row);
        EventKind kind = _state is null ? EventKind.Failure : Records.Kinds.Read(row, _state, Findings);
        var logged = new LogEvent(unit, time, kind, PositionOf(row))
        {
            Part = _part is null || kind == EventKind.Reading ? 0 : ReadPart(row, _part),
            Mode = _mode is null || kind != EventKind.Failure ? LogEvent.NoMode : ReadMode(row, _mode),
            Returned = ReadReturn(row, time),
            Meter = _meter?.Read(row) ?? double.NaN,
        };
        if (Findings.Problems == problems)
            Records.Columns.Read(row, unit, LogPoint.At(logged));
        if (Findings.Problems == problems)
            _log.Events.Add(logged);
    }

    private double SecondsIn(Column downtime) =>
        downtime.Unit switch
        {
            "seconds" => 1,
            "minutes" => TimeSpan.SecondsPerMinute,
            "hours" => TimeSpan.SecondsPerHour,
            "days" => DateText.Day,
            _ => throw new InputException(
                $"{Table.Name} does not say in which unit {downtime.Label} is. Add (min), (h) or (days) to its header."
            ),
        };

    private int ReadPart(Row row, Column column)
    {
        if (Records.Parts.Read(row, column, Findings) is { } part)
            return _log.Parts.Add(part);
        Findings.Problem(
            row,
            column,
            "the row names no part. Fill it in, or give --column part=none if every event renews the whole unit."
        );
        return 0;
    }

    private int ReadMode(Row row, Column column) =>
        Records.Modes.Read(row, column, Findings) is { } mode ? _log.Modes.Add(mode) : LogEvent.NoMode;

    private double ReadReturn(Row row, double time)
    {
        if (_downtime is not null)
            return _downtime.IsMissing(row) ? double.NaN : time + _secondsInDowntimeUnit * _downtime.Read(row);
        double returned = _returned?.ReadIfPresent(row) ?? double.NaN;

        // A return with no time of day, on the day of an event that has one, is not before that event.
        bool isSameDay = returned == Math.Floor(time / DateText.Day) * DateText.Day;
        return isSameDay ? time : returned;
    }
}
