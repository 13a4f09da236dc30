namespace Bathtub.Reporting;

/// <summary>An analysis of each group. The table also gives the trend of each group's failure rate.</summary>
internal sealed class GroupAnalysesView(GroupComparison<LifeAnalysis> comparison) : GroupsView<LifeAnalysis>(comparison)
{
    protected override IEnumerable<Column> ExtraColumns => [Column.Text("Failure rate")];

    protected override FitSummary SummaryOf(LifeAnalysis result) => result.Recommended;

    protected override View ViewOf(LifeAnalysis result) => new AnalysisView(result);

    protected override IEnumerable<Cell> ExtraCells(LifeAnalysis result) => [TrendInBrief(result.Trend)];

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
}
