namespace Bathtub.Estimation;

/// <summary>A model that is recommended, and why.</summary>
/// <param name="Fit">The model.</param>
/// <param name="Reason">Why it is recommended, in plain words.</param>
internal sealed record Recommendation(LifeFit Fit, string Reason)
{
    /// <summary>The test of the final choice; null where the failures are too few.</summary>
    public GoodnessOfFit? GoodnessOfFit { get; init; }

    public Recommendation WithRemark(string sentence) => this with { Reason = $"{Reason} {sentence}" };
}

/// <summary>The models of an analysis, and the one that is recommended.</summary>
/// <param name="Candidates">The models that were tried, apart from the labelled modes.</param>
/// <param name="Modes">The fit of the labelled failure modes, if there is one.</param>
/// <param name="Recommended">The choice.</param>
/// <param name="Checks">The tests of the models, and their fits to rounded ages.</param>
/// <param name="Warnings">What to know about the choice.</param>
internal sealed record ModelChoice(
    CandidateModels Candidates,
    LifeFit? Modes,
    Recommendation Recommended,
    ModelChecks Checks,
    ResultWarning[] Warnings
)
{
    /// <summary>Whether the goodness-of-fit test rejects even the recommended model.</summary>
    public bool IsRejected => Recommended.GoodnessOfFit is { IsRejected: true };

    /// <summary>The other models that could as well have been recommended.</summary>
    public LifeFit[] Rivals()
    {
        double worstAicc = CandidateModels.ComparableAicc(Recommended.Fit) + Akaike.AboutEqual;

        // A model with too few units for an AICc cannot be ruled out.
        bool IsRival(LifeFit fit) =>
            fit != Recommended.Fit && CandidateModels.IsSensible(fit) && !(fit.Aicc > worstAicc);
        return Array.FindAll(Candidates.Ranked, IsRival);
    }
}
