namespace Bathtub;

/// <summary>What one of the models in a forecast predicts for the whole horizon.</summary>
/// <param name="Description">The model in words, as inside a sentence.</param>
/// <param name="Structure">How it is built from its family.</param>
/// <param name="Distribution">The fitted model.</param>
/// <param name="Aicc">Its AICc, comparable with those of the other models; lower is better.</param>
/// <param name="Weight">Its Akaike weight. The weights of a forecast's models sum to 1.</param>
/// <param name="Failures">Its expected failures, with its own prediction interval.</param>
public sealed record ModelForecast(
    string Description,
    ModelStructure Structure,
    LifeDistribution Distribution,
    double Aicc,
    double Weight,
    Estimate Failures
)
{
    /// <summary>The model, its weight and its expected failures, in one line.</summary>
    public override string ToString() =>
        $"{Description}, weight {Words.Percent(Weight)}: expected failures {BoundsPhrase.Of(Failures, "prediction")}";
}
