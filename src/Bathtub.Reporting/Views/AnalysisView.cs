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
        json.Text("trendCaveat", JsonNameOf(analysis.TrendCaveat));
        if (analysis.Nonparametric is { } nonparametric)
            json.Object("nonparametric", () => WriteNonparametric(json, nonparametric));
        else
            json.Null("nonparametric");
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

    public override IEnumerable<string> Finding(Page page) => AnalysisFinding.Of(page, analysis);

    public override void AddDetails(Page page)
    {
        page.DescribeInput(analysis.Data);
        page.AddParagraph(Recommendation());
        FitTables.AddEstimates(page, analysis.Recommended);
        if (analysis.Nonparametric is { } nonparametric)
            page.MainTable.CsvOnlyRows.AddRange(NonparametricRows(page, nonparametric));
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

    private static Cell[] LifeCells(LifeFit fit) =>
        [fit.Distribution.DesignLife(LifeWords.B10Reliability), fit.Distribution.Median, fit.Distribution.Mttf];

    /// <summary>A model's name with the first sentence of its reason. The other sentences give a remedy.</summary>
    private static string NameWithBriefReason(UnfittedModel model)
    {
        string firstSentence = model.Reason.Split(". ")[0].TrimEnd('.');
        string clause = char.ToLowerInvariant(firstSentence[0]) + firstSentence[1..];
        return $"{model.Description} ({clause})";
    }

    private static string? JsonNameOf(TrendCaveat? caveat) =>
        caveat switch
        {
            TrendCaveat.CoarseAges => "coarse-ages",
            TrendCaveat.EarlyFailures => "early-failures",
            TrendCaveat.RepairHistories => "repair-histories",
            _ => null,
        };

    private static void WriteNonparametric(JsonFields json, NonparametricSummary summary)
    {
        json.Text("method", JsonNames.Of(summary.Curve.Method)).Estimate("median", summary.Median);
        json.Array("at", summary.At, at => json.Number("time", at.Age).Estimate("reliability", at.Reliability));
        json.Array("designLife", summary.DesignLives, life =>
            json.Number("reliability", life.Reliability).Estimate("time", life.Age)
        );
    }

    private IEnumerable<Cell[]> NonparametricRows(Page page, NonparametricSummary summary)
    {
        FitSummary rejected = analysis.Recommended;
        Cell[] LifeRow(string name, Estimate life) => [page.InUnit($"Nonparametric {name}"), .. Cell.WithBounds(life)];

        yield return LifeRow("median life", summary.Median);
        yield return LifeRow("B10 life", summary.B10);
        foreach ((double reliability, Estimate life) in summary.DesignLives)
        {
            if (rejected.Age > 0 || reliability != LifeWords.B10Reliability)
                yield return LifeRow(RequestWords.Life(page, rejected, reliability), life);
        }

        foreach ((double time, Estimate reliability) in summary.At)
        {
            string name = $"Nonparametric {RequestWords.Reliability(page, rejected, time)}";
            yield return [name, .. Cell.ProbabilityWithBounds(reliability)];
        }
    }

    private string Recommendation()
    {
        string choice = $"{FitWords.Model(analysis.Recommended.Fit)} {analysis.Reason}";
        if (analysis.Nonparametric is not null)
            return $"The closest model follows, for comparison only. {choice}";
        return analysis.GoodnessOfFit is { } test ? $"{choice} {FitWords.GoodnessOfFit(test)}" : choice;
    }

    private string NameOf(LifeFit candidate)
    {
        if (candidate != analysis.Recommended.Fit)
            return candidate.Description;
        return $"{candidate.Description} ({(analysis.Nonparametric is null ? "recommended" : "rejected")})";
    }

    /// <summary>The best few candidates and the recommended one, or all of them if there are only a few.</summary>
    private IEnumerable<LifeFit> LeadingModels()
    {
        LifeFit recommended = analysis.Recommended.Fit;
        if (analysis.CandidateFits.Count(candidate => candidate != recommended) <= LeadingModelCount)
            return analysis.CandidateFits;
        return analysis.CandidateFits.Where(
            (candidate, index) => index < LeadingModelCount || candidate == recommended
        );
    }

    private void AddLeadingModels(Page page)
    {
        string qualifier = analysis.Recommended == analysis.Modes ? " that ignore the modes" : "";
        Table table = page.AddTable(
            $"The best models{qualifier}, of {analysis.CandidateFits.Count} fitted (a lower AICc is better)",
            [Column.Text("Model"), "AICc", .. LifeColumns(page)]
        );
        table.Audience = Audience.Terminal;
        foreach (LifeFit candidate in LeadingModels())
        {
            Cell aicc = Cell.Formatted(candidate.Aicc, Display.Criterion);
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
        foreach (LifeFit fit in analysis.CandidateFits)
        {
            table.AddRow([
                NameOf(fit),
                (long)fit.FreeParameters,
                Display.LogLikelihood(fit.LogLikelihood),
                Display.Criterion(fit.Aicc),
                Display.Criterion(fit.Bic),
                .. LifeCells(fit),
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
            "Choice: the Weibull, unless another model's AICc is lower by more than 4, or the goodness-of-fit test "
                + "rejects it and not a close rival; "
                + "never a model that puts a noticeable share of the failures before age 0."
        );
        if (analysis.GoodnessOfFit is { } test)
        {
            string simulations = Display.Counted(test.Simulations, "simulated data set");
            page.Methods.Add($"Goodness of fit: Anderson-Darling on the total time on test, against {simulations}.");
        }
    }
}
