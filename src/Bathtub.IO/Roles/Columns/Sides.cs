namespace Bathtub.IO;

/// <summary>The columns that are headed as failures and as suspensions, and hold their ages or their numbers.</summary>
internal sealed class Sides
{
    public Sides(RoleAssignment roles)
    {
        Failures = roles.Candidates(ColumnRole.Failures, column =>
            SaysFailed(column) && !SaysSuspended(column) && MayBeSide(column)
        );
        Suspensions = roles.Candidates(ColumnRole.Suspensions, column =>
            (SaysSuspended(column) && !SaysFailed(column) && MayBeSide(column))
            || (Failures.Count > 0 && SaysRemoved(column))
        );
        Ages = roles.Candidates(ColumnRole.Time, column =>
            column.Meaning == HeaderMeaning.Time && column.HoldsNumbers && !SaysFailed(column) && !SaysSuspended(column)
        );
        AreGiven = roles[ColumnRole.Failures] is not null || roles[ColumnRole.Suspensions] is not null;
        bool hasSuspensions =
            Failures.Count > 0
                ? Suspensions.Count > 0
                : Suspensions.Exists(column => column.Name.IsSure || column.Name.Is("s"));
        Exist = hasSuspensions && roles[ColumnRole.State] is null;
    }

    public List<Column> Failures { get; }

    public List<Column> Suspensions { get; }

    /// <summary>The other columns of ages. Beside one, the sides hold numbers of units.</summary>
    public List<Column> Ages { get; }

    /// <summary>Whether the user has named a side.</summary>
    public bool AreGiven { get; }

    /// <summary>Whether the headers suggest two sides, or a list of suspensions alone.</summary>
    public bool Exist { get; }

    /// <summary>
    /// As a state, "removed" could mean either. As a number beside the failures, it is the suspensions.
    /// </summary>
    public static bool SaysRemoved(Column column)
    {
        const string Removed = "removed removals withdrawals lost dropouts retired";
        return column.Name.HasAny(Removed)
            && column.Name.HasOnly($"{Removed} {HeaderWords.Numbering}")
            && column is { HoldsWholeNumbers: true, HoldsFlags: false };
    }

    private static bool SaysSuspended(Column column) =>
        column.Name.HasAny(HeaderWords.Suspension) || column.Meaning == HeaderMeaning.Suspended || column.Name.Is("s");

    private static bool SaysFailed(Column column) =>
        column.Name.HasAny(HeaderWords.Failure + " ttf") || column.Name.Is("f");

    private static bool MayBeSide(Column column) =>
        (
            column.Meaning is HeaderMeaning.Time or HeaderMeaning.Failed or HeaderMeaning.Suspended
            || column.Name.Is("f s")
        ) && (column.HoldsNumbers || column.IsEmpty);
}
