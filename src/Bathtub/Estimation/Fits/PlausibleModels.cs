using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// Weighted models that represent what a fit leaves uncertain: a sample of its posterior distribution.
/// </summary>
internal sealed record PlausibleModels(LifeDistribution[] Models, double[] Weights)
{
    /// <summary>A model whose log-likelihood is this far below the maximum has no weight, whatever the prior.</summary>
    public const double LargestDrop = 30;

    /// <summary>A model with more than two parameters needs this many times as many points.</summary>
    private const int PointsForRicherModel = 4;

    /// <summary>Without failures, the models reach the one that would have had this many by now.</summary>
    private const double MostExpectedFailures = 20;

    /// <summary>How many equally weighted models these are worth (the effective sample size).</summary>
    public double EffectiveCount => 1 / Weights.Sum(weight => weight * weight);

    /// <param name="fit">The fit.</param>
    /// <param name="count">How many models to try for two parameters. More parameters need more.</param>
    /// <param name="seed">Shifts the models.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static PlausibleModels Of(LifeFit fit, int count, int seed, CancellationToken cancellationToken)
    {
        if (!fit.HasEstimate)
            return WithoutFailures(fit, count, cancellationToken);

        (LifeDistribution, double)? PosteriorAt(double[] offsets) =>
            fit.Model.Nearby(offsets) is { Drop: < LargestDrop } nearby
                ? (nearby.Distribution, nearby.LogPrior - nearby.Drop)
                : null;

        int points = fit.FreeParameters <= 2 ? count : PointsForRicherModel * count;
        return Draw(fit.FreeParameters, points, seed, PosteriorAt, cancellationToken);
    }

    /// <summary>
    /// A second sample for a limited failure population, which gives small fractions their due weight. It is null where
    /// the data rule out that every unit can fail, since the sample around the maximum then serves alone.
    /// </summary>
    /// <param name="fit">The best fit, which is that of the plain family if the best fraction is 1.</param>
    /// <param name="count">How many models to try for two parameters.</param>
    /// <param name="seed">Shifts the models.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static PlausibleModels? OfSmallFractions(
        LifeFit fit,
        int count,
        int seed,
        CancellationToken cancellationToken
    )
    {
        if (fit.Data.Failures < LimitedPopulationPosterior.FewestFailures)
            return null;

        LifeFit? plain = Fitter.TryFit(fit.Family, fit.FitData, FitOptions.Default, cancellationToken).Result;
        if (plain is null || plain.LogLikelihood < fit.LogLikelihood - LimitedPopulationPosterior.NegligibleDrop)
            return null;
        return LimitedPopulationPosterior.Sample(plain, PointsForRicherModel * count, seed, cancellationToken);
    }

    /// <inheritdoc cref="ImportanceSampler.Draw"/>
    public static PlausibleModels Draw(
        int dimension,
        int count,
        int seed,
        Func<double[], (LifeDistribution, double)?> posteriorAt,
        CancellationToken cancellationToken
    )
    {
        (LifeDistribution[] models, double[] weights) = ImportanceSampler.Draw(
            dimension,
            count,
            seed,
            posteriorAt,
            cancellationToken
        );
        return new PlausibleModels(models, weights);
    }

    /// <summary>
    /// For a known shape and no failures: the model under which no failures has this probability. It gives the lower
    /// bound on every life, at a confidence of 1 less that probability.
    /// </summary>
    public static LifeDistribution AtZeroFailureBound(
        LifeFit fit,
        double probability,
        CancellationToken cancellationToken
    )
    {
        IBounds bounds = fit.Model.BoundsBy(BoundsMethod.Auto);
        double[] values = new double[fit.Model.ParameterNames.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = bounds.Find(new ParameterTarget(i), Tail.Lower(probability), cancellationToken);
        return ((LocationScaleFit)fit.Model).Estimator.Family.Create(values);
    }

    /// <summary>
    /// The zero-failure bounds at every confidence, each weighted by its step in confidence (the confidence
    /// distribution). The steps are even in the square root of the expected failures, to resolve both tails.
    /// </summary>
    private static PlausibleModels WithoutFailures(LifeFit fit, int count, CancellationToken cancellationToken)
    {
        double ProbabilityOfNone(double step) => Math.Exp(-MostExpectedFailures * Math.Pow(step / count, 2));
        var models = new LifeDistribution[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++)
        {
            models[i] = AtZeroFailureBound(fit, ProbabilityOfNone(i + 0.5), cancellationToken);
            weights[i] = (ProbabilityOfNone(i) - ProbabilityOfNone(i + 1)) / (1 - ProbabilityOfNone(count));
        }

        return new PlausibleModels(models, weights);
    }
}
