namespace Bathtub.Reporting;

/// <summary>One model fitted to life data, with its goodness-of-fit test if one was made.</summary>
internal sealed class FitView(FitSummary summary, GoodnessOfFit? goodnessOfFit = null) : View
{
    public override string Title => $"Life data fit: {Fit.Description}";

    public override IEnumerable<ResultWarning> Warnings => summary.Warnings.Concat(goodnessOfFit?.Warnings ?? []);

    public override IEnumerable<DataSource?> Sources => [Fit.Data.Source];

    private LifeFit Fit => summary.Fit;

    public override void WriteJson(JsonFields json)
    {
        FitJson.Write(json, summary);
        if (goodnessOfFit is not null)
            FitJson.WriteGoodnessOfFit(json, goodnessOfFit);
    }

    public override IEnumerable<string> Finding(Page page) => LifeWords.Finding(page, summary);

    public override void AddDetails(Page page)
    {
        page.DescribeInput(Fit.Data);
        if (Fit.HasEstimate)
            page.AddParagraph(FitWords.Model(Fit));
        FitTables.AddEstimates(page, summary);
        FitTables.AddModes(page, summary);
        if (Fit.HasEstimate)
            page.AddParagraph(Criteria());
        if (goodnessOfFit is not null)
            page.AddParagraph(FitWords.GoodnessOfFit(goodnessOfFit));
        else if (Fit.HasEstimate)
            FitWords.AddNotTested(page);
        FitWords.AddMethods(page, Fit);
    }

    public override IEnumerable<Plot> Plots(Page page) => FitCharts.Of(page, summary);

    /// <summary>The numbers by which this fit can be compared with another.</summary>
    private string Criteria()
    {
        List<string> criteria =
        [
            $"Log-likelihood {Display.LogLikelihood(Fit.LogLikelihood)}",
            $"AICc {Display.Criterion(Fit.Aicc)}",
            $"BIC {Display.Criterion(Fit.Bic)}",
        ];
        if (!double.IsNaN(Fit.RSquared))
            criteria.Add($"r² {Display.Number(Fit.RSquared)}");
        return string.Join(", ", criteria) + ".";
    }
}
