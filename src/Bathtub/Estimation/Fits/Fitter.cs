namespace Bathtub.Estimation;

/// <summary>Checks that a fit's options go together, and hands it to the estimator that they name.</summary>
internal static class Fitter
{
    /// <exception cref="NoAnswerException">The data do not determine the model.</exception>
    public static LifeFit Fit(LifeFamily family, FitData data, FitOptions options, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Estimator estimator = EstimatorFor(family, options);
        if (options.Structure == ModelStructure.Modes)
            return LabelledModes.Fit(family, data, options, cancellationToken);

        // A rank regression takes its bounds from the likelihood, so it needs the maximum too.
        RankRegression? regression =
            options.Method == FitMethod.MaximumLikelihood
                ? null
                : RankRegression.Of((LocationScaleEstimator)estimator, data, options, cancellationToken);
        FittedModel model = Maximize(estimator, data, options, cancellationToken) ?? throw NoParts(family, options);
        return new LifeFit(family, data, options, model) { Regression = regression };
    }

    /// <summary>The fit, or the reason why the data do not determine the model.</summary>
    public static Outcome<LifeFit> TryFit(
        LifeFamily family,
        FitData data,
        FitOptions options,
        CancellationToken cancellationToken
    ) => Outcome.Of(() => Fit(family, data, options, cancellationToken));

    private static FittedModel? Maximize(
        Estimator estimator,
        FitData data,
        FitOptions options,
        CancellationToken cancellationToken
    ) =>
        options.Structure switch
        {
            ModelStructure.Threshold when options.Method != FitMethod.MaximumLikelihood => ThresholdFitter.FitAtAnyAge(
                estimator,
                data,
                cancellationToken
            ),
            ModelStructure.Threshold => ThresholdFitter.Fit(estimator, data, cancellationToken),
            not ModelStructure.Plain => FitParts(estimator, data, options, cancellationToken),
            _ when estimator is LocationScaleEstimator fastPath => fastPath.Fit(data, options.Shape, cancellationToken),
            _ => estimator.Fit(data, cancellationToken),
        };

    private static GeneralFit? FitParts(
        Estimator estimator,
        FitData data,
        FitOptions options,
        CancellationToken cancellationToken
    )
    {
        NoMaximum.ThrowIfShapeIsUndetermined(data.LogSample);
        var parts = new Parts(estimator, options.Components);
        PartsFitter fitter = options.Structure switch
        {
            ModelStructure.Limited => new LimitedPopulationFitter(estimator, data),
            ModelStructure.Mixture => new MixtureFitter(parts, data),
            _ => new CompetingModesFitter(parts, data),
        };
        return fitter.Fit(cancellationToken);
    }

    /// <summary>The family's estimator, once it is known to take these options.</summary>
    private static Estimator EstimatorFor(LifeFamily family, FitOptions options)
    {
        if (family.Estimator is not { } estimator)
            throw Guard.Invalid(
                nameof(family),
                $"{family.Name} cannot be fitted. Choose from {FamiliesWith(_ => true)}."
            );
        if (options.Shape is not null)
            CheckKnownShape(family, options);
        if (options.Method != FitMethod.MaximumLikelihood)
            CheckRankRegression(family, options);
        if (options.Structure == ModelStructure.Threshold && !estimator.AllowsThreshold)
        {
            throw Guard.Invalid(
                $"{nameof(ModelStructure)}.{nameof(ModelStructure.Threshold)}",
                $"can be fitted only with {FamiliesWith(other => other.AllowsThreshold)}."
            );
        }

        return estimator;
    }

    private static void CheckKnownShape(LifeFamily family, FitOptions options)
    {
        static bool AllowsKnownShape(Estimator? each) => each is LocationScaleEstimator { AllowsKnownShape: true };
        if (!AllowsKnownShape(family.Estimator))
            throw Guard.Invalid(nameof(options.Shape), $"can be given only for {FamiliesWith(AllowsKnownShape)}.");
        if (options.Structure != ModelStructure.Plain)
            throw Guard.Invalid(nameof(options.Shape), $"cannot be given for a {options.Describe(family)}.");
    }

    private static void CheckRankRegression(LifeFamily family, FitOptions options)
    {
        if (options.Structure is not (ModelStructure.Plain or ModelStructure.Threshold))
            throw Guard.Invalid(
                nameof(options.Method),
                $"must be maximum likelihood for a {options.Describe(family)}."
            );
        if (family.Estimator is not LocationScaleEstimator)
        {
            throw Guard.Invalid(
                nameof(options.Method),
                $"cannot be rank regression for {family.Name}, which has no probability paper. "
                    + $"It can for {FamiliesWith(other => other is LocationScaleEstimator)}."
            );
        }
    }

    private static string FamiliesWith(Func<Estimator, bool> condition) =>
        string.Join(", ", LifeFamily.All.Where(family => family.Estimator is { } estimator && condition(estimator)));

    private static NoAnswerException NoParts(LifeFamily family, FitOptions options)
    {
        if (options.Structure == ModelStructure.Limited)
        {
            return new NoAnswerException(
                "no-limit",
                "Nothing in these data shows that some units cannot fail: the likelihood has no maximum with a "
                    + "fraction below 1. Fit the distribution without a limited failure population."
            );
        }

        string parts = options.Structure == ModelStructure.Mixture ? "subpopulations" : "failure modes";
        return new NoAnswerException(
            "no-parts",
            $"These data do not support a {options.Describe(family)}. In every search the {parts} became alike, or "
                + $"one of them accounted for failures at only one or two ages. Fit fewer {parts}, or collect more "
                + "failures."
        );
    }
}
