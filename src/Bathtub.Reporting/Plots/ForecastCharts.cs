namespace Bathtub.Reporting;

/// <summary>The plots of a fleet's forecast.</summary>
internal sealed class ForecastCharts(Page page, FleetForecast forecast)
{
    /// <summary>With more periods than this, error bars would run together on a phone, so a band is drawn.</summary>
    private const int MaxErrorBars = 36;

    /// <summary>A shorter axis would have too few ticks if they were all whole numbers.</summary>
    private const double MinCountForWholeTicks = 3;

    // The space on each side of a bar, as a share of its period.
    private const double BarGap = 0.06;
    private const double SingleBarGap = 0.02;

    private IReadOnlyList<ForecastPeriod> Periods => forecast.Periods;

    public static IEnumerable<Plot> Of(Page page, FleetForecast forecast)
    {
        var charts = new ForecastCharts(page, forecast);
        yield return new Plot("forecast", "Failures by period", charts.FailuresByPeriod, IsWide: true);
        if (forecast.FailureRate.Count > 0)
            yield return new Plot("fleet-failure-rate", "The fleet's failure rate", charts.FailureRate, IsWide: true);
    }

    /// <summary>A one-sided prediction interval runs down to 0, or up off the axis.</summary>
    private static Interval PredictionInterval(ForecastPeriod period)
    {
        Estimate failures = period.Failures;
        double lower = double.IsNaN(failures.Lower) ? 0 : failures.Lower;
        double upper = double.IsNaN(failures.Upper) ? double.PositiveInfinity : failures.Upper;
        return new Interval(lower, upper);
    }

    private static Segment ErrorBar(ForecastPeriod period)
    {
        Interval interval = PredictionInterval(period);
        double middle = (period.From + period.To) / 2;
        return new Segment(new Point(middle, interval.From), new Point(middle, interval.To));
    }

    private static BandPoint[] BandStep(ForecastPeriod period)
    {
        (double lower, double upper) = PredictionInterval(period);
        return [new BandPoint(period.From, lower, upper), new BandPoint(period.To, lower, upper)];
    }

    private Chart FailuresByPeriod()
    {
        var chart = new Chart(TimeAxis(), FailuresAxis());
        if (forecast.HasEstimate)
            chart.Add(ExpectedFailures());
        chart.Add(PredictionIntervals());
        chart.AddNote(
            Periods.Count > 1
                ? "Each interval is for the count in its own period, so they do not add up to that of the total."
                : "The whole horizon is one period."
        );
        return chart;
    }

    private BarSeries ExpectedFailures()
    {
        double gapShare = Periods.Count switch
        {
            1 => SingleBarGap,
            > MaxErrorBars => 0,
            _ => BarGap,
        };
        double gap = gapShare * (Periods[0].To - Periods[0].From);
        Bar ToBar(ForecastPeriod period) => new(period.From + gap, period.To - gap, period.Failures.Value);
        return BarSeries.Vertical("Expected", Palette.Blue, Periods.Select(ToBar));
    }

    private Series PredictionIntervals()
    {
        string label = $"{Display.Percent(forecast.Options.Confidence.Level)} prediction interval";
        if (Periods.Count > MaxErrorBars)
            return new BandSeries(label, Palette.Ink, Periods.SelectMany(BandStep));
        return new ErrorBarSeries(label, Palette.Ink, Periods.Select(ErrorBar));
    }

    private Chart FailureRate()
    {
        NumberAxis x = TimeAxis();
        Point[] points = [.. forecast.FailureRate.Select(point => new Point(point.Time, point.Rate))];
        var line = new LineSeries(Label: null, Palette.Blue, points);

        var chart = new Chart(x, CurveAxis.For("Failures per unit of time", x, line));
        chart.Add(line);
        chart.AddNote("The rate includes failures of the replacement units.");
        return chart;
    }

    private LinearAxis TimeAxis()
    {
        string title = forecast.Fleet.AgesWithCalendar ? page.InUnit("Time from now") : "Calendar time from now";
        return LinearAxis.Between(title, 0, forecast.Total.To);
    }

    private LinearAxis FailuresAxis()
    {
        IEnumerable<double> counts = Periods.SelectMany(period =>
            new[] { period.Failures.Value, period.Failures.Upper }
        );
        double highest = counts.Where(double.IsFinite).Append(0).Max();
        TickFormat format = highest >= MinCountForWholeTicks ? TickFormat.Count : TickFormat.Number;
        return LinearAxis.FromZero("Failures in the period", highest, format);
    }
}
