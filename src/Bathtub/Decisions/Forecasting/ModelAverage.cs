using Bathtub.Numerics;

namespace Bathtub.Decisions;

/// <summary>
/// The forecasts of the recommended model and of those that fit about as well, and the counts that a prediction
/// interval must cover to allow for the choice among them. It lives for one forecast.
/// </summary>
/// <remarks>
/// The predictive distributions are averaged with Akaike weights. That alone misses too often in two cases, because
/// the many plain families that resemble one another outweigh any single model: where the recommended model is right,
/// and where only a fraction of the units can fail. So those two models' own intervals are covered too.
/// </remarks>
internal sealed class ModelAverage
{
    // A rival with less weight than this hardly moves a bound, however roughly it is sampled.
    private const double NotableWeight = 0.1;

    private readonly RivalModel[] _models;
    private readonly double[] _weights;
    private readonly PredictiveCounts[] _counts;

    /// <param name="problem">What is to be forecast, with the recommended model.</param>
    /// <param name="analysis">The analysis that recommended it.</param>
    /// <param name="recommended">Its predictive distributions.</param>
    /// <param name="cohorts">The fleet's cohorts.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public ModelAverage(
        ForecastProblem problem,
        LifeAnalysis analysis,
        PredictiveCounts recommended,
        FleetCohorts cohorts,
        CancellationToken cancellationToken
    )
    {
        var own = RivalModel.Of(analysis.Recommended.Fit);
        RivalModel[] rivals = double.IsFinite(own.Aicc)
            ? RivalModels.Of(analysis).WithLimitedPopulation(cancellationToken).Beside(own.Fit)
            : [];
        _models = [own, .. rivals];
        _weights = RivalModel.AkaikeWeights(_models);

        PredictiveCounts CountsOf(int i) => PredictiveCounts.OfRival(problem, rivals[i], cohorts, cancellationToken);
        _counts = [recommended, .. Parallelism.Map(rivals.Length, CountsOf, cancellationToken)];
    }

    /// <summary>Whether the average over the parameters of a rival that matters is unreliable.</summary>
    public bool HasFewEffectiveModels =>
        _counts.Where((_, i) => _weights[i] > NotableWeight).Any(counts => counts.HasFewEffectiveModelsForRival);

    /// <summary>The distributions whose quantiles bound the number of failures in a span.</summary>
    public CountEnvelope EnvelopeOf(int span)
    {
        FailureCountDistribution[][] ofEach = Array.ConvertAll(_counts, counts => counts.DistributionsOf(span));
        if (ofEach.Length == 1)
            return new CountEnvelope(ofEach[0]);

        // The plain families stand for fractions near 1, so a limited population enters with its small fractions.
        FailureCountDistribution[] components = Array.ConvertAll(ofEach, distributions => distributions[^1]);
        IEnumerable<FailureCountDistribution> limited = components.Where((_, i) => i > 0 && _models[i].IsLimited);
        return new CountEnvelope([.. ofEach[0], .. limited, new MixedCountDistribution(_weights, components)]);
    }

    /// <summary>Each model's own forecast for a span, the recommended one first.</summary>
    public ModelForecast[] Forecasts(int span, Confidence confidence, CancellationToken cancellationToken)
    {
        ModelForecast ForecastOf(int i)
        {
            RivalModel model = _models[i];
            var count = new CountEnvelope(_counts[i].DistributionsOf(span));
            Estimate failures = count.Interval(_counts[i].Expected[span], confidence);
            return new ModelForecast(
                model.Description,
                model.Options.Structure,
                model.Fit.Distribution,
                model.Aicc,
                _weights[i],
                failures
            );
        }

        return Parallelism.Map(_models.Length, ForecastOf, cancellationToken);
    }
}
