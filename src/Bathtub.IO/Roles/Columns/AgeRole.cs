namespace Bathtub.IO;

/// <summary>
/// Finds the column of ages, among columns that are named as times and those that merely hold numbers.
/// </summary>
internal sealed class AgeRole(RoleAssignment roles)
{
    private const string OtherRoles =
        "--column ROLE=COLUMN gives other columns their roles, such as lower, upper or entry.";

    private readonly Table _table = roles.Table;
    private readonly Column? _state = StateRole.Candidates(roles).FirstOrDefault();

    /// <summary>
    /// Whether the header says "age" with no unit, or in years. That is as often the age of something else, such as of
    /// the tank or the patient, as it is the life.
    /// </summary>
    public static bool MayBeCovariate(Column column) =>
        column.Name.HasAny("age")
        && column.Unit is null or "years"
        && !column.Name.HasAny($"{HeaderWords.Failure} {HeaderWords.Suspension} event");

    /// <summary>
    /// Whether the header says how long some work took, as "Repair time" does and "Age at repair" does not.
    /// </summary>
    public static bool IsDurationOfWork(Column column) =>
        column.Name.HasAny(HeaderWords.Work) && !column.Name.HasAny("at between since until before age first");

    public void Guess()
    {
        if (!roles.IsOpen(ColumnRole.Time))
            return;
        List<Column> named = roles.Free(column => column.Meaning == HeaderMeaning.Time && !column.HoldsDates);
        List<Column> candidates = Narrow(named.FindAll(IsNamedCandidate));
        Column age = candidates.Count switch
        {
            // A well-known name over cells that are not numbers is the age, with bad cells to report.
            0 => named.Find(column => column.Name.IsSure && !column.HoldsNumbers) ?? ChooseUnnamed(),
            1 => ConfirmAgainstUnnamed(candidates[0]),
            _ => ChooseAmong(candidates),
        };
        roles.Guess(ColumnRole.Time, age);
    }

    private static bool IsNamedCandidate(Column column)
    {
        bool isYear = column.Name.Is("year") && ValuePatterns.AreCalendarLabels(column);
        return column.HoldsNumbers && !IsDurationOfWork(column) && !isYear;
    }

    /// <summary>Whether the header leaves no doubt that the column is a time on test or in service.</summary>
    private static bool IsClearlyNamed(Column column) =>
        column.Name.IsSure && column.Name.Key.Length > 1 && !MayBeCovariate(column);

    private static bool IsNamedAsLife(Column column) =>
        column.Name.IsSure && column.Name.HasAny($"{HeaderWords.Life} {HeaderWords.Failure}");

    /// <summary>Removes the candidates that give way to a better one.</summary>
    private List<Column> Narrow(List<Column> candidates)
    {
        void RemoveUnlessAll(Predicate<Column> isWorse)
        {
            if (!candidates.TrueForAll(isWorse))
                candidates.RemoveAll(isWorse);
        }

        RemoveUnlessAll(column => column == roles.Group);
        if (candidates.Exists(column => column.Name.IsSure))
        {
            RemoveUnlessAll(column =>
                column.Name.Is("min second") || column.Name.HasAny("inspection " + HeaderWords.Work)
            );
            RemoveUnlessAll(column => !column.Name.IsSure && ValuePatterns.HasFewLevels(column));
        }

        if (candidates.Exists(IsClearlyNamed))
            RemoveUnlessAll(ValuePatterns.AreCalendarLabels);
        if (candidates.Exists(column => column.Name.Is("time") || IsNamedAsLife(column)))
            RemoveUnlessAll(column => !column.Name.IsSure);
        return candidates;
    }

    /// <summary>
    /// One time beside "age" is the life if its name says so, or if it is the one that the state follows.
    /// </summary>
    private Column ChooseAmong(List<Column> candidates)
    {
        if (candidates.FindAll(column => !MayBeCovariate(column)) is [Column other])
        {
            if (IsNamedAsLife(other))
                return other;
            bool mayBeLabel = ValuePatterns.AreCalendarLabels(other) && !ValuePatterns.PileUpAtEnd(other);
            if (PrecedesState(other) && !mayBeLabel)
            {
                Column passedOver = candidates.Find(MayBeCovariate)!;
                roles.Warn(
                    "column-assumed",
                    $"{other.Label} was taken as the age, and {passedOver.Label} was not used. Confirm it with "
                        + $"{roles.FlagFor(ColumnRole.Time, other)}, "
                        + $"or give {roles.FlagFor(ColumnRole.Time, passedOver)}."
                );
                return other;
            }
        }

        throw roles.AskWhich(ColumnRole.Time, candidates, "the age");
    }

    /// <summary>
    /// A header such as "Age" or "T" is not enough beside another column that looks as much like lives.
    /// </summary>
    private Column ConfirmAgainstUnnamed(Column named)
    {
        if (IsClearlyNamed(named))
            return named;
        List<Column> rivals = roles.Free(column => column != named && LooksLikeAges(column) && Rivals(column, named));
        if (rivals.Count == 0)
            return named;
        throw roles.AskWhich(ColumnRole.Time, [named, .. rivals], "the age", OtherRoles);
    }

    private bool LooksLikeAges(Column column) =>
        column.Meaning == HeaderMeaning.None
        && column.HoldsNumbers
        && column != roles.Group
        && !column.Name.IsAttribute
        && !CountRole.IsNamedLikeCount(column)
        && !IsDurationOfWork(column)
        && !column.HoldsFlags
        && !column.IsRowNumber
        && !ValuePatterns.HasFewLevels(column)
        && !ValuePatterns.AreSerialNumbers(column)
        && !Array.Exists(column.Values, value => value < 0);

    /// <summary>
    /// The life nearly always stands next to the state, so a column there has no rival without more evidence.
    /// </summary>
    private bool Rivals(Column unnamed, Column named)
    {
        bool isBesideState = _state is not null && Math.Abs(named.Index - _state.Index) == 1;
        if (!isBesideState || PrecedesState(unnamed))
            return true;
        if (ValuePatterns.PileUpAtEnd(named))
            return false;
        return ValuePatterns.PileUpAtEnd(unnamed) || ValuePatterns.Spread(unnamed) > 2 * ValuePatterns.Spread(named);
    }

    private bool PrecedesState(Column column) => _state?.Index == column.Index + 1;

    private Column ChooseUnnamed()
    {
        RefuseOneLineOfNumbers();
        List<Column> filled = _table.Columns.FindAll(column => !column.IsEmpty);
        List<Column> numeric = roles.Free(column => column.HoldsNumbers);
        if (filled.Count == 1 && numeric.Count == 1)
            return Assume(numeric[0]);

        List<Column> possible = numeric.FindAll(CouldBeUnnamedAge);
        if (possible.Count > 1)
            possible.RemoveAll(column => column.HoldsFlags || CountRole.IsNamedLikeCount(column));
        if (possible is [{ IsRowNumber: false, HoldsFlags: false } only] && !IsEndOfSomething(only))
            return Assume(only);
        if (numeric.Count > 1)
            numeric.RemoveAll(column => column.IsRowNumber && column.Index == 0);
        throw numeric.Count > 0 ? AskForAge(numeric) : NoNumbers();
    }

    private bool CouldBeUnnamedAge(Column column)
    {
        bool mayBeList = column.Meaning == HeaderMeaning.Suspended && roles.Purpose == TablePurpose.Suspensions;
        bool hasNoOtherRole =
            column.Meaning
            is HeaderMeaning.None
                or HeaderMeaning.Failed
                or HeaderMeaning.Usage
                or HeaderMeaning.End
                or HeaderMeaning.Upper;
        return (hasNoOtherRole || mayBeList)
            && column != roles.Group
            && !IsDurationOfWork(column)
            && !column.Name.HasAny(HeaderWords.NotAge);
    }

    /// <summary>
    /// "Exit" beside "entry" is the age, but an end with no known beginning may be that of an interval.
    /// </summary>
    private bool IsEndOfSomething(Column column) =>
        column.Meaning == HeaderMeaning.Upper
        || (
            column.Meaning == HeaderMeaning.End && !_table.Columns.Exists(other => other.Meaning == HeaderMeaning.Entry)
        );

    private Column Assume(Column column)
    {
        if (
            column.Header.Length > 0
            && column.Meaning is not (HeaderMeaning.Failed or HeaderMeaning.Suspended or HeaderMeaning.End)
        )
        {
            roles.Warn(
                "column-assumed",
                $"No header is a usual name for an age, so {column.Label} was used. "
                    + $"Confirm it with {roles.FlagFor(ColumnRole.Time, column)}."
            );
        }

        return column;
    }

    private void RefuseOneLineOfNumbers()
    {
        if (_table.Header.Names.Length > 0 || _table.Sample is not [{ Count: > 2 } only])
            return;
        if (only.Filled.TrueForAll(cell => CellKinds.IsNumber(only, cell)))
            throw new InputException($"{_table.Name} is one line of numbers. Put each age on a line of its own.");
    }

    private InputException AskForAge(List<Column> numeric)
    {
        string remark = numeric.Find(IsDurationOfWork) is { } work
            ? $"Do not choose {work.Label} if it is how long the work took, unless you mean to analyse those times."
            : OtherRoles;
        return ColumnQuestion
            .For(_table, ColumnRole.Time, remark: remark)
            .Ask(
                "has no column with a usual name for an age, such as time or hours. Numbers are in",
                "Which column holds the age?",
                numeric
            );
    }

    private InputException NoNumbers()
    {
        string message =
            $"{_table.Name} has no column of ages (such as time or hours), and no pair of install and "
            + "failure dates.";
        if (_table.Header.Names.Length > 0)
            message += $" Its columns are {Phrases.List(_table.Columns.ConvertAll(column => column.Label))}.";
        if (_table.Columns.Find(column => column.Fault is not null) is { } unreadable)
            return new InputException($"{message} {unreadable.Label} cannot be read: {unreadable.Fault}");
        return new InputException(
            $"{message} Name them with --time NAME, or with --column install-date=NAME and --column failure-date=NAME."
        );
    }
}
