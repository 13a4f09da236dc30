namespace Bathtub.Reporting;

/// <summary>An analysis of each group. The table also gives the trend of each group's failure rate.</summary>
internal sealed class GroupAnalysesView(GroupComparison<LifeAnalysis> comparison) : GroupsView<LifeAnalysis>(comparison)
{
    /// <summary>The finding gives the nonparametric B10 life of this many groups. JSON gives them all.</summary>
    private const int MaxRejectedShown = 5;

    private readonly IReadOnlyList<GroupResult<LifeAnalysis>> _groups = comparison.Groups;

    protected override IEnumerable<Column> ExtraColumns => [Column.Text("Failure rate")];

    public override IEnumerable<string> Finding(Page page)
    {
        if (_groups.Any(group => group.Result?.TrendCaveat == TrendCaveat.RepairHistories))
            return AnalysisFinding.RepairHistories;
        return [.. RejectedGroups(page).Take(MaxRejectedShown), .. base.Finding(page)];
    }

    protected override FitSummary SummaryOf(LifeAnalysis result) => result.Recommended;

    protected override View ViewOf(LifeAnalysis result) => new AnalysisView(result);

    protected override IEnumerable<Cell> ExtraCells(LifeAnalysis result) =>
        result.TrendCaveat == TrendCaveat.EarlyFailures
            ? [Cell.Label("rises or bathtub", csv: "cannot tell")]
            : [TrendInBrief(result.Trend)];

    private static Cell TrendInBrief(HazardTrend? trend) =>
        trend switch
        {
            HazardTrend.Increasing => "rises",
            HazardTrend.Decreasing => "falls",
            HazardTrend.Constant => Cell.Label("constant", csv: "level"),
            HazardTrend.Bathtub => "bathtub",
            HazardTrend.Hump => Cell.Label("rises, then falls", csv: "hump"),
            HazardTrend.Other => "varies",
            _ => "cannot tell",
        };

    private IEnumerable<string> RejectedGroups(Page page)
    {
        foreach (GroupResult<LifeAnalysis> group in _groups)
        {
            if (group.Result?.Nonparametric is not { } summary)
                continue;
            string life = AnalysisFinding.B10Life(page, summary);
            yield return $"No model fits the group '{group.Name}', so its results below are approximate. "
                + $"The {EmpiricalWords.Name(summary.Curve.Method)} estimate assumes no distribution. {life}";
        }
    }
}
