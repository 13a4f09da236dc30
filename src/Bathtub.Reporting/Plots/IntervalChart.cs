namespace Bathtub.Reporting;

/// <summary>One row of an <see cref="IntervalChart"/>.</summary>
internal readonly record struct NamedLife(string Name, Estimate Life);

/// <summary>An interval plot: named lives with their confidence bounds, one above another.</summary>
internal static class IntervalChart
{
    /// <summary>A bound beyond the estimates by a larger factor runs off the axis. It would squeeze the rest.</summary>
    private const double MaxBoundRatio = 30;

    /// <summary>Lives that differ by a larger ratio get a logarithmic axis.</summary>
    private const double MaxLinearRatio = 20;

    /// <summary>The margin at each end of the axis, as a share of the range of the lives.</summary>
    private const double Margin = 0.06;

    /// <summary>The margin where all lives are equal, as a share of that life.</summary>
    private const double SingleValueMargin = 0.1;

    // Where along the axis the arrows stand that point to lives that are off it.
    private const double LeftArrowPosition = 0.03;
    private const double RightArrowPosition = 0.97;

    public static Chart Of(string title, NamedLife[] rows, Confidence confidence, double oldestAge)
    {
        Estimate[] lives = Array.ConvertAll(rows, row => row.Life);
        var names = new CategoryAxis(Array.ConvertAll(rows, row => row.Name));
        var chart = new Chart(LifeAxis(title, lives), names) { Observed = Interval.UpTo(oldestAge) };

        Point[] estimates = [.. lives.Select((life, row) => new Point(life.Value, row))];
        chart.Add(new ScatterSeries("Estimate", Palette.Blue, estimates));

        List<Segment> errorBars = ErrorBars(lives);
        if (errorBars.Count > 0)
            chart.Add(new ErrorBarSeries(ChartText.Bounds(confidence), Palette.Blue, errorBars));
        if (errorBars.Exists(bar => !chart.Contains(bar.From) || !chart.Contains(bar.To)))
            chart.AddNote("Very wide bounds extend beyond the axis.");

        Point[] infinite = Array.FindAll(estimates, point => double.IsPositiveInfinity(point.X));
        Point[] negative = Array.FindAll(estimates, point => point.X < 0);
        AddArrows(chart, "Never reached", infinite, RightArrowPosition, MarkerShape.TriangleRight);
        AddArrows(chart, "Below 0", negative, LeftArrowPosition, MarkerShape.TriangleLeft);
        return chart;
    }

    private static NumberAxis LifeAxis(string title, Estimate[] lives)
    {
        (double lowest, double highest) = RangeToShow(lives);
        if (highest > MaxLinearRatio * lowest)
        {
            double marginFactor = Math.Pow(highest / lowest, Margin);
            return LogAxis.Between(title, lowest / marginFactor, highest * marginFactor);
        }

        double margin = highest > lowest ? Margin * (highest - lowest) : SingleValueMargin * highest;
        return LinearAxis.Between(title, Math.Max(0, lowest - margin), highest + margin);
    }

    /// <summary>The range of the positive estimates, and of the bounds that are not far from them.</summary>
    private static Interval RangeToShow(Estimate[] lives)
    {
        // With no failures there is no estimate, and the lower bound must be shown in its place.
        IEnumerable<double> estimates = lives.Select(life => FirstDefined(life.Value, life.Lower));
        List<double> shown = [.. estimates.Where(value => double.IsFinite(value) && value > 0)];
        if (shown.Count == 0)
            throw new NothingToDrawException("none of the lives is finite and above 0");

        double lowerLimit = shown.Min() / MaxBoundRatio;
        double upperLimit = MaxBoundRatio * shown.Max();
        IEnumerable<double> bounds = lives.SelectMany(life => new[] { life.Lower, life.Upper });
        shown.AddRange(bounds.Where(bound => bound > lowerLimit && bound < upperLimit));
        return new Interval(shown.Min(), shown.Max());
    }

    /// <summary>A bar with one bound ends at the estimate, or runs off the axis if there is no estimate.</summary>
    private static List<Segment> ErrorBars(Estimate[] lives)
    {
        List<Segment> bars = [];
        foreach ((int row, Estimate life) in lives.Index())
        {
            if (double.IsNaN(life.Lower) && double.IsNaN(life.Upper))
                continue;
            double from = FirstDefined(life.Lower, life.Value);
            double to = FirstDefined(life.Upper, FirstDefined(life.Value, double.PositiveInfinity));
            bars.Add(new Segment(new Point(from, row), new Point(to, row)));
        }

        return bars;
    }

    private static void AddArrows(Chart chart, string label, Point[] offAxis, double position, MarkerShape shape)
    {
        if (offAxis.Length == 0)
            return;

        double x = chart.X.ValueAt(position);
        Point[] arrows = Array.ConvertAll(offAxis, point => point with { X = x });
        chart.Add(new ScatterSeries(label, Palette.Ink, arrows, shape));
    }

    private static double FirstDefined(double value, double fallback) => double.IsNaN(value) ? fallback : value;
}
