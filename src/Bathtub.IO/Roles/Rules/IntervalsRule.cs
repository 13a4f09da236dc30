namespace Bathtub.IO;

/// <summary>The ages between which each unit failed.</summary>
internal sealed class IntervalsRule(RoleAssignment roles) : LayoutRule(roles)
{
    public override TableLayout Layout => TableLayout.Intervals;

    public override bool Uses(ColumnRole role) =>
        role is ColumnRole.Lower or ColumnRole.Upper or ColumnRole.State or ColumnRole.Count || IsDetail(role);

    public override bool Matches()
    {
        if (Roles[ColumnRole.Lower] is not null || Roles[ColumnRole.Upper] is not null)
            return true;
        var ends = new IntervalEnds(Roles);
        if (!ends.Exist)
            return false;
        if (Roles[ColumnRole.Time] is not null)
            return IntervalEnds.IsLastInspection(ends.Lower) || ends.Upper.Meaning == HeaderMeaning.Upper;
        return !ends.HaveAgeBeside && !ends.MayBeObservation;
    }

    public override void Assign()
    {
        Roles.Move(from: ColumnRole.Time, to: ColumnRole.Upper);
        var ends = new IntervalEnds(Roles);
        Roles.GuessOne(ColumnRole.Lower, ends.Lowers, "an interval's lower end");
        Roles.GuessOne(ColumnRole.Upper, ends.Uppers, "an interval's upper end");
        Roles.Require(ColumnRole.Lower, "an interval's lower end");
        Roles.Require(ColumnRole.Upper, "an interval's upper end");

        RefuseCountOfSuspensions();
        if (Roles.Free(column => column.Meaning == HeaderMeaning.Count && column.HoldsNumbers).Count == 0)
            Roles.Guess(ColumnRole.Count, Roles.Free(IntervalEnds.CountsFailures).FirstOrDefault());
        else if (Roles.IsOpen(ColumnRole.Count) && Roles.Free(IntervalEnds.CountsFailures) is [Column failures, ..])
            throw AskWhichCount(failures);
        StateRole.Guess(Roles);
        DetailRoles.GuessEntry(Roles);
        DetailRoles.GuessUsage(Roles);
        DetailRoles.GuessUnit(Roles);
        CountRole.Guess(Roles);
        CountRole.CheckCountOfFailures(Roles);
        WarnOfUnusedAge();
        new UnusedColumnCheck(Roles).Run();
        SelectionCheck.WarnOfBias(Roles);
    }

    private void RefuseCountOfSuspensions()
    {
        List<Column> counts = Roles.Candidates(ColumnRole.Suspensions, IntervalEnds.CountsSuspensions);
        if (counts.Count == 0)
            return;
        throw new InputException(
            $"{Table.Name} does not say at what age within each interval the units in {counts[0].Label} were "
                + "suspended. Give them rows of their own, with that age as the lower end and no upper end. "
                + "If the column holds something else, give --column suspensions=none."
        );
    }

    /// <summary>
    /// Beside the units that failed, "Units" may be those inspected, and the survivors would be lost.
    /// </summary>
    private InputException AskWhichCount(Column failures)
    {
        List<Column> counts = Roles.Free(column =>
            column == failures || (column.Meaning == HeaderMeaning.Count && column.HoldsNumbers)
        );
        const string Remark = "Units that did not fail need rows of their own, with no upper end.";
        return Roles.AskWhich(ColumnRole.Count, counts, "the number of units", Remark);
    }

    private void WarnOfUnusedAge()
    {
        if (Roles.IsGiven(ColumnRole.Lower) || Roles.IsGiven(ColumnRole.Upper) || Options.Layout is not null)
            return;
        if (
            Roles.Free(column => column is { Meaning: HeaderMeaning.Time, Name.IsSure: true, HoldsNumbers: true })
            is not [Column age, ..]
        )
            return;
        Roles.Doubted.Add(age);
        Roles.Warn(
            "column-ignored",
            $"The ages were taken from the intervals, and {age.Label} was not used. "
                + $"To use it, give {Roles.FlagFor(ColumnRole.Time, age)}; --layout intervals confirms the intervals."
        );
    }
}
