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

    private static bool IsOtherDateOfEvent(Column column) =>
        LogColumns.HasDates(column)
        && (
            LogHeaders.RankAsInServiceDate(column.Name) == LogHeaders.Unranked
            || LogHeaders.IsReturnDate(column.Name)
            || LogHeaders.RankAsEventDate(column.Name) <= LogHeaders.RankOfWorkStart
        );
}
