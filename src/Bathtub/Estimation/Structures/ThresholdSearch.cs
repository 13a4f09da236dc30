using Bathtub.Inference;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>A model with a threshold at the maximum of its likelihood.</summary>
/// <param name="Model">The model.</param>
/// <param name="Maximum">Its maximum.</param>
/// <param name="IsSmooth">False if the likelihood has a corner there.</param>
internal sealed record ThresholdMaximum(LifeModel Model, LikelihoodMaximum Maximum, bool IsSmooth);

/// <summary>Finds the maximum over all parameters from the peaks of a <see cref="ThresholdProfile"/>.</summary>
internal sealed class ThresholdSearch(Estimator estimator, FitData data, CancellationToken cancellationToken)
{
    /// <summary>A quadratic log-likelihood falls by this much over one standard error.</summary>
    private const double DropAtStandardError = 0.5;

    // The range of standard errors of the linked threshold that are tried at a corner.
    private const double SmallestStandardError = 1e-4;
    private const double LargestStandardError = 4;
    private const double StandardErrorRatio = 1.2;

    /// <summary>The highest smooth maximum, or else the highest corner. Null if the profile has neither.</summary>
    public ThresholdMaximum? Maximize(ThresholdProfile profile)
    {
        ThresholdPeak[] peaks = profile.Peaks();
        foreach (ThresholdPeak peak in peaks)
        {
            (LifeModel model, LikelihoodModel likelihood, double[] start) = ModelAt(peak.Threshold, peak.Ceiling);
            if (Optimizer.Maximize(likelihood, start, cancellationToken).Maximum is { } maximum)
                return new ThresholdMaximum(model, maximum, IsSmooth: true);
        }

        return peaks.Length > 0 ? AtCorner(profile.Refine(peaks[0]), peaks[0].Ceiling) : null;
    }

    /// <summary>
    /// With a shape of 1 or less, the likelihood has a corner wherever the threshold passes an age at which units were
    /// seen working. It is still smooth in the other parameters.
    /// </summary>
    private ThresholdMaximum? AtCorner(double threshold, double ceiling)
    {
        (LifeModel model, LikelihoodModel likelihood, double[] start) = ModelAt(threshold, ceiling);
        var atThreshold = new NewtonMaximizer(others => likelihood.ObjectiveAt([.. others, 0]), differentiate: null);
        SearchResult best = atThreshold.Maximize(start[..^1], cancellationToken);
        if (best.Axes is null)
            return null;

        double[] point = [.. best.Point, 0];
        double DropAt(double linkedThreshold) => best.Value - likelihood.ObjectiveAt([.. best.Point, linkedThreshold]);

        // The gentler side of the corner stands in for a curvature.
        for (double error = SmallestStandardError; error < LargestStandardError; error *= StandardErrorRatio)
        {
            if (Math.Min(DropAt(-error), DropAt(error)) < DropAtStandardError)
                continue;
            double[] thresholdAxis = [.. new double[best.Point.Length], error];
            double[][] axes = [.. best.Axes.Select(axis => (double[])[.. axis, 0]), thresholdAxis];
            return new ThresholdMaximum(
                model,
                new LikelihoodMaximum(likelihood, point, best.Value, axes) { IsAtCorner = true },
                IsSmooth: false
            );
        }

        return null;
    }

    /// <summary>The model in coordinates that start from the best fit at one threshold.</summary>
    private (LifeModel Model, LikelihoodModel Likelihood, double[] Start) ModelAt(double threshold, double ceiling)
    {
        FitData shifted = data.After(threshold);
        double[] values = estimator.Fit(shifted, cancellationToken).Values;
        var link = Link.Below(ceiling, unit: ceiling - threshold);
        ThresholdCoordinates coordinates = estimator switch
        {
            LocationScaleEstimator { Form.ShapeIndex: null } => ThresholdCoordinates.ForRate(values[0]),
            LocationScaleEstimator { Form: var form } => ThresholdCoordinates.ForLine(
                form,
                values,
                threshold,
                link,
                anchorAge: Math.Max(shifted.Pilot.Age + threshold, data.LinearSample.EarliestFailure)
            ),
            _ => ThresholdCoordinates.ForGamma(shape: values[0], scale: values[1], threshold, link),
        };
        LifeModel model = ThresholdModel.Of(estimator, shifted, link) with
        {
            Reparameterization = coordinates.LinkedValuesAt,
        };

        // Rows are condensed in the logarithm of their age after the threshold, in which their terms are smooth.
        SampleLikelihood rows = data.IsCondensed
            ? new SampleLikelihood(shifted.SearchLikelihood.Sample, threshold)
            : data.SearchLikelihood;
        return (model, model.On(rows), coordinates.Start);
    }
}
