namespace Bathtub.IO;

/// <summary>Each unit's window of observation, and the checked events that renew it or its parts within that.</summary>
internal sealed class ObservedUnits
{
    private readonly EventLog _log;
    private readonly LogRules _rules;
    private readonly LogFindings _findings;
    private readonly EventChecks _checks;
    private readonly UnknownUnits _unknownUnits;

    public ObservedUnits(EventLog log, LogRules rules, LogFindings findings, CancellationToken cancellationToken)
    {
        _log = log;
        _rules = rules;
        _findings = findings;
        _checks = new EventChecks(log, rules, findings);
        _unknownUnits = new UnknownUnits(log, rules, findings);
        Events = new EventsByUnit(log);
        Windows = new UnitWindow?[log.Units.Count];
        foreach (int unit in Events.Units)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Windows[unit] = Observe(unit);
            if (Windows[unit] is null)
                Events.Truncate(unit, 0);
        }

        _unknownUnits.ReportNearMatches();
        findings.ThrowIfProblems();
    }

    /// <summary>Each unit's failures and planned replacements, in order of part and time.</summary>
    public EventsByUnit Events { get; }

    /// <summary>Each unit's window, by its number; null for a unit that is not analysed.</summary>
    public UnitWindow?[] Windows { get; }

    /// <summary>When a unit's observation ends by the calendar, and why.</summary>
    public (double Time, LifeEnd Reason) CalendarEndOf(int unit)
    {
        if (!_log.HasFleet)
            return (_rules.AsOf, LifeEnd.StillRunning);
        double warrantyEnd = WarrantyEndOf(unit);
        double removed = _log.Fleet[unit].Removed;
        if (double.IsFinite(warrantyEnd) && warrantyEnd <= Math.Min(removed, _rules.AsOf))
            return (warrantyEnd, LifeEnd.WarrantyExpired);
        if (double.IsFinite(removed) && !_rules.IsAfterClosing(removed))
            return (removed, LifeEnd.Removed);
        return (_rules.AsOf, LifeEnd.StillRunning);
    }

    private double WarrantyEndOf(int unit) =>
        _log.HasFleet ? _log.Fleet[unit].InService + _rules.WarrantyDays * DateText.Day : double.PositiveInfinity;

    private UnitWindow? Observe(int unit)
    {
        Span<LogEvent> events = Events.Of(unit);
        if (!IsListed(unit, events))
            return null;
        events = events[.._checks.KeepPossible(events)];
        if (!_log.HasFleet && events.IsEmpty)
            return null;
        if (_log.HasFleet && _rules.IsAfterClosing(_log.Fleet[unit].InService))
        {
            _findings.LeaveOut(Omitted.UnitsNotObserved, _log.Fleet[unit].Position);
            return null;
        }

        UnitWindow window = _log.HasMeter ? MeterWindow(unit, events) : CalendarWindow(unit);
        events = events[..KeepRenewals(unit, events)];
        Events.Truncate(unit, _checks.KeepDistinct(events));
        return window;
    }

    private bool IsListed(int unit, ReadOnlySpan<LogEvent> events)
    {
        if (!_log.HasFleet)
            return true;
        if (!_log.Fleet[unit].IsListed)
        {
            _unknownUnits.Report(unit, events);
            return false;
        }

        if (_log.Fleet[unit].IsAnalysed)
            return true;
        foreach (LogEvent each in events)
            _findings.LeaveOut(Omitted.ExcludedUnits, each.Position);
        return false;
    }

    private UnitWindow CalendarWindow(int unit)
    {
        (double time, LifeEnd reason) = CalendarEndOf(unit);
        RowPosition position = reason == LifeEnd.Removed ? _log.Fleet[unit].Position : default;
        return new UnitWindow(ListedStartOf(unit), new LogPoint(time, double.NaN, position), reason);
    }

    /// <summary>A listed unit enters service with its meter at 0.</summary>
    private LogPoint? ListedStartOf(int unit) =>
        _log.HasFleet ? new LogPoint(_log.Fleet[unit].InService, 0, _log.Fleet[unit].Position) : null;

    private UnitWindow MeterWindow(int unit, ReadOnlySpan<LogEvent> events)
    {
        (double endTime, LifeEnd reason) = CalendarEndOf(unit);
        LogPoint? start = ListedStartOf(unit);
        if (start is null && events[0].Meter == 0)
            start = LogPoint.At(events[0]);

        LogPoint last = events.IsEmpty ? start.GetValueOrDefault() : LogPoint.At(events[^1]);
        bool hasFinalReading = !events.IsEmpty && events[^1].Kind >= EventKind.Suspension;
        if (ListedReadingOf(unit, last) is { } listed)
        {
            last = listed;
            hasFinalReading = true;
        }

        var window = new UnitWindow(start, last, reason)
        {
            LacksFinalReading = !hasFinalReading && last.Time < endTime,
        };
        if (reason == LifeEnd.WarrantyExpired && last.Time > endTime)
            window = window with { End = Interpolate(window, events, endTime), IsEndEstimated = true };
        return WithinWarrantyReading(window);
    }

    /// <summary>The window, cut short if the meter passes the warranty's limit.</summary>
    public UnitWindow WithinWarrantyReading(UnitWindow window)
    {
        if (window.End.Meter < _rules.WarrantyReading)
            return window;
        LogPoint end = window.End with { Meter = _rules.WarrantyReading };
        return window with { End = end, EndedBy = LifeEnd.WarrantyExpired, LacksFinalReading = false };
    }

    /// <summary>The reading that the asset list gives, if it gives one that is possible.</summary>
    private LogPoint? ListedReadingOf(int unit, LogPoint lastInLog)
    {
        if (!_log.HasFleet || double.IsNaN(_log.Fleet[unit].LastReading))
            return null;
        FleetEntry entry = _log.Fleet[unit];
        double time = Math.Max(lastInLog.Time, Math.Min(entry.Removed, _rules.AsOf));
        var listed = new LogPoint(time, entry.LastReading, entry.Position);
        if (listed.Meter >= lastInLog.Meter)
            return listed;
        _checks.ReportBackwardMeter(lastInLog, listed, unit);
        return null;
    }

    /// <summary>The reading at a time within a window, on the straight line between the readings around it.</summary>
    private static LogPoint Interpolate(UnitWindow window, ReadOnlySpan<LogEvent> events, double time)
    {
        LogPoint before = window.Start.GetValueOrDefault();
        LogPoint after = window.End;
        foreach (LogEvent each in events)
        {
            if (each.Time > time)
            {
                after = LogPoint.At(each);
                break;
            }

            before = LogPoint.At(each);
        }

        double share = (time - before.Time) / (after.Time - before.Time);
        return new LogPoint(time, before.Meter + share * (after.Meter - before.Meter), after.Position);
    }

    /// <summary>Keeps the failures and planned replacements within the warranty, and returns their number.</summary>
    private int KeepRenewals(int unit, Span<LogEvent> events)
    {
        double warrantyEnd = WarrantyEndOf(unit);
        int kept = 0;
        for (int index = 0; index < events.Length; index++)
        {
            LogEvent each = events[index];
            bool isLastReading = _log.HasMeter && index == events.Length - 1;
            if (isLastReading && each.Kind >= EventKind.Suspension)
                continue;
            if (each.Kind == EventKind.Reading)
                _findings.LeaveOut(Omitted.Readings, each.Position);
            else if (each.Time > warrantyEnd || each.Meter > _rules.WarrantyReading)
                _findings.LeaveOut(Omitted.AfterWarranty, each.Position);
            else
                events[kept++] = each;
        }

        return kept;
    }
}
