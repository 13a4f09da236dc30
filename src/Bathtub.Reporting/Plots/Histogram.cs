namespace Bathtub.Reporting;

/// <summary>Bars that show a failure rate or a density, as the data give it.</summary>
internal static class Histogram
{
    /// <summary>More bars than this would be about a pixel wide, and only the tallest of them would show.</summary>
    private const int MaxBars = 200;

    /// <summary>One bar for each span of age over which the estimate's rates are averaged.</summary>
    public static Bar[] Bars(EmpiricalReliability estimate, Func<EmpiricalRate, double> height) =>
        [.. EmpiricalRate.Of(estimate).Select(rate => new Bar(rate.From, rate.To, height(rate)))];

    /// <summary>A chart of bars alone. Where there are too many to see, neighbours are merged.</summary>
    public static Chart Of(NumberAxis x, string title, Bar[] bars, string note)
    {
        bool hasTooManyBars = bars.Length > MaxBars;
        Bar[] shown = hasTooManyBars ? MergeNeighbours(bars, x) : bars;

        var chart = new Chart(x, CurveAxis.For(title, x, lines: [], shown));
        chart.Add(BarSeries.Vertical(label: null, Palette.Blue, shown));
        chart.AddNote(note);
        if (hasTooManyBars)
            chart.AddNote("Intervals too narrow to see are averaged with their neighbours.");
        return chart;
    }

    /// <summary>Merges the bars into half as many bins as the limit, of equal width on the axis.</summary>
    private static Bar[] MergeNeighbours(Bar[] bars, NumberAxis x)
    {
        double endPosition = x.Position(bars[^1].To);
        double BinOf(Bar bar) => Math.Ceiling(x.Position(bar.To) / endPosition * MaxBars / 2);

        IEnumerable<Bar> defined = bars.Where(bar => !double.IsNaN(bar.Height));
        return [.. defined.GroupBy(BinOf).Select(bin => Merge([.. bin]))];
    }

    /// <summary>One bar with the same area as these.</summary>
    private static Bar Merge(Bar[] bars)
    {
        double area = bars.Sum(bar => bar.Height * bar.Width);
        double width = bars.Sum(bar => bar.Width);
        return new Bar(bars[0].From, bars[^1].To, area / width);
    }
}
