namespace Bathtub.IO;

/// <summary>The ages of failures in one column, and those of suspensions in another.</summary>
internal sealed class SideBySideRule(RoleAssignment roles) : LayoutRule(roles)
{
    public override TableLayout Layout => TableLayout.SideBySide;

    public override bool Uses(ColumnRole role) =>
        role is ColumnRole.Failures or ColumnRole.Suspensions or ColumnRole.Count or ColumnRole.SuspensionCount
        || IsDetail(role);

    public override bool Matches()
    {
        var sides = new Sides(Roles);
        if (sides.Ages.Count > 0)
            return false;
        if (sides.AreGiven)
            return true;
        if (
            !sides.Exist
            || Roles.Free(column => column.Meaning == HeaderMeaning.State && column.HoldsStateWords).Count > 0
        )
            return false;

        // "Time to failure" beside a flag "censored" is not this layout.
        bool IsFlag(Column column) =>
            column.HoldsFlags
            && column.Meaning != HeaderMeaning.Time
            && !(sides.Failures.Count > 0 && column.Name.Is("suspensions"));
        if (sides.Suspensions.TrueForAll(IsFlag))
            return false;

        bool MayBeAge(Column column) =>
            column is { HoldsNumbers: true, Meaning: HeaderMeaning.None or HeaderMeaning.Time, IsRowNumber: false }
            && !sides.Suspensions.Contains(column);
        return sides.Failures.Count > 0 || Roles.Free(MayBeAge).Count == 0;
    }

    public override void Assign()
    {
        var sides = new Sides(Roles);
        Roles.GuessOne(ColumnRole.Failures, sides.Failures, "the ages of failures");
        Roles.GuessOne(ColumnRole.Suspensions, sides.Suspensions, "the ages of suspensions");
        Roles.Require(ColumnRole.Suspensions, "the ages of suspensions");
        GuessCountOfEachList();
        DetailRoles.GuessEntry(Roles);
        DetailRoles.GuessUsage(Roles);
        DetailRoles.GuessUnit(Roles);
        CountRole.Guess(Roles);
    }

    private void GuessCountOfEachList()
    {
        if (!Roles.IsOpen(ColumnRole.Count) || Roles[ColumnRole.Failures] is not { } failures)
            return;
        if (Roles.Free(column => column.Meaning == HeaderMeaning.Count) is not [Column left, Column right])
            return;
        bool failuresComeFirst = failures.Index < Roles[ColumnRole.Suspensions]!.Index;
        Roles.Guess(ColumnRole.Count, failuresComeFirst ? left : right);
        Roles.Guess(ColumnRole.SuspensionCount, failuresComeFirst ? right : left);
    }
}
