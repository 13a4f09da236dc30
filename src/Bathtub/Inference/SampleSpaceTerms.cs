namespace Bathtub.Inference;

/// <summary>
/// How a log-likelihood changes with its data, which <see cref="RootCorrection"/> needs. The change is a weighted sum
/// over rows, of each row's sensitivity times the direction in which the row moves with the parameters.
/// </summary>
/// <param name="Weights">The weight of each row.</param>
/// <param name="Sensitivities">Each row's sensitivity, from the parameters' values.</param>
/// <param name="Positions">
/// For each row, a function of the values whose gradient at the maximum is its direction.
/// </param>
internal sealed record SampleSpaceTerms(
    double[] Weights,
    Func<double[], double[]> Sensitivities,
    Func<double[], double[]> Positions
)
{
    /// <summary>The terms of several samples whose scores are uncorrelated.</summary>
    public static SampleSpaceTerms Join(SampleSpaceTerms[] samples) =>
        new(
            [.. samples.SelectMany(sample => sample.Weights)],
            values => [.. samples.SelectMany(sample => sample.Sensitivities(values))],
            values => [.. samples.SelectMany(sample => sample.Positions(values))]
        );
}
