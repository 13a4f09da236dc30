namespace Bathtub.Reporting;

/// <summary>The plots of a model that has no data behind it. All of them share one axis of age.</summary>
internal sealed class ModelCharts(Page page, ModelMeasures measures)
{
    /// <summary>A given model may have more detail than a fitted one, so its curves have more samples.</summary>
    private const int Samples = 2 * CurveSampler.DefaultSamples;

    /// <summary>Each mean residual life may take an integral, so its curve has fewer samples.</summary>
    private const int MeanResidualLifeSamples = 64;

    private const double TotalLineWidth = 2.6;
    private const double PartLineWidth = 1.6;

    private LifeDistribution Model => measures.Distribution;

    private NumberAxis X => field ??= AgeAxis.ForModel(page.InUnit("Age"), Model, measures.At.Select(at => at.Age));

    public static IEnumerable<Plot> Of(Page page, ModelMeasures measures)
    {
        var charts = new ModelCharts(page, measures);
        return
        [
            charts.FailureRatePlot(),
            new Plot("reliability", "Reliability", charts.Reliability),
            new Plot("density", "Density", charts.Density),
            new Plot("cumulative-hazard", "Cumulative hazard", charts.CumulativeHazard),
            new Plot("mean-residual-life", "Mean residual life", charts.MeanResidualLife),
        ];
    }

    private Plot FailureRatePlot()
    {
        if (Model is not SeriesDistribution system)
            return new Plot("failure-rate", "Failure rate", FailureRate, IsWide: true);

        const string Title = "Failure rate, and that of each part";
        return new Plot("failure-rate", Title, () => FailureRateWithParts(system), IsWide: true);
    }

    private Chart FailureRate() =>
        CurveChart(page.PerUnit("Failure rate"), Curve(Model.Hazard), ChartText.FailureRateNote);

    private Chart FailureRateWithParts(SeriesDistribution system)
    {
        LineSeries total = Curve(system.Hazard) with
        {
            Label = "Whole series",
            Colour = Palette.Ink,
            Width = TotalLineWidth,
        };
        Chart chart = CurveChart(page.PerUnit("Failure rate"), total, ChartText.FailureRateNote);
        chart.AddNote("In a series the rates of the parts add up.");

        (int Index, LifeDistribution Part)[] shown = Ranking.Largest(system.Parts, Palette.CountBesideTotal, part =>
            part.CumulativeHazard(X.Maximum)
        );
        for (int i = 0; i < shown.Length; i++)
            chart.Add(PartCurve(shown[i].Part, partNumber: shown[i].Index + 1, Palette.Colour(i)));
        if (shown.Length < system.Parts.Count)
            chart.AddNote($"The {shown.Length} parts that contribute most are shown, of {system.Parts.Count}.");
        return chart;
    }

    private LineSeries PartCurve(LifeDistribution part, int partNumber, string colour) =>
        Curve(part.Hazard, CurveSampler.DefaultSamples) with
        {
            Label = $"{partNumber}: {Display.Model(part)}",
            Colour = colour,
            Width = PartLineWidth,
        };

    private Chart Reliability()
    {
        var chart = new Chart(X, ReliabilityAxis.DownTo(Model.Reliability(X.Maximum)));
        chart.Add(Curve(Model.Reliability));
        chart.AddNote(ChartText.ReliabilityNote);

        Point[] requested =
        [
            .. measures.At.Select(at => new Point(at.Age, at.Reliability)),
            .. measures.DesignLives.Select(life => new Point(life.Age, life.Reliability)),
        ];
        Point[] visible = Array.FindAll(requested, chart.Contains);
        if (visible.Length == 1)
            chart.AddCallout($"{Display.Percent(visible[0].Y)} at {page.Age(visible[0].X)}", visible[0]);
        else if (visible.Length > 1)
            chart.Add(new ScatterSeries("Requested", Palette.Vermilion, visible));
        return chart;
    }

    private Chart Density()
    {
        LineSeries line = Curve(Model.Density);
        if (!CurveAxis.HasPositiveHeight(line))
            throw new NothingToDrawException("the units fail at exact ages, which have no density");
        return CurveChart(page.PerUnit("Density"), line, ChartText.DensityNote);
    }

    private Chart CumulativeHazard()
    {
        const string Note = "The cumulative hazard is the integral of the failure rate, and equals −ln R.";
        return CurveChart("Cumulative hazard", Curve(Model.CumulativeHazard), Note);
    }

    private Chart MeanResidualLife()
    {
        if (!double.IsFinite(measures.Mttf))
            throw new NothingToDrawException(ChartText.InfiniteMeanLife);

        LineSeries line = Curve(Model.MeanResidualLife, MeanResidualLifeSamples);
        return CurveChart(page.InUnit(ChartText.MeanResidualLifeTitle), line, ChartText.MeanResidualLifeNote);
    }

    private LineSeries Curve(Func<double, double> function, int samples = Samples)
    {
        page.CancellationToken.ThrowIfCancellationRequested();
        Point[] points = CurveSampler.Points(function, Model, X, Interval.Everything, samples);
        return new LineSeries(Label: null, Palette.Blue, points);
    }

    private Chart CurveChart(string title, LineSeries line, string note)
    {
        var chart = new Chart(X, CurveAxis.For(title, X, line));
        chart.Add(line);
        chart.AddNote(note);
        return chart;
    }
}
