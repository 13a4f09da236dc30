using Bathtub.Estimation;

namespace Bathtub.Decisions;

/// <summary>What to know about a replacement age that comes from a fitted model.</summary>
internal static class ReplacementWarnings
{
    // A rival disagrees if its age differs by this factor, and if under it the age that was found costs this much more.
    private const double DifferentAge = 1.25;
    private const double HigherCost = 1.02;

    /// <summary>If more than this share outlive the oldest unit, the data cover only early life.</summary>
    private const double MostSurvive = 0.5;

    public static IEnumerable<ResultWarning> AboutAge(AgeReplacement replacement, CancellationToken cancellationToken)
    {
        if (replacement is not { Fit: { } fit, AgeBounds: { } bounds })
            yield break;

        bool isNever = double.IsInfinity(replacement.Age);
        if (!isNever && (double.IsInfinity(bounds.Upper) || MayNotWearOut(fit, cancellationToken)))
            yield return new ResultWarning("wear-out-unproven", WhyWearOutIsUnproven(fit, bounds));

        if (LacksBound(fit, bounds))
            yield return new ResultWarning("bound-not-found", "A bound on the replacement age could not be found.");
        if (!isNever && replacement.Age > fit.Data.OldestAge)
        {
            yield return DecisionWarnings.Extrapolation(
                $"The replacement age is {FitWording.Age(replacement.Age, fit.Data)}",
                fit.Data,
                "Analyse the data again as the units grow older."
            );
        }

        if (isNever && WearOutMayComeLater(replacement, fit.Data))
        {
            yield return DecisionWarnings.Extrapolation(
                "Running to failure is best only if the units do not wear out later",
                fit.Data,
                "Analyse the data again as the units grow older."
            );
        }
    }

    public static IReadOnlyList<ResultWarning> Disagreement(
        AgeReplacement replacement,
        LifeFit fit,
        RivalModels rivals,
        CancellationToken cancellationToken
    )
    {
        string Answer(double age) =>
            double.IsFinite(age) ? $"a replacement age of {FitWording.Age(age, fit.Data)}" : "no planned replacement";

        var costs = new ReplacementCosts(replacement.PlannedCost, replacement.FailureCost);
        List<(RivalModel, string)> disagreeing = [];
        foreach (RivalModel rival in rivals.AsGoodAs(fit))
        {
            cancellationToken.ThrowIfCancellationRequested();
            ReplacementSearch? other = Outcome.Of(() => new ReplacementSearch(rival.Fit.Distribution, costs)).Result;
            if (other is not null && Disagrees(other, replacement.Age))
                disagreeing.Add((rival, Answer(other.BestAge)));
        }

        return DecisionWarnings.Disagreement(fit, Answer(replacement.Age), disagreeing);
    }

    /// <summary>A finite upper bound rules out never replacing, but only under the model that gave it.</summary>
    private static string WhyWearOutIsUnproven(LifeFit fit, Estimate bounds) =>
        double.IsFinite(bounds.Upper)
            ? $"The replacement age and its bounds assume that the {fit.Description} is the right model. "
                + "The 90% confidence bounds on a Weibull shape β do not show wear-out in these data."
            : "The data do not show that the failure rate rises enough for replacement to pay, so never replacing "
                + "may be just as good.";

    private static bool Disagrees(ReplacementSearch rival, double age) =>
        DecisionWarnings.DifferByFactor(rival.BestAge, age, DifferentAge)
        && rival.CostRateAt(age) > HigherCost * rival.CostRateAt(rival.BestAge);

    /// <summary>Whether the bounds on a Weibull's shape, fitted to the same data, allow a constant hazard.</summary>
    private static bool MayNotWearOut(LifeFit fit, CancellationToken cancellationToken)
    {
        if (fit.Options.Structure != ModelStructure.Plain || fit.Options.Shape is not null)
            return false;
        LifeFit? weibull = Fitter.TryFit(LifeFamily.Weibull, fit.FitData, FitOptions.Default, cancellationToken).Result;
        return weibull?.EstimateParameters(cancellationToken)[0].Estimate.Lower <= 1;
    }

    private static bool LacksBound(LifeFit fit, Estimate bounds)
    {
        Sided sided = fit.Options.Confidence.Sided;
        bool lacksLower = sided != Sided.Upper && double.IsNaN(bounds.Lower);
        bool lacksUpper = sided != Sided.Lower && double.IsNaN(bounds.Upper);
        return fit.Options.Bounds != BoundsMethod.None && (lacksLower || lacksUpper);
    }

    /// <summary>A model under which some units never fail has a warning of its own that says the same.</summary>
    private static bool WearOutMayComeLater(AgeReplacement replacement, LifeData data) =>
        replacement.PlannedCost < replacement.FailureCost
        && replacement.Distribution.SurvivingFraction == 0
        && replacement.Distribution.Reliability(data.OldestAge) > MostSurvive;
}
