using System.Runtime.InteropServices;

namespace Bathtub.IO;

/// <summary>
/// Reduces snapshots to one left-truncated life for each unit. It keeps a few snapshots of each unit, so the rows may
/// come in any order and the memory does not grow with them.
/// </summary>
internal sealed class SnapshotReducer(NameList units, LogFiles files, LogRules rules)
{
    private readonly List<UnitSnapshots> _units = [];
    private double _lastTime = double.NegativeInfinity;

    public LogFindings Findings { get; } = new(files, rules);

    public long Rows { get; private set; }

    public void Add(int unit, in LogPoint snapshot, EventKind kind)
    {
        Rows++;
        if (rules.IsAfterClosing(snapshot.Time))
        {
            Findings.LeaveOut(Omitted.AfterClosing, snapshot.Position);
            return;
        }

        if (snapshot.Time < rules.ObservedFrom)
        {
            Findings.LeaveOut(Omitted.BeforeObservation, snapshot.Position);
            return;
        }

        if (double.IsNaN(snapshot.Meter) && kind != EventKind.Failure)
            Findings.LeaveOut(Omitted.RowsWithoutReading, snapshot.Position);
        while (_units.Count <= unit)
            _units.Add(default);
        CollectionsMarshal.AsSpan(_units)[unit].Add(snapshot, kind);
        if (snapshot.Time > _lastTime)
            _lastTime = snapshot.Time;
    }

    /// <summary>Each unit's number and its life, in order of name.</summary>
    public List<(int Unit, LoggedLife Life)> Lives()
    {
        List<(int, LoggedLife)> lives = new(_units.Count);
        var ranOn = new RowTally();
        var unread = new RowTally();
        foreach (int unit in units.InOrderOfName())
        {
            if (unit >= _units.Count || _units[unit] is { Count: 0, HasFailed: false })
                continue;
            UnitSnapshots snapshots = _units[unit];
            if (!IsUsable(unit, snapshots))
                continue;
            lives.Add((unit, LifeOf(unit, snapshots)));
            if (snapshots.HasFailed && snapshots.Last.Meter > snapshots.FirstFailure.Meter)
                Findings.Note(ranOn, snapshots.FirstFailure.Position);
            if (snapshots.HasFailed && double.IsNaN(snapshots.FirstFailure.Meter))
                Findings.Note(unread, snapshots.FirstFailure.Position);
        }

        Findings.ThrowIfProblems();
        Warn(ranOn, unread);
        return lives;
    }

    private void Warn(RowTally ranOn, RowTally unread)
    {
        if (unread.Count > 0)
        {
            Findings.Warn(
                "failure-without-reading",
                $"For {Words.Counted(unread.Count, "failure")} the meter reading is missing ({unread}). The unit's "
                    + "last reading was taken as its age."
            );
        }

        if (ranOn.Count > 0)
        {
            Findings.Warn(
                "running-after-failure",
                $"The meter of {Words.Counted(ranOn.Count, "unit")} advances after a failure ({ranOn}). Each unit is "
                    + "one life, which ends at its first failure. If units are repaired, give --layout event-log."
            );
        }
    }

    private bool IsUsable(int unit, in UnitSnapshots snapshots)
    {
        if (snapshots.Backwards is (LogPoint earlier, LogPoint later))
        {
            Findings.Problem(
                later.Position,
                EventChecks.BackwardMeter(units[unit], earlier, later, files),
                "Correct the readings. A unit whose meter runs backwards is skipped as a whole."
            );
            return false;
        }

        if (double.IsNaN(snapshots.End.Meter))
        {
            string fault = $"{Phrases.Quoted(units[unit])} fails with no meter reading, but has readings later";
            Findings.Problem(snapshots.End.Position, fault, "Fill the reading in.");
            return false;
        }

        if (snapshots.End.Meter > snapshots.First.Meter)
            return true;
        Findings.LeaveOut(
            snapshots.HasFailed ? Omitted.UnitsFailedAtFirst : Omitted.UnitsThatNeverAged,
            snapshots.End.Position
        );
        return false;
    }

    private LoggedLife LifeOf(int unit, in UnitSnapshots snapshots)
    {
        LogPoint first = snapshots.First;
        LogPoint end = snapshots.End;
        return new LoggedLife(
            units[unit],
            LogSummary.DateOf(first.Time),
            LogSummary.DateOf(end.Time),
            end.Meter,
            EndOf(snapshots)
        )
        {
            Entry = first.Meter,
            StartLine = files.LineOf(first.Position),
            EndLine = files.LineOf(end.Position),
        };
    }

    /// <summary>A unit is still running unless its next snapshot was due by the last day and did not come.</summary>
    private LifeEnd EndOf(in UnitSnapshots snapshots)
    {
        if (snapshots.HasFailed)
            return LifeEnd.Failure;
        double daysMissing = Math.Floor(_lastTime / DateText.Day) - Math.Floor(snapshots.Last.Time / DateText.Day);
        double daysBetween = (snapshots.Last.Time - snapshots.First.Time) / DateText.Day / (snapshots.Count - 1);
        return daysMissing < Math.Max(1, Math.Round(daysBetween)) ? LifeEnd.StillRunning : LifeEnd.Removed;
    }
}
