namespace Bathtub.Reporting;

/// <summary>The measures of a life model that is taken as known.</summary>
internal sealed class ModelView(ModelMeasures measures) : View
{
    public override string Title => "Life model";

    public override IEnumerable<ResultWarning> Warnings => measures.Warnings;

    public override void WriteJson(JsonFields json)
    {
        json.Text("model", measures.Distribution.ToString())
            .Number("mttf", measures.Mttf)
            .Number("variance", measures.Variance)
            .Number("standardDeviation", measures.StandardDeviation)
            .Number("median", measures.Median)
            .Number("mode", measures.Mode)
            .Number("neverFailing", measures.NeverFailing)
            .Text("hazardTrend", JsonNames.Of(measures.HazardTrend))
            .Number("hazardPeak", measures.HazardPeak);
        json.Array("at", measures.At, at =>
            json.Number("time", at.Age)
                .Number("reliability", at.Reliability)
                .Number("unreliability", at.Unreliability)
                .Number("density", at.Density)
                .Number("hazard", at.Hazard)
                .Number("cumulativeHazard", at.CumulativeHazard)
                .Number("meanResidualLife", at.MeanResidualLife)
        );
        json.Array("designLife", measures.DesignLives, life =>
            json.Number("reliability", life.Reliability).Number("time", life.Age)
        );
    }

    public override IEnumerable<string> Finding(Page page)
    {
        if (measures.AgeReached is { } reached)
            yield return $"For a unit that has reached {page.LabelledAge(reached)}, all times are additional.";

        // A single age or reliability that was asked for is the answer. Several are left to the tables.
        if (measures.At is [var at] && !double.IsNaN(at.Reliability))
            yield return $"The reliability {When(page, at.Age)} is {Display.Percent(at.Reliability)}.";
        if (measures.DesignLives is [var life] && !double.IsNaN(life.Age))
            yield return DesignLifeSentence(page, life.Reliability, life.Age);

        if (MeanLifeSentence(page) is { } meanLife)
            yield return meanLife;
        yield return TrendSentence(page);
    }

    public override void AddDetails(Page page)
    {
        page.AddParagraph($"Model: {Display.Model(measures.Distribution)}");
        page.AddTable(caption: null, Column.Text("Result", csv: "Measure"), "Value")
            .AddRow(page.InUnit("MTTF"), measures.Mttf)
            .AddRow(page.InUnit("Standard deviation"), measures.StandardDeviation)
            .AddRow("Variance", measures.Variance)
            .AddRow(page.InUnit("B10 life"), measures.B10)
            .AddRow(Cell.Label(page.InUnit("Median life"), csv: page.InUnit("Median")), measures.Median)
            .AddRow(page.InUnit("Mode"), measures.Mode);
        if (measures.DesignLives.Count > 0)
            AddDesignLives(page);
        if (measures.At.Count > 0)
            AddMeasuresAtAges(page);
    }

    public override IEnumerable<Plot> Plots(Page page) => ModelCharts.Of(page, measures);

    /// <summary>"at 500 hours", or "after a further 500 hours" for a unit that has already reached some age.</summary>
    private string When(Page page, double age) =>
        measures.AgeReached is null ? $"at {page.LabelledAge(age)}" : $"after a further {page.Age(age)}";

    private string DesignLifeSentence(Page page, double reliability, double age) =>
        double.IsPositiveInfinity(age)
            ? $"The reliability never falls to {Display.Percent(reliability)}."
            : $"The reliability falls to {Display.Percent(reliability)} {When(page, age)}.";

    /// <summary>Null if the mean life could not be computed.</summary>
    private string? MeanLifeSentence(Page page)
    {
        if (measures.NeverFailing > 0)
            return $"{Display.Percent(measures.NeverFailing)} of the units never fail, so the mean life is infinite.";
        if (double.IsNaN(measures.Mttf))
            return null;
        string quantity = measures.AgeReached is null ? "mean life (MTTF)" : "mean residual life";
        return $"The {quantity} is {page.Age(measures.Mttf)}.";
    }

    private string TrendSentence(Page page)
    {
        string trend = measures.HazardTrend switch
        {
            HazardTrend.Constant => "is constant (random failures)",
            HazardTrend.Increasing => "rises with age (wear-out)",
            HazardTrend.Decreasing => "falls with age (early failures)",
            HazardTrend.Bathtub => "falls and then rises (a bathtub curve)",
            HazardTrend.Hump => "rises and then falls",
            _ => "changes direction more than once",
        };
        return double.IsFinite(measures.HazardPeak)
            ? $"The failure rate {trend}, with its peak {When(page, measures.HazardPeak)}."
            : $"The failure rate {trend}.";
    }

    private void AddDesignLives(Page page)
    {
        Table table = page.AddMainTable(caption: null, "Reliability", page.InUnit("Design life"));
        foreach ((double reliability, double age) in measures.DesignLives)
            table.AddRow(Cell.Probability(reliability), age);
    }

    private void AddMeasuresAtAges(Page page)
    {
        Table table = page.AddMainTable(
            caption: null,
            page.InUnit("Age"),
            "Reliability",
            "Unreliability",
            "Density",
            Column.Number(page.PerUnit("Failure rate"), csv: page.PerUnit("Hazard")),
            Column.Number("Cumulative hazard", csv: "Cum. hazard"),
            Column.Number("Mean residual life", csv: "Mean life left")
        );
        foreach (MeasuresAtAge at in measures.At)
        {
            table.AddRow(
                at.Age,
                Cell.Probability(at.Reliability),
                Cell.Probability(at.Unreliability),
                at.Density,
                at.Hazard,
                at.CumulativeHazard,
                at.MeanResidualLife
            );
        }
    }
}
