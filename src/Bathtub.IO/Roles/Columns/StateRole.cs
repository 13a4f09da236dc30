namespace Bathtub.IO;

/// <summary>
/// Finds the column of states. Missing it would turn every suspension into a failure, so it is also sought by what it
/// holds.
/// </summary>
internal static class StateRole
{
    /// <summary>A longer word for a suspension is no accident, as a C among grades would be.</summary>
    private const int LongestChanceWord = 5;

    public static bool IsNamedState(Column column) =>
        column.Meaning is HeaderMeaning.State or HeaderMeaning.Failed or HeaderMeaning.Suspended && !column.HoldsDates;

    public static bool MayBeState(Column column) =>
        (IsNamedState(column) && (column.HoldsStateWords || column.HoldsFlags)) || HasPlainStates(column);

    /// <summary>The columns that could hold the states. It changes no role.</summary>
    public static List<Column> Candidates(RoleAssignment roles)
    {
        if (!roles.IsOpen(ColumnRole.State))
            return roles.Candidates(ColumnRole.State, _ => false);
        List<Column> named = roles.Free(IsNamedState);
        List<Column> found = named.FindAll(MayBeState);
        if (HoldingGivenValues(roles, named) is { Count: > 0 } holding)
            found = holding;

        // A column of marks may be blank in all the first rows, when failures are rare.
        if (found.Count > 0 && !found.Exists(column => column.Texts.Exists(MeansFailed)))
            found.AddRange(named.FindAll(column => column.IsEmpty && column.Meaning == HeaderMeaning.Failed));
        if (found.Count == 0)
            found = roles.Free(column => HasPlainStates(column) && column != roles.Group);
        if (found.Count > 0)
            return found;
        return named.FindAll(column => column.Name.IsSure && !column.Name.Is("type category condition delta observed"));
    }

    public static void Guess(RoleAssignment roles)
    {
        List<Column> found = Candidates(roles);
        if (found.Count > 1 && Agree(found, roles.Table))
            found = [found.Find(NamesKindsOfInterval) ?? found.Find(column => column.Name.Is("state")) ?? found[0]];
        roles.GuessOne(ColumnRole.State, found, "the state");
    }

    /// <summary>Where no column is named as a state, looks for one that may tell of suspensions even so.</summary>
    public static void DoubtThatAllFailed(RoleAssignment roles)
    {
        ColumnName time = roles[ColumnRole.Time]!.Name;
        if (time.HasAny(HeaderWords.Suspension) && !time.HasAny(HeaderWords.Failure))
        {
            roles.Warn(
                "no-state-column",
                $"Every age in {roles[ColumnRole.Time]!.Label} was read as a failure. "
                    + $"If they are suspensions, give {roles.FlagFor(ColumnRole.Suspensions, roles[ColumnRole.Time]!)}."
            );
        }

        if (roles[ColumnRole.Mode] is { IsEmpty: false } mode && (mode.HasGaps || mode.Texts.Exists(MeansSuspended)))
            return;
        List<Column> others = roles.Free(column =>
            !column.IsEmpty
            && column.Meaning
                is HeaderMeaning.None
                    or HeaderMeaning.State
                    or HeaderMeaning.Failed
                    or HeaderMeaning.Suspended
            && column != roles.Group
        );
        List<Column> flags = others.FindAll(column =>
            column.HoldsFlags || column.HoldsStateWords || column.Texts.Exists(IsWordForSuspension)
        );
        if (flags is [{ Header: "", DistinctValues: > 1 } unnamed])
            roles.Guess(ColumnRole.State, unnamed);
        else if (flags.Count > 0)
            throw AskForState(roles.Table, flags);
        else
            WarnOfPossibleStates(roles, others.FindAll(CouldHoldCodes));
    }

    public static bool NamesKindsOfInterval(Column column) =>
        column.Texts.Exists(text => StateWords.Meaning(text) is State.FailedBefore or State.FailedBetween);

    private static bool MeansFailed(string text) => StateWords.Meaning(text) == State.Failed;

    private static bool MeansSuspended(string text) => StateWords.Meaning(text) == State.Suspended;

    private static bool IsWordForSuspension(string text) => text.Length > LongestChanceWord && MeansSuspended(text);

    /// <summary>
    /// Under any name, but not a column of grades or lines that merely has a C or an S among its letters.
    /// </summary>
    private static bool HasPlainStates(Column column) =>
        column.HoldsStateWords
        && column.Meaning != HeaderMeaning.Identifier
        && column.Texts.Exists(text => MeansFailed(text) || IsWordForSuspension(text));

    /// <summary>The columns that hold one of the values which the user says mean failed.</summary>
    private static List<Column> HoldingGivenValues(RoleAssignment roles, List<Column> named)
    {
        if (roles.Options.FailedValue is not { } failed)
            return [];
        string[] keys = Array.ConvertAll(failed.Split(','), StateWords.Key);
        bool HoldsOne(Column column) => column.Texts.Exists(text => keys.Contains(StateWords.Key(text)));
        List<Column> holding = named.FindAll(HoldsOne);
        if (holding.Count > 0 || named.Exists(column => MayBeState(column) || column.Name.IsSure))
            return holding;
        return roles.Free(column => column.Meaning is HeaderMeaning.None or HeaderMeaning.Mode && HoldsOne(column));
    }

    /// <summary>
    /// Whether the columns tell the same of each of the first rows, and not only because all are alike.
    /// </summary>
    private static bool Agree(List<Column> columns, Table table)
    {
        static State Told(Row row, Column column)
        {
            State state = StateHeader.Interpret(column.Name, row.Text(column.Index));
            return state is State.FailedBefore or State.FailedBetween ? State.Failed : state;
        }

        foreach (Row row in table.Sample)
        {
            State first = Told(row, columns[0]);
            if (first == State.Unknown || columns.Exists(column => Told(row, column) != first))
                return false;
        }

        return table.IsShort || table.Sample.Exists(row => Told(row, columns[0]) != Told(table.Sample[0], columns[0]));
    }

    private static InputException AskForState(Table table, List<Column> flags) =>
        ColumnQuestion
            .For(table, ColumnRole.State, meaningOfNone: "all units failed")
            .Ask(
                "has no column named as a state, but failures could be marked in",
                "Which column tells failures from suspensions?",
                flags
            );

    /// <summary>A condition such as a temperature or a lot says nothing of failures, unless it has blanks.</summary>
    private static bool CouldHoldCodes(Column column)
    {
        if (column.HoldsDates)
            return false;
        bool mayNameOutcome = column.Name.HasAny("type class category group code");
        bool isCondition = column.Meaning == HeaderMeaning.None && column.Name.IsAttribute && !mayNameOutcome;
        return column.HasGaps || (!isCondition && (column.HasRepeats || !column.HoldsNumbers));
    }

    private static void WarnOfPossibleStates(RoleAssignment roles, List<Column> possible)
    {
        if (possible.Count == 0)
            return;
        string labels = Phrases.List(possible.ConvertAll(column => column.Label), most: 5);
        roles.Warn(
            "no-state-column",
            "No column of states was found, so every row was read as a failure. "
                + $"If {(possible.Count > 1 ? "one of " : "")}{labels} tells which units "
                + "did not fail, name it with --state; --state none confirms that all failed."
        );
    }
}
