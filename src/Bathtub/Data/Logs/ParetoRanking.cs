namespace Bathtub;

/// <summary>One unit, part or failure mode in a Pareto ranking.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Failures">Its number of failures.</param>
/// <param name="Share">Its fraction of all failures.</param>
/// <param name="CumulativeShare">The fraction of all failures that it and those ranked above it have.</param>
public sealed record ParetoEntry(string Name, long Failures, double Share, double CumulativeShare)
{
    /// <summary>The name, the failures and their share.</summary>
    public override string ToString() => $"{Name}: {Words.Counted(Failures, "failure")} ({Words.Percent(Share)})";
}

/// <summary>Ranks names by their numbers of failures.</summary>
internal static class ParetoRanking
{
    /// <summary>The name under which failures that lack one are counted, so that the shares add up to 1.</summary>
    private const string Unnamed = "(not given)";

    /// <summary>The most failures come first, and ties are in order of name. Empty if no failure has a name.</summary>
    public static ParetoEntry[] Of(IEnumerable<LoggedEvent> events, Func<LoggedEvent, string?> nameOf)
    {
        KeyValuePair<string, int>[] counts =
        [
            .. events
                .Where(each => each.IsFailure)
                .CountBy(each => nameOf(each) ?? Unnamed, StringComparer.Ordinal)
                .OrderByDescending(count => count.Value)
                .ThenBy(count => count.Key, StringComparer.Ordinal),
        ];
        if (counts is [{ Key: Unnamed }])
            return [];

        double total = counts.Sum(count => count.Value);
        double cumulative = 0;
        var entries = new ParetoEntry[counts.Length];
        for (int rank = 0; rank < counts.Length; rank++)
        {
            (string name, int failures) = counts[rank];
            cumulative += failures;
            entries[rank] = new ParetoEntry(name, failures, failures / total, cumulative / total);
        }

        return entries;
    }
}
