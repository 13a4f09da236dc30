namespace Bathtub.Reporting;

/// <summary>The plots of a life table.</summary>
internal sealed class LifeTableCharts(Page page, LifeTable table)
{
    private IReadOnlyList<LifeTableRow> Rows => table.Rows;

    /// <summary>A life table has a warning when suspensions make its plain density misleading.</summary>
    private bool IsDensityAdjusted => table.Warnings.Count > 0;

    private NumberAxis X =>
        field ??= AgeAxis.ForData(
            page.InUnit("Age"),
            firstFailure: Rows[0].To,
            medianFailure: Rows[Rows.Count / 2].To,
            oldest: Rows[^1].To
        );

    public IEnumerable<Plot> Plots() =>
        [
            new Plot("failure-rate", "Failure rate", FailureRate, IsWide: true),
            new Plot("density", IsDensityAdjusted ? "Adjusted density" : "Density", Density),
            new Plot("reliability", "Reliability", Reliability),
        ];

    private Chart FailureRate()
    {
        const string Note = "Each bar is an interval's failures, divided by its units at risk and its width.";
        return Histogram.Of(X, page.PerUnit("Failure rate"), Bars(row => row.Hazard), Note);
    }

    private Chart Density()
    {
        string note = IsDensityAdjusted
            ? "Each bar is an interval's fall in reliability divided by its width, which allows for suspensions."
            : "Each bar is an interval's failures, divided by all units and its width.";
        return Histogram.Of(X, page.PerUnit("Density"), Bars(row => row.AdjustedDensity), note);
    }

    private Chart Reliability()
    {
        Point[] points = [new Point(0, 1), .. Rows.Select(row => new Point(row.To, row.Reliability))];
        var chart = new Chart(X, ReliabilityAxis.DownTo(Rows[^1].Reliability));
        chart.Add(new LineSeries(Label: null, Palette.Blue, points));
        chart.AddNote("Straight lines join the reliabilities at the ends of the intervals.");
        return chart;
    }

    private Bar[] Bars(Func<LifeTableRow, double> height) =>
        [.. Rows.Select(row => new Bar(row.From, row.To, height(row)))];
}
