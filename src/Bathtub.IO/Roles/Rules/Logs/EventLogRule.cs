namespace Bathtub.IO;

/// <summary>An event log: a row for each dated event of a unit.</summary>
internal sealed class EventLogRule(RoleAssignment roles) : LayoutRule(roles)
{
    private readonly LogColumns _columns = new(roles);

    public override TableLayout Layout => TableLayout.EventLog;

    private bool HasOrderNumbers => Table.Columns.Exists(column => LogHeaders.IsOrderNumber(column.Name));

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
        if (Roles[ColumnRole.Downtime] is null)
            Roles.GuessOne(ColumnRole.ReturnDate, ReturnDates(Roles[ColumnRole.Date]!), "the return to service");
        Roles.GuessOne(ColumnRole.Part, Roles.Free(IsPart), "the part");
        if (Roles.IsOpen(ColumnRole.Mode))
            Roles.Guess(ColumnRole.Mode, Roles.Free(column => LogHeaders.IsMode(column.Name)).FirstOrDefault());
        EventKindRole.Guess(Roles);
        GuessMeter();
    }

    /// <summary>In a table of work orders a bare "Start" is that of the work, and elsewhere that of a life.</summary>
    private bool IsStartOfLife(Column column)
    {
        if (column.Name.DateRole != DateRole.Installed || LogHeaders.IsReturnDate(column.Name))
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
        if (others.Exists(IsAgeOrCount))
            return false;
        if (Options.AsOf is not null)
            return true;

        // Readings since new are also the ages of repair histories, which need no dates.
        if (others.Count < numbers.Count)
            return _columns.UnitsRepeat && !Options.AsRepairHistories;
        if (others.Exists(column => column.Role == Role.Time && !AgeRole.IsDurationOfWork(column)))
            return HasOrderNumbers;
        return _columns.UnitsRepeat || HasOrderNumbers || others.Count == 0;
    }

    private bool IsAgeOrCount(Column column)
    {
        if (!column.Name.IsSure)
            return false;

        // On a work order, "Hours" and "Quantity" are those of the work.
        if (column.Role is Role.Time or Role.Count)
            return !(HasOrderNumbers && Options.AsOf is not null) && !AgeRole.IsDurationOfWork(column);
        return column.Role is Role.Failed or Role.Suspended or Role.Lower or Role.Upper or Role.Shipped;
    }

    private List<Column> ReturnDates(Column date)
    {
        List<Column> dates = Roles.Free(LogColumns.HasDates);
        List<Column> named = dates.FindAll(column => LogHeaders.IsReturnDate(column.Name));
        return named.Count > 0 ? named : dates.FindAll(column => LogHeaders.AreStartAndEnd(date.Name, column.Name));
    }

    /// <summary>A claim names the part that failed, but the usual question is when the whole unit first does.</summary>
    private bool IsPart(Column column)
    {
        if (column.IsEmpty)
            return false;
        return column.Name.Is("part")
            || (LogHeaders.IsPart(column.Name) && !Options.FirstFailureOnly && !column.HasGaps);
    }

    /// <summary>
    /// Beside an asset list, a meter that is read only at failures would lose the units that never failed, so it is
    /// offered and not assumed.
    /// </summary>
    private void GuessMeter()
    {
        if (!Roles.IsOpen(ColumnRole.Meter) || _columns.Meters is not [Column meter, ..])
            return;
        bool hasReadings = Roles[ColumnRole.State]?.Texts.Exists(EventWords.SaysRunning) is true;
        if (Options.FleetPath is null || hasReadings || Options.ColumnFor(ColumnRole.FleetMeter) is not null)
        {
            Roles.GuessOne(ColumnRole.Meter, _columns.Meters, "the meter");
            return;
        }

        string missing = Options.FirstFailureOnly
            ? "The mileage of units with no claim is then estimated, unless the asset list gives it."
            : "The asset list should then give each unit's present reading.";
        Roles.Warn(
            "meter-unused",
            $"Ages are in days. To take them from {meter.Label}, give {Roles.FlagFor(ColumnRole.Meter, meter)}. "
                + $"{missing} --column meter=none confirms the days."
        );
    }
}
