namespace Bathtub.Reporting;

/// <summary>The trend in the repairs of one or more systems.</summary>
internal sealed class GrowthView(ReliabilityGrowth growth) : View
{
    public override string Title => "Reliability growth";

    public override IEnumerable<ResultWarning> Warnings => growth.Warnings;

    public override IEnumerable<DataSource?> Sources => [growth.Data.Source];

    public override void WriteJson(JsonFields json)
    {
        json.Integer("systems", growth.Systems)
            .Integer("repairs", growth.Repairs)
            .Number("end", growth.End)
            .Confidence(growth.Confidence)
            .Text("trend", JsonNames.Of(growth.Trend))
            .Estimate("shape", growth.Shape)
            .Number("biasCorrectedShape", growth.BiasCorrectedShape)
            .Number("scale", growth.Scale)
            .Estimate("currentMtbf", growth.CurrentMtbf);
        json.Object("laplace", () =>
            json.Number("statistic", growth.LaplaceStatistic).Number("pValue", growth.LaplacePValue)
        );
        json.Array("meanCumulative", growth.MeanCumulative, step =>
            json.Number("time", step.Age)
                .Integer("atRisk", step.AtRisk)
                .Integer("repairs", step.Repairs)
                .EstimateFields(step.Mean)
                .Number("standardError", step.StandardError)
        );
    }

    public override IEnumerable<string> Finding(Page page)
    {
        string shape = $"Crow-AMSAA β = {Display.Number(growth.Shape.Value)}";
        string trend = growth.Trend switch
        {
            GrowthTrend.Improving => $"Reliability is improving ({shape}): repairs are becoming less frequent.",
            GrowthTrend.Worsening => $"Reliability is worsening ({shape}): repairs are becoming more frequent.",
            _ => $"The data do not show that reliability is improving or worsening ({shape}).",
        };
        string mtbf = page.Age(growth.CurrentMtbf, growth.Confidence);
        return [trend, $"The instantaneous MTBF at {page.LabelledAge(growth.End)} is {mtbf}."];
    }

    public override void AddDetails(Page page)
    {
        page.DescribeInput(
            $"{Display.Counted(growth.Repairs, "repair")} of {Display.Counted(growth.Systems, "system")}"
        );
        AddPowerLaw(page);
        page.AddParagraph(
            $"Laplace trend test: statistic {Display.Number(growth.LaplaceStatistic)}, "
                + $"{Display.PValue(growth.LaplacePValue)}."
        );
        AddMeanCumulativeFunction(page);
        page.Methods.Add(
            "The power-law (Crow-AMSAA) process by maximum likelihood; "
                + "Nelson's mean cumulative function with Lawless and Nadeau's robust variance."
        );
    }

    public override IEnumerable<Plot> Plots(Page page) => GrowthCharts.Of(page, growth);

    private void AddPowerLaw(Page page)
    {
        Table table = page.AddTable(
            $"Crow-AMSAA model, with {Display.Level(growth.Confidence)} bounds (β below 1 means improvement)",
            [Column.Text("Result"), .. Column.WithBounds("Estimate")]
        );
        table.AddRow(["Shape β", .. Cell.WithBounds(growth.Shape)]);
        table.AddRow("Shape β, bias-corrected", growth.BiasCorrectedShape);
        table.AddRow([page.InUnit("Instantaneous MTBF"), .. Cell.WithBounds(growth.CurrentMtbf)]);
    }

    private void AddMeanCumulativeFunction(Page page)
    {
        Table table = page.AddMainTable(
            "Mean cumulative function (MCF): the mean number of repairs per system by each age",
            [page.InUnit("Age"), "Systems", .. Column.WithBounds(Column.Number("MCF", csv: "Mean"))]
        );
        foreach (MeanCumulativeStep step in growth.MeanCumulative)
            table.AddRow([step.Age, step.AtRisk, .. Cell.WithBounds(step.Mean)]);
    }
}
