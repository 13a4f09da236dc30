namespace Bathtub.Estimation;

/// <summary>The sentences that say why a model is recommended.</summary>
internal static class ChoiceReasons
{
    public const string TooFewUnits = "There are too few units to compare models, so the Weibull is only the default.";

    public const string ModesNoBetter = "Fitting each labelled failure mode separately is not clearly better.";

    public const string NoModelFits =
        "No model that was tried fits, so treat this model's results as approximate. Look at the probability plot, and "
        + "for mixed populations or failure modes.";

    public static string NoWeibull(LifeFit best) =>
        $"The Weibull cannot be fitted, and the {best.Description} has the lowest AICc of the rest.";

    public static string WeibullNotBeaten(LifeFit weibull, LifeFit best)
    {
        if (weibull.Data.Failures < FitWarnings.EnoughFailures)
            return "There are too few failures to tell distributions apart, so the Weibull is only the default.";
        if (best == weibull)
            return "The Weibull is the usual choice, and no suitable distribution has a lower AICc.";
        return "The Weibull is the usual choice, and no distribution is clearly better: "
            + $"the {best.Description} leads by {Lead(best, weibull)} in AICc, where more than "
            + $"{Words.Exact(Akaike.ClearlyBetter)} would be clear.";
    }

    public static string BeatsWeibull(LifeFit best, LifeFit weibull) =>
        $"The {best.Description} fits clearly better than the Weibull: its AICc is lower by {Lead(best, weibull)}.";

    public static string NotSensible(LifeFit lowest)
    {
        string flaw =
            lowest.Distribution.Unreliability(0) > 0
                ? "predicts failures before age 0"
                : "predicts that some units never fail";
        return $"The {lowest.Description} has a lower AICc, but {flaw}.";
    }

    public static string LeadFromRounding(LifeFit leader) =>
        $"The {leader.Description} has a lower AICc, but its lead depends on how the ages were rounded.";

    public static string ModesDiffer(LifeFit plain, double lead) =>
        "The labelled failure modes age differently: fitted separately, they are clearly better than one "
        + $"{plain.Description}, by {Rounded(lead)} in AICc.";

    public static string RicherIsBetter(LifeFit richer, LifeFit plain, GoodnessOfFit? plainTest)
    {
        string rejection = plainTest is { IsRejected: true }
            ? $", which the goodness-of-fit test rejects ({plainTest.PValueText})"
            : "";
        return $"The {richer.Description} fits clearly better than the {plain.Description}{rejection}: "
            + $"its AICc is lower by {Lead(richer, plain)}.";
    }

    public static string Substitute(LifeFit passing, LifeFit rejected, GoodnessOfFit test) =>
        $"The goodness-of-fit test rejects the {rejected.Description} ({test.PValueText}), "
        + $"but not the {passing.Description}.";

    public static string BestOfRejected(LifeFit best, GoodnessOfFit test) =>
        $"No model is clearly better than the {best.Description}, but the goodness-of-fit test rejects it "
        + $"({test.PValueText}).";

    private static string Lead(LifeFit better, LifeFit worse) => Rounded(worse.Aicc - better.Aicc);

    private static string Rounded(double aiccDifference) => Words.Rounded(Math.Round(aiccDifference, 1));
}
