namespace Bathtub.IO;

/// <summary>
/// Finds the events of a unit that contradict its asset list or one another. Each method moves the events that it
/// keeps to the front of the span, and returns their number.
/// </summary>
internal sealed class EventChecks(EventLog log, LogRules rules, LogFindings findings)
{
    /// <summary>Sorts a unit's events by time, and keeps those whose dates and readings are possible.</summary>
    public int KeepPossible(Span<LogEvent> events)
    {
        events.Sort(CompareTimes);
        int kept = 0;
        foreach (LogEvent each in events)
        {
            if (rules.IsAfterClosing(each.Time))
            {
                findings.LeaveOut(Omitted.AfterClosing, each.Position);
                continue;
            }

            string? fault = DateFault(each);
            if (fault is not null)
                findings.Problem(each.Position, fault, "Correct one of the dates.");
            else if (kept > 0 && each.Meter < events[kept - 1].Meter)
                ReportBackwardMeter(LogPoint.At(events[kept - 1]), LogPoint.At(each), each.Unit);
            else if (FailsWhenNew(each))
                ReportFailureWhenNew(each);
            else
                events[kept++] = each;
        }

        return kept;
    }

    /// <summary>Sorts a unit's events by part and time, and keeps one for each outage of each part.</summary>
    public int KeepDistinct(Span<LogEvent> events)
    {
        if (log.Parts.Count > 1)
            events.Sort(ComparePartsAndTimes);
        int kept = 0;
        foreach (LogEvent each in events)
        {
            if (kept == 0 || events[kept - 1].Part != each.Part)
            {
                events[kept++] = each;
                continue;
            }

            ref LogEvent previous = ref events[kept - 1];
            if (each.Time == previous.Time)
                Merge(ref previous, each, Omitted.Duplicates);
            else if (each.Time < previous.Resumed)
                ReportOverlap(previous, each);
            else if (each.IsFailure && (log.HasMeter ? each.Meter == previous.Meter : each.Time == previous.Resumed))
                Merge(ref previous, each, Omitted.FailuresAtRestart);
            else
                events[kept++] = each;
        }

        return kept;
    }

    public static string BackwardMeter(string unit, LogPoint earlier, LogPoint later, LogFiles files) =>
        $"the meter of {Phrases.Quoted(unit)} runs backwards, from {Words.Exact(earlier.Meter)} on "
        + $"{DateText.Show(earlier.Time)} ({files.Describe(earlier.Position)}) to {Words.Exact(later.Meter)}";

    public void ReportBackwardMeter(LogPoint earlier, LogPoint later, int unit) =>
        findings.Problem(
            later.Position,
            BackwardMeter(log.Units[unit], earlier, later, log.Files),
            "Correct one of the readings. If the meter was replaced, add its last reading to those that follow."
        );

    private static int CompareTimes(LogEvent first, LogEvent second)
    {
        if (first.Time != second.Time)
            return first.Time < second.Time ? -1 : 1;
        int byMeter = first.Meter.CompareTo(second.Meter);
        if (byMeter != 0)
            return byMeter;
        return first.Kind != second.Kind
            ? first.Kind - second.Kind
            : first.Position.Order.CompareTo(second.Position.Order);
    }

    private static int ComparePartsAndTimes(LogEvent first, LogEvent second) =>
        first.Part != second.Part ? first.Part - second.Part : CompareTimes(first, second);

    private string? DateFault(in LogEvent each)
    {
        if (each.Returned < each.Time)
        {
            return $"the return to service, {DateText.Show(each.Returned)}, is before the event, "
                + DateText.Show(each.Time);
        }

        if (!log.HasFleet)
            return null;
        FleetEntry entry = log.Fleet[each.Unit];
        if (each.Time < entry.InService)
            return Conflict(each, "before it entered service", entry.InService, entry.Position);
        if (Math.Floor(each.Time / DateText.Day) > Math.Floor(entry.Removed / DateText.Day))
            return Conflict(each, "after it was removed", entry.Removed, entry.Position);
        return null;
    }

    private string Conflict(in LogEvent each, string relation, double time, RowPosition listed) =>
        $"{log.QuotedUnit(each.Unit)} has an event on {DateText.Show(each.Time)}, "
        + $"{relation} on {DateText.Show(time)} ({log.Files.Describe(listed)})";

    private bool FailsWhenNew(in LogEvent each)
    {
        if (!each.IsFailure)
            return false;
        return log.HasMeter ? each.Meter == 0 : log.HasFleet && each.Time == log.Fleet[each.Unit].InService;
    }

    private void ReportFailureWhenNew(in LogEvent each)
    {
        string moment = log.HasMeter ? "with its meter at 0" : "on the day that it entered service";
        findings.Problem(
            each.Position,
            $"{log.QuotedUnit(each.Unit)} failed {moment}, and an age of 0 fits no life distribution",
            log.HasMeter ? "Give the reading at the failure." : "Give the time of day of the failure."
        );
    }

    private void ReportOverlap(in LogEvent previous, in LogEvent each) =>
        findings.Problem(
            each.Position,
            $"two outages of {log.QuotedUnit(each.Unit)} overlap: this one starts on {DateText.Show(each.Time)}, but "
                + $"that on {log.Files.Describe(previous.Position)} lasts until {DateText.Show(previous.Returned)}",
            "Correct the dates, or make them one outage."
        );

    /// <summary>Makes two events one, which lasts until the later return to service.</summary>
    private void Merge(ref LogEvent kept, in LogEvent dropped, Omitted reason)
    {
        findings.LeaveOut(reason, dropped.Position);

        // A failure at the restart does not turn the planned replacement before it into a failure.
        bool isDuplicate = reason == Omitted.Duplicates;
        kept = kept with
        {
            Kind = isDuplicate && dropped.Kind < kept.Kind ? dropped.Kind : kept.Kind,
            Mode = kept.Mode == LogEvent.NoMode ? dropped.Mode : kept.Mode,
            Returned = double.MaxNumber(kept.Returned, dropped.Returned),
        };
    }
}
