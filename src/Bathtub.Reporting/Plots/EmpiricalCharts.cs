namespace Bathtub.Reporting;

/// <summary>The plots of estimates that assume no model.</summary>
internal sealed class EmpiricalCharts(Page page, EmpiricalReliability estimate)
{
    /// <summary>The axis of reliability goes this many times as far below 100% as the lowest bound does.</summary>
    private const double DepthFactor = 1.1;

    private DataAges Ages => field ??= new DataAges(estimate.Data);

    private NumberAxis X => field ??= ChooseAgeAxis();

    public static IEnumerable<Plot> Of(Page page, EmpiricalReliability estimate)
    {
        var charts = new EmpiricalCharts(page, estimate);
        string title = $"Reliability: {EmpiricalWords.Name(estimate.Method)}";
        var reliability = new Plot("reliability", title, charts.Reliability, IsWide: true);
        if (estimate.Steps.Count == 0)
            return [reliability];

        return
        [
            reliability,
            new Plot("failure-rate", "Failure rate", charts.FailureRate),
            new Plot("density", "Density", charts.Density),
        ];
    }

    public static IEnumerable<Plot> Of(Page page, LifeTable table) => new LifeTableCharts(page, table).Plots();

    public static IEnumerable<Plot> Of(Page page, PlottingPositions positions) =>
        [new Plot("probability", "Probability plot", () => ProbabilityChart.Of(page, positions), IsWide: true)];

    private NumberAxis ChooseAgeAxis()
    {
        IReadOnlyList<EmpiricalStep> steps = estimate.Steps;
        double medianFailure = steps.Count > 0 ? steps[steps.Count / 2].Age : double.NaN;
        return AgeAxis.ForData(page.InUnit("Age"), Ages.FirstFailure, medianFailure, estimate.Data.OldestAge);
    }

    private Chart Reliability()
    {
        var chart = new Chart(X, ReliabilityAxis.DownTo(1 - DepthFactor * (1 - LowestReliability())));
        IEnumerable<EstimatePoint> corners = StepCurve.Corners(estimate, Ages.Observed);
        chart.Add(StepCurve.Line(EmpiricalWords.Name(estimate.Method), Palette.Blue, corners, LineSeries.NormalWidth));
        if (estimate.Steps.Count > 0)
            chart.Add(
                new BandSeries(ChartText.Bounds(estimate.Confidence), Palette.Blue, corners.Select(BandPoint.Of))
            );

        chart.AddNote("This estimate of the percentage surviving assumes no distribution.");
        if (estimate.Data.HasIntervals)
            chart.AddNote("The line slopes where failures are known only to lie in an interval.");
        Ages.AddSuspensionsTo(chart);
        return chart;
    }

    private double LowestReliability()
    {
        double lowest = 1;
        foreach (EmpiricalStep step in estimate.Steps)
            lowest = Math.Min(lowest, double.MinNumber(step.Reliability.Lower, step.Reliability.Value));
        return lowest;
    }

    private Chart FailureRate()
    {
        const string Note = "Each bar is the average failure rate (hazard) over its interval.";
        return Histogram.Of(X, page.PerUnit("Failure rate"), Histogram.Bars(estimate, rate => rate.Hazard), Note);
    }

    private Chart Density()
    {
        const string Note = "Each bar is the fall in reliability per unit of age, over the same intervals.";
        return Histogram.Of(X, page.PerUnit("Density"), Histogram.Bars(estimate, rate => rate.Density), Note);
    }
}
