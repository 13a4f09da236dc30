namespace Bathtub.IO;

/// <summary>Derives the lives between the events of each unit, or of each part of each unit.</summary>
internal sealed class LifeDeriver(EventLog log, LogRules rules, ObservedUnits units, LogFindings findings)
{
    /// <summary>
    /// Every listed unit has a life of every part, so a column of free text could exhaust the memory.
    /// </summary>
    private const long MaxUnitsTimesParts = 20_000_000;

    private readonly EventsByUnit _events = units.Events;
    private readonly List<DerivedLife> _lives = new(log.Events.Count + log.Units.Count);

    /// <summary>The lives in order of unit, part and time.</summary>
    public List<DerivedLife> Derive(CancellationToken cancellationToken)
    {
        CheckSize();
        int[] parts = log.HasParts ? log.Parts.InOrderOfName() : [0];
        foreach (int unit in _events.Units)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (units.Windows[unit] is not { } window)
                continue;
            if (IsObserved(unit, window))
                AddUnit(unit, window, parts);
        }

        return _lives;
    }

    /// <summary>The position of the first event whose part has this number or a higher one.</summary>
    private static int FirstOfPart(ReadOnlySpan<LogEvent> events, int part)
    {
        int low = 0;
        int high = events.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (events[middle].Part < part)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    private void CheckSize()
    {
        if (log.Parts.Count > 1 && (long)log.Units.Count * log.Parts.Count > MaxUnitsTimesParts)
        {
            throw new InputException(
                $"The log names {Words.Counted(log.Parts.Count, "part")} of {Words.Counted(log.Units.Count, "unit")}, "
                    + $"which makes more than {Words.Counted(MaxUnitsTimesParts, "combination")}. Choose some parts "
                    + "with --where, or give --column part=none."
            );
        }
    }

    private bool IsObserved(int unit, in UnitWindow window)
    {
        if (!log.HasFleet || !_events.Of(unit).IsEmpty)
            return true;
        if (window.LacksFinalReading)
            findings.LeaveOut(Omitted.UnitsWithoutReading, log.Fleet[unit].Position);
        else if (window.End.Time < rules.ObservedFrom)
            findings.LeaveOut(Omitted.UnitsNotObserved, log.Fleet[unit].Position);
        else
            return true;
        return false;
    }

    private void AddUnit(int unit, in UnitWindow window, int[] parts)
    {
        ReadOnlySpan<LogEvent> events = _events.Of(unit);
        int offset = _events.StartOf(unit);
        foreach (int part in parts)
            AddPart(unit, part, window, offset + FirstOfPart(events, part), offset + FirstOfPart(events, part + 1));
    }

    /// <summary>Adds the lives of one part, whose events lie from <paramref name="first"/> up to the end.</summary>
    private void AddPart(int unit, int part, in UnitWindow window, int first, int end)
    {
        int previous = DerivedLife.NoEvent;
        for (int index = first; index < end; index++)
        {
            if (rules.FirstFailureOnly && previous != DerivedLife.NoEvent)
            {
                findings.LeaveOut(Omitted.AfterFirstLife, _events[index].Position);
                continue;
            }

            // An order for the installation itself does not end the first life.
            if (rules.FirstFailureOnly && IsInstallation(_events[index], window))
                continue;
            AddClosedLife(new DerivedLife(unit, part, previous, index), window);
            previous = index;
        }

        if (!rules.FirstFailureOnly || previous == DerivedLife.NoEvent)
            AddLastLife(new DerivedLife(unit, part, previous, DerivedLife.NoEvent), window);
    }

    private bool IsInstallation(in LogEvent first, in UnitWindow window) =>
        window.Start is { } start && AgeBetween(start, LogPoint.At(first)) == 0;

    private void AddClosedLife(DerivedLife life, in UnitWindow window)
    {
        ref readonly LogEvent ending = ref _events[life.EndEvent];
        if (ending.Time <= rules.ObservedFrom)
        {
            findings.LeaveOut(Omitted.BeforeObservation, ending.Position);
            return;
        }

        if (StartOf(life, window) is not { } start)
        {
            findings.LeaveOut(Omitted.UnknownStart, ending.Position);
            return;
        }

        // A replacement with no running time before it, such as the installation itself, ends no life.
        double age = AgeBetween(start, LogPoint.At(ending));
        if (age > 0)
            Add(life, start, age, ending.IsFailure ? LifeEnd.Failure : LifeEnd.PlannedReplacement);
    }

    private void AddLastLife(DerivedLife life, in UnitWindow window)
    {
        if (StartOf(life, window) is not { } start || window.End.Time < rules.ObservedFrom)
            return;
        if (life.StartEvent != DerivedLife.NoEvent && IsDownAtEnd(_events[life.StartEvent], window))
            return;

        // An event may fall later on the closing day than the midnight at which that day begins.
        double age = Math.Max(0, AgeBetween(start, window.End));
        bool isKnownToRun = window.EndedBy == LifeEnd.StillRunning && !window.LacksFinalReading;
        if (age > 0 || isKnownToRun)
            Add(life, start, age, window.EndedBy);
    }

    private bool IsDownAtEnd(in LogEvent last, in UnitWindow window) =>
        log.HasReturns && Outage.IsOpen(last, window, rules);

    private LogPoint? StartOf(in DerivedLife life, in UnitWindow window)
    {
        LogPoint? start = window.Start;
        if (life.StartEvent != DerivedLife.NoEvent)
            start = LogPoint.After(_events[life.StartEvent]);

        // The reading on the day that observation begins is unknown, so such a life has no age at entry.
        return log.HasMeter && start?.Time < rules.ObservedFrom ? null : start;
    }

    private double AgeBetween(in LogPoint start, in LogPoint end) =>
        log.HasMeter ? end.Meter - start.Meter : (end.Time - start.Time) / DateText.Day;

    private void Add(DerivedLife life, in LogPoint start, double age, LifeEnd endedBy)
    {
        double entry = Math.Max(0, rules.ObservedFrom - start.Time) / DateText.Day;
        _lives.Add(life with { Age = age, Entry = entry, EndedBy = endedBy });
    }
}
