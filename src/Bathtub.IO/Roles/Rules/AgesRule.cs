namespace Bathtub.IO;

/// <summary>An age on each row, with or without a state. It is what a table is if it has no other layout.</summary>
internal sealed class AgesRule(RoleAssignment roles) : LayoutRule(roles)
{
    public override TableLayout Layout => TableLayout.Ages;

    public override bool Uses(ColumnRole role) =>
        role
            is ColumnRole.Time
                or ColumnRole.State
                or ColumnRole.Count
                or ColumnRole.FailureDate
                or ColumnRole.InstallMeter
        || IsDetail(role);

    public override bool Matches() => true;

    public override void Assign()
    {
        GuessStartAndStop();
        new AgeRole(Roles).Guess();
        Roles.Require(ColumnRole.Time, "the age");
        GuessInstallMeter();
        if (Roles[ColumnRole.FailureDate] is null)
            StateRole.Guess(Roles);

        // With no states, a failure date beside the age tells who failed.
        if (Roles.IsOpen(ColumnRole.State))
        {
            List<Column> dates = Roles.Free(column =>
                column.Name.DateMeaning == DateMeaning.Failed && column.HoldsDates
            );
            Roles.Guess(ColumnRole.FailureDate, dates.FirstOrDefault());
        }

        DetailRoles.GuessEntry(Roles);
        DetailRoles.GuessUsage(Roles);
        DetailRoles.GuessUnit(Roles);
        CountRole.Guess(Roles);
        CountRole.CheckCountOfFailures(Roles);
        if (MayHideStates)
            StateRole.DoubtThatAllFailed(Roles);
        new SystemRole(Roles).Guess();
        new UnusedColumnCheck(Roles).Run();
        SelectionCheck.WarnOfBias(Roles);
    }

    /// <summary>Where a second file holds the suspensions, neither file is expected to have states.</summary>
    private bool MayHideStates =>
        Roles.IsOpen(ColumnRole.State) && Roles[ColumnRole.FailureDate] is null && Options.SuspensionsPath is null;

    /// <summary>Start, stop and event is how R and lifelines write the stretch over which a unit was watched.</summary>
    private void GuessStartAndStop()
    {
        var ends = new IntervalEnds(Roles);
        if (
            Roles[ColumnRole.InstallMeter] is not null
            || !ends.Exist
            || ends.Lower.Meaning != HeaderMeaning.Start
            || ends.Upper.Meaning != HeaderMeaning.End
        )
            return;
        if (Roles[ColumnRole.Time] is null)
        {
            if (ends.HaveAgeBeside)
                return;
            if (!ends.Upper.Name.HasAny("stop tstop exit") && Options.Layout is null)
                throw AskWhatEndsAre(ends.Lower, ends.Upper);
            Roles.Guess(ColumnRole.Time, ends.Upper);
        }

        Roles.GuessOne(ColumnRole.Entry, ends.Lowers, "the age at entry");
    }

    /// <summary>
    /// "Odometer at install" beside "Odometer at removal" are the vehicle's readings, and not the part's ages.
    /// </summary>
    private void GuessInstallMeter()
    {
        Column time = Roles[ColumnRole.Time]!;
        if (!Roles.IsOpen(ColumnRole.InstallMeter) || Roles.IsGiven(ColumnRole.Entry) || !time.Name.HasAny("at"))
            return;
        List<Column> starts = Roles.Free(column =>
            column is { Meaning: HeaderMeaning.Start, HoldsNumbers: true }
            && column.Name.HasAny(HeaderWords.Installation)
        );
        if (starts is not [Column start])
            return;
        Roles.Guess(ColumnRole.InstallMeter, start);
        Roles.Warn(
            "column-assumed",
            $"Each age was taken as {time.Label} minus {start.Label}. Confirm it with "
                + $"{Roles.FlagFor(ColumnRole.InstallMeter, start)}. "
                + "If the units were installed with some age already, "
                + $"give {Roles.FlagFor(ColumnRole.Entry, start)}."
        );
    }

    private InputException AskWhatEndsAre(Column start, Column end) =>
        new(
            $"{Table.Name}: {start.Label} and {end.Label} with a state could be the ages between which each unit was "
                + "watched, or the inspections between which it failed. "
                + $"For the first, give {Roles.FlagFor(ColumnRole.Time, end)}. "
                + "For the second, give --layout intervals, or name the columns lower and upper. "
                + "If they are readings of a "
                + $"meter, give {Roles.FlagFor(ColumnRole.InstallMeter, start)} as well as --time.",
            new InputQuestion(
                "time",
                $"What are {start.Label} and {end.Label}?",
                [new(Table.NameOf(end), "The ages at which watching each unit began and ended")]
            )
        );
}
