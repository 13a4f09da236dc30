namespace Bathtub.IO;

/// <summary>Makes the repair histories of a log: each unit's failures at its age, which no event resets.</summary>
internal sealed class RepairHistories(DerivedLog derived)
{
    private readonly EventLog _log = derived.Log;
    private readonly LifeDataBuilder _builder = new();

    public LifeData Build(CancellationToken cancellationToken)
    {
        foreach (int unit in derived.Units.Events.Units)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (derived.Units.Windows[unit] is { } window)
                AddUnit(unit, window, derived.Units.Events.Of(unit));
        }

        return _builder.Build();
    }

    /// <summary>The earliest event at this time or after it.</summary>
    private static LogPoint? FirstFrom(double time, ReadOnlySpan<LogEvent> events)
    {
        LogPoint? first = null;
        foreach (LogEvent each in events)
        {
            if (each.Time >= time && !(first?.Time <= each.Time))
                first = LogPoint.At(each);
        }

        return first;
    }

    private void AddUnit(int unit, UnitWindow window, ReadOnlySpan<LogEvent> events)
    {
        if ((window.Start ?? FirstFrom(double.NegativeInfinity, events)) is not { } origin)
            return;
        if (EntryOf(origin, events) is not { } entered)
            return;

        double entry = AgeAt(entered, origin);
        double end = AgeAt(window.End, origin);
        foreach (LogEvent each in events)
        {
            double age = AgeAt(LogPoint.At(each), origin);
            end = Math.Max(end, age);
            if (each.IsFailure && age > entry)
                Add(
                    Observation.Failure(age) with
                    {
                        Entry = entry,
                        Mode = _log.ModeName(each.Mode),
                    },
                    unit,
                    each.Position
                );
        }

        // A record that stops at its last repair must have no suspension, which would claim a fixed end.
        bool endsAtRepair = window.LacksFinalReading && EndsAtFailure(window, events);
        if (end > entry && !endsAtRepair)
            Add(Observation.Suspension(end) with { Entry = entry }, unit, origin.Position);
    }

    private static bool EndsAtFailure(UnitWindow window, ReadOnlySpan<LogEvent> events)
    {
        foreach (LogEvent each in events)
        {
            if (each.IsFailure && each.Meter == window.End.Meter)
                return true;
        }

        return false;
    }

    /// <summary>Where observation begins. With a meter, it waits for the first event, which gives a reading.</summary>
    private LogPoint? EntryOf(LogPoint origin, ReadOnlySpan<LogEvent> events)
    {
        double observedFrom = derived.Rules.ObservedFrom;
        if (origin.Time >= observedFrom)
            return origin;
        return _log.HasMeter ? FirstFrom(observedFrom, events) : origin with { Time = observedFrom };
    }

    private double AgeAt(LogPoint point, LogPoint origin) =>
        _log.HasMeter ? point.Meter : (point.Time - origin.Time) / DateText.Day;

    private void Add(Observation row, int unit, RowPosition position) =>
        _builder.Add(row with { Unit = _log.Units[unit] }, position.Line, _log.Files.FileOfLine(position));
}
