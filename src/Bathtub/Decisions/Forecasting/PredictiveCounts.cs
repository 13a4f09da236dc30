using Bathtub.Estimation;
using Bathtub.Numerics;

namespace Bathtub.Decisions;

/// <summary>
/// The predictive distribution of the number of failures under a fitted model: the average of its distributions under
/// the fit's plausible models. For a location-scale distribution and a test stopped at a failure, this is the exact
/// conditional method of prediction (Lawless 2003, "Statistical Models and Methods for Lifetime Data").
/// </summary>
internal sealed class PredictiveCounts
{
    // With replacement each model needs a solution of the renewal equation, so fewer are taken.
    private const int Models = 1024;
    private const int ModelsWithReplacement = 256;

    // A rival is one of several, whose errors average out, so it takes this many times fewer models.
    private const int FewerForRival = 4;

    // With a smaller effective sample size, each tail of a 90% interval rests on fewer than two models.
    private const double MinEffectiveModels = 40;

    private readonly Posterior[] _posteriors;
    private readonly Cumulants[] _underBestFit;

    private PredictiveCounts(
        ForecastProblem problem,
        PlausibleModels[] samples,
        double[] expected,
        FleetCohorts cohorts,
        CancellationToken cancellationToken
    )
    {
        bool replace = problem.Options.Replace;
        int sampleSize = replace ? FleetCohorts.SmallSampleSize : FleetCohorts.SampleSize;
        Cohort[] sample = cohorts.Sample(sampleSize, cancellationToken);
        Cumulants[] CumulantsUnder(LifeDistribution model)
        {
            if (!replace)
                return FirstFailures.CumulantsOf(sample, model, problem.Calendar, cancellationToken);
            var renewals = new LatticeRenewals(model, problem.Calendar, LatticeResolution.MinCells, cancellationToken);
            return Array.ConvertAll(renewals.Counts(sample), count => count.Cumulants);
        }

        Posterior PosteriorOf(PlausibleModels plausible)
        {
            LifeDistribution[] models = plausible.Models;
            return new(plausible, Parallelism.Map(models.Length, i => CumulantsUnder(models[i]), cancellationToken));
        }

        Expected = expected;
        _underBestFit = CumulantsUnder(problem.Model);
        _posteriors = Array.ConvertAll(samples, PosteriorOf);
    }

    /// <summary>
    /// The whole fleet's expected failures in each span under the best fit. Every model's count is corrected by the
    /// factor that takes the sample's to this.
    /// </summary>
    public double[] Expected { get; }

    /// <summary>Whether so few models carry the weight that the average is unreliable.</summary>
    public bool HasFewEffectiveModels => _posteriors[^1].Plausible.EffectiveCount < MinEffectiveModels;

    /// <summary>The same for a rival, which started from fewer models.</summary>
    public bool HasFewEffectiveModelsForRival =>
        _posteriors[^1].Plausible.EffectiveCount < MinEffectiveModels / FewerForRival;

    /// <summary>Under the problem's own fit, whose expected failures are known already.</summary>
    public static PredictiveCounts Of(
        ForecastProblem problem,
        LifeFit fit,
        double[] expected,
        FleetCohorts cohorts,
        CancellationToken cancellationToken
    )
    {
        PlausibleModels[] samples = RivalModel
            .Of(fit)
            .Samples(ModelCount(problem), problem.Options.Seed, cancellationToken);
        return new PredictiveCounts(problem, samples, expected, cohorts, cancellationToken);
    }

    /// <summary>Under another model of the same data.</summary>
    public static PredictiveCounts OfRival(
        ForecastProblem problem,
        RivalModel rival,
        FleetCohorts cohorts,
        CancellationToken cancellationToken
    )
    {
        ForecastProblem underRival = problem.Under(rival.Fit);
        int count = ModelCount(problem) / FewerForRival;
        PlausibleModels[] samples = rival.Samples(count, problem.Options.Seed, cancellationToken);
        double[] expected = ExpectedOfCohorts(underRival, cohorts, cancellationToken);
        return new PredictiveCounts(underRival, samples, expected, cohorts, cancellationToken);
    }

    /// <summary>The expected failures in each span, from the cohorts and not from every row of the fleet.</summary>
    public static double[] ExpectedOfCohorts(
        ForecastProblem problem,
        FleetCohorts cohorts,
        CancellationToken cancellationToken
    )
    {
        Cumulants[] first = FirstFailures.CumulantsOf(cohorts.All, problem.Model, problem.Calendar, cancellationToken);
        double[] expected = Array.ConvertAll(first, count => count.Mean);
        return problem.Options.Replace
            ? new FleetRenewals(problem, cohorts, expected, cancellationToken).Expected
            : expected;
    }

    /// <summary>The distribution in a span, for each of the fit's <see cref="RivalModel.Samples"/>.</summary>
    public FailureCountDistribution[] DistributionsOf(int span)
    {
        double correction = _underBestFit[span].FactorToMean(Expected[span]);
        FailureCountDistribution CountOf(Cumulants[] spans) =>
            new ApproximateCountDistribution(spans[span].Times(correction));
        FailureCountDistribution Average(Posterior posterior) =>
            new MixedCountDistribution(posterior.Plausible.Weights, Array.ConvertAll(posterior.Counts, CountOf));
        return Array.ConvertAll(_posteriors, Average);
    }

    private static int ModelCount(ForecastProblem problem) => problem.Options.Replace ? ModelsWithReplacement : Models;

    /// <summary>A sample of models, with each one's count in each span.</summary>
    private sealed record Posterior(PlausibleModels Plausible, Cumulants[][] Counts);
}
