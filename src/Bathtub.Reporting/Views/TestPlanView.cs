namespace Bathtub.Reporting;

/// <summary>The size and length of a reliability demonstration test.</summary>
internal sealed class TestPlanView(TestPlan plan) : View
{
    public override string Title => "Demonstration test plan";

    public override IEnumerable<ResultWarning> Warnings => plan.Warnings;

    public override void WriteJson(JsonFields json) =>
        json.Integer("units", plan.Units)
            .Number("testTime", plan.TestTime)
            .Integer("failures", plan.Goal.Failures)
            .Number("reliability", plan.Goal.Reliability)
            .Number("confidence", plan.Goal.Confidence)
            .Number("achievedConfidence", plan.AchievedConfidence)
            .Number("mission", plan.Goal.Mission)
            .Number("shape", plan.Goal.Shape);

    public override IEnumerable<string> Finding(Page page)
    {
        TestGoal goal = plan.Goal;
        string length = plan.TestTime is { } testTime ? page.Age(testTime) : "one mission";
        string passes = goal.Failures == 0 ? "no failures" : $"at most {Display.Counted(goal.Failures, "failure")}";
        string reliability = goal.Mission is { } mission ? $"reliability over {page.Age(mission)}" : "reliability";
        return
        [
            $"Test {Display.Counted(plan.Units, "unit")} for {length} each. "
                + $"With {passes}, the test demonstrates a {reliability} of at least "
                + $"{Display.Percent(goal.Reliability)} with {Display.Percent(goal.Confidence)} confidence.",
        ];
    }

    public override void AddDetails(Page page)
    {
        Table table = page.AddTable(caption: null, Column.Text("Result", csv: "Figure"), "Value");
        table.AddRow("Units", plan.Units);
        if (plan.TestTime is { } testTime)
            table.AddRow(page.InUnit("Test time"), testTime);
        table.AddRow("Failures allowed", plan.Goal.Failures);
        table.AddRow("Confidence achieved", Cell.Probability(plan.AchievedConfidence));
        page.Methods.Add(
            "The exact binomial test. The Weibull shape β converts a test time that differs from the mission time."
        );
    }
}
