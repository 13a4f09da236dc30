namespace Bathtub.Reporting;

/// <summary>The best age at which to replace a working unit, against running it to failure.</summary>
internal sealed class ReplacementView(AgeReplacement replacement) : View
{
    /// <summary>A saving below this fraction of the cost is reported with a word of doubt.</summary>
    private const double SmallSaving = 0.01;

    public override string Title => "Replacement age";

    public override IEnumerable<ResultWarning> Warnings => replacement.Warnings;

    public override IEnumerable<DataSource?> Sources => [replacement.Fit?.Data.Source];

    public override void WriteJson(JsonFields json) =>
        json.Text("model", replacement.Distribution.ToString())
            .Number("plannedCost", replacement.PlannedCost)
            .Number("failureCost", replacement.FailureCost)
            .Number("replaceAt", replacement.Age)
            .Number("costRate", replacement.CostRate)
            .Number("runToFailureCostRate", replacement.RunToFailureCostRate)
            .Number("saving", replacement.Saving)
            .Number("failedBefore", replacement.FailedBefore);

    public override IEnumerable<string> Finding(Page page)
    {
        if (!double.IsFinite(replacement.Age))
            return [$"Run to failure. Planned replacement does not pay, because {WhyNeverReplace()}."];
        string advice =
            $"Replace at {page.LabelledAge(replacement.Age)}: "
            + $"that costs {Display.Percent(replacement.Saving)} less than running to failure.";
        if (replacement.Saving < SmallSaving)
            advice += " This saving may be too small to justify planned replacement.";
        return [advice];
    }

    public override void AddDetails(Page page)
    {
        LifeDistribution model = replacement.Distribution;
        page.AddParagraph($"Model: {Display.Model(model)}.");
        Table table = page.AddTable(
            caption: null,
            Column.Text("Result", csv: "Figure"),
            Column.Number("Optimal policy", csv: "Best plan"),
            "Run to failure"
        );
        table.AddRow(page.InUnit("Replace at"), AgeOrNever(replacement.Age), AgeOrNever(double.PositiveInfinity));
        table.AddRow(page.PerUnit("Cost rate"), replacement.CostRate, replacement.RunToFailureCostRate);
        table.AddRow(
            Cell.Label("Percent failed in service", csv: "Share that fail in service"),
            Cell.Probability(replacement.FailedBefore),
            Cell.Probability(model.Unreliability(double.PositiveInfinity))
        );
        page.Methods.Add(
            $"Model: {model}. The cost rate is the expected cost of one unit over its expected time in service."
        );
    }

    public override IEnumerable<Plot> Plots(Page page) => DecisionCharts.Of(page, replacement);

    private static Cell AgeOrNever(double age) =>
        Cell.Formatted(age, value => double.IsFinite(value) ? Display.Number(value) : "never");

    private string WhyNeverReplace()
    {
        if (replacement.PlannedCost >= replacement.FailureCost)
            return "a planned replacement costs no less than a failure";
        if (replacement.Distribution.HazardTrend is HazardTrend.Constant or HazardTrend.Decreasing)
            return "an old unit is no worse than a new one";
        return "the units do not wear out fast enough";
    }
}
