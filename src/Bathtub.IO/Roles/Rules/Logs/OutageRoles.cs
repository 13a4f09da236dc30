namespace Bathtub.IO;

/// <summary>Finds the column that says when a log's outages end.</summary>
internal static class OutageRoles
{
    public static void Guess(RoleAssignment roles)
    {
        if (roles[ColumnRole.Downtime] is not null)
            return;
        ColumnName start = roles[ColumnRole.Date]!.Name;
        List<Column> dates = roles.Free(LogColumns.HasDates);
        List<Column> returns = dates.FindAll(column => LogHeaders.IsReturnDate(column.Name));
        if (returns.Count == 0)
            returns = dates.FindAll(column => LogHeaders.AreStartAndEnd(start, column.Name));
        roles.GuessOne(ColumnRole.ReturnDate, returns, "the return to service");
    }

    /// <summary>
    /// Names a column that could give the MTTR, where a rate is asked for. It is not assumed, because a unit may run
    /// while its order is open.
    /// </summary>
    public static void OfferUnused(RoleAssignment roles, LogSample sample)
    {
        if (roles.Purpose != TablePurpose.FailureRate || roles.Options.FirstFailureOnly)
            return;
        if (!roles.IsOpen(ColumnRole.ReturnDate) || !roles.IsOpen(ColumnRole.Downtime))
            return;

        // The end of the work ranks last as the date of an event, and so first here.
        Column? end = roles
            .Free(column => MayBeReturn(column) && sample.FollowsEvents(column))
            .MaxBy(column => LogHeaders.RankAsEventDate(column.Name));
        if (roles.Free(column => column.HoldsNumbers && LogHeaders.IsDowntime(column.Name)) is [Column downtime, ..])
            Offer(roles, ColumnRole.Downtime, downtime, "how long the unit was down");
        else if (end is not null)
            Offer(roles, ColumnRole.ReturnDate, end, "when the unit returned to service");
    }

    private static bool MayBeReturn(Column column) =>
        LogColumns.HasDates(column)
        && LogHeaders.RankAsEventDate(column.Name) != LogHeaders.Unranked
        && !column.Name.HasAny(LogHeaders.Reports + " claim");

    private static void Offer(RoleAssignment roles, ColumnRole role, Column column, string meaning) =>
        roles.Warn(
            "outages-unused",
            $"There is no MTTR or availability, and time under repair counts as running time. If {column.Label} says "
                + $"{meaning}, give {roles.FlagFor(role, column)}. "
                + "--column return-date=none confirms that no column does."
        );
}
