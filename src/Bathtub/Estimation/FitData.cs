namespace Bathtub.Estimation;

/// <summary>A Weibull fit that tells other searches roughly where the failures lie.</summary>
/// <param name="Age">An age among the failures.</param>
/// <param name="CumulativeHazard">The cumulative hazard at that age.</param>
/// <param name="Shape">The Weibull shape.</param>
internal sealed record PilotEstimate(double Age, double CumulativeHazard, double Shape);

/// <summary>
/// Life data with the arrangements that fits need. Each is made when it is first asked for, and is shared by all the
/// models that are fitted.
/// </summary>
/// <param name="data">The rows.</param>
/// <param name="threshold">An age to subtract from all others.</param>
internal sealed class FitData(LifeData data, double threshold = 0)
{
    /// <summary>Bins this many times as wide still give the likelihood to about 1e-6.</summary>
    private const double CoarseBins = 12;

    /// <summary>
    /// Bins this many times as wide still give a plain family's likelihood and estimates to about 1e-8.
    /// </summary>
    private const double PlainFamilyBins = 4;

    /// <summary>Fewer rows than this would hardly become fewer in those bins.</summary>
    private const int RowsWorthWideBins = 600;

    private Sample? _logSample;

    public LifeData Data => data;

    public Sample LogSample => _logSample ??= SampleBuilder.Build(data, AgeAxis.Logarithmic, threshold);

    public Sample LinearSample => field ??= SampleBuilder.Build(data, AgeAxis.Linear, threshold);

    /// <summary>Whether a sample has been made and kept, as it is when several models are fitted.</summary>
    public bool HasLogSample => _logSample is not null;

    /// <summary>Whether searches work on a condensed sample, and not on the rows.</summary>
    public bool IsCondensed => data.Count >= SampleCondenser.RowsWorthCondensing;

    /// <summary>The likelihood of the rows themselves.</summary>
    public SampleLikelihood ExactLikelihood => field ??= new SampleLikelihood(LinearSample);

    /// <summary>The same likelihood with equal rows merged, and condensed when the rows are many.</summary>
    public SampleLikelihood SearchLikelihood =>
        field ??= IsCondensed ? InBins(binFactor: 1) : new SampleLikelihood(SampleCondenser.MergeTies(LinearSample));

    /// <summary>A cheaper one, for telling which of many starts leads highest.</summary>
    public SampleLikelihood CoarseLikelihood => field ??= IsCondensed ? InBins(CoarseBins) : SearchLikelihood;

    /// <summary>
    /// One for a plain family that has no vectorised likelihood. With no narrow parts to resolve it takes wider bins,
    /// which pay on fewer rows.
    /// </summary>
    public SampleLikelihood PlainFamilyLikelihood =>
        field ??= data.Count < RowsWorthWideBins ? SearchLikelihood : InBins(PlainFamilyBins, RowsWorthWideBins);

    /// <summary>Who was at risk when. It is for exact failures and suspensions.</summary>
    public RiskSets RiskSets => field ??= RiskSets.Of(LinearSample);

    public PilotEstimate Pilot => field ??= FitPilot();

    public Sample SampleOn(AgeAxis axis) => axis == AgeAxis.Logarithmic ? LogSample : LinearSample;

    /// <summary>The same rows with their ages counted from a threshold.</summary>
    public FitData After(double age) => new(data, age);

    private SampleLikelihood InBins(double binFactor, int fewestRows = SampleCondenser.RowsWorthCondensing)
    {
        double scale = binFactor * Math.Min(1, 1 / Pilot.Shape);
        return new SampleLikelihood(SampleCondenser.Condense(LogSample, scale, fewestRows));
    }

    // This takes a few vector passes and its result is kept for later calls, so no caller's token may stop it.
    private PilotEstimate FitPilot()
    {
        Sample sample = LogSample;
        StandardDistribution weibull = StandardSmallestExtreme.Instance;
        LineMaximum? fit = LineFitter.Fit(weibull, sample, CancellationToken.None)
            ?? LineFitter.FitIntercept(weibull, sample, slope: 1, guess: null, CancellationToken.None);
        Line line = fit?.Line ?? new Line(Slope: 1, Intercept: 0);
        return new PilotEstimate(Math.Exp(sample.Centre), Math.Exp(line.Intercept), line.Slope);
    }
}
