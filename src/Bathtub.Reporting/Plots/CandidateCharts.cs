namespace Bathtub.Reporting;

/// <summary>The plots that compare the candidate models of an analysis.</summary>
internal static class CandidateCharts
{
    private const int MaxLines = 5;
    private const double RecommendedLineWidth = 3.4;
    private const double OtherLineWidth = 1.3;

    public static IEnumerable<Plot> Of(Page page, LifeAnalysis analysis, PlottedFit recommended) =>
        [
            new Plot("candidates", "The best models compared", () => Probability(page, analysis, recommended)),
            new Plot("candidate-lives", "B10 life under each model", () => B10Lives(page, analysis)),
        ];

    /// <summary>A model that the goodness-of-fit test rejects is not called recommended.</summary>
    private static string Role(LifeAnalysis analysis) => analysis.Nonparametric is null ? "Recommended" : "Closest";

    private static Chart Probability(Page page, LifeAnalysis analysis, PlottedFit recommended)
    {
        Chart chart = PaperAxes.EmptyChart(page, ProbabilityPaper.Weibull, [recommended]);
        chart.Add(ProbabilityChart.Failures(recommended.Positions, Palette.Ink));

        Interval observed = recommended.Ages.Observed;
        IEnumerable<LifeFit> others = analysis.CandidateFits.Where(candidate => candidate != recommended.Fit);
        LifeFit[] shown = [recommended.Fit, .. others.Take(MaxLines - 1)];
        foreach ((int index, LifeFit candidate) in shown.Index())
        {
            LifeDistribution model = candidate.Distribution;
            Point[] points = CurveSampler.Points(model.Unreliability, model, chart.X, observed);
            var line = new LineSeries(candidate.Description, Palette.Colour(index), points)
            {
                SolidRange = observed,
                Width = candidate == recommended.Fit ? RecommendedLineWidth : OtherLineWidth,
            };
            chart.Add(line);
        }

        string role = Role(analysis).ToLowerInvariant();
        chart.AddNote($"The {role} model (thick line) and those with the lowest AICc are on Weibull paper.");
        chart.AddNote("Where the lines separate, the choice of model matters.");
        return chart;
    }

    private static Chart B10Lives(Page page, LifeAnalysis analysis)
    {
        FitSummary recommended = analysis.Recommended;
        List<LifeFit> models = [.. analysis.CandidateFits];
        if (!models.Contains(recommended.Fit))
            models.Insert(0, recommended.Fit);

        // Bounding this one result is far quicker than summarising each candidate.
        NamedLife B10Life(LifeFit model)
        {
            page.CancellationToken.ThrowIfCancellationRequested();
            Estimate life = model == recommended.Fit ? recommended.B10 : model.DesignLife(LifeWords.B10Reliability);
            return new NamedLife(model.Description, life);
        }

        Chart chart = IntervalChart.Of(
            page.InUnit("B10 life"),
            [.. models.Select(B10Life)],
            recommended.Fit.Options.Confidence,
            analysis.Data.OldestAge
        );

        var point = new Point(recommended.B10.Value, models.IndexOf(recommended.Fit));
        if (chart.Contains(point))
            chart.Add(new ScatterSeries(Role(analysis), Palette.Vermilion, [point], MarkerShape.Diamond));
        chart.AddNote("The models are in order of AICc, with the best at the top.");
        return chart;
    }
}
