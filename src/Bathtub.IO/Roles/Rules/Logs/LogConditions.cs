namespace Bathtub.IO;

/// <summary>Refuses the conditions on rows that would give wrong lives from a log.</summary>
internal static class LogConditions
{
    /// <summary>A range of dates or readings drops the failures outside it, but not the running time.</summary>
    public static void RefuseRanges(RoleAssignment roles)
    {
        foreach (RowFilter filter in roles.Options.Where)
        {
            // Leaving out one value, or keeping the blanks, selects orders and not a period.
            if (filter.Comparison == RowComparison.NotEqual || filter.Value.Length == 0)
                continue;
            if (roles.Table.Matching(filter.Column) is not [Column column])
                continue;
            string fault =
                $"--where {Phrases.Quoted(filter.ToString())} would leave out failures but keep the running time "
                + "around them, so life would look too long.";
            if (column == roles[ColumnRole.Meter])
                throw new InputException($"{fault} To end observation at a reading, give --warranty.");
            if (column == roles[ColumnRole.Date] || IsOtherDateOfEvent(column))
            {
                throw new InputException(
                    $"{fault} To analyse a period, give its first day with --observed-from and its last with --as-of."
                );
            }
        }
    }

    /// <summary>
    /// Refuses a condition on a header that both tables have, where only one of them has the value. The header then
    /// means two things, as the status of an order and that of an asset do.
    /// </summary>
    public static void RefuseSharedHeader(LogRecords records, RoleAssignment logRoles, Table fleet)
    {
        EventLog log = records.Log;
        bool lostUnits = log.Events.Count > 0 && !log.Fleet.Exists(entry => entry.IsAnalysed);
        bool lostEvents = log.Events.Count == 0 && records.Filtered.CountAnalysed(log) > 0;
        if (!lostUnits && !lostEvents)
            return;
        Table emptied = lostUnits ? fleet : logRoles.Table;
        Table other = lostUnits ? logRoles.Table : fleet;
        foreach (RowFilter filter in logRoles.Options.Where.Where(each => each.Comparison == RowComparison.Equal))
        {
            if (emptied.Matching(filter.Column) is not [Column column] || other.Matching(filter.Column).Count == 0)
                continue;
            if (column.Texts.Contains(filter.Value, StringComparer.OrdinalIgnoreCase))
                continue;
            throw new InputException(
                $"--where {Phrases.Quoted(filter.ToString())} leaves no row of {emptied.Name}. It applies to both "
                    + $"tables, because both have the column {column.Label}. If it is meant only for {other.Name}, "
                    + $"name each value to leave out, as in --where {Phrases.Argument(filter.Column + "!=VALUE")}, "
                    + "or rename the column in one of the files."
            );
        }
    }

    private static bool IsOtherDateOfEvent(Column column) =>
        LogColumns.HasDates(column)
        && (
            LogHeaders.RankAsInServiceDate(column.Name) == LogHeaders.Unranked
            || LogHeaders.IsReturnDate(column.Name)
            || LogHeaders.RankAsEventDate(column.Name) <= LogHeaders.RankOfWorkStart
        );
}
