namespace Bathtub.Estimation;

/// <summary>
/// Fits failure modes of one family in series, where the data do not say which mode caused a failure.
/// </summary>
internal sealed class CompetingModesFitter : PartsFitter
{
    private readonly Parts _modes;

    public CompetingModesFitter(Parts modes, FitData data)
        : base(modes.Estimator, data, ModelOf(modes, data), PartsKind.Series) => _modes = modes;

    protected override string NameOfParameter(int index) =>
        ParameterWording.InCompetingModes(Estimator.Family.ParameterNames, index);

    protected override IEnumerable<double[]> Starts(FittedModel? plain, CancellationToken cancellationToken)
    {
        var sample = new StartingSample(Data);
        foreach (Segment[] segments in Segment.Divisions(_modes.Count))
        {
            if (_modes.FitSeparately(Array.ConvertAll(segments, sample.AsMode), cancellationToken) is { } values)
                yield return Likelihood.LinkedValuesOf(values);
        }
    }

    protected override PartsFitter? WithOnePartFewer() =>
        _modes.OneFewer is { } fewer ? new CompetingModesFitter(fewer, Data) : null;

    protected override bool IsDegenerate(double[] values)
    {
        LifeDistribution[] modes = _modes.Create(values);
        SampleLikelihood likelihood = Data.SearchLikelihood;
        Sample sample = likelihood.Sample;

        // A mode's odds are its chance of causing the failure, given that the unit had survived it until then.
        double LogOdds(int mode, int row)
        {
            double logProbability = likelihood.OfRow(modes[mode], row);
            return sample.KindOf(row) == ObservationKind.LeftCensored
                ? logProbability
                : logProbability - modes[mode].LogReliability(sample.AgeOf(sample.Values[row]));
        }

        PartSupport[] support = PartSupport.Of(sample, modes.Length, LogOdds);

        // A falling hazard that acts only before the first inspections stands for units that failed when new. Those are
        // a subpopulation, and as a mode their shape would run to 0.
        bool ActsOnlyAtStart(int mode) => support[mode].HasFewAges && modes[mode].HazardTrend == HazardTrend.Decreasing;
        return Enumerable.Range(0, modes.Length).Any(mode => support[mode].HasCollapsed || ActsOnlyAtStart(mode));
    }

    /// <summary>The modes in the order in which they cause their first failure.</summary>
    protected override double[] InStandardOrder(double[] point)
    {
        double reliabilityAtFirstFailure = 1 - 0.5 / Data.Data.Units;
        return _modes.Reordered(point, _modes.OrderByLife(Likelihood.ValuesAt(point)!, reliabilityAtFirstFailure));
    }

    private static LifeModel ModelOf(Parts modes, FitData data) =>
        new(modes.Parameters(_ => data), values => LifeDistribution.Series(modes.Create(values)));
}
