namespace Bathtub.IO;

/// <summary>
/// An asset register: the dates on which each unit was installed, and on which it failed or was removed.
/// </summary>
internal sealed class RegisterRule(RoleAssignment roles) : LayoutRule(roles)
{
    public override TableLayout Layout => TableLayout.AssetRegister;

    private bool HasStates => Roles[ColumnRole.State] is not null || Roles.Free(StateRole.MayBeState).Count > 0;

    /// <summary>Whether the dates can tell which units failed, and when.</summary>
    private bool DatesTellOfFailures
    {
        get
        {
            if (Candidates(ColumnRole.FailureDate, DateMeaning.Failed).Count > 0)
                return true;
            int ends =
                Candidates(ColumnRole.RemovalDate, DateMeaning.Removed).Count
                + Candidates(ColumnRole.EndDate, DateMeaning.Ended).Count
                + Candidates(ColumnRole.LastSeen, DateMeaning.LastSeen).Count;
            return ends > 0 && HasStates;
        }
    }

    /// <summary>Whether the column holds dates, or numbers that its header says are dates.</summary>
    public static bool HasDates(Column column)
    {
        if (column.HoldsDates)
            return true;
        bool isNamedAsDate =
            column.Name.Unit is null or "days"
            && (column.Name.HasAny("date dt day") || column.Name.Parts is [_] or [_, "on"])
            && column.Meaning is not (HeaderMeaning.Start or HeaderMeaning.End);
        return isNamedAsDate
            && column.HoldsNumbers
            && 2 * column.Texts.Count(text => Dates.FromNumber(text) > 0) >= column.Texts.Count;
    }

    public override bool Uses(ColumnRole role) =>
        role is >= ColumnRole.InstallDate and <= ColumnRole.LastSeen or ColumnRole.State or ColumnRole.Count
        || IsDetail(role);

    public override bool Matches()
    {
        if (Roles[ColumnRole.InstallDate] is not null)
            return true;
        if (Roles[ColumnRole.Time] is not null)
            return false;
        if (YearsOfFailure() is not null)
            return true;
        if (!Candidates(ColumnRole.InstallDate, DateMeaning.Installed).Exists(HasDates))
            return false;

        // Where the file gives ages and states as well as dates, the ages are taken, unless the flags ask for dates.
        List<Column> ages = Ages();
        bool asksForDates = Options.AsOf is not null || Options.ObservedFrom is not null;
        bool agesSuffice = HasStates && ages.Exists(column => !column.HasGaps) && !asksForDates;
        return ages.Count == 0 || (DatesTellOfFailures && !agesSuffice);
    }

    public override void Assign()
    {
        if (YearsOfFailure() is { } years)
        {
            throw new InputException(
                $"{Table.Name} has only years in {years.Label}, which leave each age uncertain by a year or two. "
                    + "Give dates, or work out the ages in a new column and name it with --time."
            );
        }

        List<Column> installs = Candidates(ColumnRole.InstallDate, DateMeaning.Installed);
        Roles.GuessOne(ColumnRole.InstallDate, installs.FindAll(HasDates), "the install date");
        Roles.Require(ColumnRole.InstallDate, "the install date");
        if (!DatesTellOfFailures && Roles.Purpose != TablePurpose.Suspensions)
            throw NoFailureDates();
        GuessDate(ColumnRole.FailureDate, DateMeaning.Failed, "the failure date");
        GuessDate(ColumnRole.RemovalDate, DateMeaning.Removed, "the removal date");
        GuessDate(ColumnRole.EndDate, DateMeaning.Ended, "the end date");
        GuessDate(ColumnRole.LastSeen, DateMeaning.LastSeen, "the date last seen");
        GuessState();
        DetailRoles.GuessUsage(Roles);
        DetailRoles.GuessUnit(Roles);
        CountRole.Guess(Roles);
        WarnOfUnusedDatesAndAges();
    }

    private List<Column> Ages() =>
        Roles.Free(column =>
            column.Meaning == HeaderMeaning.Time
            && column.HoldsNumbers
            && !column.Name.Is(HeaderWords.Calendar)
            && !AgeRole.IsDurationOfWork(column)
        );

    /// <summary>A column of years of failure, in a table that has no ages either.</summary>
    private Column? YearsOfFailure()
    {
        List<Column> years = Roles.Candidates(ColumnRole.FailureDate, column =>
            column.Name.DateMeaning == DateMeaning.Failed && column.Name.HasAny("year")
        );
        if (years is not [{ Texts: [{ Length: 4 }, ..], HoldsNumbers: true } first, ..])
            return null;
        bool hasAges =
            Roles
                .Free(column =>
                    column.Name is { Meaning: HeaderMeaning.Time, IsSure: true, DateMeaning: DateMeaning.None }
                )
                .Count > 0;
        return hasAges ? null : first;
    }

    /// <summary>
    /// Well-known names come first. Such a column counts even if its first rows have no date, as when failures are
    /// rare.
    /// </summary>
    private List<Column> Candidates(ColumnRole role, DateMeaning meaning)
    {
        List<Column> named = Roles.Candidates(role, column => column.Name.DateMeaning == meaning);
        if (!Roles.IsOpen(role))
            return named;
        bool SaysDate(Column column) => column.Name.HasAny("date on at") && !column.HoldsNumbers;
        List<Column> found = named.FindAll(column => column.Name.IsSureDate && (HasDates(column) || SaysDate(column)));
        if (found.Count == 0)
            found = named.FindAll(HasDates);
        return found.Count > 0 ? found : named.FindAll(column => column.Name.IsSureDate && column.IsEmpty);
    }

    private void GuessDate(ColumnRole role, DateMeaning meaning, string what) =>
        Roles.GuessOne(role, Candidates(role, meaning), what);

    /// <summary>Beside failure dates the states only check them, so the likeliest column will do.</summary>
    private void GuessState()
    {
        if (Roles[ColumnRole.FailureDate] is null || Options.FailedValue is not null)
        {
            StateRole.Guess(Roles);
            return;
        }

        List<Column> named = Roles.Free(column =>
            StateRole.IsNamedState(column) && column.Name.IsSure && !column.IsEmpty
        );
        Roles.Guess(ColumnRole.State, named.Find(StateRole.MayBeState) ?? named.FirstOrDefault());
    }

    private InputException NoFailureDates()
    {
        string cause =
            $"has install dates in {Roles[ColumnRole.InstallDate]!.Label}, but nothing tells when units failed.";
        const string EndDate = "An end date with a state will do too: give --column end-date=NAME and --state NAME.";
        List<Column> dates = Roles.Free(HasDates);
        if (dates.Count == 0)
            return new InputException(
                $"{Table.Name} {cause} Name the failure date with --column failure-date=NAME. {EndDate}"
            );
        return ColumnQuestion
            .For(Table, ColumnRole.FailureDate, remark: EndDate)
            .Ask($"{cause} The failure date could be in", "Which column holds the failure date?", dates);
    }

    private void WarnOfUnusedDatesAndAges()
    {
        if (Roles.IsOpen(ColumnRole.RemovalDate))
        {
            foreach (Column other in Roles.Free(column => column.HoldsDates && column.HasGaps))
            {
                Roles.Warn(
                    "column-ignored",
                    $"The dates in {other.Label} were not used. If units left service on them without failing, give "
                        + $"{Roles.FlagFor(ColumnRole.RemovalDate, other)}; --column removal-date=none confirms that "
                        + "they did not."
                );
            }
        }

        bool isChosen = Roles.IsGiven(ColumnRole.InstallDate) || Options.Layout is not null;
        if (!isChosen && Ages().Find(column => column.Name.IsSure) is { } age)
        {
            Roles.Warn(
                "column-ignored",
                $"Ages were taken from the dates. To take them from {age.Label}, give "
                    + $"{Roles.FlagFor(ColumnRole.Time, age)}; --layout asset-register confirms the dates."
            );
        }
    }
}
