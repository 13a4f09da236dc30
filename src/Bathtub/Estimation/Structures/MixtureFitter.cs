using Bathtub.Inference;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>Fits a mixture of subpopulations of one family.</summary>
/// <remarks>
/// The weights sum to 1, so a point has one coordinate fewer than there are weights: after the parts' own coordinates
/// comes the logarithm of each weight over the last one (the multinomial logit).
/// </remarks>
internal sealed class MixtureFitter : PartsFitter
{
    // A subpopulation this much narrower than the widest, on so few failures, is a chance cluster.
    private const double NarrowestSpread = 0.1;
    private const double FewestFailuresWhenNarrow = 8;

    private readonly Parts _parts;

    public MixtureFitter(Parts parts, FitData data)
        : base(parts.Estimator, data, ModelOf(parts, data), PartsKind.Mixture) => _parts = parts;

    protected override string NameOfParameter(int index) =>
        ParameterWording.InMixture(Estimator.Family.ParameterNames, _parts.Count, index);

    protected override IEnumerable<double[]> Starts(FittedModel? plain, CancellationToken cancellationToken)
    {
        foreach (LifeData[] subpopulations in StartingSubpopulations())
        {
            if (_parts.FitSeparately(subpopulations, cancellationToken) is not { } values)
                continue;
            double[] logSizes = Array.ConvertAll(subpopulations, subpopulation => Math.Log(subpopulation.Units));
            yield return PointOf(Likelihood.LinkedValuesOf(values), logSizes);
        }
    }

    protected override PartsFitter? WithOnePartFewer() =>
        _parts.OneFewer is { } fewer ? new MixtureFitter(fewer, Data) : null;

    protected override bool IsDegenerate(double[] values)
    {
        LifeDistribution[] parts = _parts.Create(values);
        double[] logWeights = Array.ConvertAll(values[_parts.ParameterCount..], Math.Log);
        SampleLikelihood likelihood = Data.SearchLikelihood;
        double LogOdds(int part, int row) => logWeights[part] + likelihood.OfRow(parts[part], row);
        PartSupport[] support = PartSupport.Of(likelihood.Sample, parts.Length, LogOdds);

        double[] spreads = Array.ConvertAll(parts, Spread);
        bool IsChanceCluster(int part) =>
            support[part].HasExactFailure
            && spreads[part] < NarrowestSpread * spreads.Max()
            && support[part].Failures < FewestFailuresWhenNarrow;
        return Enumerable.Range(0, parts.Length).Any(part => support[part].HasCollapsed || IsChanceCluster(part));
    }

    /// <summary>The subpopulations in order of their median lives.</summary>
    protected override double[] InStandardOrder(double[] point)
    {
        int[] order = _parts.OrderByLife(Likelihood.ValuesAt(point)!, reliability: 0.5);
        double[] logWeights = LogWeightsAt(point, _parts);
        return PointOf(_parts.Reordered(point, order), Array.ConvertAll(order, part => logWeights[part]));
    }

    private static LifeModel ModelOf(Parts parts, FitData data)
    {
        MixtureDistribution Create(double[] values)
        {
            double[] weights = values[parts.ParameterCount..];
            double total = weights.Sum();
            return LifeDistribution.Mixture(Array.ConvertAll(weights, each => each / total), parts.Create(values));
        }

        var weight = new ModelParameter("weight", Link.Logit);
        IEnumerable<ModelParameter> numbered = Enumerable
            .Range(0, parts.Count)
            .Select(part => Parts.Numbered(weight, part));
        return new LifeModel([.. parts.Parameters(_ => data), .. numbered], Create)
        {
            Reparameterization = point => LinkedValuesAt(point, parts),
        };
    }

    private static double[] PointOf(double[] partCoordinates, double[] logWeights) =>
        [.. partCoordinates, .. logWeights[..^1].Select(logWeight => logWeight - logWeights[^1])];

    /// <summary>The logarithms of the weights at a point, up to a constant.</summary>
    private static double[] LogWeightsAt(double[] point, Parts parts) => [.. point.AsSpan(parts.ParameterCount), 0];

    /// <summary>Every weight is reported, so each needs its own logit: its logarithm less that of the others.</summary>
    private static double[] LinkedValuesAt(double[] point, Parts parts)
    {
        double[] logWeights = LogWeightsAt(point, parts);
        double[] linked = [.. point, 0];
        for (int part = 0; part < parts.Count; part++)
        {
            double logOthers = double.NegativeInfinity;
            for (int other = 0; other < parts.Count; other++)
            {
                if (other != part)
                    logOthers = Special.LogSumExp(logOthers, logWeights[other]);
            }

            linked[parts.ParameterCount + part] = logWeights[part] - logOthers;
        }

        return linked;
    }

    /// <summary>The survivors may all belong to the last subpopulation, or be spread among them.</summary>
    private IEnumerable<LifeData[]> StartingSubpopulations()
    {
        var sample = new StartingSample(Data);
        foreach (Segment[] segments in Segment.Divisions(_parts.Count))
        {
            LifeData[] earlier = Array.ConvertAll(segments[..^1], sample.FailuresIn);
            yield return [.. earlier, sample.WithSurvivors(segments[^1])];
            if (sample.FailedShare < 1)
                yield return [.. earlier, sample.FailuresIn(segments[^1])];
        }
    }

    /// <summary>The interquartile range of log ages, or the standard deviation where ages can be negative.</summary>
    private double Spread(LifeDistribution part) =>
        Estimator.Family.HasPositiveAges
            ? Math.Log(part.DesignLife(0.25) / part.DesignLife(0.75))
            : part.StandardDeviation;
}
