namespace Bathtub.IO;

/// <summary>
/// Warns of a condition that selects units by what became of them, since the rest are then no fair sample.
/// </summary>
internal static class SelectionCheck
{
    public static void WarnOfBias(RoleAssignment roles)
    {
        foreach (RowFilter filter in roles.Options.Where)
        {
            if (
                roles.Table.Matching(filter.Column) is not [Column column]
                || !IsByOutcome(filter, roles.RoleOf(column))
            )
                continue;
            roles.Warn(
                "biased-selection",
                $"The condition {Phrases.Quoted(filter.ToString())} selects units by what became of them, so the "
                    + "results do not hold for all the units. Failures and suspensions of every age belong in the data."
            );
        }
    }

    private static bool IsByOutcome(RowFilter filter, ColumnRole role)
    {
        // Leaving out rows with no age, or with a stray word for a state, is tidying.
        bool isTidying =
            filter.Comparison == RowComparison.NotEqual || filter is { Comparison: RowComparison.Greater, Value: "0" };
        return role switch
        {
            ColumnRole.Time or ColumnRole.Lower or ColumnRole.Upper or ColumnRole.Mode => !isTidying,
            ColumnRole.State => !isTidying
                || StateWords.Meaning(filter.Value) != State.Unknown
                || StateWords.Flag(filter.Value) is not null,
            _ => false,
        };
    }
}
