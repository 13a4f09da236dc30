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

    private static Chart Probability(Page page, LifeAnalysis analysis, PlottedFit recommended)
    {
        Chart chart = PaperAxes.EmptyChart(page, ProbabilityPaper.Weibull, [recommended]);
        chart.Add(ProbabilityChart.Failures(recommended.Positions, Palette.Ink));

        Interval observed = recommended.Ages.Observed;
        IEnumerable<FitSummary> others = analysis.Candidates.Where(candidate => candidate != analysis.Recommended);
        FitSummary[] shown = [analysis.Recommended, .. others.Take(MaxLines - 1)];
        foreach ((int index, FitSummary candidate) in shown.Index())
        {
            LifeDistribution model = candidate.Fit.Distribution;
            Point[] points = CurveSampler.Points(model.Unreliability, model, chart.X, observed);
            var line = new LineSeries(candidate.Fit.Description, Palette.Colour(index), points)
            {
                SolidRange = observed,
                Width = candidate == analysis.Recommended ? RecommendedLineWidth : OtherLineWidth,
            };
            chart.Add(line);
        }

        chart.AddNote("The recommended model (thick line) and those with the lowest AICc are on Weibull paper.");
        chart.AddNote("Where the lines separate, the choice of model matters.");
        return chart;
    }

    private static Chart B10Lives(Page page, LifeAnalysis analysis)
    {
        FitSummary recommended = analysis.Recommended;
        List<FitSummary> models = [.. analysis.Candidates];
        if (!models.Contains(recommended))
            models.Insert(0, recommended);

        Chart chart = IntervalChart.Of(
            page.InUnit("B10 life"),
            [.. models.Select(model => new NamedLife(model.Fit.Description, model.B10))],
            recommended.Fit.Options.Confidence,
            analysis.Data.OldestAge
        );

        var point = new Point(recommended.B10.Value, models.IndexOf(recommended));
        if (chart.Contains(point))
            chart.Add(new ScatterSeries("Recommended", Palette.Vermilion, [point], MarkerShape.Diamond));
        chart.AddNote("The models are in order of AICc, with the best at the top.");
        return chart;
    }
}
