namespace Bathtub.Reporting;

/// <summary>The plots of a burn-in: what it gains, what it loses, and the failure rate that explains both.</summary>
internal sealed class BurnInCharts(Page page, BurnIn burnIn)
{
    private const string LengthTitle = "Burn-in time";

    /// <summary>The horizontal axis runs to this many times the chosen length.</summary>
    private const double LengthsShown = 3;

    /// <summary>Where no length was chosen, the axis runs until this fraction has failed.</summary>
    private const double FractionFailedShown = 0.6;

    /// <summary>The margin above and below the curve of the gain, as a share of its range.</summary>
    private const double GainMargin = 0.08;

    /// <summary>The least margin as a share of the curve's size, so that a level curve shows no rounding.</summary>
    private const double MinGainMargin = 0.02;

    private readonly DecisionCurves _curves = new(burnIn.Distribution, burnIn.Length);

    private LifeDistribution Model => burnIn.Distribution;

    public IEnumerable<Plot> Plots() =>
        [
            GainPlot(),
            new Plot("burn-in-loss", "Percent failed during burn-in", Loss),
            new Plot("failure-rate", "Failure rate", FailureRate),
        ];

    /// <summary>A vertical range that stays close to the curve, since one from 0 would hide the gain.</summary>
    private static Interval WithMargins(Interval range, double size)
    {
        double margin = Math.Max(GainMargin * range.Length, MinGainMargin * size);
        return new Interval(Math.Max(0, range.From - margin), range.To + margin);
    }

    private Plot GainPlot()
    {
        if (burnIn.Mission is { } mission)
        {
            const string Title = "Mission reliability after burn-in";
            return new Plot("burn-in", Title, () => MissionReliability(mission), IsWide: true);
        }

        return new Plot("burn-in", "Mean life in service after burn-in", MeanLife, IsWide: true);
    }

    private Chart MissionReliability(double mission)
    {
        NumberAxis x = HorizontalAxis(LengthTitle);
        Point[] points = _curves.Points(burnIn.Reliability, x);
        Interval values = RangeWithTarget(points);

        // A reliability close to 100% is judged by its distance from 100%.
        Interval range = WithMargins(values, size: Math.Min(values.To, 1 - values.From));
        NumberAxis y = LinearAxis.Between("Mission reliability", range.From, Math.Min(1, range.To), TickFormat.Percent);
        var line = new LineSeries($"Over a mission of {page.Age(mission)}", Palette.Blue, points);
        return GainChart(x, y, line, burnIn.ReliabilityWith);
    }

    private Chart MeanLife()
    {
        const string Title = "Mean life in service";
        NumberAxis x = HorizontalAxis(LengthTitle);
        Point[] points = _curves.Points(Model.MeanResidualLife, x);
        Interval values = RangeWithTarget(points);

        Interval range = WithMargins(values, size: values.To);
        NumberAxis y = LinearAxis.Between(page.InUnit(Title), range.From, range.To);
        return GainChart(x, y, new LineSeries(Title, Palette.Blue, points), burnIn.MeanLifeWith);
    }

    private Interval RangeWithTarget(Point[] points)
    {
        List<double> values = [.. points.Select(point => point.Y).Where(double.IsFinite)];
        if (burnIn.Target is { } target)
            values.Add(target);
        if (values.Count == 0)
            throw new NothingToDrawException(ChartText.InfiniteMeanLife);
        return new Interval(values.Min(), values.Max());
    }

    private Chart GainChart(NumberAxis x, NumberAxis y, LineSeries line, double valueAtChosenLength)
    {
        var chart = new Chart(x, y);
        chart.Add(line);
        if (burnIn.Target is { } target)
            chart.Add(LineSeries.Reference($"Target: {Display.Percent(target)}", x, target));
        chart.AddNote("The curve is for a unit that has survived the burn-in.");

        if (double.IsFinite(burnIn.Length))
        {
            string label = burnIn.Length > 0 ? $"Burn in for {page.Age(burnIn.Length)}" : "No burn-in";
            chart.AddCallout(label, new Point(burnIn.Length, valueAtChosenLength));
        }
        else
        {
            chart.AddNote("A longer burn-in is always better, so no time is marked.");
        }

        return chart;
    }

    private Chart Loss()
    {
        NumberAxis x = HorizontalAxis(LengthTitle);
        var chart = new Chart(x, LinearAxis.PercentFromZero("Percent failed", Model.Unreliability(x.Maximum)));
        chart.Add(_curves.Line(Model.Unreliability, x));
        chart.AddCallout($"{Display.Percent(burnIn.Lost)} failed", new Point(burnIn.Length, burnIn.Lost));
        chart.AddNote("The percentage of units that fail during a burn-in of each length.");
        return chart;
    }

    private Chart FailureRate()
    {
        Chart chart = _curves.FailureRate(page, HorizontalAxis("Age"), action: "Service begins");
        chart.AddNote("Burn-in helps only while the failure rate falls.");
        return chart;
    }

    private LinearAxis HorizontalAxis(string title) => LinearAxis.FromZero(page.InUnit(title), LongestShown());

    private double LongestShown()
    {
        if (burnIn.Length > 0 && double.IsFinite(burnIn.Length))
            return LengthsShown * burnIn.Length;

        double age = CurveSampler.AgeAtFractionFailed(Model, FractionFailedShown);
        return age > 0 ? age : 1;
    }
}
