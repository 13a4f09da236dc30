using System.Collections.Concurrent;
using Bathtub.Estimation;
using Bathtub.Inference;
using Bathtub.Numerics;

namespace Bathtub.Decisions;

/// <summary>
/// Likelihood-ratio bounds on the best replacement age: the earliest and the latest that any model in the confidence
/// region gives. Infinity stands for never.
/// </summary>
/// <remarks>
/// The best age is costly to find and can jump to infinity, so no profile search can follow it. The search follows the
/// hazard over the cost rate at a fixed age instead, which is smooth. The model that makes that ratio highest has an
/// earlier best age, unless the fixed age was already the lower bound, and likewise for the upper bound. The ratio
/// takes the small-sample correction, which can move a bound only outwards from the plain region's boundary.
/// </remarks>
internal sealed class ReplacementBounds
{
    private const int MaxRefinements = 12;

    /// <summary>The search ends when a step moves the bound by less than this share of it.</summary>
    private const double Tolerance = 1e-3;

    private readonly GeneralFit _fit;
    private readonly LikelihoodRatioBounds _region;
    private readonly ReplacementCosts _costs;
    private readonly CancellationToken _cancellationToken;

    // The best ages of the estimate and of points on the boundary of the region. Both bounds start from these.
    private double[]? _startingAges;

    private ReplacementBounds(LifeFit fit, ReplacementCosts costs, CancellationToken cancellationToken)
    {
        _fit = fit.AsGeneralFit();
        _region = new LikelihoodRatioBounds(_fit.Maximum) { Correction = fit.SmallSampleCorrection() };
        _costs = costs;
        _cancellationToken = cancellationToken;
    }

    /// <summary>The best age under a fit, with its bounds. A bound that cannot be found is NaN.</summary>
    public static Estimate Of(LifeFit fit, ReplacementSearch best, CancellationToken cancellationToken)
    {
        if (fit.Options.Bounds == BoundsMethod.None)
            return new Estimate(best.BestAge, double.NaN, double.NaN);
        if (fit.BoundsMethod == BoundsMethod.Fiducial)
            return fit.EstimateOf(new BestAgeTarget(best.Costs), cancellationToken) with { Value = best.BestAge };

        Confidence confidence = fit.Options.Confidence;
        Func<Tail, double> find = ChooseMethod(fit, best, cancellationToken);
        return confidence.Bound(
            best.BestAge,
            () => find(Tail.Lower(confidence.TailProbability)),
            () => find(Tail.Upper(confidence.TailProbability))
        );
    }

    private static Func<Tail, double> ChooseMethod(
        LifeFit fit,
        ReplacementSearch best,
        CancellationToken cancellationToken
    )
    {
        if (best.Costs.Planned >= best.Costs.Failure)
            return _ => double.PositiveInfinity;
        if (fit.Model is LocationScaleFit { IsSlopeKnown: true })
            return tail => InProportionToMedian(fit, best.BestAge, tail, cancellationToken);
        if (fit.Model is not (GeneralFit or LocationScaleFit))
            return tail => Outermost(AgesAtCorners(fit, best.Costs, cancellationToken), tail);
        if (fit.Options.Structure == ModelStructure.Limited)
            return tail => OfLimitedPopulation(fit, tail, cancellationToken);
        return new ReplacementBounds(fit, best.Costs, cancellationToken).Find;
    }

    /// <summary>With a known shape, every age is in proportion to the median, whose bounds may be exact.</summary>
    private static double InProportionToMedian(LifeFit fit, double age, Tail tail, CancellationToken cancellationToken)
    {
        if (double.IsInfinity(age))
            return age;
        IBounds bounds = fit.Model.BoundsBy(fit.Options.Bounds);
        return age * bounds.Find(new DesignLifeTarget(0.5), tail, cancellationToken) / fit.Distribution.Median;
    }

    /// <summary>
    /// If some units never fail, never replacing costs nothing in the long run. The best age is finite only at a
    /// fraction of 1, which no search reaches, so the lower bound is unknown where the data allow that fraction.
    /// </summary>
    private static double OfLimitedPopulation(LifeFit fit, Tail tail, CancellationToken cancellationToken)
    {
        LifeFit? plain = Fitter.TryFit(fit.Family, fit.FitData, FitOptions.Default, cancellationToken).Result;
        bool allMayFail = 2 * (fit.LogLikelihood - plain?.LogLikelihood) < tail.NormalScore * tail.NormalScore;
        return allMayFail && !tail.IsUpper ? double.NaN : double.PositiveInfinity;
    }

    /// <summary>
    /// A threshold at the first failure has no likelihood-ratio region. Every combination of the parameters' own bounds
    /// stands in for it, which errs on the wide side.
    /// </summary>
    private static double[] AgesAtCorners(LifeFit fit, ReplacementCosts costs, CancellationToken cancellationToken)
    {
        double twoSidedLevel = Math.Abs(1 - 2 * fit.Options.Confidence.TailProbability);
        LifeFit twoSided = fit.WithBounds(new Confidence(Math.Max(twoSidedLevel, Tolerance)));
        double[][] corners =
        [
            [],
        ];
        foreach ((_, Estimate bounds, _) in twoSided.EstimateParameters(cancellationToken))
        {
            if (!double.IsFinite(bounds.Lower) || !double.IsFinite(bounds.Upper))
                return [];
            corners =
            [
                .. corners.SelectMany(corner =>
                    new double[][] { [.. corner, bounds.Lower], [.. corner, bounds.Upper] }
                ),
            ];
        }

        LifeDistribution ModelAt(double[] values) =>
            fit.Family.Estimator!.Family.Create(values.AsSpan(..^1)).WithThreshold(Math.Max(0, values[^1]));
        return [.. corners.Select(ModelAt).Append(fit.Distribution).Select(model => BestAge(model, costs))];
    }

    /// <summary>NaN for a model so extreme that its mean life cannot be computed.</summary>
    private static double BestAge(LifeDistribution model, ReplacementCosts costs, double[]? grid = null) =>
        Outcome.Of(() => new ReplacementSearch(model, costs, grid)).Result?.BestAge ?? double.NaN;

    private static double Outermost(double[] ages, Tail tail) =>
        ages.Aggregate<double, double>(double.NaN, tail.NormalScore < 0 ? double.MinNumber : double.MaxNumber);

    private double Find(Tail tail)
    {
        _startingAges ??= StartingAges(tail);
        double bound = Outermost(_startingAges, tail);
        for (int step = 0; step < MaxRefinements && double.IsFinite(bound); step++)
        {
            double age = bound;
            Quantity ratio = _fit.QuantityOf(model => HazardOverCostRate(model, age), Link.Log);
            double[] extreme = _region.Of(ratio, tail.Opposite, _cancellationToken).Parameters;
            bound = Outermost([age, BestAge(_fit.Model.Create(extreme), _costs)], tail);
            if (Math.Abs(bound - age) < Tolerance * age)
                break;
        }

        return bound;
    }

    private double[] StartingAges(Tail tail)
    {
        double[][] points = [_fit.Values, .. _region.BoundaryValues(tail, _cancellationToken)];
        return Parallelism.Map(points.Length, i => BestAge(_fit.Model.Create(points[i]), _costs), _cancellationToken);
    }

    private double HazardOverCostRate(LifeDistribution model, double age)
    {
        // No unit fails before the model's start, where the reliability has a corner that would slow the quadrature.
        double start = Math.Clamp(model.Start, 0, age);
        double meanServiceTime = start + Quadrature.Integrate(model.Reliability, start, age, relativeTolerance: 1e-9);
        return model.Hazard(age) * meanServiceTime / _costs.MeanFor(model, age);
    }

    /// <summary>
    /// The best age under a model with a threshold. Its likelihood is not regular, so its bounds are quantiles over
    /// thousands of models, and each of those must be quick and be searched only once.
    /// </summary>
    private sealed class BestAgeTarget(ReplacementCosts costs) : DistributionTarget
    {
        private readonly ConcurrentDictionary<LifeDistribution, double> _ages = new(ReferenceEqualityComparer.Instance);

        public override double Of(LifeDistribution distribution) =>
            _ages.GetOrAdd(distribution, model => BestAge(model, costs, AgeGrid.Coarse(model)));
    }
}
