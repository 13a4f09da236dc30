using Bathtub.Estimation;

namespace Bathtub.Decisions;

/// <summary>What to know about a burn-in.</summary>
internal static class BurnInWarnings
{
    // A burn-in that loses more than this share of the units is warned of.
    private const double HeavyLoss = 0.2;

    // A rival disagrees if its burn-in is longer or shorter by this factor.
    private const double DifferentLength = 1.5;

    public static IEnumerable<ResultWarning> AboutLength(BurnIn burnIn)
    {
        if (double.IsInfinity(burnIn.Length))
            yield break;

        if (burnIn.Lost > HeavyLoss)
        {
            yield return new ResultWarning(
                "heavy-loss",
                $"{Words.Percent(burnIn.Lost)} of the units fail during this burn-in. "
                    + "Removing the cause of early failures may cost less."
            );
        }

        if (burnIn.Target is null && burnIn.Distribution.HazardTrend == HazardTrend.Hump)
        {
            yield return new ResultWarning(
                "falls-later",
                "The failure rate falls after its peak, so a far longer burn-in could help, "
                    + "but most of the units would fail during it."
            );
        }
    }

    /// <summary>A warning if the mission, or else the mean life, ends beyond the oldest unit.</summary>
    public static IEnumerable<ResultWarning> Extrapolation(BurnIn burnIn, LifeData data)
    {
        const string consequence = "The answer assumes that the model holds at greater ages.";
        if (double.IsInfinity(burnIn.Length))
        {
            const string subject = "A longer burn-in is always better only if the failure rate keeps falling";
            yield return DecisionWarnings.Extrapolation(subject, data, "Units may wear out at greater ages.");
            yield break;
        }

        double ageReached = burnIn.Length + (burnIn.Mission ?? burnIn.MeanLifeWith);
        if (ageReached > data.OldestAge && double.IsFinite(ageReached))
        {
            string what = burnIn.Mission is null ? "The mean life" : "The mission";
            string subject = $"{what} ends at an age of {FitWording.Age(ageReached, data)}";
            yield return DecisionWarnings.Extrapolation(subject, data, consequence);
        }
    }

    public static IReadOnlyList<ResultWarning> Disagreement(
        BurnIn burnIn,
        LifeFit fit,
        RivalModels rivals,
        CancellationToken cancellationToken
    )
    {
        List<(RivalModel, string)> disagreeing = [];
        foreach (RivalModel rival in rivals.AsGoodAs(fit))
        {
            cancellationToken.ThrowIfCancellationRequested();
            BurnIn? other = Outcome.Of(() => WithSameGoal(burnIn, rival.Fit.Distribution)).Result;
            if (other is null && burnIn.Target is not null)
                disagreeing.Add((rival, "no burn-in that reaches the target"));
            else if (other is not null && Disagree(burnIn.Length, other.Length))
                disagreeing.Add((rival, Answer(other.Length, fit.Data)));
        }

        return DecisionWarnings.Disagreement(fit, Answer(burnIn.Length, fit.Data), disagreeing);
    }

    private static BurnIn WithSameGoal(BurnIn burnIn, LifeDistribution model) =>
        burnIn is { Mission: { } mission, Target: { } target }
            ? BurnIn.ToReach(model, mission, target)
            : BurnIn.Best(model, burnIn.Mission);

    /// <summary>
    /// Around a constant failure rate, models that hardly differ give lengths of 0 and of infinity. So one of the
    /// lengths must lie between those.
    /// </summary>
    private static bool Disagree(double length, double otherLength) =>
        DecisionWarnings.DifferByFactor(length, otherLength, DifferentLength)
        && (double.IsNormal(length) || double.IsNormal(otherLength));

    private static string Answer(double length, LifeData data) =>
        length switch
        {
            0 => "no burn-in",
            double.PositiveInfinity => "as long a burn-in as possible",
            _ => $"a burn-in of {FitWording.Age(length, data)}",
        };
}
