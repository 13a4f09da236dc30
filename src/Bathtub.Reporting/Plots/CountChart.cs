namespace Bathtub.Reporting;

/// <summary>A bar for the probability of each count of a discrete distribution.</summary>
internal static class CountChart
{
    private const int MaxBars = 150;

    /// <summary>The bars run this many standard deviations, and one count more, to each side of the mean.</summary>
    private const double DeviationsShown = 4.5;

    /// <summary>From here on, neighbouring counts are closer together than an axis can resolve.</summary>
    private const double CountLimit = 1e12;

    // These are shares of the distance from one bar to the next.
    private const double HalfBarWidth = 0.4;
    private const double AxisMargin = 0.6;

    public static Chart Of(CountMeasures measures)
    {
        Interval counts = CountsShown(measures.Distribution);
        double step = Math.Ceiling((counts.Length + 1) / MaxBars);
        Bar[] bars = Bars(measures.Distribution, counts, step);

        double margin = AxisMargin * step;
        NumberAxis x = LinearAxis.Between("Count", counts.From - margin, counts.To + margin, TickFormat.Count);
        var chart = new Chart(x, LinearAxis.PercentFromZero("Probability", bars.Max(bar => bar.Height)));
        chart.Add(BarSeries.Vertical(label: null, Palette.Blue, bars));
        if (step > 1)
            chart.AddNote($"One count in every {Display.Count(step)} is shown.");
        else
            chart.AddNote("Each bar is the probability of exactly that count.");

        IEnumerable<Point> requested = measures.At.Select(at => new Point(at.Count, at.Probability));
        Point[] onAxis = [.. requested.Where(point => x.Contains(point.X))];
        if (onAxis.Length > 0)
            chart.Add(new ScatterSeries("Requested", Palette.Vermilion, onAxis));
        return chart;
    }

    private static Interval CountsShown(CountDistribution model)
    {
        double halfRange = DeviationsShown * model.StandardDeviation + 1;
        double first = Math.Max(0, Math.Floor(model.Mean - halfRange));
        double last = Math.Ceiling(model.Mean + halfRange);
        if (double.IsNaN(last) || last >= CountLimit)
            throw new NothingToDrawException("the counts are too large to tell apart");
        return new Interval(first, last);
    }

    private static Bar[] Bars(CountDistribution model, Interval counts, double step)
    {
        double halfWidth = HalfBarWidth * step;
        var bars = new Bar[(int)(counts.Length / step) + 1];
        for (int i = 0; i < bars.Length; i++)
        {
            double count = counts.From + i * step;
            bars[i] = new Bar(count - halfWidth, count + halfWidth, model.Probability((long)count));
        }

        return bars;
    }
}
