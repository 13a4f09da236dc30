namespace Bathtub.IO;

/// <summary>Checks the conditions on a column that both a log and its asset list have.</summary>
internal static class SharedHeaders
{
    /// <summary>
    /// Refuses a condition on a header that both tables have, where only one of them has the value. The header then
    /// means two things, as the status of an order and that of an asset do.
    /// </summary>
    public static void RefuseCondition(LogRecords records, RoleAssignment logRoles, Table fleet)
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
}
