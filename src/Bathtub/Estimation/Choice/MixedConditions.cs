namespace Bathtub.Estimation;

/// <summary>Notices a column that was left out of the analysis and clearly explains the lives.</summary>
internal static class MixedConditions
{
    /// <summary>
    /// The chance of a false alarm for the whole table. Bonferroni's rule shares it among the columns.
    /// </summary>
    private const double FalseAlarmRate = 0.01;

    /// <summary>In a large sample, a smaller difference in failure rate can be certain and still not matter.</summary>
    private const double LeastRateRatio = 1.5;

    public static IEnumerable<ResultWarning> Warnings(LifeData data, CancellationToken cancellationToken)
    {
        if (data.Source?.UnusedSample is not { } sample)
            return [];
        Observation[] rows = RowsOfSameGroup(sample, data);
        List<Finding> findings = [];
        foreach (string column in sample.ExtraColumns)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (ColumnLevels.Of(rows, column) is { } levels)
                findings.Add(new Finding(column, levels, LogRankTest.Of(levels.Select(level => level.Rows))));
        }

        double threshold = FalseAlarmRate / Math.Max(1, findings.Count);
        IEnumerable<Finding> clear = findings.Where(finding =>
            finding.Test.PValue < threshold && finding.Test.RateRatio >= LeastRateRatio
        );
        Finding[] ranked = [.. clear.OrderBy(finding => finding.Test.PValue)];
        return ranked.Length == 0 ? [] : [Warning(ranked)];
    }

    /// <summary>The sample is of the whole input, of which the data may be one group.</summary>
    private static Observation[] RowsOfSameGroup(LifeData sample, LifeData data)
    {
        bool hasGroups = sample.Any(row => row.Group is not null);
        string? group = data[0].Group;
        bool isOneGroup = hasGroups && data.All(row => row.Group == group);
        return [.. sample.Where(row => !isOneGroup || row.Group == group)];
    }

    private static ResultWarning Warning(Finding[] ranked)
    {
        (string column, ColumnLevel[] levels, LogRankTest test) = ranked[0];
        ColumnLevel worst = levels[test.Highest];
        ColumnLevel best = levels[test.Lowest];
        string message =
            $"The column '{column}' was not used, but it clearly explains the lives: units fail sooner where it is "
            + $"{worst.Name} than where it is {best.Name} (log-rank test, {Words.PValue(test.PValue)}). "
            + "The results pool different conditions, and may describe none of them.";
        if (ranked.Length > 1)
            message +=
                $" The lives also differ by {Words.Listed([.. ranked.Skip(1).Select(other => $"'{other.Column}'")])}.";
        return new ResultWarning("mixed-conditions", message) { Column = column, Condition = column + worst.Condition };
    }

    private sealed record Finding(string Column, ColumnLevel[] Levels, LogRankTest Test);
}
