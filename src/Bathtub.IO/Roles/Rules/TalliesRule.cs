namespace Bathtub.IO;

/// <summary>An age on each row, with the numbers of units that failed and that were suspended at it.</summary>
internal sealed class TalliesRule(RoleAssignment roles) : LayoutRule(roles)
{
    public override TableLayout Layout => TableLayout.TimeAndCounts;

    public override bool Uses(ColumnRole role) =>
        role is ColumnRole.Time or ColumnRole.Failures or ColumnRole.Suspensions || IsDetail(role);

    public override bool Matches()
    {
        var sides = new Sides(Roles);
        if (sides.Ages.Count == 0 || sides.Suspensions is not [{ Meaning: not HeaderMeaning.Time } suspensions])
            return false;
        if (sides.AreGiven)
            return true;
        if (!sides.Exist || sides.Failures is not [{ Meaning: not HeaderMeaning.Time } failures])
            return false;

        // Two flags beside a count are one state, said twice.
        bool areFlags = failures.HoldsFlags && (suspensions.HoldsFlags || suspensions.IsEmpty);
        bool hasCount =
            Roles.IsGiven(ColumnRole.Count) || Roles.Free(column => column.Meaning == HeaderMeaning.Count).Count > 0;
        return !(areFlags && hasCount);
    }

    public override void Assign()
    {
        var sides = new Sides(Roles);
        if (Roles.IsOpen(ColumnRole.Suspensions) && sides.Suspensions is [Column suspensions])
            RefuseSurvivors(suspensions);
        Roles.GuessOne(ColumnRole.Time, sides.Ages, "the age");
        Roles.GuessOne(ColumnRole.Failures, sides.Failures, "the number of failures");
        Roles.GuessOne(ColumnRole.Suspensions, sides.Suspensions, "the number of suspensions");
        Roles.Require(ColumnRole.Time, "the age");
        Roles.Require(ColumnRole.Failures, "the number of failures");
        Roles.Require(ColumnRole.Suspensions, "the number of suspensions");
        CountRole.RefuseRunningTotal(Roles, ColumnRole.Failures);
        CountRole.RefuseRunningTotal(Roles, ColumnRole.Suspensions);
        DetailRoles.GuessEntry(Roles);
        DetailRoles.GuessUsage(Roles);
        DetailRoles.GuessUnit(Roles);
    }

    private void RefuseSurvivors(Column column)
    {
        if (!column.Name.HasAny("survivor survivors survived running alive active service") || column.HoldsFlags)
            return;
        throw new InputException(
            $"{Table.Name}: {column.Label} could be the units left on test or the units taken off it. "
                + $"For the second, give {Roles.FlagFor(ColumnRole.Suspensions, column)}. "
                + "For the first, clear that column in all rows but the last, and then give that flag."
        );
    }
}
