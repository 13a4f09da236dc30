namespace Bathtub.Reporting;

/// <summary>The cumulative repairs of repairable systems, with the fitted power law.</summary>
internal sealed class GrowthCharts(Page page, ReliabilityGrowth growth)
{
    /// <summary>The linear axis of age runs to this many times the end of the observation.</summary>
    private const double LinearEndFactor = 1.12;

    /// <summary>The margin at each end of the logarithmic axis of age, as a share of the range of the data.</summary>
    private const double LogAgeMargin = 0.08;
    private const double MinLogAgeMarginFactor = 1.2;

    // The margins of the logarithmic axis of repairs.
    private const double LogBottomMarginFactor = 1.6;
    private const double LogTopMarginFactor = 1.5;

    private string RepairsTitle => growth.Systems == 1 ? "Cumulative repairs" : "Mean cumulative repairs per system";

    private Interval Observed => Interval.UpTo(growth.End);

    public static IEnumerable<Plot> Of(Page page, ReliabilityGrowth growth)
    {
        var charts = new GrowthCharts(page, growth);
        return
        [
            new Plot("cumulative", "Mean cumulative function (MCF)", charts.MeanCumulative, IsWide: true),
            new Plot("crow-amsaa", "Crow-AMSAA plot", charts.CrowAmsaa, IsWide: true),
        ];
    }

    private Chart MeanCumulative()
    {
        NumberAxis x = LinearAxis.Between(page.InUnit("Age"), 0, LinearEndFactor * growth.End);
        EstimatePoint[] corners = [.. StepCurve.Corners(growth)];

        var chart = new Chart(x, LinearRepairsAxis(corners, x)) { Observed = Observed };
        chart.Add(PowerLaw(x));
        chart.Add(StepCurve.Line("Data", Palette.Ink, corners, LineSeries.ThinWidth));
        if (corners.Any(corner => !double.IsNaN(corner.Y.Lower) || !double.IsNaN(corner.Y.Upper)))
        {
            string label = $"{ChartText.Bounds(growth.Confidence)} on the data";
            chart.Add(new BandSeries(label, Palette.Orange, corners.Select(BandPoint.Of)));
        }

        chart.AddNote("A curve that flattens shows improvement, and one that steepens shows deterioration.");
        return chart;
    }

    private LinearAxis LinearRepairsAxis(EstimatePoint[] corners, NumberAxis x)
    {
        double[] heights =
        [
            .. corners.Select(corner => corner.Y.Upper),
            corners[^1].Y.Value,
            growth.ExpectedRepairs(x.Maximum),
        ];
        TickFormat format = growth.Systems == 1 ? TickFormat.Count : TickFormat.Number;
        return LinearAxis.FromZero(RepairsTitle, heights.Where(double.IsFinite).Max(), format);
    }

    private Chart CrowAmsaa()
    {
        Point[] points = [.. growth.MeanCumulative.Select(step => new Point(step.Age, step.Mean.Value))];
        Point first = points[0];
        double marginFactor = Math.Max(MinLogAgeMarginFactor, Math.Pow(growth.End / first.X, LogAgeMargin));
        NumberAxis x = LogAxis.Between(page.InUnit("Age"), first.X / marginFactor, growth.End * marginFactor);

        double highest = Math.Max(points[^1].Y, growth.ExpectedRepairs(growth.End));
        NumberAxis y = LogAxis.Between(RepairsTitle, first.Y / LogBottomMarginFactor, LogTopMarginFactor * highest);

        var chart = new Chart(x, y) { Observed = Observed };
        chart.Add(PowerLaw(x));
        chart.Add(new ScatterSeries("Data", Palette.Ink, points));

        string shape = Display.Number(growth.Shape.Value);
        chart.AddNote($"On logarithmic scales the Crow-AMSAA model is a straight line with slope β = {shape}.");
        chart.AddNote("A bend in the data suggests that the model does not fit.");
        return chart;
    }

    private LineSeries PowerLaw(NumberAxis x)
    {
        Point[] points = CurveSampler.Points(growth.ExpectedRepairs, model: null, x, Observed);
        return new LineSeries("Crow-AMSAA model", Palette.Blue, points) { SolidRange = Observed };
    }
}
