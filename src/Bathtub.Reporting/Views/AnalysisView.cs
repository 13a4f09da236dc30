namespace Bathtub.Reporting;

/// <summary>An analysis: the recommended model, the trend of the failure rate, and the other candidates.</summary>
internal sealed class AnalysisView(LifeAnalysis analysis) : View
{
    /// <summary>The text lists this many models beside the recommended one, so that it fits on one screen.</summary>
    private const int LeadingModelCount = 3;

    public override string Title => "Life data analysis";

    public override IEnumerable<ResultWarning> Warnings => analysis.Warnings;

    public override IEnumerable<DataSource?> Sources => [analysis.Data.Source];

    public override void WriteJson(JsonFields json)
    {
        json.Data(analysis.Data);
        json.Object("recommended", () => FitJson.WriteNested(json, analysis.Recommended));
        json.Text("reason", analysis.Reason);
        json.Text("hazardTrend", analysis.Trend is { } trend ? JsonNames.Of(trend) : null);
        if (analysis.GoodnessOfFit is { } test)
            FitJson.WriteGoodnessOfFit(json, test);
        else
            json.Null("goodnessOfFit");

        json.Array("candidates", analysis.Candidates, candidate => FitJson.WriteNested(json, candidate));
        json.Array("unfitted", analysis.Unfitted, model =>
            json.Text("distribution", model.Family.Name)
                .Text("structure", JsonNames.Of(model.Structure))
                .Text("reason", model.Reason)
        );
        if (analysis.Modes is { } modes)
            FitJson.WriteModes(json, modes);
    }

    public override IEnumerable<string> Finding(Page page) =>
        [.. LifeWords.Finding(page, analysis.Recommended), .. TrendFinding()];

    public override void AddDetails(Page page)
    {
        page.DescribeInput(analysis.Data);
        page.AddParagraph(Recommendation());
        FitTables.AddEstimates(page, analysis.Recommended);
        if (analysis.Modes is { } modes)
            FitTables.AddModes(page, modes);
        AddLeadingModels(page);
        AddEveryModel(page);
        AddUnfittedModels(page);
        AddMethods(page);
    }

    public override IEnumerable<Plot> Plots(Page page) => FitCharts.Of(page, analysis);

    private static Column[] LifeColumns(Page page) =>
        [page.InUnit("B10 life"), page.InUnit("Median life"), page.InUnit("MTTF")];

    private static Cell[] LifeCells(FitSummary summary) =>
        [summary.B10.Value, summary.Median.Value, summary.Mttf.Value];

    /// <summary>A model's name with the first sentence of its reason. The other sentences give a remedy.</summary>
    private static string NameWithBriefReason(UnfittedModel model)
    {
        string firstSentence = model.Reason.Split(". ")[0].TrimEnd('.');
        string clause = char.ToLowerInvariant(firstSentence[0]) + firstSentence[1..];
        return $"{model.Description} ({clause})";
    }

    private static string TrendInWords(HazardTrend? trend) =>
        trend switch
        {
            HazardTrend.Increasing => "The failure rate rises with age (wear-out), so planned replacement may pay.",
            HazardTrend.Decreasing => "The failure rate falls with age (early failures), so burn-in may help "
                + "and planned replacement will not.",
            HazardTrend.Constant => "The failure rate is about constant (random failures), so neither burn-in "
                + "nor planned replacement will help.",
            HazardTrend.Bathtub => "The failure rate falls and then rises (a bathtub curve), so both burn-in "
                + "and planned replacement may help.",
            HazardTrend.Hump => "The failure rate rises to a peak and then falls, so replacing units that are "
                + "past the peak will not help.",
            HazardTrend.Other => "The failure rate rises and falls more than once, so look at its plot before "
                + "planning burn-in or replacement.",
            _ => "The data cannot tell whether the failure rate falls or rises with age, so they do not show "
                + "whether burn-in or planned replacement would help.",
        };

    /// <summary>The trend with its meaning for a decision, and the Weibull shape if the trend rests on it.</summary>
    private IEnumerable<string> TrendFinding()
    {
        yield return TrendInWords(analysis.Trend);
        if (analysis.TrendShape is { } shape)
        {
            string bounds = BoundsWords.Suffix(shape, analysis.Recommended.Fit.Options.Confidence);
            yield return $"The Weibull shape β is {Display.Number(shape.Value)}{bounds}.";
        }
    }

    private string Recommendation()
    {
        string choice = $"{FitWords.Model(analysis.Recommended.Fit)} {analysis.Reason}";
        return analysis.GoodnessOfFit is { } test ? $"{choice} {FitWords.GoodnessOfFit(test)}" : choice;
    }

    private string NameOf(FitSummary candidate) =>
        candidate == analysis.Recommended ? $"{candidate.Fit.Description} (recommended)" : candidate.Fit.Description;

    /// <summary>The best few candidates and the recommended one, or all of them if there are only a few.</summary>
    private IEnumerable<FitSummary> LeadingModels()
    {
        int otherCount = analysis.Candidates.Count(candidate => candidate != analysis.Recommended);
        if (otherCount <= LeadingModelCount)
            return analysis.Candidates;
        return analysis.Candidates.Where(
            (candidate, index) => index < LeadingModelCount || candidate == analysis.Recommended
        );
    }

    private void AddLeadingModels(Page page)
    {
        string qualifier = analysis.Recommended == analysis.Modes ? " that ignore the modes" : "";
        Table table = page.AddTable(
            $"The best models{qualifier}, of {analysis.Candidates.Count} fitted (a lower AICc is better)",
            [Column.Text("Model"), "AICc", .. LifeColumns(page)]
        );
        table.Audience = Audience.Terminal;
        foreach (FitSummary candidate in LeadingModels())
        {
            Cell aicc = Cell.Formatted(candidate.Fit.Aicc, Display.Criterion);
            table.AddRow([NameOf(candidate), aicc, .. LifeCells(candidate)]);
        }
    }

    private void AddEveryModel(Page page)
    {
        Table table = page.AddTable(
            "Every model fitted, with the lowest (best) AICc first",
            [Column.Text("Model"), "Parameters", "Log-likelihood", "AICc", "BIC", .. LifeColumns(page)]
        );
        table.Audience = Audience.Report;
        foreach (FitSummary candidate in analysis.Candidates)
        {
            LifeFit fit = candidate.Fit;
            table.AddRow([
                NameOf(candidate),
                (long)fit.FreeParameters,
                Display.LogLikelihood(fit.LogLikelihood),
                Display.Criterion(fit.Aicc),
                Display.Criterion(fit.Bic),
                .. LifeCells(candidate),
            ]);
        }
    }

    /// <summary>The text names them in one sentence, and the HTML report gives each reason in full.</summary>
    private void AddUnfittedModels(Page page)
    {
        if (analysis.Unfitted.Count == 0)
            return;
        string list = string.Join("; ", analysis.Unfitted.Select(NameWithBriefReason));
        page.AddParagraph($"Not fitted: {list}.", Audience.Terminal);

        Table table = page.AddTable("Models that could not be fitted", Column.Text("Model"), Column.Text("Reason"));
        table.Audience = Audience.Report;
        foreach (UnfittedModel model in analysis.Unfitted)
            table.AddRow(model.Description, model.Reason);
    }

    private void AddMethods(Page page)
    {
        FitWords.AddMethods(page, analysis.Recommended.Fit);
        page.Methods.Add(
            "Choice: the Weibull, unless another model's AICc is lower by more than 4; "
                + "never a model that puts a noticeable share of the failures before age 0."
        );
        if (analysis.GoodnessOfFit is { } test)
        {
            string simulations = Display.Counted(test.Simulations, "simulated data set");
            page.Methods.Add($"Goodness of fit: Anderson-Darling on the total time on test, against {simulations}.");
        }
    }
}
