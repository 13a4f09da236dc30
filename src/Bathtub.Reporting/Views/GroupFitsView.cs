namespace Bathtub.Reporting;

/// <summary>One model fitted to each group.</summary>
internal sealed class GroupFitsView(GroupComparison<FitSummary> comparison) : GroupsView<FitSummary>(comparison)
{
    public override void AddDetails(Page page)
    {
        base.AddDetails(page);
        FitWords.AddNotTested(page);
    }

    protected override FitSummary SummaryOf(FitSummary result) => result;

    protected override View ViewOf(FitSummary result) => new FitView(result);
}
