namespace Bathtub.Reporting;

/// <summary>The plots of a fit and of an analysis.</summary>
internal static class FitCharts
{
    private const double UnreliabilityAtB10 = 0.1;

    public static IEnumerable<Plot> Of(Page page, FitSummary summary)
    {
        var fit = new PlottedFit(summary, page.CancellationToken);
        return [.. OfOneFit(page, fit), .. ModeCharts.Of(page, summary)];
    }

    public static IEnumerable<Plot> Of(Page page, LifeAnalysis analysis)
    {
        var recommended = new PlottedFit(analysis.Recommended, page.CancellationToken);
        List<Plot> plots = [.. OfOneFit(page, recommended), .. CandidateCharts.Of(page, analysis, recommended)];

        // The other empirical plots repeat what the model's plots draw behind their curves.
        if (analysis.Nonparametric is { } nonparametric)
            plots.Insert(0, EmpiricalCharts.Of(page, nonparametric.Curve).First() with { Name = "nonparametric" });
        if (analysis.Modes is { } modes)
            plots.AddRange(ModeCharts.Of(page, modes));
        return plots;
    }

    private static IEnumerable<Plot> OfOneFit(Page page, PlottedFit fit)
    {
        string title = $"Probability plot: {fit.Fit.Description}";
        var probability = new Plot("probability", title, () => Probability(page, fit), IsWide: true);
        return [probability, .. new LifeCharts(page, [fit]).Plots()];
    }

    private static Chart Probability(Page page, PlottedFit fit)
    {
        Chart chart = ProbabilityChart.Of(page, [fit]);
        fit.Ages.AddSuspensionsTo(chart);

        double b10 = fit.Summary.B10.Value;
        chart.AddCallout($"B10 life: {Display.Number(b10)}", new Point(b10, UnreliabilityAtB10));
        return chart;
    }
}
