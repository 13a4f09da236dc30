using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// Fits a limited failure population, of which only a fraction can ever fail (Meeker, "Limited failure population life
/// tests", 1987).
/// </summary>
internal sealed class LimitedPopulationFitter(Estimator estimator, FitData data)
    : PartsFitter(estimator, data, ModelOf(estimator, data), PartsKind.Limited)
{
    protected override string NameOfParameter(int index) =>
        ParameterWording.InLimitedPopulation(Estimator.Family.ParameterNames, index);

    protected override IEnumerable<double[]> Starts(FittedModel? plain, CancellationToken cancellationToken) =>
        StartingValues(plain, cancellationToken).Select(Likelihood.LinkedValuesOf);

    private static LifeModel ModelOf(Estimator estimator, FitData data) =>
        new([.. estimator.Parameters(data), new ModelParameter("fraction", Link.Logit)], values =>
            estimator.Family.Create(values.AsSpan(..^1)).Limited(values[^1])
        );

    /// <summary>Starts at the two extremes, and from each with a fraction between them.</summary>
    private IEnumerable<double[]> StartingValues(FittedModel? plain, CancellationToken cancellationToken)
    {
        var sample = new StartingSample(Data);
        double failedShare = Math.Min(sample.FailedShare, 0.95);
        double between = Math.Sqrt(failedShare);

        // All the units that can fail have failed.
        if (Estimator.FitOrNull(new FitData(sample.FailuresIn(Segment.Whole)), cancellationToken) is { } ofFailures)
        {
            yield return [.. ofFailures.Values, failedShare];
            yield return [.. ofFailures.Values, between];
        }

        // Nearly all can fail.
        if (plain is not null)
        {
            yield return [.. plain.Values, 0.98];
            yield return [.. plain.Values, between];
        }
    }
}
