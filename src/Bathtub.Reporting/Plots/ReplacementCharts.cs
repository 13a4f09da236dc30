namespace Bathtub.Reporting;

/// <summary>The plots of an age replacement: its cost rate, and the failure rate and reliability behind it.</summary>
internal sealed class ReplacementCharts(Page page, AgeReplacement replacement)
{
    private readonly DecisionCurves _curves = new(replacement.Distribution, replacement.Age);

    private LifeDistribution Model => replacement.Distribution;

    /// <summary>False where running to failure costs least.</summary>
    private bool HasOptimum => double.IsFinite(replacement.Age);

    public IEnumerable<Plot> Plots() =>
        [
            new Plot("cost-rate", "Cost rate against replacement age", CostRate, IsWide: true),
            new Plot("failure-rate", "Failure rate", FailureRate),
            new Plot("reliability", "Reliability", Reliability),
        ];

    private Chart CostRate()
    {
        // The cost rate is infinite at age 0, so the curve starts above the axis.
        NumberAxis x = HorizontalAxis("Replacement age");
        Point[] points = _curves.Points(age => age > 0 ? replacement.CostRateAt(age) : double.NaN, x);

        var chart = new Chart(x, LinearAxis.FromZero(page.PerUnit("Cost rate"), HighestCostRateShown(points[^1].Y)));
        chart.Add(new LineSeries("Replacing at that age", Palette.Blue, points));
        chart.AddNote("This is the long-run cost per unit of time if units are replaced at that age or on failure.");
        AddRunToFailure(chart);
        if (HasOptimum)
            chart.AddCallout(
                $"Replace at {page.Age(replacement.Age)}",
                new Point(replacement.Age, replacement.CostRate)
            );
        else
            chart.AddNote("No age costs less than running to failure, so none is marked.");
        return chart;
    }

    /// <summary>High enough to show the cost of running to failure, unless that would flatten the curve.</summary>
    private double HighestCostRateShown(double costRateAtEnd)
    {
        // These are multiples of the cost rate at the end of the curve.
        const double MinCurveFactor = 2;
        const double MaxCurveFactor = 20;

        // These are multiples of the cost rate of running to failure.
        const double RunToFailureFactor = 1.3;
        const double MaxRunToFailureFactor = 1.5;

        double runToFailure = replacement.RunToFailureCostRate;
        double preferred = Math.Min(RunToFailureFactor * runToFailure, MaxCurveFactor * costRateAtEnd);
        double highest = Math.Max(MinCurveFactor * costRateAtEnd, preferred);
        return HasOptimum ? Math.Min(highest, MaxRunToFailureFactor * runToFailure) : highest;
    }

    private void AddRunToFailure(Chart chart)
    {
        double costRate = replacement.RunToFailureCostRate;
        string label = $"Running to failure: {Display.Number(costRate)}";
        if (chart.Y.Contains(costRate))
            chart.Add(LineSeries.Reference(label, chart.X, costRate));
        else
            chart.AddNote($"{label}, which is above the top of the plot.");
    }

    private Chart FailureRate()
    {
        Chart chart = _curves.FailureRate(page, HorizontalAxis("Age"), action: "Replace");
        chart.AddNote("Replacing a working unit can pay only where the failure rate rises.");
        return chart;
    }

    private Chart Reliability()
    {
        NumberAxis x = HorizontalAxis("Age");
        var chart = new Chart(x, ReliabilityAxis.DownTo(Model.Reliability(x.Maximum)));
        chart.Add(_curves.Line(Model.Reliability, x));

        double surviving = 1 - replacement.FailedBefore;
        chart.AddCallout($"{Display.Percent(surviving)} reach the planned age", new Point(replacement.Age, surviving));
        chart.AddNote(ChartText.ReliabilityNote);
        return chart;
    }

    /// <summary>An axis over nearly all the failures, on which the optimum is not too close to either end.</summary>
    private LinearAxis HorizontalAxis(string title)
    {
        const double MaxMedianFactor = 10;
        const double MinOptimumFactor = 1.3;
        const double MaxOptimumFactor = 5;

        double nearlyAllFailed = CurveSampler.AgeAtFractionFailed(Model, 0.99);
        double median = CurveSampler.AgeAtFractionFailed(Model, 0.5);
        double end = Math.Min(nearlyAllFailed, MaxMedianFactor * median);
        if (HasOptimum)
            end = Math.Clamp(end, MinOptimumFactor * replacement.Age, MaxOptimumFactor * replacement.Age);
        return LinearAxis.FromZero(page.InUnit(title), end);
    }
}
