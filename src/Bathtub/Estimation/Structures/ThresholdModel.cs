using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>A family after a failure-free period, as a model whose last parameter is the threshold.</summary>
internal static class ThresholdModel
{
    /// <param name="estimator">The family.</param>
    /// <param name="shifted">The data less a threshold near the estimate, which set the units of the links.</param>
    /// <param name="thresholdLink">The link of the threshold.</param>
    public static LifeModel Of(Estimator estimator, FitData shifted, Link thresholdLink) =>
        new([.. estimator.Parameters(shifted), new ModelParameter("threshold", thresholdLink)], values =>
            Create(estimator, values)
        )
        {
            HasThreshold = true,
            Vectorize = (general, rows) => Vectorized(general, rows, estimator),
        };

    private static LifeDistribution Create(Estimator estimator, double[] values) =>
        estimator.Family.Create(values.AsSpan(..^1)).WithThreshold(values[^1]);

    private static LikelihoodModel Vectorized(LikelihoodModel general, SampleLikelihood rows, Estimator estimator)
    {
        if (estimator is not LocationScaleEstimator { Form: var form, Standard: var standard })
            return general;

        Sample ages = rows.SampleOn(AgeAxis.Linear);
        double LogLikelihood(double[] values)
        {
            double threshold = values[^1];
            double total = standard.ShiftedLogLikelihood(
                ages,
                threshold,
                form.SlopeAt(values),
                form.LocationAt(values)
            );
            if (ages.HasIntervals)
                total += rows.OfIntervals(Create(estimator, values));
            return double.IsFinite(total) ? total : double.NegativeInfinity;
        }

        return general with
        {
            LogLikelihood = LogLikelihood,
        };
    }
}
