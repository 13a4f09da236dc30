namespace Bathtub.IO;

/// <summary>Why an event, a snapshot or a unit became neither a failure nor a suspension.</summary>
internal enum Omitted
{
    BadRows,
    ExcludedUnits,
    Duplicates,
    FailuresAtRestart,
    Readings,
    RowsWithoutReading,
    AfterClosing,
    BeforeObservation,
    AfterWarranty,
    AfterFirstLife,
    UnknownStart,
    UnitsNotObserved,
    UnitsWithoutReading,
    UnitsFailedAtFirst,
    UnitsThatNeverAged,
}

/// <summary>What the derivation of lives has found: contradictions, what it left out, and warnings.</summary>
internal sealed class LogFindings(LogFiles files, LogRules rules)
{
    private readonly RowTally _problems = new(Limits.BadCellsShown);
    private readonly RowTally[] _omitted = Array.ConvertAll(Enum.GetValues<Omitted>(), _ => new RowTally());
    private readonly List<ResultWarning> _warnings = [];

    /// <summary>Notes a row that contradicts another. The caller leaves it out.</summary>
    /// <param name="position">The row.</param>
    /// <param name="fault">What is wrong, without a full stop.</param>
    /// <param name="remedy">What to do about it, in sentences.</param>
    public void Problem(RowPosition position, string fault, string remedy)
    {
        if (rules.SkipBadRows)
            this[Omitted.BadRows].Add($"{files.Describe(position)} ({fault})");
        else
            _problems.Add($"{files.Heading(position)}: {fault}. {remedy}");
    }

    public void LeaveOut(Omitted reason, RowPosition position) => Note(this[reason], position);

    public long CountOf(Omitted reason) => this[reason].Count;

    /// <summary>Adds a row to a tally, with its line as the example.</summary>
    public void Note(RowTally tally, RowPosition position) =>
        tally.Add(tally.WantsExample ? files.Describe(position) : null);

    public void Warn(string code, string message) => _warnings.Add(new ResultWarning(code, message));

    /// <summary>Throws one error for all the problems, if there are any.</summary>
    public void ThrowIfProblems()
    {
        if (_problems.Count == 0)
            return;
        if (_problems.Count == 1)
            throw new InputException($"{_problems.Examples[0]} To leave the row out, give --skip-bad-rows.");

        string shown = _problems.Count > _problems.Examples.Count ? ". The first are" : "";
        throw new InputException(
            $"The records have {Words.Counted(_problems.Count, "problem")}{shown}:\n  "
                + string.Join("\n  ", _problems.Examples)
                + "\nTo leave these rows out, give --skip-bad-rows."
        );
    }

    public List<LogOmission> Omissions() =>
        [.. Enum.GetValues<Omitted>().Where(reason => this[reason].Count > 0).Select(OmissionOf)];

    /// <summary>The warnings that were given, and one for each omission that the user did not ask for.</summary>
    public List<ResultWarning> Warnings() =>
        [
            .. Enum.GetValues<Omitted>()
                .Where(reason => this[reason].Count > 0)
                .Select(WarningOf)
                .OfType<ResultWarning>(),
            .. _warnings,
        ];

    private RowTally this[Omitted reason] => _omitted[(int)reason];

    private LogOmission OmissionOf(Omitted reason)
    {
        (string code, string noun, string why) = reason switch
        {
            Omitted.BadRows => ("bad-rows", "row", " in conflict with other records"),
            Omitted.ExcludedUnits => ("excluded-units", "event", " of other units, which were filtered out or skipped"),
            Omitted.Duplicates => ("duplicates", "duplicate event", ""),
            Omitted.FailuresAtRestart => ("failures-at-restart", "failure", " with no running time since the last"),
            Omitted.Readings => ("readings", "report", " of a running unit, which renews nothing"),
            Omitted.RowsWithoutReading => ("rows-without-reading", "snapshot", " with no meter reading"),
            Omitted.AfterClosing => ("after-as-of", "row", " dated after the records close"),
            Omitted.BeforeObservation => ("before-observed-from", "row", " from before observation begins"),
            Omitted.AfterWarranty => ("after-warranty", "event", " after the end of the warranty"),
            Omitted.AfterFirstLife => ("after-first-life", "event", " after the end of the first life"),
            Omitted.UnknownStart => ("unknown-start", "event", " at the end of a life whose start is unknown"),
            Omitted.UnitsNotObserved => ("units-not-observed", "unit", " not in service while records were kept"),
            Omitted.UnitsWithoutReading => ("units-without-reading", "unit", " with no meter reading"),
            Omitted.UnitsFailedAtFirst => ("failed-at-first-reading", "unit", " that had failed by the first reading"),
            _ => ("units-that-never-aged", "unit", " whose meter never advanced"),
        };
        long count = this[reason].Count;
        return new LogOmission(code, count, Words.Counted(count, noun) + why);
    }

    private ResultWarning? WarningOf(Omitted reason)
    {
        RowTally tally = this[reason];
        string leftOut = $"Left out {OmissionOf(reason)} ({tally}).";
        return reason switch
        {
            Omitted.BadRows => new("rows-skipped", $"Skipped {Words.Counted(tally.Count, "row")}: {tally}."),
            Omitted.Duplicates => new(
                "duplicate-events",
                $"{leftOut} Events of the same unit and part at the same time count once."
            ),
            Omitted.FailuresAtRestart => new(
                "failures-at-restart",
                $"{leftOut} Such a failure is counted as part of the outage before it."
            ),
            Omitted.AfterClosing => new("after-as-of", $"{leftOut} If the records run later, give a later --as-of."),
            Omitted.UnitsWithoutReading => new(
                "units-without-reading",
                $"{leftOut} These units have not failed, so life looks shorter than it is. Give each unit's present "
                    + "reading in the asset list, or give --column meter=none for ages in days."
            ),
            Omitted.UnitsFailedAtFirst => new(
                "failed-at-first-reading",
                $"{leftOut} A failure counts only if the unit was seen to run before it."
            ),
            _ => null,
        };
    }
}
