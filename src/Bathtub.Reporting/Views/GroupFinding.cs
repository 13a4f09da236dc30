namespace Bathtub.Reporting;

/// <summary>A group whose life could be estimated.</summary>
internal sealed record GroupLife(string Name, FitSummary Summary)
{
    /// <summary>The life by which groups are ranked: the first that was asked for, or else the B10 life.</summary>
    public Estimate Life => Summary.DesignLives[0].Age;
}

/// <summary>
/// Says which group lasts longest. It reads the same results as the table of groups, so that the table cannot
/// contradict it.
/// </summary>
internal sealed class GroupFinding(Page page, IReadOnlyList<GroupLife> groups)
{
    private const double SignificanceLevel = 0.05;

    private readonly GroupLife[] _longestFirst = [.. groups.OrderByDescending(group => group.Life.Value)];

    /// <summary>Whether there are other groups, which have no estimate and so cannot be ranked.</summary>
    public bool AreGroupsLeftOut { get; init; }

    private GroupLife Longest => _longestFirst[0];

    private GroupLife Shortest => _longestFirst[^1];

    private string LifeName => RequestWords.Life(page, Longest.Summary, Longest.Summary.DesignLives[0].Reliability);

    /// <summary>The sentences, given the test of a difference.</summary>
    public IEnumerable<string> Sentences(GroupTest? test)
    {
        if (groups.Count < 2)
            return ["Fewer than two groups could be fitted, so there is nothing to compare."];
        if (test is null)
            return ["The groups could not be tested for a difference, so compare their confidence bounds."];
        return test.PValue < SignificanceLevel ? Difference(test) : NoDifference(test);
    }

    private static bool IsClearlyLonger(GroupLife group, GroupLife other) => group.Life.Lower > other.Life.Upper;

    private IEnumerable<string> Difference(GroupTest test)
    {
        string lives =
            $"{page.Age(Longest.Life.Value)}, against {page.Age(Shortest.Life.Value)} for group {Shortest.Name}";
        string? reversal = Reversals().FirstOrDefault();
        if (Longest.Life.Value == Shortest.Life.Value)
        {
            yield return $"The {LifeName} does not separate the groups.";
        }
        else if (reversal is null)
        {
            string degree = groups.Count == 2 ? "longer" : "longest";
            string subject = AreGroupsLeftOut ? "Of the other groups, group" : "Group";
            yield return $"{subject} {Longest.Name} lasts {degree}: its {LifeName} is {lives}.";
        }
        else
        {
            yield return "Which group lasts longest depends on the age that matters. "
                + $"Group {Longest.Name} has the longest {LifeName} ({lives}), but {reversal}.";
        }

        yield return $"The difference between the groups is statistically significant ({Display.PValue(test.PValue)}).";

        // The test shows that some groups differ, and not which.
        GroupLife second = _longestFirst[1];
        if (groups.Count > 2 && !IsClearlyLonger(Longest, second))
            yield return $"The data do not establish the lead of group {Longest.Name} over group {second.Name}.";
    }

    private IEnumerable<string> NoDifference(GroupTest test)
    {
        string scope = AreGroupsLeftOut ? "of the other groups" : "group";
        yield return $"The data do not show that any {scope} lasts longer than another "
            + $"({Display.PValue(test.PValue)}). The differences between their estimates could be due to chance.";

        GroupLife highest = groups.MaxBy(group => group.Life.Lower)!;
        if (groups.FirstOrDefault(group => IsClearlyLonger(highest, group)) is { } lower)
        {
            yield return $"The bounds on the {LifeName} of group {highest.Name} lie above those of group {lower.Name}, "
                + $"but the test of one {test.Model} for all groups does not confirm a difference.";
        }
    }

    /// <summary>A clause for each result in the table by which another group leads.</summary>
    private IEnumerable<string> Reversals()
    {
        foreach (Measure measure in Measures())
        {
            GroupLife leader = groups.MaxBy(group => measure.Of(group.Summary))!;
            double best = measure.Of(leader.Summary);
            double own = measure.Of(Longest.Summary);
            if (best > own)
            {
                yield return $"group {leader.Name} has the {measure.Superlative} "
                    + $"({measure.Format(best)}, against {measure.Format(own)} for group {Longest.Name})";
            }
        }
    }

    private IEnumerable<Measure> Measures()
    {
        foreach ((int index, DesignLifeEstimate life) in Longest.Summary.DesignLives.Index())
        {
            string superlative = $"longest {RequestWords.Life(page, Longest.Summary, life.Reliability)}";
            yield return new Measure(superlative, summary => summary.DesignLives[index].Age.Value, page.Age);
        }

        foreach ((int index, ReliabilityEstimate at) in Longest.Summary.At.Index())
        {
            string superlative = $"highest {RequestWords.Reliability(page, Longest.Summary, at.Age)}";
            yield return new Measure(superlative, summary => summary.At[index].Reliability.Value, Display.Percent);
        }

        yield return new Measure("longest MTTF", summary => summary.Mttf.Value, page.Age);

        // The plots show the B10 life even where the table does not.
        yield return new Measure("longest B10 life", summary => summary.B10.Value, page.Age);
    }

    private sealed record Measure(string Superlative, Func<FitSummary, double> Of, Func<double, string> Format);
}
