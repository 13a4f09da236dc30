namespace Bathtub.IO;

/// <summary>Finds the column with the number of identical units. Missing it would make each row one unit.</summary>
internal static class CountRole
{
    private const string Number = "n nb no nr num number total of";
    private const string Counted = "cases events failures units items parts specimens samples devices subjects obs";
    private const string Frequency = "cases count counts freq frequency multiplicity observations occurrences qty";

    /// <summary>Whether the header is made of words for counting, as "n_events" and "Cases" are.</summary>
    public static bool IsNamedLikeCount(Column column)
    {
        ColumnName name = column.Name;
        bool saysCount = name.HasAny(Frequency) || (name.HasAny(Number) && name.HasAny(Counted));
        bool isAllCounting = name.HasOnly($"{Number} {Counted} {Frequency} unit event case") && name.Bracket is null;
        return (saysCount && isAllCounting) || name.Is("events nevents nobs nunits ncases");
    }

    public static void Guess(RoleAssignment roles)
    {
        if (!roles.IsOpen(ColumnRole.Count))
            return;
        List<Column> named = roles.Free(IsNamedCount);
        List<Column> numberings = named.FindAll(MayNumberRows);
        List<Column> counts = named.FindAll(column => !MayNumberRows(column));
        if (counts.Count > 1)
        {
            throw ColumnQuestion
                .For(roles.Table, ColumnRole.Count, meaningOfNone: "each row is one unit")
                .Ask(
                    "has more than one column that could be the number of units:",
                    "Which column holds the number of units?",
                    counts
                );
        }

        foreach (Column column in numberings.FindAll(column => !column.IsRowNumber || column.Name.Is("n")))
            WarnOfUnusedCount(roles, column);
        if (counts is [Column count])
            roles.Guess(ColumnRole.Count, count);
        else
            GuessLessUsualName(roles);
    }

    /// <summary>
    /// Where the count is of failures, the suspensions are likely to be in another column of numbers.
    /// </summary>
    public static void CheckCountOfFailures(RoleAssignment roles)
    {
        RefuseRunningTotal(roles, ColumnRole.Count);
        if (roles[ColumnRole.Count] is not { } count || !count.Name.HasAny(HeaderWords.Failure + " events"))
            return;
        if (!roles.IsOpen(ColumnRole.State) || roles.IsGiven(ColumnRole.Suspensions))
            return;
        List<Column> others = roles.Free(column =>
            column is { HoldsWholeNumbers: true, IsRowNumber: false, Name.IsAttribute: false } && column != roles.Group
        );
        if (others.Count == 0)
            return;
        roles.Doubted.AddRange(others);
        roles.Warn(
            "column-ignored",
            $"Only the units in {count.Label} were read, and {others[0].Label} was not used. If it tells of units that "
                + "did not fail, the results are far too low: give those units rows of their own, or a column named "
                + "suspensions. --state none confirms that all units failed."
        );
    }

    public static void RefuseRunningTotal(RoleAssignment roles, ColumnRole role)
    {
        if (roles[role] is not { } column || !column.Name.HasAny("cumulative cum accumulated"))
            return;
        throw new InputException(
            $"{roles.Table.Name}: {column.Label} is a running total, which would count each unit many times. "
                + $"Work out each row's own number in a new column, and give {OptionNames.Flag(role, "NAME")}."
        );
    }

    private static bool IsNamedCount(Column column)
    {
        // Under the plainest names, cells that are not numbers are bad cells to report.
        bool isPlain = column.Name.Is("count") || (column.Name.Is("quantity qty") && !column.IsEmpty);
        return column.Meaning == HeaderMeaning.Count && (column.HoldsNumbers || isPlain);
    }

    /// <summary>"n" and "number" also head row numbers and serial numbers.</summary>
    private static bool MayNumberRows(Column column) =>
        column.Name.Is("n number") && (column.IsRowNumber || (column.Name.Is("number") && !column.HasRepeats));

    private static void GuessLessUsualName(RoleAssignment roles)
    {
        List<Column> likely = roles.Free(column => IsNamedLikeCount(column) && column.HoldsWholeNumbers);
        likely.RemoveAll(column => column.HoldsFlags);

        // A unit that has its own identifier is one unit, and 0 is more likely its number of failures.
        bool rowsAreUnits = roles[ColumnRole.Unit] is { HasRepeats: false };
        if (likely is [Column count] && !rowsAreUnits && Array.TrueForAll(count.Values, value => value >= 1))
        {
            roles.Guess(ColumnRole.Count, count);
            roles.Warn(
                "column-assumed",
                $"{count.Label} was taken as the number of units on each row. "
                    + $"Confirm it with {roles.FlagFor(ColumnRole.Count, count)}, or give --count none."
            );
            return;
        }

        foreach (Column column in roles.Free(column => likely.Contains(column) || MayBeCount(column, roles.Table)))
            WarnOfUnusedCount(roles, column);
    }

    private static bool MayBeCount(Column column, Table table)
    {
        // The cells may come further down.
        if (column.Meaning == HeaderMeaning.Count && column.IsEmpty)
            return !table.IsShort;
        if (!column.HoldsWholeNumbers || column.IsRowNumber)
            return false;
        if (column.Header is "#" or "No." or "No")
            return column.HasRepeats;
        if (column.Header == "")
            return table.Header.Names.Length == 0;
        return column.Name.Is("weight weights wt num no amount samplesize groupsize batchsize population")
            || column.Name.HasAny("qty quantity");
    }

    private static void WarnOfUnusedCount(RoleAssignment roles, Column column)
    {
        roles.Doubted.Add(column);
        roles.Warn(
            "column-ignored",
            $"Each row was read as one unit. If {column.Label} holds numbers of units, "
                + $"give {roles.FlagFor(ColumnRole.Count, column)}; --count none confirms that it does not."
        );
    }
}
