namespace Bathtub.Reporting;

/// <summary>The probabilities of a count, such as a Poisson or binomial number of failures.</summary>
internal sealed class CountView(CountMeasures measures) : View
{
    public override string Title => "Count probabilities";

    public override IEnumerable<ResultWarning> Warnings => [];

    private CountDistribution Model => measures.Distribution;

    public override void WriteJson(JsonFields json)
    {
        json.Text("model", Model.ToString()).Number("mean", Model.Mean).Number("variance", Model.Variance);
        json.Array("at", measures.At, at =>
            json.Integer("count", at.Count)
                .Number("probability", at.Probability)
                .Number("atMost", at.AtMost)
                .Number("moreThan", at.MoreThan)
        );
    }

    public override IEnumerable<string> Finding(Page page)
    {
        if (measures.At is [var at])
            yield return $"The probability of at most {Display.Count(at.Count)} is {Display.Percent(at.AtMost)}.";
        yield return $"The expected count is {Display.Number(Model.Mean)}, "
            + $"with a standard deviation of {Display.Number(Model.StandardDeviation)}.";
    }

    public override void AddDetails(Page page)
    {
        page.AddParagraph($"Model: {Model}");
        if (measures.At.Count > 0)
            AddProbabilities(page);
        else
            page.AddTable(caption: null, "Mean", "Variance").AddRow(Model.Mean, Model.Variance);
    }

    public override IEnumerable<Plot> Plots(Page page) => RateCharts.Of(measures);

    private void AddProbabilities(Page page)
    {
        Table table = page.AddTable(caption: null, "Count", "Exactly", "At most", "More than");
        foreach (MeasuresAtCount at in measures.At)
        {
            table.AddRow(
                at.Count,
                Cell.Probability(at.Probability),
                Cell.Probability(at.AtMost),
                Cell.Probability(at.MoreThan)
            );
        }
    }
}
