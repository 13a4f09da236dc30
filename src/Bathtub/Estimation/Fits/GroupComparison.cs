namespace Bathtub;

/// <summary>One group's result, or the reason why it has none.</summary>
/// <typeparam name="T">The kind of result.</typeparam>
/// <param name="Name">The group.</param>
/// <param name="Data">Its rows.</param>
/// <param name="Result">Null where the group's data have no answer.</param>
/// <param name="Error">Why there is no result; otherwise null.</param>
public sealed record GroupResult<T>(string Name, LifeData Data, T? Result, string? Error)
    where T : class
{
    /// <summary>The group's name, and its result or the reason why it has none.</summary>
    public override string ToString() => $"{Name}: {Result?.ToString() ?? Error}";
}

/// <summary>A likelihood-ratio test of whether one model serves all groups.</summary>
public sealed class GroupTest
{
    internal GroupTest(string model, double statistic, int degreesOfFreedom, double pValue, double chiSquarePValue)
    {
        Model = model;
        Statistic = statistic;
        DegreesOfFreedom = degreesOfFreedom;
        PValue = pValue;
        ChiSquarePValue = chiSquarePValue;
    }

    /// <summary>The model that was compared, in words.</summary>
    public string Model { get; }

    /// <summary>Twice the log-likelihood gained by fitting each group on its own.</summary>
    public double Statistic { get; }

    /// <summary>The number of parameters that this adds.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The p-value with Bartlett's correction for small groups. It is small if the groups differ.</summary>
    public double PValue { get; }

    /// <summary>
    /// The p-value from the chi-square distribution, which is too small for groups with few failures.
    /// </summary>
    public double ChiSquarePValue { get; }

    /// <summary>The statistic and its p-value.</summary>
    public override string ToString() =>
        $"Likelihood-ratio test of one {Model} for all groups: statistic {Words.Rounded(Statistic)}, "
        + $"{Words.Counted(DegreesOfFreedom, "degree")} of freedom, {Words.PValue(PValue)}";
}

/// <summary>A result for each group, and whether the groups differ.</summary>
/// <typeparam name="T">The kind of result.</typeparam>
public sealed class GroupComparison<T>
    where T : class
{
    internal GroupComparison(LifeData data, GroupResult<T>[] groups, GroupTest? test, ResultWarning[] warnings)
    {
        Data = data;
        Groups = groups;
        Test = test;
        Warnings = warnings;
    }

    /// <summary>All the rows.</summary>
    public LifeData Data { get; }

    /// <summary>The groups, in order of name.</summary>
    public IReadOnlyList<GroupResult<T>> Groups { get; }

    /// <summary>The test among the groups that have a result; null if there are fewer than two.</summary>
    public GroupTest? Test { get; }

    /// <summary>What to know about the comparison. Each result has its own warnings too.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>The number of groups, and the test of a difference.</summary>
    public override string ToString() =>
        $"{Words.Counted(Groups.Count, "group")}. {Test?.ToString() ?? "They could not be compared"}";
}
