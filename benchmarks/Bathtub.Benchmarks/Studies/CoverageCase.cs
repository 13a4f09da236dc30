namespace Bathtub.Benchmarks;

/// <summary>A result whose bounds are studied.</summary>
/// <param name="TrueValue">Its value under the model that the samples come from.</param>
/// <param name="Estimate">Its estimate from a fit, given that model.</param>
internal sealed record StudiedResult(
    Func<LifeDistribution, double> TrueValue,
    Func<LifeFit, LifeDistribution, Estimate> Estimate
)
{
    public static StudiedResult B10 { get; } = new(truth => truth.DesignLife(0.9), (fit, _) => fit.DesignLife(0.9));

    public static StudiedResult ReliabilityAtMedian { get; } =
        new(_ => 0.5, (fit, truth) => fit.Reliability(truth.Median));

    public static StudiedResult Parameter(int index, double value) =>
        new(_ => value, (fit, _) => fit.Parameters[index].Estimate);
}

/// <summary>One row of a coverage table: a model that is fitted to samples of one design.</summary>
/// <param name="Family">The family that is fitted.</param>
/// <param name="Truth">The model that the samples come from.</param>
/// <param name="Design">How the units are observed.</param>
/// <param name="Results">The results whose bounds are checked.</param>
internal sealed record CoverageCase(LifeFamily Family, LifeDistribution Truth, Design Design, StudiedResult[] Results)
{
    public FitOptions Options { get; init; } = new();

    /// <summary>
    /// The percentage of samples with no fit, and among the rest the misses of each method and result.
    /// </summary>
    public (double NoFit, Misses[][] ByMethod) Measure(int samples, BoundsMethod[] methods)
    {
        Func<Random, LifeData> draw = Design.Sampler(Truth);
        Estimate[] Estimates(LifeFit fit) => Array.ConvertAll(Results, result => result.Estimate(fit, Truth));
        Estimate[][]? Trial(Random random) =>
            Family.TryFit(draw(random), Options, out LifeFit? fit, out _)
                ? Array.ConvertAll(methods, method => Estimates(fit.WithBounds(method)))
                : null;

        Estimate[][][] fitted = [.. Design.Simulate(samples, Trial).OfType<Estimate[][]>()];
        Misses[] MissesOf(int method) =>
            [
                .. Results.Select(
                    (result, i) => Misses.Of(fitted.Select(each => each[method][i]), result.TrueValue(Truth))
                ),
            ];
        return (100.0 * (samples - fitted.Length) / samples, [.. Enumerable.Range(0, methods.Length).Select(MissesOf)]);
    }
}
