using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// The generalized fiducial distribution of a threshold, a shape and a scale: the likelihood times a Jacobian that
/// depends on the data (Hannig, Iyer, Lai and Lee, "Generalized fiducial inference: a review and new results", 2016).
/// It is an integral, so it holds where the likelihood has no regular maximum. At a known threshold it gives the exact
/// conditional bounds of a location-scale family.
/// </summary>
/// <remarks>
/// The threshold is measured by the logarithm of its distance below the first failure. At each threshold, the shape
/// and the scale are sampled around their own maximum.
/// </remarks>
internal sealed class ThresholdFiducial
{
    /// <summary>
    /// A family's left tail grows as its threshold recedes, but only up to a limiting form. The fiducial distribution
    /// ends there, and so gives long tails too little weight. A second weighting multiplies it by this power of the
    /// failures' mean age after the threshold. The power was set by simulation; 1 would leave no finite integral.
    /// </summary>
    private const double FarThresholdPower = 0.7;

    private const int Draws = 4096;
    private const int SlicesPerDeviation = 8;

    /// <summary>A threshold whose log-density is this far below the highest ends the range that is sampled.</summary>
    private const double NegligibleDrop = 8;

    /// <summary>The density must fall by this much towards the first failure. Ties there can keep it rising.</summary>
    private const double LeastDrop = 3;

    // As multiples of the failures' range. Further out, each family has reached its limiting form.
    private const double NearestDistance = 1e-12;
    private const double FurthestDistance = 400;

    private const int MostRefinements = 4;

    private readonly Estimator _estimator;
    private readonly FitData _data;
    private readonly double _firstFailure;
    private readonly double _meanAge;

    // The age by which each failure is known to have happened.
    private readonly (double Age, double Count)[] _failures;

    // The slices of an even grid that covers the threshold's distribution, nearest to the first failure first.
    private readonly Slice[] _scan = [];

    private ThresholdFiducial(Estimator estimator, FitData data, CancellationToken cancellationToken)
    {
        _estimator = estimator;
        _data = data;
        _firstFailure = data.LinearSample.EarliestFailure;
        Observation[] failed = DistinctLives.Of(data.Data.Where(row => row.HasFailed));
        _failures = Array.ConvertAll(failed, row => (row.Upper, (double)row.Count));
        _meanAge = Mean(age => age);
        if (_failures.DistinctBy(failure => failure.Age).Count() > 2)
            _scan = Scan(cancellationToken);
    }

    /// <summary>Null where the data give no proper fiducial distribution.</summary>
    public static ThresholdFiducial? For(Estimator estimator, FitData data, CancellationToken cancellationToken)
    {
        var fiducial = new ThresholdFiducial(estimator, data, cancellationToken);
        Slice[] scan = fiducial._scan;
        bool isProper = scan.Length > 2 && scan[0].LogDensity < scan.Max(slice => slice.LogDensity) - LeastDrop;
        return isProper ? fiducial : null;
    }

    /// <summary>Models from the distribution, with its two weightings.</summary>
    public FiducialDraws Draw(CancellationToken cancellationToken)
    {
        (double mean, double deviation) = Moments(_scan);
        var slices = new Dictionary<int, Slice?>();
        (NearbyModel, double)? ModelAt(double[] offsets)
        {
            double logDistance = mean + deviation * offsets[2];
            if (logDistance < _scan[0].LogDistance || logDistance > _scan[^1].LogDistance)
                return null;

            // Neighbouring draws share a slice, since each slice costs a fit.
            int node = (int)Math.Round(offsets[2] * SlicesPerDeviation);
            if (!slices.TryGetValue(node, out Slice? slice))
                slices[node] = slice = SliceAt(mean + deviation * node / SlicesPerDeviation, cancellationToken);
            if (slice?.Fit.Nearby(offsets[..2]) is not { Drop: < double.PositiveInfinity } nearby)
                return null;

            NearbyModel model = nearby with
            {
                Values = [.. nearby.Values, ThresholdAt(logDistance)],
                Distribution = nearby.Distribution.WithThreshold(ThresholdAt(slice.LogDistance)),
            };
            return (model, slice.LogDensity - nearby.Drop + nearby.LogPrior);
        }

        (NearbyModel[] models, double[] weights) = ImportanceSampler.Draw<NearbyModel>(
            dimension: 3,
            Draws,
            seed: 1,
            ModelAt,
            cancellationToken
        );
        double[] Reweighted(double sign) =>
            [.. models.Zip(weights, (model, weight) => weight * Math.Exp(sign * HalfLogTilt(model.Values[^1])))];
        return new FiducialDraws(models, [Reweighted(-1), Reweighted(1)]);
    }

    private static (double Mean, double Deviation) Moments(Slice[] slices)
    {
        double highest = slices.Max(slice => slice.LogDensity);
        double Sum(Func<double, double> function) =>
            slices.Sum(slice => Math.Exp(slice.LogDensity - highest) * function(slice.LogDistance));
        double total = Sum(_ => 1);
        double mean = Sum(x => x) / total;
        return (mean, Math.Sqrt(Sum(x => (x - mean) * (x - mean)) / total));
    }

    /// <summary>Covers the threshold's distribution with a grid, made finer until it resolves the peak.</summary>
    private Slice[] Scan(CancellationToken cancellationToken)
    {
        double range = _data.LinearSample.LatestFailure - _firstFailure;
        double nearest = Math.Log(NearestDistance * (_firstFailure > 0 ? _firstFailure : range));
        double furthest = Math.Log(FurthestDistance * range);
        double start = Math.Log(range / _failures.Length);
        double step = 1;
        Slice[] scan = [];
        for (int pass = 0; pass < MostRefinements; pass++)
        {
            scan =
            [
                .. Walk(start, -step, nearest, cancellationToken).Reverse(),
                .. Walk(start + step, step, furthest, cancellationToken),
            ];
            if (scan.Length == 0 || Moments(scan).Deviation > step / 2)
                break;
            start = scan.MaxBy(slice => slice.LogDensity)!.LogDistance;
            step /= 4;
        }

        return scan;
    }

    /// <summary>The slices from a start until the density is negligible, or up to a limit.</summary>
    private IEnumerable<Slice> Walk(double start, double step, double limit, CancellationToken cancellationToken)
    {
        double highest = double.NegativeInfinity;
        for (int node = 0; node <= (limit - start) / step; node++)
        {
            if (SliceAt(start + node * step, cancellationToken) is not { } slice)
                yield break;
            yield return slice;
            highest = Math.Max(highest, slice.LogDensity);
            if (slice.LogDensity < highest - NegligibleDrop)
                yield break;
        }
    }

    /// <summary>The draws come from halfway between the two weightings, so that they serve both.</summary>
    private double HalfLogTilt(double threshold) => FarThresholdPower / 2 * Math.Log(_meanAge - threshold);

    /// <summary>The mean of a function of the failures' ages.</summary>
    private double Mean(Func<double, double> ofAge) =>
        _failures.Sum(failure => failure.Count * ofAge(failure.Age)) / _data.Data.Failures;

    private double ThresholdAt(double logDistance) => _firstFailure - Math.Exp(logDistance);

    private Slice? SliceAt(double logDistance, CancellationToken cancellationToken)
    {
        double threshold = ThresholdAt(logDistance);
        if (_estimator.FitOrNull(_data.After(threshold), cancellationToken) is not { } fit)
            return null;
        double logDensity =
            fit.LogLikelihood + LogVolume(fit) + LogJacobian(threshold) + logDistance + HalfLogTilt(threshold);
        return double.IsFinite(logDensity) ? new Slice(logDistance, fit, logDensity) : null;
    }

    /// <summary>The volume of one standard error each way, in the linked shape and scale.</summary>
    private double LogVolume(FittedModel fit)
    {
        double determinant = fit.Covariance(0, 0) * fit.Covariance(1, 1) - fit.Covariance(0, 1) * fit.Covariance(1, 0);
        IEnumerable<Link> links = _estimator.Parameters(_data).Select(parameter => parameter.Link);
        double ofLinks = links
            .Zip(fit.Values, (link, value) => Math.Log(link.InverseDerivative(link.Apply(value))))
            .Sum();
        return Math.Log(determinant) / 2 - ofLinks;
    }

    /// <summary>
    /// With x a failure's age after the threshold, its derivatives in the threshold, the log scale and the log shape
    /// span 1, x and x·ln x. The Jacobian is the volume of those columns, which up to a constant is the length of what
    /// a straight line leaves of x·ln x. That is exact for a location-scale family on log ages, and close for the
    /// gamma.
    /// </summary>
    private double LogJacobian(double threshold)
    {
        // Ages are measured in their mean after the threshold, so that a far threshold loses no digits.
        double unit = _meanAge - threshold;
        double Offset(double age) => (age - _meanAge) / unit;
        double Curve(double age) => (age - threshold) / unit * Math.Log((age - threshold) / unit);

        double level = Mean(Curve);
        double slope = Mean(age => Offset(age) * Curve(age)) / Mean(age => Offset(age) * Offset(age));
        double residualVariance = Mean(age => Math.Pow(Curve(age) - level - slope * Offset(age), 2));
        return Math.Log(unit) + Math.Log(residualVariance) / 2;
    }

    /// <summary>The fit at one threshold, and that threshold's log-density by Laplace's approximation.</summary>
    private sealed record Slice(double LogDistance, FittedModel Fit, double LogDensity);
}
