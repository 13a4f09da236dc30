using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// Fits a family after a failure-free period. The likelihood rises without limit as the threshold nears the first
/// failure, so its highest point is no estimate. The answer is a local maximum in the interior (Smith, "Maximum
/// likelihood estimation in a class of nonregular cases", 1985). With a shape below 1 there is none, and the product of
/// <see cref="Spacings"/> is maximised instead.
/// </summary>
internal static class ThresholdFitter
{
    private const string SpacingsWarning = "threshold-at-first-failure";

    private const string Remedy = "Fit without a threshold, or try another distribution.";

    /// <exception cref="NoAnswerException">The data show no failure-free period.</exception>
    public static FittedModel Fit(Estimator estimator, FitData data, CancellationToken cancellationToken)
    {
        FittedModel fit = FitAtAnyAge(estimator, data, cancellationToken);

        // Most samples of plain early failures end here, with a threshold a little below 0.
        bool isBySpacings = fit is GeneralFit { Warnings: [{ Code: SpacingsWarning }] };
        if (isBySpacings && fit.Values[^1] <= 0)
        {
            throw new NoAnswerException(
                "no-threshold",
                $"These data show no failure-free period: the best threshold is below age 0. {Remedy}"
            );
        }

        return fit;
    }

    /// <summary>The fit, even if spacings put the threshold below 0. That still serves for bounds.</summary>
    public static FittedModel FitAtAnyAge(Estimator estimator, FitData data, CancellationToken cancellationToken)
    {
        Sample sample = data.LinearSample;
        NoMaximum.ThrowIfShapeIsUndetermined(sample);
        if (estimator.Family == ExponentialDistribution.Family && sample.Failures.Count > 0 && !sample.HasIntervals)
            return new ShiftedExponentialFit(sample);

        var profile = ThresholdProfile.OfLikelihood(estimator, data, cancellationToken);
        if (new ThresholdSearch(estimator, data, cancellationToken).Maximize(profile) is { } maximum)
            return ByLikelihood(maximum, data);

        if (profile.RisesAtNearEnd && sample.Failures.Count > 0)
        {
            var spacings = new FitData(Spacings.Of(data.Data));
            profile = ThresholdProfile.OfLikelihood(estimator, spacings, cancellationToken);
            if (new ThresholdSearch(estimator, spacings, cancellationToken).Maximize(profile) is { } ofSpacings)
                return BySpacings(
                    ofSpacings,
                    data,
                    ComparableLogLikelihood(ofSpacings, estimator, data, spacings, cancellationToken)
                );
        }

        throw NoThreshold(profile, "likelihood", sample.EarliestFailure);
    }

    /// <summary>Says why a profile has no peak.</summary>
    /// <param name="profile">The profile.</param>
    /// <param name="criterion">What it measures, such as "likelihood".</param>
    /// <param name="firstFailure">The age by which the first unit had failed.</param>
    public static NoAnswerException NoThreshold(ThresholdProfile profile, string criterion, double firstFailure)
    {
        string reason = profile switch
        {
            { RisesAtFarEnd: true } => "keeps rising as the threshold falls further below age 0",
            { RisesAtNearEnd: true } =>
                $"keeps rising as the threshold nears the first failure, at {Words.Rounded(firstFailure)}",
            _ => "is about the same over a range of thresholds",
        };
        return new NoAnswerException(
            "no-threshold",
            $"These data do not determine a failure-free period: the {criterion} {reason}. {Remedy}"
        );
    }

    private static GeneralFit ByLikelihood(ThresholdMaximum found, FitData data)
    {
        (LifeModel model, LikelihoodMaximum maximum, bool isSmooth) = found;
        LifeDistribution distribution = model.Create(maximum.Values);

        // Such a model can be fitted to intervals, but not by likelihood to the exact ages of a simulated sample.
        bool hasInfiniteDensity = double.IsPositiveInfinity(distribution.Hazard(distribution.Start));
        return new GeneralFit(model, maximum, data)
        {
            PrepareForRefit = hasInfiniteDensity ? Spacings.Of : null,
            Warnings = isSmooth ? [] : [AtCorner(maximum.Values[^1])],
        };
    }

    /// <summary>
    /// With a shape below 1, the densities just after the threshold are large by construction, and would favour a
    /// threshold on plain early failures. So the fit is given the plain family's log-likelihood plus what the threshold
    /// adds to the logarithm of the product of spacings, which has no such bias.
    /// </summary>
    private static double ComparableLogLikelihood(
        ThresholdMaximum found,
        Estimator estimator,
        FitData data,
        FitData spacings,
        CancellationToken cancellationToken
    )
    {
        double PlainOn(FitData rows) => estimator.FitOrNull(rows, cancellationToken)?.LogLikelihood ?? double.NaN;

        LifeDistribution distribution = found.Model.Create(found.Maximum.Values);
        double gain = spacings.ExactLikelihood.Of(distribution) - PlainOn(spacings);
        double bySpacings = PlainOn(data) + gain;

        // The densities still set a limit, except at a tied first age, where they are far below the interval's mean.
        bool isFirstAgeTied = data.RiskSets.Failures.Weights[0] > 1;
        return isFirstAgeTied && double.IsFinite(bySpacings)
            ? bySpacings
            : double.MinNumber(bySpacings, data.ExactLikelihood.Of(distribution));
    }

    private static GeneralFit BySpacings(ThresholdMaximum found, FitData data, double logLikelihood)
    {
        var warning = new ResultWarning(
            SpacingsWarning,
            "The parameters were estimated by maximum product of spacings. Maximum likelihood gives no answer here, as "
                + "usual when the shape is near or below 1: it would put the threshold at the first failure, at "
                + $"{Words.Rounded(data.LinearSample.EarliestFailure)}. The log-likelihood and AICc are adjusted so "
                + "that they compare fairly with other models."
        );
        return new GeneralFit(found.Model, found.Maximum, data, logLikelihood)
        {
            PrepareForRefit = Spacings.Of,
            Warnings = [warning],
        };
    }

    private static ResultWarning AtCorner(double threshold) =>
        new(
            "threshold-at-inspection",
            $"The likelihood is not smooth at the best threshold, {Words.Rounded(threshold)}, as happens at an age at "
                + "which units were seen working. Standard errors and Fisher bounds are only rough."
        );
}
