using Bathtub.Inference;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// Bounds when only the line's intercept is estimated: for the exponential, and for a known shape (Weibayes). Every
/// quantity follows from the bound on the intercept.
/// </summary>
internal sealed class KnownSlopeBounds(LocationScaleFit fit, BoundsMethod requested) : IBounds
{
    public BoundsMethod Method { get; } = ChooseMethod(fit, requested);

    private double Estimate => fit.Line.Intercept;

    private double StandardError => 1 / Math.Sqrt(-fit.Derivatives.Hessian.Intercept);

    public double Find(Target target, Tail tail, CancellationToken cancellationToken)
    {
        if (target is DistributionTarget { CurrentAge: > 0 } aged)
            return AfterAge(aged, tail, cancellationToken);
        if (LineQuantity.Of(fit, target) is not InterceptQuantity quantity)
            return fit.Estimator.Form.ShapeOf(fit.Line.Slope);

        bool risesWithIntercept = quantity.ReportedRisesWithPsi == quantity.RisesWithIntercept;
        Tail tailOfIntercept = risesWithIntercept ? tail : tail.Opposite;
        double intercept = quantity.IsConstant ? 0 : BoundOnIntercept(tailOfIntercept, cancellationToken);
        return quantity.Reported(quantity.At(fit.Line with { Intercept = intercept }));
    }

    private static BoundsMethod ChooseMethod(LocationScaleFit fit, BoundsMethod requested)
    {
        if (!fit.HasEstimate)
            return BoundsMethod.ZeroFailure;
        if (requested is BoundsMethod.Fisher or BoundsMethod.Likelihood)
            return requested;
        if (NoMaximum.IsPassFail(fit.Sample))
            return BoundsMethod.Binomial;
        if (fit.Standard is StandardSmallestExtreme && !fit.Sample.HasIntervals)
            return BoundsMethod.ChiSquare;
        return fit.Sample.IsFailureTerminated ? BoundsMethod.Conditional : BoundsMethod.Likelihood;
    }

    /// <summary>The hazard rises with the intercept at every age, so what remains of life falls with it.</summary>
    private double AfterAge(DistributionTarget target, Tail tail, CancellationToken cancellationToken)
    {
        double intercept = BoundOnIntercept(tail.Opposite, cancellationToken);
        if (double.IsNaN(intercept))
            return intercept;
        if (fit.Estimator.DistributionOf(fit.Line with { Intercept = intercept }, fit.Sample.Centre) is { } bounding)
            return target.Of(bounding);

        // The scale is beyond the range of numbers.
        if (intercept > 0)
            return 0;
        return target is ReliabilityTarget ? 1 : double.PositiveInfinity;
    }

    /// <summary>An upper bound on the intercept is a lower bound on life.</summary>
    private double BoundOnIntercept(Tail tail, CancellationToken cancellationToken) =>
        Method switch
        {
            BoundsMethod.ZeroFailure => ZeroFailureBound(tail, cancellationToken),
            BoundsMethod.Fisher => FisherBound(tail),
            BoundsMethod.ChiSquare => ChiSquareBound(tail),
            BoundsMethod.Binomial => BinomialBound(tail),
            BoundsMethod.Conditional => ConditionalBound(tail, cancellationToken),
            _ => LikelihoodBound(tail, cancellationToken),
        };

    /// <summary>The intercept at which the probability of no failures is that of the tail.</summary>
    private double ZeroFailureBound(Tail tail, CancellationToken cancellationToken)
    {
        if (!tail.IsUpper)
            return double.NegativeInfinity;

        double Falling(double intercept) => -Math.Log(LogLikelihood(intercept) / Math.Log(tail.Probability));
        double start = -fit.Line.Slope * (fit.Sample.Highest - fit.Sample.Centre);
        return Solve(Falling, start, scale: 1, cancellationToken);
    }

    private double FisherBound(Tail tail) => Estimate + tail.NormalScore * StandardError;

    /// <summary>
    /// The expected number of failures is proportional to e^intercept, and has the chi-square bounds.
    /// </summary>
    private double ChiSquareBound(Tail tail)
    {
        double failures = fit.Sample.AllFailures;

        // When time and not a failure ended the test, the next failure might have come at once.
        double failuresForUpper = fit.Sample.IsFailureTerminated ? failures : failures + 1;
        double expected = tail.IsUpper
            ? IncompleteGamma.InverseUpper(failuresForUpper, tail.Probability)
            : IncompleteGamma.InverseLower(failures, tail.Probability);
        return Estimate - Math.Log(failures / expected);
    }

    /// <summary>The line through the exact bound on the probability of failing the test.</summary>
    private double BinomialBound(Tail tail)
    {
        Sample sample = fit.Sample;
        var test = new PassFail(sample.AgeOf(sample.Highest), sample.AllFailures, sample.SuspendedUnits);
        double failed = tail.IsUpper
            ? test.UpperUnreliability(tail.Probability)
            : test.LowerUnreliability(tail.Probability);
        return fit.Standard.Quantile(failed, 1 - failed) - fit.Line.Slope * (sample.Highest - sample.Centre);
    }

    private double ConditionalBound(Tail tail, CancellationToken cancellationToken)
    {
        var density = new GridDensity(LogLikelihood, Estimate, Math.Min(0.5, 0.5 * StandardError));
        double Falling(double intercept) => tail.ProbabilityBelow - density.Cdf(intercept);
        return Solve(Falling, FisherBound(tail), StandardError, cancellationToken);
    }

    private double LikelihoodBound(Tail tail, CancellationToken cancellationToken)
    {
        double highest = LogLikelihood(Estimate);
        double normalScore = tail.NormalScore;
        double Falling(double intercept)
        {
            double root = Math.Sqrt(2 * Math.Max(0, highest - LogLikelihood(intercept)));
            return normalScore + Math.CopySign(root, Estimate - intercept);
        }

        return Solve(Falling, FisherBound(tail), StandardError, cancellationToken);
    }

    private double LogLikelihood(double intercept) =>
        fit.Standard.LogLikelihood(fit.SearchSample, fit.Line with { Intercept = intercept }).Value;

    private static double Solve(
        Func<double, double> falling,
        double start,
        double scale,
        CancellationToken cancellationToken
    )
    {
        double tolerance = 1e-11 * scale + 1e-15 * Math.Abs(start);
        var search = new RootSearch(start, firstStep: scale, tolerance, lowest: start - 1e4, highest: start + 1e4);
        return search.SolveBySecant(falling, firstSlope: -1 / scale, cancellationToken);
    }
}
