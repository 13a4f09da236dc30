namespace Bathtub.IO;

/// <summary>Notices one unit on several rows, which life data, with one life to a row, do not have.</summary>
internal sealed class RepeatedUnits
{
    // Histories and snapshots show themselves early, so time and memory need not grow with the file.
    private const int RowsChecked = 100_000;

    /// <summary>Fewer repeats than this share of the failures are more likely slips than repair histories.</summary>
    private const double LeastShareOfRepairs = 0.05;

    private readonly Tally _failures = new();
    private readonly Tally _suspensions = new();
    private int _rows;
    private bool _warnedOfSecondFile;

    public bool IsDone => _rows >= RowsChecked;

    public void Note(Row row, Column identifier, in Observation observation, Findings findings)
    {
        _rows++;

        // A row of several units, or of an interval, may name a batch. With ages at entry, one life may be told in
        // several stretches.
        if (observation.Count > 1 || observation.Kind > ObservationKind.Suspension)
            return;
        if (!observation.HasFailed && observation.Entry > 0)
            return;
        string unit = row.Text(identifier.Index);
        Tally tally = observation.HasFailed ? _failures : _suspensions;
        if (
            CellKinds.IsMissing(unit)
            || tally.Units.Add(observation.Group is null ? unit : $"{observation.Group}\n{unit}")
        )
            return;
        tally.Repeats++;
        tally.Unit ??= $"{Phrases.Quoted(unit)} in {identifier.Label}";
        tally.Place ??= findings.Place(row);
    }

    /// <summary>Notes a row of a second file of suspensions, which must not list the units that failed.</summary>
    public void NoteInSecondFile(Row row, Column identifier, Findings findings)
    {
        string unit = row.Text(identifier.Index);
        if (_warnedOfSecondFile || !_failures.Units.Contains(unit))
            return;
        _warnedOfSecondFile = true;
        findings.Warn(
            "repeated-units",
            $"{Phrases.Quoted(unit)} is among the failures and also among the suspensions ({findings.Table.Name}, "
                + $"{findings.Place(row)}), and was counted twice. Unless it was renewed after it failed, remove it "
                + "from the suspensions, with any others like it."
        );
    }

    public void Warn(Findings findings)
    {
        if (_failures.Repeats > 0)
            WarnOfFailures(findings);
        if (_suspensions.Repeats > 0)
        {
            findings.Warn(
                "repeated-units",
                $"{_suspensions.Unit} is suspended more than once (again on {_suspensions.Place}). Each row was read "
                    + "as a separate unit. If the rows are snapshots of the same units, give --layout snapshots, or "
                    + "keep only each unit's last."
            );
        }
    }

    private void WarnOfFailures(Findings findings)
    {
        string repeat = $"{_failures.Unit} fails more than once (again on {_failures.Place})";
        if (_failures.Repeats >= LeastShareOfRepairs * _failures.Units.Count)
        {
            findings.Warn(
                "repeated-failures",
                $"{repeat}, so these look like repair histories. Each row was read as a separate unit's life. "
                    + "For systems that are repaired, use bathtub growth."
            );
        }
        else
        {
            findings.Warn(
                "repeated-units",
                $"{repeat}. Each row was read as a separate unit's life. Check that no failure was entered twice."
            );
        }
    }

    private sealed class Tally
    {
        public HashSet<string> Units { get; } = new(StringComparer.Ordinal);

        public int Repeats { get; set; }

        /// <summary>The first unit that came again, and where.</summary>
        public string? Unit { get; set; }

        /// <inheritdoc cref="Unit"/>
        public string? Place { get; set; }
    }
}
