namespace Bathtub.IO;

/// <summary>An event log whose events have been checked and turned into lives.</summary>
internal sealed class DerivedLog
{
    public DerivedLog(EventLog log, LogRules rules, CancellationToken cancellationToken)
    {
        Log = log;
        Rules = rules;
        Rows = log.Events.Count;
        Findings = new LogFindings(log.Files, rules);
        Units = new ObservedUnits(log, rules, Findings, cancellationToken);
        if (log.HasMeter && rules.FirstFailureOnly)
            MileageEstimator.Apply(Units, Findings);
        Lives = new LifeDeriver(log, rules, Units, Findings).Derive(cancellationToken);

        // The sorted copy serves from here on.
        log.Events.Clear();
        log.Events.TrimExcess();
    }

    public EventLog Log { get; }

    public LogRules Rules { get; }

    public LogFindings Findings { get; }

    public ObservedUnits Units { get; }

    /// <summary>The number of events that were read.</summary>
    public int Rows { get; }

    public List<DerivedLife> Lives { get; }

    /// <summary>The events and the lives in their public form.</summary>
    /// <param name="data">The life data or the repair histories that were made from this log.</param>
    public LogHistory ToHistory(LifeData data)
    {
        int[] observed = [.. ObservedEvents()];
        var events = new ComputedList<LoggedEvent>(observed.Length, index => Describe(Units.Events[observed[index]]));
        var lives = new ComputedList<LoggedLife>(Lives.Count, index => Describe(Lives[index]));
        return new LogHistory(events, lives)
        {
            Rows = Rows,
            LeftOut = Findings.Omissions(),
            IsReadAsRepairs = Rules.AsRepairs,
            Summary = Summarize(data),
        };
    }

    public LogPoint StartOf(in DerivedLife life) =>
        life.StartEvent == DerivedLife.NoEvent
            ? WindowOf(life.Unit).Start.GetValueOrDefault()
            : LogPoint.After(Units.Events[life.StartEvent]);

    public LogPoint EndOf(in DerivedLife life) =>
        life.EndEvent == DerivedLife.NoEvent ? WindowOf(life.Unit).End : LogPoint.At(Units.Events[life.EndEvent]);

    /// <summary>Whether the outage after the event at this position outlasts the unit's observation.</summary>
    public bool IsOutageOpen(int index) =>
        Units.Events.IsLastOfPart(index)
        && Outage.IsOpen(Units.Events[index], WindowOf(Units.Events[index].Unit), Rules);

    /// <summary>The positions of the events that fall after observation begins.</summary>
    public IEnumerable<int> ObservedEvents()
    {
        foreach (int unit in Units.Events.Units)
        {
            int start = Units.Events.StartOf(unit);
            int end = start + Units.Events.Of(unit).Length;
            for (int index = start; index < end; index++)
            {
                if (Units.Events[index].Time > Rules.ObservedFrom)
                    yield return index;
            }
        }
    }

    private UnitWindow WindowOf(int unit) => Units.Windows[unit].GetValueOrDefault();

    private LoggedEvent Describe(in LogEvent logged) =>
        new(Log.Units[logged.Unit], LogSummary.DateOf(logged.Time), logged.IsFailure)
        {
            Part = Log.PartName(logged.Part),
            Mode = Log.ModeName(logged.Mode),
        };

    private LoggedLife Describe(in DerivedLife life)
    {
        LogPoint start = StartOf(life);
        LogPoint end = EndOf(life);
        bool endsAtEvent = life.EndEvent != DerivedLife.NoEvent;
        DateTime endDate = LogSummary.DateOf(Math.Max(start.Time, end.Time));
        var described = new LoggedLife(
            Log.Units[life.Unit],
            LogSummary.DateOf(start.Time),
            endDate,
            life.Age,
            life.EndedBy
        )
        {
            Part = Log.PartName(life.Part),
            Entry = life.Entry,
            IsAgeEstimated = !endsAtEvent && WindowOf(life.Unit).IsEndEstimated,
            StartLine = Log.Files.LineOf(start.Position),
            EndLine = Log.Files.LineOf(end.Position),
        };
        return Log.HasReturns && endsAtEvent ? WithOutage(described, life.EndEvent) : described;
    }

    private LoggedLife WithOutage(in LoggedLife life, int endEvent)
    {
        ref readonly LogEvent ending = ref Units.Events[endEvent];
        bool isOpen = IsOutageOpen(endEvent);
        double until = isOpen ? Units.CalendarEndOf(ending.Unit).Time : ending.Returned;
        if (!double.IsFinite(until))
            return life;
        return life with { Downtime = Math.Max(0, until - ending.Time) / DateText.Day, IsStillDown = isOpen };
    }

    private string Summarize(LifeData data)
    {
        int units = Units.Windows.Count(window => window is not null);
        long ofTheseUnits = Rows - Findings.CountOf(Omitted.ExcludedUnits);
        string events = $"{Words.Counted(ofTheseUnits, "event")} of {Words.Counted(units, "unit")}";
        if (Rules.AsRepairs)
        {
            int planned = Lives.Count(life => life.EndedBy == LifeEnd.PlannedReplacement);
            string others = planned == 0 ? "" : $", not counting {Words.Counted(planned, "planned replacement")}";
            return $"{events} became {Words.Counted(data.Failures, "repair")}{others}.";
        }

        if (Log.Parts.Count > 1)
            events += $", each with {Words.Counted(Log.Parts.Count, "part")},";
        return LogSummary.Of(events, Lives.Select(life => life.EndedBy));
    }
}
