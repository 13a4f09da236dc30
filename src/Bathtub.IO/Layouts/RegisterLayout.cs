namespace Bathtub.IO;

/// <summary>
/// An asset register: when each unit was installed, and when it failed or was removed. Ages are in days.
/// </summary>
internal sealed class RegisterLayout : LifeLayout
{
    /// <summary>Stands for a date that the row does not have. It is later than any.</summary>
    private const double Never = double.PositiveInfinity;

    private readonly Column _installed;
    private readonly Column? _failed;
    private readonly Column? _removed;
    private readonly Column? _ended;
    private readonly Column? _lastSeen;
    private readonly double _asOf;
    private readonly double _observedFrom;

    /// <summary>
    /// Whether the states say which units failed. Otherwise the failure dates do, and the states check them.
    /// </summary>
    private readonly bool _statesDecide;

    public RegisterLayout(ReadContext context, RoleAssignment roles, LifeRecords records)
        : base(context, roles, records)
    {
        _installed = Use(ColumnRole.InstallDate, holdsValues: true)!;
        _failed = Use(ColumnRole.FailureDate, holdsValues: true);
        _removed = Use(ColumnRole.RemovalDate, holdsValues: true);
        _ended = Use(ColumnRole.EndDate, holdsValues: true);
        _lastSeen = Use(ColumnRole.LastSeen, holdsValues: true);
        UseCommonColumns();
        _statesDecide =
            StateColumn is not null && !AllSuspended && (_failed is null || Options.FailedValue is not null);
        _asOf = Options.AsOf is { } asOf ? DateText.SecondsOf(asOf) : Never;
        _observedFrom = Options.ObservedFrom is { } from ? DateText.SecondsOf(from) : 0;
        if (_observedFrom >= _asOf)
            throw new InputException("--observed-from must be before --as-of.");
        foreach (Column other in Unused.FindAll(column => column.HoldsDates))
            context.Dates.TakeHintFrom(other);
    }

    public override string TimeUnit => "days";

    public override string Title => "an asset register";

    protected override string MainDescription
    {
        get
        {
            string dates =
                $"installed {_installed.Label}"
                + Clause("failed", _failed)
                + Clause("removed", _removed)
                + Clause("ended", _ended)
                + Clause("last seen", _lastSeen);
            string state = _statesDecide ? StateDescription : Clause("checked against", StateColumn);
            string from = _observedFrom > 0 ? $", observed from {DateText.Show(_observedFrom)}" : "";
            string asOf = _asOf == Never ? "" : $", as of {DateText.Show(_asOf)}";
            return dates + state + from + asOf;
        }
    }

    public override void Finish()
    {
        if (Records.FirstRunning is not { } place || Findings.IsRefused)
            return;
        throw new InputException(
            $"{place} has a unit that is still running, and its age depends on the day that the records close. "
                + "Give that day with --as-of, as in --as-of 2026-06-30.",
            new InputQuestion("as-of", "Some units are still running. On which day do the records close?", [])
        );
    }

    protected override void Read(Row row)
    {
        long problems = Findings.Problems;
        UnitDates unit = ReadDates(row);
        if (Findings.Problems > problems)
            return;

        // Where the states decide, the one date on the row is that of a failure or of a removal, as they say.
        if (unit.State == State.Failed && unit.Failed == Never)
            unit = unit with { Failed = unit.Left == Never && _failed is null ? unit.LastSeen : unit.Left };
        if (unit.State == State.Suspended && _statesDecide)
            unit = unit with { Left = Math.Min(unit.Left, unit.Failed), Failed = Never };

        if (unit.State == State.Failed || unit.Failed != Never)
            AddFailure(row, unit);
        else
            AddSuspension(row, unit);
    }

    private UnitDates ReadDates(Row row)
    {
        double installed = ReadDate(row, _installed, earliest: 0);
        double earliest = double.IsNaN(installed) ? 0 : installed;
        double failed = ReadOptionalDate(row, _failed, earliest);
        double removed = ReadOptionalDate(row, _removed, earliest);
        double ended = ReadOptionalDate(row, _ended, earliest);
        double lastSeen = ReadOptionalDate(row, _lastSeen, earliest);
        return new UnitDates(
            installed,
            failed,
            removed,
            Math.Min(removed, ended),
            lastSeen,
            ReadCount(row),
            StateOf(row)
        );
    }

    private State StateOf(Row row)
    {
        if (StateColumn is null)
            return State.Unknown;
        if (!_statesDecide)
            return CheckingState(row.Text(StateColumn.Index));
        State state = ReadState(row);
        if (state is State.FailedBefore or State.FailedBetween)
        {
            Findings.Problem(
                row,
                StateColumn,
                "a register holds exact dates. For failures between checks, give ages in columns lower and upper."
            );
        }

        return state;
    }

    /// <summary>A state that only checks the dates does no harm if its word is not known.</summary>
    private State CheckingState(string text)
    {
        if (StateWords.Flag(text) is { } flag)
            return StateHeader.OfFlag(StateColumn!.Name, flag) == State.Failed ? State.Failed : State.Unknown;
        State meaning = StateWords.Meaning(text);

        // Under "failed", F is as likely to be false.
        bool mayBeFalse = text is "F" or "f" && StateColumn!.Meaning != HeaderMeaning.State;
        return meaning is State.Failed or State.Suspended && !mayBeFalse ? meaning : State.Unknown;
    }

    private double ReadOptionalDate(Row row, Column? column, double earliest) =>
        column is null || Dates.IsAbsent(row, column) ? Never : ReadDate(row, column, earliest);

    private double ReadDate(Row row, Column column, double earliest)
    {
        double date = Context.Dates.Read(row, column, Findings);
        string? conflict = null;
        if (date < earliest)
            conflict = $"before the install date, {DateText.Show(earliest)}";
        else if (date >= _asOf + DateText.Day)
            conflict = $"after --as-of {DateText.Show(_asOf)}, when the records close";
        if (conflict is null)
            return date;
        return Findings.Problem(row, column, $"{DateText.Show(date)} is {conflict}. Correct one of them.");
    }

    private void AddFailure(Row row, in UnitDates unit)
    {
        if (AllSuspended)
        {
            Findings.Problem(row, null, "the unit failed, but the file was given as --suspensions. Move the row.");
        }
        else if (unit.Failed == Never)
        {
            Findings.Problem(row, _failed ?? _ended ?? _removed, "the unit failed, but has no date. Fill it in.");
        }
        else if (unit.State == State.Suspended)
        {
            Findings.Problem(
                row,
                StateColumn,
                "the unit has a failure date, but this says that it has not failed. Correct one, or give --state none "
                    + "to go by the dates."
            );
        }
        else if (Math.Floor(unit.Removed / DateText.Day) < Math.Floor(unit.Failed / DateText.Day))
        {
            Findings.Problem(row, _failed, "the unit failed after it was removed. Correct one of the dates.");
        }
        else if (unit.Installed < _observedFrom && unit.Failed <= _observedFrom)
        {
            SkipUnobserved(row, "failed", unit.Failed);
        }
        else if (unit.Count > 0 && unit.Failed == unit.Installed)
        {
            AddFailureOnFirstDay(row, unit.Count);
        }
        else if (unit.Count > 0)
        {
            Add(row, Observation.Failure(AgeOn(unit.Failed, unit), unit.Count) with { Entry = AgeAtEntry(unit) });
        }
    }

    private void AddFailureOnFirstDay(Row row, long count)
    {
        if (Options.FailureAtZeroBefore is { } age)
        {
            Add(row, Observation.FailedBefore(age, count));
            return;
        }

        Findings.Problem(
            row,
            _failed ?? _ended,
            "a failure on the day of installation has age 0, which fits no life model. Give times of day, or give "
                + "--rounded down to take it as failed before the first check, a day later."
        );
    }

    private void AddSuspension(Row row, in UnitDates unit)
    {
        if (unit.Left != Never)
        {
            // An end date alone may be just the day that the records close, with the unit still running.
            bool isGone = unit.Removed != Never || _failed is not null || (unit.Left < _asOf && _asOf != Never);
            AddSuspensionOn(unit.Left, row, unit, usage: isGone ? 0 : null);
            return;
        }

        double last = Math.Min(unit.LastSeen, _asOf);
        if (unit.LastSeen == Never && StateColumn is not null && StateWords.IsGone(row.Text(StateColumn.Index)))
            Findings.Problem(row, StateColumn, "the unit has left service, but has no removal date. Fill it in.");
        else if (last == Never)
            Records.FirstRunning ??= $"{Table.Name}, {Findings.Place(row)},";
        else
            AddSuspensionOn(Math.Max(last, unit.Installed), row, unit, usage: null);
    }

    private void AddSuspensionOn(double date, Row row, in UnitDates unit, double? usage)
    {
        if (date < _observedFrom)
            SkipUnobserved(row, "left service", date);
        else if (unit.Count > 0)
            Add(row, Observation.Suspension(AgeOn(date, unit), unit.Count) with { Entry = AgeAtEntry(unit) }, usage);
    }

    /// <summary>Such a unit would not be in the records of a fleet that is watched from that day.</summary>
    private void SkipUnobserved(Row row, string fate, double date) =>
        Findings.Skip(row, $"{fate} on {DateText.Show(date)}, not after --observed-from");

    private static double AgeOn(double date, in UnitDates unit) => (date - unit.Installed) / DateText.Day;

    private double AgeAtEntry(in UnitDates unit) => Math.Max(0, AgeOn(_observedFrom, unit));

    /// <summary>One row's cells. <c>Left</c> is the earlier of the removal date and the end date.</summary>
    private readonly record struct UnitDates(
        double Installed,
        double Failed,
        double Removed,
        double Left,
        double LastSeen,
        long Count,
        State State
    );
}
