namespace Bathtub.IO;

/// <summary>
/// Looks at the numbers in the columns that got no role, for one that could change the answer under a header that says
/// nothing: a count, or an age at entry.
/// </summary>
internal sealed class UnusedColumnCheck(RoleAssignment roles)
{
    /// <summary>Records that have been counted up make a short table.</summary>
    private const int MostRowsOfSummary = 60;

    private readonly Table _table = roles.Table;

    /// <summary>The age at which each of the first rows was last known to work.</summary>
    private readonly Column _ages = (roles[ColumnRole.Time] ?? roles[ColumnRole.Lower])!;

    public void Run()
    {
        if (_table.Sample.Count < 3)
            return;
        List<Column> unexplained = roles.Free(IsUnexplained);
        if (roles.IsOpen(ColumnRole.Entry) && unexplained.Find(LooksLikeEntry) is { } entry)
        {
            unexplained.Remove(entry);
            Raise(
                ColumnRole.Entry,
                entry,
                "the age at which observation began",
                "it lies below the age on every row",
                meaningOfNone: "the units were observed from age 0"
            );
        }

        if (roles.IsOpen(ColumnRole.Count) && unexplained.Find(LooksLikeCount) is { } count && RowsAreDistinct(count))
        {
            Raise(
                ColumnRole.Count,
                count,
                "the number of units",
                "it holds whole numbers, and no two rows are alike",
                meaningOfNone: "each row is one unit"
            );
        }
    }

    private bool IsUnexplained(Column column) =>
        column.Meaning is HeaderMeaning.None or HeaderMeaning.Time or HeaderMeaning.Failed
        && column.HoldsNumbers
        && column != roles.Group
        && !roles.Doubted.Contains(column)
        && !column.Name.IsAttribute
        && !AgeRole.IsDurationOfWork(column)
        && !column.HoldsFlags
        && !column.IsRowNumber;

    /// <summary>A time in another unit, or since the last overhaul, also lies below the age.</summary>
    private bool LooksLikeEntry(Column column) =>
        (column.Unit is null || column.Unit == _ages.Unit)
        && !column.Name.HasAny("since")
        && !ValuePatterns.HasFewLevels(column)
        && ValuePatterns.TrackAgesFromBelow(column, _ages.Values);

    private bool LooksLikeCount(Column column)
    {
        bool rowsAreUnits = roles[ColumnRole.Unit] is { HasRepeats: false };
        if (rowsAreUnits || column.Meaning == HeaderMeaning.Time || column.HasGaps || !column.HoldsWholeNumbers)
            return false;
        double[] values = column.Values;
        if (values.Min() < 0 || column.DistinctValues == 1)
            return false;

        // Failures mostly come singly, and suspensions in batches. Codes for groups run from 1 without such a leap.
        bool hasBatches = values.Max() > column.DistinctValues + 1;
        int ones = values.Count(value => value == 1);
        if (hasBatches && 2 * ones >= values.Length)
            return true;
        bool isSummary = values.Length <= MostRowsOfSummary && AgesRise();
        bool hasSmallValues = values.Min() <= 3 || roles.Layout == TableLayout.Intervals;
        return isSummary && hasBatches && hasSmallValues && !ValuePatterns.HasFewLevels(column);
    }

    /// <summary>Whether the ages are in order, perhaps with the suspensions in a run of their own.</summary>
    private bool AgesRise()
    {
        double[] ages = _ages.Values;
        return Enumerable.Range(1, ages.Length - 1).Count(row => ages[row] < ages[row - 1]) <= 1;
    }

    /// <summary>A table with counts has no need to repeat a row.</summary>
    private bool RowsAreDistinct(Column count)
    {
        List<Column> others = _table.Columns.FindAll(column => column != count);
        HashSet<string> seen = [];
        return _table.Sample.TrueForAll(row =>
            seen.Add(string.Join('\n', others.Select(column => row.Text(column.Index))))
        );
    }

    /// <summary>Asks, unless the user has already named columns and passed this one over. Then it warns.</summary>
    private void Raise(ColumnRole role, Column column, string what, string evidence, string meaningOfNone)
    {
        if (!roles.HasGivenRoles)
        {
            throw ColumnQuestion
                .For(_table, role, meaningOfNone)
                .Ask(
                    $"has a column that could be {what}, because {evidence}:",
                    $"Which column holds {what}?",
                    [column]
                );
        }

        roles.Warn(
            "column-ignored",
            $"{column.Label} was not used, but could be {what}, because {evidence}. If it is, give "
                + $"{roles.FlagFor(role, column)}; "
                + $"{OptionNames.Flag(role, OptionNames.NoColumn)} confirms that it is not."
        );
    }
}
