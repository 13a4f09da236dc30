using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// Fits a family after a failure-free period. The likelihood rises without limit as the threshold nears the first
/// failure, so its highest point is no estimate. The answer is a local maximum in the interior (Smith, "Maximum
/// likelihood estimation in a class of nonregular cases", 1985), and without one there is none.
/// </summary>
internal static class ThresholdFitter
{
    public static FittedModel Fit(Estimator estimator, FitData data, CancellationToken cancellationToken)
    {
        Sample sample = data.LinearSample;
        NoMaximum.ThrowIfShapeIsUndetermined(sample);
        if (estimator.Family == ExponentialDistribution.Family && sample.Failures.Count > 0 && !sample.HasIntervals)
            return new ShiftedExponentialFit(sample);

        var profile = new ThresholdProfile(estimator, data, cancellationToken);
        ThresholdPeak[] peaks = [.. profile.Peaks()];
        foreach (ThresholdPeak peak in peaks)
        {
            if (FitFrom(peak, estimator, data, cancellationToken) is { } fit)
                return fit;
        }

        throw peaks.Length > 0 ? NoSmoothMaximum(peaks[0]) : KeepsRising(profile, sample);
    }

    private static GeneralFit? FitFrom(
        ThresholdPeak peak,
        Estimator estimator,
        FitData data,
        CancellationToken cancellationToken
    )
    {
        FitData shifted = data.After(peak.Threshold);
        double[] values = estimator.Fit(shifted, cancellationToken).Values;
        var thresholdLink = Link.Below(peak.Ceiling, unit: peak.Ceiling - peak.Threshold);
        LifeModel model = ThresholdModel.Of(estimator, shifted, thresholdLink);

        ThresholdCoordinates coordinates = estimator switch
        {
            LocationScaleEstimator { Form.ShapeIndex: null } => ThresholdCoordinates.ForRate(values[0]),
            LocationScaleEstimator { Form: var form } => ThresholdCoordinates.ForLine(
                form,
                values,
                peak.Threshold,
                thresholdLink,
                anchorAge: Math.Max(shifted.Pilot.Age + peak.Threshold, data.LinearSample.EarliestFailure)
            ),
            _ => ThresholdCoordinates.ForGamma(shape: values[0], scale: values[1], peak.Threshold, thresholdLink),
        };
        model = model with { Reparameterization = coordinates.LinkedValuesAt };

        // Rows are condensed in the logarithm of their age after the threshold, in which their terms are smooth.
        SampleLikelihood likelihood = data.IsCondensed
            ? new SampleLikelihood(shifted.SearchLikelihood.Sample, peak.Threshold)
            : data.SearchLikelihood;
        LikelihoodMaximum? maximum = Optimizer
            .Maximize(model.On(likelihood), coordinates.Start, cancellationToken)
            .Maximum;
        return maximum is null ? null : new GeneralFit(model, maximum, data);
    }

    private static NoAnswerException NoSmoothMaximum(ThresholdPeak peak) =>
        new(
            "no-threshold",
            $"The likelihood is highest at a threshold near {Words.Rounded(peak.Threshold, 2)}, but has a corner or a "
                + "flat there and no smooth maximum, so no estimate with bounds can be given. Fit without a threshold, "
                + "or try another family."
        );

    private static NoAnswerException KeepsRising(ThresholdProfile profile, Sample sample)
    {
        string direction = profile.RisesAtFarEnd
            ? "falls ever further below 0"
            : $"nears the first failure, at {Words.Rounded(sample.EarliestFailure)}";
        return new NoAnswerException(
            "no-threshold",
            $"The likelihood has no maximum in the threshold: it keeps rising as the threshold {direction}. These data "
                + "do not show a failure-free period for this family. Fit without a threshold, or try another family."
        );
    }
}
