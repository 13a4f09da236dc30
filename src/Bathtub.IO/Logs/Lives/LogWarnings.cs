namespace Bathtub.IO;

/// <summary>Warns of what a log leaves unknown, and of what was assumed in its place.</summary>
internal sealed class LogWarnings(DerivedLog derived)
{
    /// <summary>The longest of fewer later lives than this says too little about how long a life can be.</summary>
    private const int MinLaterFailures = 10;

    /// <summary>One or two units may outlive all the others by chance.</summary>
    private const int MinUnitsOlderThanLog = 3;

    private readonly EventLog _log = derived.Log;
    private readonly LogRules _rules = derived.Rules;
    private readonly LogFindings _findings = derived.Findings;

    public void AddAll()
    {
        if (_log.HasFleet)
        {
            WarnOfLateStart();
            WarnOfUnknownPast();
            WarrantyLimitCheck.Warn(derived);
        }
        else
        {
            WarnOfNoFleet();
            UnknownUnits.WarnOfSimilar(_log.Units, _findings);
        }

        if (_log.HasMeter)
            WarnOfMissingReadings();
        if (_log.HasReturns && !_rules.AsRepairs)
            WarnOfMissingReturns();
    }

    private void WarnOfNoFleet()
    {
        // A meter that starts at 0 gives a unit's first life.
        if (Array.TrueForAll(derived.Units.Windows, window => window is not { Start: null }))
            return;
        string consequence = _rules.AsRepairs
            ? "each unit is observed only from its first event"
            : "each unit's first life is left out";
        if (_rules.AsRepairs && !_log.HasMeter)
            consequence = "each unit's age runs from its first event, which is not counted";
        _findings.Warn(
            "no-fleet",
            $"There is no asset list, so {consequence}. Units that never failed are missing too, which can make "
                + "reliability look worse than it is. Give every unit and its in-service date with --fleet FILE."
        );
    }

    /// <summary>
    /// Warns if the log seems to begin long after the units did, so that their first lives hide failures.
    /// </summary>
    private void WarnOfLateStart()
    {
        if (_log.HasMeter || double.IsFinite(_rules.ObservedFrom))
            return;
        double firstEvent = double.PositiveInfinity;
        double longestLater = 0;
        int laterFailures = 0;
        foreach (DerivedLife life in derived.Lives)
        {
            if (life.StartEvent == DerivedLife.NoEvent)
            {
                firstEvent = Math.Min(firstEvent, EventTimeOf(life));
                continue;
            }

            longestLater = Math.Max(longestLater, life.Age);
            if (life.EndedBy == LifeEnd.Failure)
                laterFailures++;
        }

        double limit = firstEvent - longestLater * DateText.Day;
        int older = _log.Fleet.Count(entry => entry.IsAnalysed && entry.InService < limit);
        if (laterFailures < MinLaterFailures || older < MinUnitsOlderThanLog)
            return;
        _findings.Warn(
            "log-starts-late",
            $"The first event is on {DateText.Show(firstEvent)}. By then {Words.Counted(older, "unit")} had been in "
                + "service for longer than any later life lasted. If the log begins later than the units did, it lacks "
                + "their early failures and life looks too long. Give the day that it begins with --observed-from."
        );
    }

    private double EventTimeOf(in DerivedLife life) =>
        life.EndEvent == DerivedLife.NoEvent ? double.PositiveInfinity : derived.EndOf(life).Time;

    private void WarnOfUnknownPast()
    {
        if (_rules.AsRepairs || double.IsInfinity(_rules.ObservedFrom))
            return;
        int truncated = derived.Lives.Count(life => life.Entry > 0 && life.StartEvent == DerivedLife.NoEvent);
        if (truncated == 0)
            return;
        string counted = Words.Counted(truncated, _log.HasParts ? "part" : "unit");
        _findings.Warn(
            "earlier-events-unknown",
            $"For {counted} in service before {DateText.Show(_rules.ObservedFrom)}, the "
                + "age runs from the in-service date. That assumes no renewal before the log begins. If there were "
                + "some, these ages are too high: a constant rate is still right, but a fitted distribution is not."
        );
    }

    private void WarnOfMissingReadings()
    {
        var unread = new RowTally();
        foreach (int unit in derived.Units.Events.Units)
        {
            bool hasEvents = !derived.Units.Events.Of(unit).IsEmpty;
            if (derived.Units.Windows[unit] is { LacksFinalReading: true } window && hasEvents)
                _findings.Note(unread, window.End.Position);
        }

        if (unread.Count == 0 || (_rules.FirstFailureOnly && _log.Parts.Count < 2))
            return;
        _findings.Warn(
            "no-final-reading",
            $"There is no meter reading after the last event of {Words.Counted(unread.Count, "unit")} ({unread}). The "
                + "running since then is left out, so life looks shorter than it is. Add a row with the present "
                + "reading and the state 'running', or give that reading in the asset list."
        );
    }

    private void WarnOfMissingReturns()
    {
        var stillDown = new RowTally();
        var unknown = new RowTally();
        foreach (int index in derived.ObservedEvents())
        {
            LogEvent logged = derived.Units.Events[index];
            if (derived.IsOutageOpen(index))
                _findings.Note(stillDown, logged.Position);
            else if (logged.IsFailure && double.IsNaN(logged.Returned))
                _findings.Note(unknown, logged.Position);
        }

        if (stillDown.Count > 0 && !_rules.FirstFailureOnly)
        {
            _findings.Warn(
                "open-outages",
                $"For {Words.Counted(stillDown.Count, "outage")} there is no return to service before the records "
                    + $"close ({stillDown}). The unit or part is taken to be still down, with no running life."
            );
        }

        if (unknown.Count > 0 && !_rules.FirstFailureOnly)
        {
            _findings.Warn(
                "no-return-to-service",
                $"For {Words.Counted(unknown.Count, "failure")} the return to service is missing, although the unit "
                    + $"ran again ({unknown}). The next life starts at the failure, and the MTTR omits the repair."
            );
        }
    }
}
