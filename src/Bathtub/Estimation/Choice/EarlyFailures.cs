namespace Bathtub.Estimation;

/// <summary>What the earliest failures say about a fitted rate that rises.</summary>
internal enum EarlySign
{
    /// <summary>They agree with it.</summary>
    None,

    /// <summary>They cast some doubt on it, and a constant rate explains them about as well.</summary>
    ConstantRate,

    /// <summary>The rate may first fall.</summary>
    Bathtub,
}

/// <summary>
/// Notices when a small sample that seems to show wear-out may come from a bathtub curve. Its few early failures cannot
/// support a model of their own, so a single distribution with a rising rate wins, and passes its test.
/// </summary>
/// <remarks>The limits were set by simulation, and the choice study in the benchmarks measures their effect.</remarks>
internal static class EarlyFailures
{
    private const int FewestFailures = 8;

    /// <summary>With more, the goodness-of-fit test finds a bathtub curve, and two modes can be fitted.</summary>
    private const int MostFailures = 200;

    /// <summary>One early failure is a possible outlier, and not a period of life.</summary>
    private const int FewestEarlyFailures = 2;

    /// <summary>A failure is early before this share of the failures' median age.</summary>
    private const double EarlyShareOfMedian = 1.0 / 3;

    // Likelihood-ratio statistics for a fall in the rate: one that is a sign alone, and one that needs support.
    private const double ClearFall = 5;
    private const double SlightFall = 1.5;

    /// <summary>Whether a single distribution with a rising rate may be hiding a period of early failures.</summary>
    public static EarlySign SignIn(LifeFit fit, CandidateModels candidates, int seed)
    {
        bool isRising = fit.Family == LifeFamily.Gompertz || fit.FitData.Pilot.Shape > 1;
        if (!isRising || fit.Options.Structure != ModelStructure.Plain)
            return EarlySign.None;
        if (fit.Data.Failures is < FewestFailures or > MostFailures)
            return EarlySign.None;

        var failures = new TotalTimeOnTest(fit, seed);
        double medianAge = failures.AgeAt(failures.PositionOf(0.5));
        if (failures.Last < FewestFailures || failures.AgeAt(FewestEarlyFailures) > EarlyShareOfMedian * medianAge)
            return EarlySign.None;

        // A rising Weibull rate starts from 0 and a Gompertz rate does not, so early failures favour the Gompertz.
        LifeFit? gompertz = Array.Find(candidates.Ranked, each => each.Family == LifeFamily.Gompertz);
        double gompertzLead = candidates.Weibull?.Aicc - gompertz?.Aicc ?? 0;
        if (gompertzLead > Akaike.ClearlyBetter)
            return EarlySign.Bathtub;

        double fall = LargestFall(failures);
        if (fall > ClearFall)
            return EarlySign.Bathtub;
        if (gompertzLead <= 0 || fall <= SlightFall)
            return EarlySign.None;
        return MayBeConstant(fit, candidates) ? EarlySign.ConstantRate : EarlySign.Bathtub;
    }

    public static ResultWarning Warning(LifeFit fit) =>
        new(
            "early-failures",
            "Some units failed much earlier than the wear-out of the others explains. With "
                + $"{Words.Counted(fit.Data.Failures, "failure")}, the data cannot show whether the failure rate first "
                + "falls (a bathtub curve), so results at young ages, such as the B10 life, are less certain than "
                + "their bounds say. Find the cause of the earliest failures, and record each failure's mode."
        );

    /// <summary>A constant rate also starts above 0, so where it fits, it explains the Gompertz's lead.</summary>
    private static bool MayBeConstant(LifeFit fit, CandidateModels candidates) =>
        Array.Find(candidates.Ranked, each => each.Family == LifeFamily.Exponential)?.Aicc
        <= fit.Aicc + Akaike.AboutEqual;

    /// <summary>The strongest evidence that the rate up to some failure is above that in a span after it.</summary>
    private static double LargestFall(TotalTimeOnTest failures)
    {
        double largest = 0;
        for (int split = FewestEarlyFailures; split <= failures.Last / 2; split++)
        {
            Exposure early = failures.Between(0, split);
            for (int end = split + 1; end <= failures.Last; end++)
            {
                Exposure later = failures.Between(split, end);
                if (early.Rate > later.Rate)
                    largest = Math.Max(largest, early.DifferenceFrom(later));
            }
        }

        return largest;
    }
}
