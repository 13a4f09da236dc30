namespace Bathtub.Estimation;

/// <summary>What to know about a fitted model, whichever result is taken from it.</summary>
internal static class FitWarnings
{
    public const int EnoughFailures = 10;
    private const int EnoughFailuresPerParameter = 4;

    public static ResultWarning[] Of(LifeFit fit, CancellationToken cancellationToken)
    {
        if (!fit.HasEstimate)
            return [NoFailures()];

        ResultWarning?[] warnings =
        [
            FewFailures(fit),
            CoarseAges(fit, cancellationToken),
            ShapeContradicted(fit, cancellationToken),
            fit.Distribution.WarnOfMassBelowZero(),
            NegativeThreshold(fit),
            NoBetterThanPlain(fit, cancellationToken),
            SomeNeverFail(fit),
            BoundsReplaced(fit),
        ];
        return
        [
            .. warnings.OfType<ResultWarning>(),
            .. fit.Regression?.Warnings ?? (fit.Model as GeneralFit)?.Warnings ?? [],
            .. LabelledModes.Warnings(fit),
        ];
    }

    private static ResultWarning NoFailures() =>
        new(
            "no-failures",
            "No unit has failed, so there is no estimate, only a lower bound on life. That bound holds only if the "
                + "assumed shape is right."
        );

    private static ResultWarning? FewFailures(LifeFit fit)
    {
        long failures = fit.Data.Failures;
        if (failures >= Math.Max(EnoughFailures, EnoughFailuresPerParameter * fit.FreeParameters))
            return null;

        string advice = fit.BoundsMethod switch
        {
            BoundsMethod.Fisher =>
                " Fisher bounds are too narrow with so few failures, and the default bounds are more accurate.",
            BoundsMethod.Likelihood => " With so few failures, likelihood bounds are somewhat too narrow.",
            BoundsMethod.None => "",
            _ => " Rely on the bounds, not on the estimates.",
        };
        return new(
            "few-failures",
            $"The fit rests on only {Words.Counted(failures, "failure")}, too few to check the model.{advice}"
        );
    }

    private static ResultWarning? CoarseAges(LifeFit fit, CancellationToken cancellationToken) =>
        RoundingSensitivity.Of(fit.FitData, cancellationToken) is { IsCoarse: true } rounding
            ? rounding.Warning()
            : null;

    private static ResultWarning? ShapeContradicted(LifeFit fit, CancellationToken cancellationToken)
    {
        if (fit.Options.Shape is not { } assumed)
            return null;

        var options = new FitOptions { Confidence = 0.99 };
        if (Fitter.TryFit(fit.Family, fit.FitData, options, cancellationToken).Result is not { } free)
            return null;

        int shapeIndex = ((LocationScaleFit)free.Model).Estimator.Form.ShapeIndex!.Value;
        Estimate shape = free.EstimateParameters(cancellationToken)[shapeIndex].Estimate;
        if (!(assumed < shape.Lower || assumed > shape.Upper))
            return null;
        return new(
            "shape-contradicted",
            $"The data contradict the assumed shape of {Words.Exact(assumed)}: they give {Words.Rounded(shape.Value)}, "
                + $"with 99% bounds of {Words.Rounded(shape.Lower)} to {Words.Rounded(shape.Upper)}. Fit without it."
        );
    }

    private static ResultWarning? NegativeThreshold(LifeFit fit)
    {
        if (fit.Options.Structure != ModelStructure.Threshold || fit.Distribution.Start >= 0)
            return null;
        return new(
            "negative-threshold",
            "The best threshold is below age 0, so the data show no failure-free period. Prefer the fit without one."
        );
    }

    private static ResultWarning? NoBetterThanPlain(LifeFit fit, CancellationToken cancellationToken)
    {
        if (fit.Options.Structure is ModelStructure.Plain or ModelStructure.Modes)
            return null;

        LifeFit? plain = Fitter.TryFit(fit.Family, fit.FitData, FitOptions.Default, cancellationToken).Result;
        if (plain is null || !(plain.Aicc < fit.Aicc + Akaike.ClearlyBetter))
            return null;
        return new(
            "no-better-than-plain",
            $"This model does not fit clearly better than a single {plain.Description}, so its extra parameters may "
                + "only reflect random variation."
        );
    }

    private static ResultWarning? SomeNeverFail(LifeFit fit)
    {
        double surviving = fit.Distribution.SurvivingFraction;
        if (!(surviving > 0))
            return null;
        return new(
            "never-fail",
            $"Under this model only {Words.Percent(1 - surviving)} of the units ever fail, so the MTTF is infinite. "
                + $"The data reach age {Words.Rounded(fit.Data.OldestAge)}, and say nothing of wear-out after that."
        );
    }

    private static ResultWarning? BoundsReplaced(LifeFit fit)
    {
        BoundsMethod requested = fit.Options.Bounds;
        if (requested is not (BoundsMethod.Fisher or BoundsMethod.Likelihood) || fit.BoundsMethod == requested)
            return null;
        return new(
            "bounds-replaced",
            "The threshold lies at the first failure, where Fisher and likelihood bounds do not hold. Conditional "
                + "bounds are given."
        );
    }
}
