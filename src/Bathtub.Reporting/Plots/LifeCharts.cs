namespace Bathtub.Reporting;

/// <summary>
/// The reliability, failure rate, density and mean residual life of one fit beside its data, or of several fits
/// overlaid. All four share one axis of age.
/// </summary>
internal sealed class LifeCharts(Page page, IReadOnlyList<PlottedFit> fits)
{
    /// <summary>Each mean residual life may take an integral, so its curve has fewer samples.</summary>
    private const int MeanResidualLifeSamples = 48;

    /// <summary>If more than this share outlives the data, the mean residual life is largely extrapolated.</summary>
    private const double ManySurvivors = 0.1;

    /// <summary>The fit if it stands alone, and null for groups or failure modes.</summary>
    private readonly PlottedFit? _singleFit = fits is [{ Name: null }] ? fits[0] : null;

    /// <summary>The fits that have a curve. One with no failures has only a bound.</summary>
    private readonly PlottedFit[] _estimatedFits = [.. fits.Where(fit => fit.Fit.HasEstimate)];

    private NumberAxis X => field ??= ChooseAgeAxis();

    public IEnumerable<Plot> Plots()
    {
        if (_estimatedFits.Length == 0)
            return [new Plot("reliability", "Reliability", Reliability, IsWide: true)];

        return
        [
            new Plot("reliability", "Reliability", Reliability),
            new Plot("failure-rate", "Failure rate", FailureRate),
            new Plot("density", "Density", Density),
            new Plot("mean-residual-life", "Mean residual life", MeanResidualLife),
        ];
    }

    /// <summary>The failure rate of each fit, and that of the model of which they are the failure modes.</summary>
    public Chart FailureRatesWithTotal(PlottedFit total) => FailureRateOf([.. _estimatedFits, total]);

    private NumberAxis ChooseAgeAxis()
    {
        double[] failureAges = [.. fits.SelectMany(fit => fit.Positions.Points).Select(point => point.Age)];
        Array.Sort(failureAges);

        double firstFailure = fits.Min(fit => fit.Ages.FirstFailure);
        double oldest = PlottedFit.ObservedByAny(fits).To;
        double medianFailure = failureAges.Length > 0 ? failureAges[failureAges.Length / 2] : oldest;
        IEnumerable<double> reportedAges = fits.SelectMany(fit => fit.ReportedAges);
        return AgeAxis.ForFit(page.InUnit("Age"), firstFailure, medianFailure, oldest, reportedAges);
    }

    private Chart Reliability()
    {
        Chart chart = EmptyChart(ReliabilityAxis.DownTo(LowestReliability()));
        foreach (PlottedFit fit in _estimatedFits)
        {
            chart.Add(fit.Curve(X, (model, age) => model.Reliability(age)));
            chart.Add(EmpiricalSteps(fit));
        }

        chart.AddNote(ChartText.ReliabilityNote);
        if (_singleFit is null)
        {
            chart.AddNote("The thin steps are nonparametric estimates, which assume no distribution.");
            return chart;
        }

        AddNotesOnSteps(chart, _singleFit);
        LifeFit lifeFit = _singleFit.Fit;
        string label = lifeFit.HasEstimate
            ? ChartText.Bounds(lifeFit.Options.Confidence)
            : ChartText.ReliabilityBounds(lifeFit);
        ConfidenceBand.AddToReliabilityChart(chart, _singleFit, label, page.CancellationToken);
        return chart;
    }

    private double LowestReliability()
    {
        double lowest = fits.Min(ReliabilityAtEnd);

        // The costly bound matters only if there is a band, and the axis would otherwise stop short of 0.
        if (_singleFit is not null && lowest > ReliabilityAxis.ZoomThreshold)
            return double.MinNumber(lowest, _singleFit.Fit.Reliability(X.Maximum).Lower);
        return lowest;
    }

    private double ReliabilityAtEnd(PlottedFit fit)
    {
        if (!fit.Fit.HasEstimate)
            return fit.Fit.Reliability(X.Maximum).Lower;
        return Math.Min(fit.Fit.Distribution.Reliability(X.Maximum), fit.Empirical.Steps[^1].Reliability.Value);
    }

    private LineSeries EmpiricalSteps(PlottedFit fit)
    {
        IEnumerable<EstimatePoint> corners = StepCurve.Corners(fit.Empirical, fit.Ages.Observed);
        if (_singleFit is null)
            return StepCurve.Line(label: null, fit.Colour, corners, LineSeries.ThinWidth);
        return StepCurve.Line(EmpiricalWords.Name(fit.Empirical.Method), Palette.Ink, corners, LineSeries.ThinWidth);
    }

    private void AddNotesOnSteps(Chart chart, PlottedFit fit)
    {
        if (fit.Fit.HasEstimate)
            chart.AddNote("The steps are the nonparametric estimate, which assumes no distribution.");
        if (fit.Fit.Data.HasIntervals)
            chart.AddNote("They slope where failures are known only to lie in an interval.");
        if (fit.Ages.Observed.From > 0)
        {
            string firstEntry = page.Age(fit.Ages.Observed.From);
            chart.AddNote($"They take no account of failures before {firstEntry}, when the first unit was seen.");
        }
    }

    private Chart FailureRate() => FailureRateOf(_estimatedFits);

    private Chart FailureRateOf(PlottedFit[] shown)
    {
        LineSeries[] lines = Array.ConvertAll(shown, fit => fit.Curve(X, (model, age) => model.Hazard(age)));
        Chart chart = CurvesWithData(page.PerUnit("Failure rate"), lines, rate => rate.Hazard);
        chart.AddNote(ChartText.FailureRateNote);
        if (_singleFit is not null)
            chart.AddNote("Each bar averages the data over its interval, and assumes no distribution.");
        return chart;
    }

    private Chart Density()
    {
        LineSeries[] lines = Array.ConvertAll(_estimatedFits, fit => fit.Curve(X, (model, age) => model.Density(age)));
        Chart chart = CurvesWithData(page.PerUnit("Density"), lines, rate => rate.Density);
        chart.AddNote(ChartText.DensityNote);
        if (_singleFit?.Fit.Data.Suspensions > 0)
            chart.AddNote("The bars allow for suspensions.");
        return chart;
    }

    private Chart MeanResidualLife()
    {
        PlottedFit[] shown = Array.FindAll(_estimatedFits, fit => double.IsFinite(fit.Summary.Mttf.Value));
        if (shown.Length == 0)
            throw new NothingToDrawException(ChartText.InfiniteMeanLife);

        LineSeries[] lines = Array.ConvertAll(shown, fit =>
            fit.Curve(X, (model, age) => model.MeanResidualLife(age), MeanResidualLifeSamples)
        );
        Chart chart = Curves(page.InUnit(ChartText.MeanResidualLifeTitle), lines, bars: []);
        chart.AddNote(ChartText.MeanResidualLifeNote);
        if (shown.Length < _estimatedFits.Length)
            chart.AddNote("Models with an infinite mean life are left out.");
        if (shown.Any(fit => fit.Fit.Distribution.Reliability(fit.Ages.Observed.To) > ManySurvivors))
            chart.AddNote("At every age it depends on extrapolating the model beyond the data.");
        return chart;
    }

    /// <summary>A chart of curves, with a histogram of the data behind them if the fit stands alone.</summary>
    private Chart CurvesWithData(string title, LineSeries[] lines, Func<EmpiricalRate, double> height)
    {
        if (_singleFit is null)
            return Curves(title, lines, bars: []);

        Bar[] bars = Histogram.Bars(_singleFit.Empirical, height);
        Chart chart = Curves(title, lines, bars);
        chart.Add(BarSeries.Vertical("Data", Palette.Orange, bars));
        return chart;
    }

    /// <summary>A chart of curves, whose vertical axis also has room for these bars.</summary>
    private Chart Curves(string title, LineSeries[] lines, Bar[] bars)
    {
        Chart chart = EmptyChart(CurveAxis.For(title, X, lines, bars));
        chart.AddRange(lines);
        return chart;
    }

    private Chart EmptyChart(Axis y) => new(X, y) { Observed = PlottedFit.ObservedByAny(fits) };
}
