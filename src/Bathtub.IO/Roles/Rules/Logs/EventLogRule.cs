namespace Bathtub.IO;

/// <summary>An event log: a row for each dated event of a unit.</summary>
internal sealed class EventLogRule(RoleAssignment roles) : LayoutRule(roles)
{
    /// <summary>Fewer repeats than this, or than this share of the rows, may be slips in a table of lives.</summary>
    private const int FewestRepeats = 3;

    /// <inheritdoc cref="FewestRepeats"/>
    private const double LeastShareOfRepeats = 0.05;

    private readonly LogColumns _columns = new(roles);

    public override TableLayout Layout => TableLayout.EventLog;

    private bool HasOrderNumbers => Table.Columns.Exists(column => LogHeaders.IsOrderNumber(column.Name));

    /// <summary>Read as ages, a planned replacement would end its unit's repair history.</summary>
    private bool HasPlannedEvents =>
        Table.Columns.Exists(column =>
            column.Texts.Exists(text => EventWords.KindOf(column.Name, text) == EventKind.Replacement)
        );

    public override bool Uses(ColumnRole role) =>
        role
            is ColumnRole.Unit
                or ColumnRole.State
                or ColumnRole.Mode
                or (>= ColumnRole.Date and <= ColumnRole.Downtime);

    public override bool Matches()
    {
        if (Options.FleetPath is not null)
            return true;
        if (_columns.HasRolesOfLives)
            return false;
        if (
            (
                Roles[ColumnRole.Date]
                ?? Roles[ColumnRole.Part]
                ?? Roles[ColumnRole.Meter]
                ?? Roles[ColumnRole.ReturnDate]
            )
            is not null
        )
            return true;
        if (!Table.Columns.Exists(LogColumns.HasDates) || _columns.Units.Count == 0 || _columns.Dates.Count == 0)
            return false;
        return !Table.Columns.Exists(IsStartOfLife) && NumbersAllowLog();
    }

    public override void Assign()
    {
        Roles.Move(ColumnRole.FailureDate, ColumnRole.Date);
        Roles.GuessOne(ColumnRole.Unit, _columns.Units, "the unit");
        Roles.Require(ColumnRole.Unit, "the unit");
        Roles.GuessOne(ColumnRole.Date, _columns.Dates, "the date of the event");
        Roles.Require(ColumnRole.Date, "the date of the event");
        OutageRoles.Guess(Roles);
        Roles.GuessOne(ColumnRole.Part, Roles.Free(IsPart), "the part");
        if (Roles.IsOpen(ColumnRole.Mode))
            Roles.Guess(ColumnRole.Mode, Roles.Free(column => LogHeaders.IsMode(column.Name)).FirstOrDefault());
        EventKindRole.Guess(Roles);

        var sample = new LogSample(Table, Roles[ColumnRole.Unit]!, Roles[ColumnRole.Date]!);
        MeterRole.Guess(Roles, sample);
        LogConditions.RefuseRanges(Roles);
        OutageRoles.OfferUnused(Roles, sample);
        new UnusedCodes(Roles, sample).Warn();
    }

    /// <summary>In a table of work orders a bare "Start" is that of the work, and elsewhere that of a life.</summary>
    private bool IsStartOfLife(Column column)
    {
        if (column.Name.DateMeaning != DateMeaning.Installed || LogHeaders.IsReturnDate(column.Name))
            return false;
        if (LogColumns.HoldsTimesOfDay(column))
            return false;
        bool startsWork =
            HasOrderNumbers || LogHeaders.RankAsEventDate(column.Name) == 0 || column.Name.HasAny("repair");
        return RegisterRule.HasDates(column) && (LogHeaders.IsInServiceDate(column.Name) || !startsWork);
    }

    /// <summary>
    /// A table that gives ages or counts beside its dates is read by those, unless it is plainly a log.
    /// </summary>
    private bool NumbersAllowLog()
    {
        List<Column> numbers = Roles.Free(column =>
            column.HoldsNumbers && !column.HoldsFlags && !LogColumns.HasDates(column)
        );
        numbers.RemoveAll(column => LogHeaders.IsOrderNumber(column.Name) || _columns.Units.Contains(column));
        List<Column> others = numbers.FindAll(column => !LogHeaders.IsMeter(column.Name));
        if (others.FindAll(IsAgeOrCount) is [_, ..] ages)
            return ages.TrueForAll(column => column.Meaning == HeaderMeaning.Time) && TimesAllowLog(ages);
        if (Options.AsOf is not null)
            return true;

        // Readings since new are also the ages of repair histories, which need no dates.
        if (others.Count < numbers.Count)
            return _columns.UnitsRepeat && (!Options.AsRepairHistories || HasPlannedEvents);
        if (others.Exists(column => column.Meaning == HeaderMeaning.Time && !AgeRole.IsDurationOfWork(column)))
            return HasOrderNumbers;
        return _columns.UnitsRepeat || HasOrderNumbers || others.Count == 0;
    }

    /// <summary>
    /// Where units repeat, a time beside the date may be a life, a meter's reading or the length of the repair. This
    /// asks if neither the values nor the options tell.
    /// </summary>
    private bool TimesAllowLog(List<Column> times)
    {
        var sample = new LogSample(Table, _columns.Units[0], _columns.Dates[0]);
        bool unitsRepeat = sample.Repeats >= Math.Max(FewestRepeats, LeastShareOfRepeats * Table.Sample.Count);
        if (!unitsRepeat || Roles[ColumnRole.Entry] is not null || Table.Columns.Exists(IsEntry))
            return false;

        // Readings since new are also the ages of repair histories, which cannot fall.
        bool accumulates = times.Exists(column => MeterRole.Accumulates(column, sample));
        if (Options.AsRepairHistories)
        {
            if (accumulates || times.Exists(column => sample.Changes(column).Falls == 0))
                return accumulates && HasPlannedEvents;
        }
        else if (accumulates)
        {
            return true;
        }
        else if (times.Exists(IsNamedAsLife) || Table.Columns.Exists(HasSuspensions))
        {
            return false;
        }

        if (Options.AsOf is null)
            throw AskWhetherLog(times[0]);
        return true;
    }

    private static bool IsEntry(Column column) => column.Meaning == HeaderMeaning.Entry && column.HoldsNumbers;

    private static bool IsNamedAsLife(Column column) =>
        column.Name.HasAny($"{HeaderWords.Life} {HeaderWords.Failure} tbf between since age");

    private static bool HasSuspensions(Column column) =>
        StateRole.IsNamedState(column)
        && (column.HoldsFlags || column.Texts.Exists(text => StateWords.Meaning(text) == State.Suspended));

    private InputException AskWhetherLog(Column time) =>
        new(
            $"{Table.Name} has several dated rows for a unit, so {time.Label} may not hold ages: it could be how long "
                + $"each repair took. To derive the ages from {_columns.Dates[0].Label}, give --layout event-log. "
                + $"If {time.Label} does hold the ages, give --layout time-and-state.",
            new InputQuestion(
                "layout",
                $"Does {time.Label} hold the ages?",
                [
                    new InputChoice("event-log", "No, derive the ages from the dates"),
                    new InputChoice("time-and-state", "Yes, it holds the ages"),
                ]
            )
        );

    private bool IsAgeOrCount(Column column)
    {
        if (!column.Name.IsSure)
            return false;

        // On a work order, "Hours" and "Quantity" are those of the work.
        if (column.Meaning is HeaderMeaning.Time or HeaderMeaning.Count)
            return !(HasOrderNumbers && Options.AsOf is not null) && !AgeRole.IsDurationOfWork(column);
        return column.Meaning
            is HeaderMeaning.Failed
                or HeaderMeaning.Suspended
                or HeaderMeaning.Lower
                or HeaderMeaning.Upper
                or HeaderMeaning.Shipped;
    }

    /// <summary>A claim names the part that failed, but the usual question is when the whole unit first does.</summary>
    private bool IsPart(Column column)
    {
        if (column.IsEmpty)
            return false;
        return column.Name.Is("part")
            || (LogHeaders.IsPart(column.Name) && !Options.FirstFailureOnly && !column.HasGaps);
    }
}
