namespace Bathtub.Reporting;

/// <summary>The length of a burn-in, and what it gains and costs.</summary>
internal sealed class BurnInView(BurnIn burnIn) : View
{
    public override string Title => "Burn-in";

    public override IEnumerable<ResultWarning> Warnings => burnIn.Warnings;

    public override IEnumerable<DataSource?> Sources => [burnIn.Fit?.Data.Source];

    public override void WriteJson(JsonFields json)
    {
        if (burnIn.Fit is { } fit)
            json.Data(fit.Data);
        ModelOrigin.WriteJson(json, burnIn.Fit, burnIn.Analysis);
        json.Text("model", burnIn.Distribution.ToString())
            .Number("mission", burnIn.Mission)
            .Number("target", burnIn.Target)
            .Number("burnIn", burnIn.Length)
            .Number("lostInBurnIn", burnIn.Lost)
            .Number("reliabilityWithout", burnIn.ReliabilityWithout)
            .Number("reliabilityWith", burnIn.ReliabilityWith)
            .Number("meanResidualLifeWithout", burnIn.MeanLifeWithout)
            .Number("meanResidualLifeWith", burnIn.MeanLifeWith);
    }

    public override IEnumerable<string> Finding(Page page)
    {
        List<string> sentences = [.. Caveats.OfDecision(page, burnIn.Analysis, Warnings)];
        if (burnIn.Analysis is { Trend: null, TrendCaveat: null })
            sentences.Add("The data cannot tell whether the failure rate falls with age, so this answer is uncertain.");
        return [.. sentences, Advice(page)];
    }

    public override void AddDetails(Page page)
    {
        ModelOrigin.AddTo(page, burnIn.Distribution, burnIn.Fit, burnIn.Analysis);
        Table table = page.AddTable(
            caption: null,
            Column.Text("Result", csv: "Figure"),
            Column.Number("Without burn-in", csv: "Without"),
            Column.Number("With burn-in", csv: "With")
        );
        table.AddRow(Cell.Label(page.InUnit("Burn-in time"), csv: page.InUnit("Burn-in")), 0.0, burnIn.Length);
        table.AddRow(
            Cell.Label("Failed during burn-in", csv: "Lost in it"),
            Cell.Probability(0),
            Cell.Probability(burnIn.Lost)
        );
        if (burnIn.Mission is not null)
        {
            table.AddRow(
                "Mission reliability",
                Cell.Probability(burnIn.ReliabilityWithout),
                Cell.Probability(burnIn.ReliabilityWith)
            );
        }

        table.AddRow(page.InUnit("Mean life in service"), burnIn.MeanLifeWithout, burnIn.MeanLifeWith);
        page.Methods.Add($"Model: {burnIn.Distribution}. Burn-in is assumed to age a unit as service does.");
    }

    public override IEnumerable<Plot> Plots(Page page) => DecisionCharts.Of(page, burnIn);

    private string Advice(Page page)
    {
        Objective objective = ObjectiveOf(page);
        if (double.IsPositiveInfinity(burnIn.Length))
        {
            string needed = burnIn.Mission is null ? "a mission time and a target reliability" : "a target reliability";
            string code = burnIn.Mission is null ? "needs-mission-and-target" : "needs-target";
            return $"{WhyLongerIsBetter()}, and there is no best burn-in time. "
                + $"With no burn-in the {objective.Name} is {objective.WithoutBurnIn}. "
                + page.WithAdvice(code, $"Give {needed} to get a burn-in time.");
        }

        if (burnIn.Length == 0 && burnIn.Target is not null)
            return $"No burn-in is needed: the {objective.Name} is already {objective.WithoutBurnIn}.";
        if (burnIn.Length == 0)
        {
            return $"Do not burn in: no practical burn-in time raises the {objective.Name} "
                + $"above the {objective.WithoutBurnIn} of a new unit.";
        }

        return $"Burn in for {page.Age(burnIn.Length)}: "
            + $"the {objective.Name} rises from {objective.WithoutBurnIn} to {objective.WithBurnIn}, "
            + $"and {Display.Percent(burnIn.Lost)} of the units fail during burn-in.";
    }

    private string WhyLongerIsBetter() =>
        burnIn.Distribution.HazardTrend == HazardTrend.Decreasing
            ? "The failure rate keeps falling, so a longer burn-in is always better"
            : "The failure rate keeps falling after an early peak, so past that peak a longer burn-in is always better";

    private Objective ObjectiveOf(Page page)
    {
        if (burnIn.Mission is not { } mission)
            return new Objective("mean life", page.Age(burnIn.MeanLifeWithout), page.Age(burnIn.MeanLifeWith));
        return new Objective(
            $"reliability over a mission of {page.Age(mission)}",
            Display.Percent(burnIn.ReliabilityWithout),
            Display.Percent(burnIn.ReliabilityWith)
        );
    }

    /// <summary>The quantity that the burn-in should raise, and its two values, all as text for a sentence.</summary>
    private sealed record Objective(string Name, string WithoutBurnIn, string WithBurnIn);
}
