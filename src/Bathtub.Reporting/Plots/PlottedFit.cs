namespace Bathtub.Reporting;

/// <summary>A fit that is known by the name of its group or of its failure mode.</summary>
internal sealed record NamedFit(string Name, FitSummary Summary);

/// <summary>
/// A fit as charts show it, alone or as one of several groups or failure modes. What several charts need is computed
/// once, on first use. An instance lives only while the plots of one report are drawn.
/// </summary>
internal sealed class PlottedFit(FitSummary summary, CancellationToken cancellationToken)
{
    /// <summary>Above this, each bound or point of a contour takes so long that a chart makes do with fewer.</summary>
    private const int ManyRows = 20_000;

    private const int MaxPlottingPositions = 400;

    private readonly Lazy<PlottingPositions> _positions = new(() =>
        PlottingPositions.Of(summary.Fit.Data, summary.Fit.Options.Ranks, MaxPlottingPositions, cancellationToken)
    );
    private readonly Lazy<EmpiricalReliability> _empirical = new(() =>
        EmpiricalReliability.WithoutBounds(summary.Fit.Data, cancellationToken)
    );
    private readonly Lazy<DataAges> _ages = new(() => new DataAges(summary.Fit.Data));

    public FitSummary Summary => summary;

    public LifeFit Fit => summary.Fit;

    /// <summary>The name in the legend, or null for a fit that stands alone.</summary>
    public string? Name { get; init; }

    public string Colour { get; init; } = Palette.Blue;

    public MarkerShape Marker { get; init; } = MarkerShape.Circle;

    public PlottingPositions Positions => _positions.Value;

    /// <summary>The reliability that the data give with no model.</summary>
    public EmpiricalReliability Empirical => _empirical.Value;

    public DataAges Ages => _ages.Value;

    public bool HasManyRows => Fit.Data.Count > ManyRows;

    /// <summary>The ages that appear in the tables, which an axis should reach if it can.</summary>
    public IEnumerable<double> ReportedAges =>
        [
            summary.B10.Value,
            summary.Median.Value,
            .. summary.At.Select(at => summary.Age + at.Age),
            .. summary.DesignLives.Select(life => summary.Age + (Fit.HasEstimate ? life.Age.Value : life.Age.Lower)),
        ];

    /// <summary>Chooses the fits with the most failures, in their own order, and gives each a colour.</summary>
    public static PlottedFit[] Overlay(IEnumerable<NamedFit> fits, int maxCount, CancellationToken cancellationToken)
    {
        (int Index, NamedFit Fit)[] chosen = Ranking.Largest(fits, maxCount, fit => fit.Summary.Fit.Data.Failures);
        var plotted = new PlottedFit[chosen.Length];
        for (int i = 0; i < chosen.Length; i++)
        {
            plotted[i] = new PlottedFit(chosen[i].Fit.Summary, cancellationToken)
            {
                Name = chosen[i].Fit.Name,
                Colour = Palette.Colour(i),
                Marker = Palette.Marker(i),
            };
        }

        return plotted;
    }

    /// <summary>The range of ages that the data of these fits cover together.</summary>
    public static Interval ObservedByAny(IReadOnlyList<PlottedFit> fits) =>
        new(fits.Min(fit => fit.Ages.Observed.From), fits.Max(fit => fit.Ages.Observed.To));

    /// <summary>A function of age under the fitted model, dashed where it leaves the data.</summary>
    public LineSeries Curve(
        NumberAxis x,
        Func<LifeDistribution, double, double> function,
        int samples = CurveSampler.DefaultSamples
    )
    {
        LifeDistribution model = Fit.Distribution;
        Point[] points = CurveSampler.Points(age => function(model, age), model, x, Ages.Observed, samples);
        return new LineSeries(Name ?? "Fitted model", Colour, points) { SolidRange = Ages.Observed };
    }
}
