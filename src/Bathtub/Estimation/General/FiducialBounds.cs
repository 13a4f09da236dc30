using System.Diagnostics;
using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>Bounds for a model with a threshold: quantiles of its <see cref="ThresholdFiducial"/>.</summary>
internal sealed class FiducialBounds(ThresholdFiducial fiducial, FittedModel fit) : IBounds
{
    /// <summary>Too few draws lie further out in a tail than this to place a bound.</summary>
    private const double LeastTailProbability = 4e-5;

    private readonly Lock _drawing = new();
    private (NearbyModel[] Models, double[] Weights)? _draws;

    public BoundsMethod Method => BoundsMethod.Fiducial;

    public double Find(Target target, Tail tail, CancellationToken cancellationToken)
    {
        if (Math.Min(tail.Probability, 1 - tail.Probability) < LeastTailProbability)
            return double.NaN;

        (NearbyModel[] models, double[] weights) = Draws(cancellationToken);
        double[] values = Array.ConvertAll(models, model => ValueOf(target, model.Values, model.Distribution));
        double bound = WeightedQuantile(values, [.. weights], tail.ProbabilityBelow);
        if (tail.Probability >= 0.5)
            return bound;

        // A threshold's estimate is biased towards the first failure, and can lie just beyond its own quantile.
        double estimate = ValueOf(target, fit.Values, fit.Distribution!);
        return tail.IsUpper ? Math.Max(bound, estimate) : Math.Min(bound, estimate);
    }

    private static double ValueOf(Target target, double[] parameters, LifeDistribution distribution) =>
        target switch
        {
            ParameterTarget parameter => parameters[parameter.Index],
            DistributionTarget quantity => quantity.Of(distribution),
            _ => throw new UnreachableException(),
        };

    /// <summary>It sorts both arrays.</summary>
    private static double WeightedQuantile(double[] values, double[] weights, double probability)
    {
        Array.Sort(values, weights);
        double below = 0;
        for (int i = 0; i < values.Length; i++)
        {
            below += weights[i];
            if (below >= probability)
                return values[i];
        }

        return values[^1];
    }

    private (NearbyModel[] Models, double[] Weights) Draws(CancellationToken cancellationToken)
    {
        lock (_drawing)
            return _draws ??= fiducial.Draw(cancellationToken);
    }
}
