namespace Bathtub.Decisions;

/// <summary>One or more distributions of a number of failures. A bound is the outermost of their quantiles.</summary>
internal sealed class CountEnvelope(params FailureCountDistribution[] distributions)
{
    /// <summary>An expected number with a prediction interval that holds each distribution's own.</summary>
    public Estimate Interval(double expected, Confidence confidence) =>
        confidence.Bound(
            expected,
            () => LowestQuantile(confidence.TailProbability),
            () => HighestQuantile(1 - confidence.TailProbability)
        );

    public double HighestQuantile(double probability)
    {
        // One probability shows whether a distribution goes further, and costs far less than its quantile.
        double highest = distributions[0].Quantile(probability);
        foreach (FailureCountDistribution distribution in distributions.Skip(1))
        {
            if (double.IsFinite(highest) && distribution.CumulativeProbability(highest) < probability)
                highest = distribution.Quantile(probability);
        }

        return highest;
    }

    private double LowestQuantile(double probability)
    {
        double lowest = distributions[0].Quantile(probability);
        foreach (FailureCountDistribution distribution in distributions.Skip(1))
        {
            if (double.IsInfinity(lowest) || distribution.CumulativeProbability(lowest - 1) >= probability)
                lowest = distribution.Quantile(probability);
        }

        return lowest;
    }
}
