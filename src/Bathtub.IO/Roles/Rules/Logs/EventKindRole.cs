namespace Bathtub.IO;

/// <summary>Finds the column that tells a log's failures from its other events.</summary>
internal static class EventKindRole
{
    public static void Guess(RoleAssignment roles)
    {
        if (roles.IsOpen(ColumnRole.State))
            roles.GuessOne(ColumnRole.State, Candidates(roles), "the kind of event");
        if (roles.AllFailed)
            return;
        foreach (Column column in roles.Free(column => !column.HoldsNumbers && !column.HoldsDates))
            WarnOfOtherKinds(roles, column);
    }

    /// <summary>
    /// The columns with the best evidence: the user's values, then known words, then the header alone.
    /// </summary>
    private static List<Column> Candidates(RoleAssignment roles)
    {
        List<Column> free = roles.Free(column => !column.IsEmpty && !column.HoldsDates);
        string[] failed = Array.ConvertAll(roles.Options.FailedValue?.Split(',') ?? [], StateWords.Key);
        Predicate<Column>[] bestFirst =
        [
            column => column.Texts.Exists(text => failed.Contains(StateWords.Key(text))),
            column => IsNamed(column) && Kinds(column).Contains(EventKind.Failure),
            column => !column.HoldsNumbers && IsMostlyKnown(column) && Kinds(column).Contains(EventKind.Failure),
            column => LogHeaders.IsKind(column.Name) && !column.Name.Is("class category"),
            column => column.Meaning == HeaderMeaning.Failed && column.HoldsFlags,
            column => IsNamed(column) && !column.Name.Is("status") && IsMostlyKnown(column),
            column => column.Name.Is("status") && Kinds(column).All(kind => kind == EventKind.Reading),
        ];
        return bestFirst.Select(free.FindAll).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    private static bool IsNamed(Column column) =>
        LogHeaders.IsKind(column.Name) || StateRole.IsNamedState(column) || column.Name.Is("breakdown");

    private static IEnumerable<EventKind?> Kinds(Column column) =>
        column.Texts.Select(text => EventWords.KindOf(column.Name, text));

    private static bool IsMostlyKnown(Column column) =>
        2 * Kinds(column).Count(kind => kind is not null) >= column.Texts.Count;

    /// <summary>
    /// Warns of an unused column, such as a description or a status, that shows some rows to be no failures.
    /// </summary>
    private static void WarnOfOtherKinds(RoleAssignment roles, Column column)
    {
        Column? state = roles[ColumnRole.State];
        bool isStatus = column.Name.HasAny("status");
        bool isFiltered = roles.Options.Where.Any(filter => roles.Table.Matching(filter.Column).Contains(column));
        if (isFiltered || (state is not null && !isStatus))
            return;
        if (
            column.Texts.Find(text => EventWords.SaysNoRenewal(text) || (!isStatus && EventWords.SaysPlanned(text)))
            is not { } other
        )
            return;
        roles.Doubted.Add(column);
        string taken = state is null ? "Every row was taken for a failure, but " : "";
        string confirmation = state is null ? " --state none confirms that all are failures." : "";
        roles.Warn(
            "mixed-events",
            $"{taken}{column.Label} has {Phrases.Quoted(other)}. Leave out the orders that renew nothing with --where, "
                + $"and name the kinds that are failures with --state and --failed.{confirmation}"
        );
    }
}
