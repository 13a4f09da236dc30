using Bathtub.Estimation;

namespace Bathtub.Decisions;

/// <summary>The warnings that forecasts, replacement ages and burn-ins share.</summary>
internal static class DecisionWarnings
{
    /// <summary>What to know about the model, wherever it came from.</summary>
    public static IReadOnlyList<ResultWarning> AboutModel(
        LifeDistribution model,
        LifeFit? fit,
        LifeAnalysis? analysis,
        CancellationToken cancellationToken
    )
    {
        if (analysis is not null)
            return analysis.ModelWarnings;
        if (fit is not null)
            return fit.FindWarnings(cancellationToken);
        return model.WarnOfMassBelowZero() is { } belowZero ? [belowZero] : [];
    }

    /// <param name="subject">What goes beyond the data, as the start of a sentence.</param>
    /// <param name="data">The data that the model was fitted to.</param>
    /// <param name="consequence">A sentence on what that means.</param>
    public static ResultWarning Extrapolation(string subject, LifeData data, string consequence) =>
        new("extrapolation", $"{subject}. This is an extrapolation: {FitWording.OldestUnit(data)}. {consequence}");

    /// <summary>Names the first of the rivals, which is the one that fits best; nothing if there is none.</summary>
    /// <param name="fit">The model that was used.</param>
    /// <param name="ownAnswer">Its answer, to follow "gives".</param>
    /// <param name="disagreeing">The rivals whose answers differ from it, with those answers.</param>
    public static IReadOnlyList<ResultWarning> Disagreement(
        LifeFit fit,
        string ownAnswer,
        IEnumerable<(RivalModel Rival, string Answer)> disagreeing
    )
    {
        if (disagreeing.FirstOrDefault() is not ({ } rival, { } answer))
            return [];

        bool isBetter = rival.Aicc < CandidateModels.ComparableAicc(fit) - Akaike.AboutEqual;
        string message =
            $"The answer depends on the model. The {fit.Description} gives {ownAnswer}, but the {rival.Description} "
            + $"fits {(isBetter ? "better" : "about as well")} and gives {answer}.";
        return [new ResultWarning("models-disagree", message)];
    }

    /// <summary>Whether one number exceeds a multiple of the other. Either may be 0 or infinite.</summary>
    public static bool DifferByFactor(double first, double second, double factor) =>
        Math.Max(first, second) > factor * Math.Min(first, second);
}
