namespace Bathtub.Estimation;

/// <summary>A least-squares line through the points of a probability plot (median rank regression).</summary>
internal sealed record RankRegression(
    LifeDistribution Distribution,
    double[] Values,
    double RSquared,
    double LogLikelihood,
    ResultWarning[] Warnings
)
{
    public static RankRegression Of(
        LocationScaleEstimator estimator,
        FitData data,
        FitOptions options,
        CancellationToken cancellationToken
    )
    {
        NoMaximum.ThrowIfScaleIsUndetermined(data.SampleOn(estimator.Axis));
        var positions = PlottingPositions.Of(data.Data, options.Ranks, maxPoints: null, cancellationToken);
        var plot = new ProbabilityPlotRegression(estimator, positions, options);
        (double[] values, double threshold, double rSquared) =
            options.Structure == ModelStructure.Threshold
                ? plot.FitWithThreshold(data.LinearSample, cancellationToken)
                : plot.Fit(threshold: 0);

        LifeDistribution distribution = estimator.Family.Create(values).WithThreshold(threshold);
        return new RankRegression(
            distribution,
            options.Structure == ModelStructure.Threshold ? [.. values, threshold] : values,
            rSquared,
            data.ExactLikelihood.Of(distribution),
            [.. positions.Warnings, .. HeavyCensoring(data.Data)]
        );
    }

    private static IEnumerable<ResultWarning> HeavyCensoring(LifeData data)
    {
        if (data.Suspensions > 2 * data.Failures)
        {
            yield return new(
                "heavy-censoring",
                "Rank regression uses only the order of the suspensions, not their ages. With this many, maximum "
                    + "likelihood is more accurate."
            );
        }
    }
}
