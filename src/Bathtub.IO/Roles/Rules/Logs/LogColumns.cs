namespace Bathtub.IO;

/// <summary>Finds the columns that event logs, snapshots and asset lists share. It changes no role.</summary>
internal sealed class LogColumns(RoleAssignment roles)
{
    /// <summary>The column that the user named for the unit, or else those whose headers suit it best.</summary>
    public List<Column> Units =>
        Best(ColumnRole.Unit, column => !column.IsEmpty && !column.HoldsDates, LogHeaders.RankAsUnit);

    /// <summary>The same for the date of an event. A column that many rows leave blank is only a last resort.</summary>
    public List<Column> Dates
    {
        get
        {
            const double MostBlank = 0.1;
            bool IsFilled(Column column) => column.Texts.Count >= (1 - MostBlank) * roles.Table.Sample.Count;
            List<Column> filled = Best(
                ColumnRole.Date,
                column => HasDates(column) && IsFilled(column),
                LogHeaders.RankAsEventDate
            );
            return filled.Count > 0 ? filled : Best(ColumnRole.Date, HasDates, LogHeaders.RankAsEventDate);
        }
    }

    public List<Column> Meters =>
        roles.Candidates(ColumnRole.Meter, column => LogHeaders.IsMeter(column.Name) && column.HoldsNumbers);

    /// <summary>Whether some unit has more than one of the first rows.</summary>
    public bool UnitsRepeat => Units is [{ HasRepeats: true }, ..];

    /// <summary>Whether the user has given a role that belongs to a layout with one life to a row.</summary>
    public bool HasRolesOfLives =>
        new[] { ColumnRole.Time, ColumnRole.Lower, ColumnRole.Upper, ColumnRole.InstallDate, ColumnRole.Failures }.Any(
            role => roles[role] is not null
        );

    /// <summary>A workbook holds a time of day as a moment of its first day.</summary>
    public static bool HoldsTimesOfDay(Column column) =>
        column.Texts.TrueForAll(text => text.StartsWith("1899-12-3", StringComparison.Ordinal));

    /// <summary>Numbers pass for dates only under a header that says so, as a cost could otherwise.</summary>
    public static bool HasDates(Column column)
    {
        if (column.HoldsDates)
            return !HoldsTimesOfDay(column);
        ColumnName name = column.Name;
        if (name.Unit is null && (LogHeaders.IsReturnDate(name) || LogHeaders.IsInServiceDate(name)))
            return column.HoldsNumbers && column.Texts.TrueForAll(text => IO.Dates.FromNumber(text) > 0);
        return RegisterRule.HasDates(column) && (name.HasAny("date dt") || name.DateMeaning != DateMeaning.None);
    }

    /// <summary>The role's column if it has one, and otherwise the free columns of the lowest rank.</summary>
    public List<Column> Best(ColumnRole role, Predicate<Column> holdsSuchValues, Func<ColumnName, int> rank)
    {
        List<Column> found = roles.Candidates(role, column =>
            rank(column.Name) != LogHeaders.Unranked && holdsSuchValues(column)
        );
        int best = found.Count == 0 ? 0 : found.Min(column => rank(column.Name));
        return found.FindAll(column => rank(column.Name) == best);
    }
}
