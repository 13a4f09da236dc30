namespace Bathtub.IO;

/// <summary>Decides the roles of the columns of an asset list or a sales list.</summary>
internal static class FleetRoles
{
    /// <summary>The roles that name columns of the list, and not of the log, when there is a list.</summary>
    public static readonly ColumnRole[] All =
    [
        ColumnRole.FleetUnit,
        ColumnRole.InstallDate,
        ColumnRole.RemovalDate,
        ColumnRole.FleetMeter,
    ];

    /// <param name="table">The list.</param>
    /// <param name="logRoles">The roles of the log, which has been read.</param>
    /// <param name="isLogged">Whether the log names a unit.</param>
    public static RoleAssignment Decide(Table table, RoleAssignment logRoles, Predicate<string> isLogged)
    {
        var roles = new RoleAssignment(table, logRoles.Options, TablePurpose.Lives) { Layout = TableLayout.EventLog };
        foreach (ColumnRole role in All)
        {
            if (roles.Options.ColumnFor(role) is { } name)
                roles.Give(role, OptionNames.IsNoColumn(name) ? null : ColumnQuestion.For(table, role).Named(name));
        }

        var columns = new LogColumns(roles);
        roles.GuessOne(ColumnRole.FleetUnit, Units(roles, logRoles[ColumnRole.Unit]!, isLogged), "the unit");
        roles.Require(ColumnRole.FleetUnit, "the unit");
        List<Column> starts = columns.Best(ColumnRole.InstallDate, LogColumns.HasDates, LogHeaders.RankAsInServiceDate);
        roles.GuessOne(ColumnRole.InstallDate, starts, "the in-service date");
        roles.Require(ColumnRole.InstallDate, "the in-service date");
        roles.GuessOne(ColumnRole.RemovalDate, roles.Free(IsRemovalDate), "the removal date");
        if (logRoles[ColumnRole.Meter] is not null)
            roles.GuessOne(ColumnRole.FleetMeter, roles.Free(IsPresentReading), "the present meter reading");
        else if (roles[ColumnRole.FleetMeter] is not null)
            throw new InputException(
                "--column fleet-meter needs a meter in the log. Name that with --column meter=NAME."
            );
        WarnOfUndatedRemovals(roles);
        return roles;
    }

    /// <summary>The column with the log's header, or else the one that holds the log's identifiers.</summary>
    private static List<Column> Units(RoleAssignment roles, Column inLog, Predicate<string> isLogged)
    {
        if (inLog.Header.Length > 0 && roles.Table.Matching(inLog.Header) is [Column same])
            return [same];
        List<Column> matching = roles.Free(column => column.Texts.Exists(isLogged) && !column.HoldsDates);
        List<Column> named = matching.FindAll(column => LogHeaders.RankAsUnit(column.Name) != LogHeaders.Unranked);
        if (named.Count > 0)
            return named;
        return matching.Count > 0
            ? matching
            : new LogColumns(roles).Best(ColumnRole.FleetUnit, column => !column.IsEmpty, LogHeaders.RankAsUnit);
    }

    private static bool IsRemovalDate(Column column)
    {
        bool isNamed =
            column.Name.DateMeaning == DateMeaning.Removed
            || (column.Name.DateMeaning == DateMeaning.Ended && column.Name.HasAny("service"));
        return isNamed && (column.IsEmpty || LogColumns.HasDates(column));
    }

    private static bool IsPresentReading(Column column) =>
        LogHeaders.IsMeter(column.Name)
        && column.HoldsNumbers
        && !column.Name.HasAny(
            "initial start install installation sale delivery per annual daily average limit warranty"
        );

    private static void WarnOfUndatedRemovals(RoleAssignment roles)
    {
        if (!roles.IsOpen(ColumnRole.RemovalDate))
            return;
        static bool IsGone(string text) => StateWords.IsGone(text) && StateWords.Key(text) != "sold";
        if (roles.Free(column => column.Texts.Exists(IsGone)) is not [Column status, ..])
            return;
        roles.Warn(
            "column-ignored",
            $"{status.Label} of {roles.Table.Name} has {Phrases.Quoted(status.Texts.Find(IsGone)!)}, but no column "
                + "gives the date of removal, so every unit is taken to be still running. Name that column with "
                + "--column removal-date=NAME; --column removal-date=none confirms that there is none."
        );
    }
}
