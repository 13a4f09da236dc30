namespace Bathtub.Reporting;

/// <summary>The best age at which to replace a working unit, against running it to failure.</summary>
internal sealed class ReplacementView(AgeReplacement replacement) : View
{
    /// <summary>A saving below this fraction of the cost is reported with a word of doubt.</summary>
    private const double SmallSaving = 0.01;

    public override string Title => "Replacement age";

    public override IEnumerable<ResultWarning> Warnings => replacement.Warnings;

    public override IEnumerable<DataSource?> Sources => [replacement.Fit?.Data.Source];

    public override void WriteJson(JsonFields json)
    {
        if (replacement.Fit is { } fit)
            json.Data(fit.Data).Confidence(fit.Options.Confidence);
        ModelOrigin.WriteJson(json, replacement.Fit, replacement.Analysis);
        json.Text("model", replacement.Distribution.ToString())
            .Number("plannedCost", replacement.PlannedCost)
            .Number("failureCost", replacement.FailureCost)
            .Number("replaceAt", replacement.Age);
        if (replacement.AgeBounds is { } age)
            json.Object("replaceAtBounds", () => json.Number("lower", age.Lower).Number("upper", age.Upper));
        json.Number("costRate", replacement.CostRate)
            .Number("runToFailureCostRate", replacement.RunToFailureCostRate)
            .Number("saving", replacement.Saving)
            .Number("failedBefore", replacement.FailedBefore);
    }

    public override IEnumerable<string> Finding(Page page) =>
        [.. Caveats.OfDecision(page, replacement.Analysis, Warnings), .. Advice(page)];

    public override void AddDetails(Page page)
    {
        LifeDistribution model = replacement.Distribution;
        ModelOrigin.AddTo(page, model, replacement.Fit, replacement.Analysis);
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
        if (replacement is { AgeBounds: { } age, Fit.Options.Confidence: var confidence })
        {
            if (!double.IsNaN(age.Lower))
                table.AddRow(page.InUnit("Replace at, lower bound"), AgeOrNever(age.Lower), "");
            if (!double.IsNaN(age.Upper))
                table.AddRow(page.InUnit("Replace at, upper bound"), AgeOrNever(age.Upper), "");
            page.Methods.Add(
                $"The bounds on the replacement age are {Display.Level(confidence)} confidence bounds, from the "
                    + "likelihood of this model."
            );
        }
    }

    public override IEnumerable<Plot> Plots(Page page) => DecisionCharts.Of(page, replacement);

    private static Cell AgeOrNever(double age) =>
        Cell.Formatted(age, value => double.IsFinite(value) ? Display.Number(value) : "never");

    private IEnumerable<string> Advice(Page page)
    {
        if (!double.IsFinite(replacement.Age))
            return [$"Run to failure. Planned replacement does not pay, because {WhyNeverReplace()}.", .. Bounds(page)];
        string advice =
            $"Replace at {page.LabelledAge(replacement.Age)}: "
            + $"that costs {Display.Percent(replacement.Saving)} less than running to failure.";
        if (replacement.Saving < SmallSaving)
            advice += " This saving may be too small to justify planned replacement.";
        return [advice, .. Bounds(page)];
    }

    /// <summary>A sentence on the confidence bounds, either of which may be never; none without bounds.</summary>
    private IEnumerable<string> Bounds(Page page)
    {
        if (replacement is not { AgeBounds: { } age, Fit.Options.Confidence: var confidence })
            return [];

        string level = Display.Percent(confidence.Level);
        string lower = page.Age(age.Lower);
        string upper = page.Age(age.Upper);
        return age switch
        {
            { Lower: double.NaN, Upper: double.NaN or double.PositiveInfinity } => [],
            { Lower: double.PositiveInfinity } => [],
            { Value: double.PositiveInfinity } =>
            [
                $"At {level} confidence, the data do not rule out that it pays, at an age of {lower} or more.",
            ],
            { Upper: double.NaN } => [$"With {level} confidence, the best age is at least {lower}."],
            { Lower: double.NaN } => [$"With {level} confidence, the best age is at most {upper}."],
            { Upper: double.PositiveInfinity } =>
            [
                $"With {level} confidence, the best age is at least {lower}, and it may be best never to replace.",
            ],
            _ => [$"The {level} confidence bounds on the best age are {Display.Number(age.Lower)} to {upper}."],
        };
    }

    private string WhyNeverReplace()
    {
        if (replacement.PlannedCost >= replacement.FailureCost)
            return "a planned replacement costs no less than a failure";
        if (replacement.RunToFailureCostRate == 0)
            return "the mean life is infinite under this model";
        if (replacement.Distribution.HazardTrend is HazardTrend.Constant or HazardTrend.Decreasing)
            return "an old unit is no worse than a new one";
        return "the units do not wear out fast enough";
    }
}
