namespace Bathtub.IO;

/// <summary>
/// Warns of a log's unused columns that hold a few recurring codes. Whatever their headers, they may tell failures from
/// other orders, or name the part that was renewed.
/// </summary>
internal sealed class UnusedCodes(RoleAssignment roles, LogSample sample)
{
    /// <summary>Maintenance systems have about a dozen kinds of order at most.</summary>
    private const int MostCodes = 12;

    /// <summary>More different numbers than this are more likely amounts than codes.</summary>
    private const int MostNumericCodes = 5;

    /// <summary>A column that stays the same over this many further rows of its units describes the units.</summary>
    private const int RepeatsThatShowConstancy = 5;

    private const int CodesShown = 4;

    /// <summary>Who did the work, where, how urgently and at what cost says nothing of what was renewed.</summary>
    private const string Circumstances =
        "priority severity shift crew team technician tech mechanic operator engineer by person user dealer vendor "
        + "supplier customer site siteid plant area region country location loc center centre model cost costs price "
        + "amount currency qty quantity actlabhrs year month week weekday";

    private const string Prose = "description text note notes comment comments remark remarks";

    private bool MayLackKinds => roles[ColumnRole.State] is null && !roles.AllFailed;

    private bool MayLackParts => roles.IsOpen(ColumnRole.Part) && !roles.Options.FirstFailureOnly;

    public void Warn()
    {
        foreach (Column column in roles.Free(column => !roles.Doubted.Contains(column) && DescribesEvents(column)))
        {
            List<string> codes = CodesOf(column);
            if (codes.Count < 2)
                continue;
            string has = $"{column.Label} has {Phrases.List(codes.ConvertAll(Phrases.Quoted), most: CodesShown)}";
            if (MayLackKinds && !column.Name.HasAny("part component"))
                WarnOfKinds(column, has);
            else if (MayLackParts && CouldNameParts(column))
                WarnOfParts(column, has);
        }
    }

    private static bool CouldNameParts(Column column) =>
        !column.HasGaps
        && !column.HoldsNumbers
        && !column.HoldsFlags
        && !LogHeaders.IsKind(column.Name)
        && !column.Name.HasAny($"{Prose} status cause action remedy");

    private bool DescribesEvents(Column column)
    {
        bool isTimeOrAmount =
            column.HoldsDates || column.Meaning is HeaderMeaning.Time or HeaderMeaning.Count || column.Unit is not null;
        if (isTimeOrAmount || column.Name.HasAny(Circumstances) || DateColumn.HoldsClockTimes(column))
            return false;
        IEnumerable<string> wanted = roles.Options.ExtraColumns.Append(roles.Options.GroupColumn).OfType<string>();
        if (wanted.Any(name => roles.Table.Matching(name).Contains(column)))
            return false;
        return sample.Repeats < RepeatsThatShowConstancy || sample.VariesWithinUnits(column);
    }

    /// <summary>The codes that the conditions keep; none if the values are many or do not recur.</summary>
    private List<string> CodesOf(Column column)
    {
        int most = column.HoldsNumbers ? MostNumericCodes : MostCodes;
        if (column.DistinctValues > most || 2 * column.DistinctValues > column.Texts.Count)
            return [];
        List<string> codes = [.. column.Texts.Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.Ordinal)];
        foreach (RowFilter filter in roles.Options.Where)
        {
            if (!roles.Table.Matching(filter.Column).Contains(column))
                continue;
            if (filter.Comparison != RowComparison.NotEqual)
                return [];
            codes.RemoveAll(code => code.Equals(filter.Value, StringComparison.OrdinalIgnoreCase));
        }

        return codes;
    }

    private void WarnOfKinds(Column column, string has)
    {
        string parts = MayLackParts
            ? $" If they are the parts that were renewed, give {roles.FlagFor(ColumnRole.Part, column)}."
            : "";
        roles.Warn(
            "mixed-events",
            $"Every row was taken for a failure, but {has}. If these are kinds of order, give "
                + $"{roles.FlagFor(ColumnRole.State, column)} and name the failures with --failed.{parts} "
                + "--state none confirms that all are failures."
        );
    }

    private void WarnOfParts(Column column, string has) =>
        roles.Warn(
            "parts-unused",
            $"Every event was taken to renew the whole unit, but {has}. If these are the parts that were renewed, give "
                + $"{roles.FlagFor(ColumnRole.Part, column)}. --column part=none confirms whole units."
        );
}
