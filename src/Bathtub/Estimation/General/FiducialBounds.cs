using System.Diagnostics;
using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>Models drawn from a fiducial distribution, and one or more sets of weights for them.</summary>
internal sealed record FiducialDraws(NearbyModel[] Models, double[][] Weightings);

/// <summary>
/// Bounds for a model with a threshold: the outermost quantile among the weightings of its
/// <see cref="ThresholdFiducial"/>.
/// </summary>
internal sealed class FiducialBounds(ThresholdFiducial fiducial, FittedModel fit) : IBounds
{
    /// <summary>Too few draws lie further out in a tail than this to place a bound.</summary>
    private const double LeastTailProbability = 4e-5;

    private readonly Lock _drawing = new();
    private FiducialDraws? _draws;

    public BoundsMethod Method => BoundsMethod.Fiducial;

    public double Find(Target target, Tail tail, CancellationToken cancellationToken)
    {
        if (Math.Min(tail.Probability, 1 - tail.Probability) < LeastTailProbability)
            return double.NaN;

        (NearbyModel[] models, double[][] weightings) = Draws(cancellationToken);
        double[] values = Array.ConvertAll(models, model => ValueOf(target, model.Values, model.Distribution));
        int[] order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(values, order);
        IEnumerable<double> quantiles = weightings.Select(weights =>
            values[RankAt(tail.ProbabilityBelow, order, weights)]
        );
        double bound = tail.IsUpper ? quantiles.Max() : quantiles.Min();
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

    /// <summary>The first rank, in an order of the draws, by which they hold a share of the weight.</summary>
    private static int RankAt(double share, int[] order, double[] weights)
    {
        double remaining = share * weights.Sum();
        for (int rank = 0; rank < order.Length; rank++)
        {
            remaining -= weights[order[rank]];
            if (remaining <= 0)
                return rank;
        }

        return order.Length - 1;
    }

    private FiducialDraws Draws(CancellationToken cancellationToken)
    {
        lock (_drawing)
            return _draws ??= fiducial.Draw(cancellationToken);
    }
}
