using Bathtub.Estimation;
using Bathtub.Numerics;

namespace Bathtub;

/// <summary>A model that was tried and could not be fitted.</summary>
/// <param name="Family">Its family.</param>
/// <param name="Structure">How it is built from the family.</param>
/// <param name="Description">The model in words.</param>
/// <param name="Reason">Why the data do not determine it.</param>
public sealed record UnfittedModel(LifeFamily Family, ModelStructure Structure, string Description, string Reason)
{
    /// <summary>The model, and why it has no fit.</summary>
    public override string ToString() => $"{Description}: {Reason}";
}

/// <summary>
/// The whole first look at life data: every sensible model fitted, one recommended, and what it says about the failure
/// rate.
/// </summary>
public sealed class LifeAnalysis
{
    private readonly ModelChoice _choice;

    private LifeAnalysis(LifeData data, ModelChoice choice, Figures figures, CancellationToken cancellationToken)
    {
        _choice = choice;
        Data = data;

        LifeFit[] ranked = choice.Candidates.Ranked;
        LifeFit[] fits = choice.Modes is null ? ranked : [.. ranked, choice.Modes];
        FitSummary Summarize(int i) => fits[i].Summarize(figures, cancellationToken);
        FitSummary[] summaries = Parallelism.Map(fits.Length, Summarize, cancellationToken);
        Candidates = summaries[..ranked.Length];
        Modes = choice.Modes is null ? null : summaries[^1];
        Recommended = summaries[Array.IndexOf(fits, choice.Recommended.Fit)];

        (Trend, TrendShape) = FailureRateTrend.Of(Recommended.Fit, choice.Candidates.Weibull, cancellationToken);
        Warnings =
        [
            .. MixedConditions.Warnings(data, cancellationToken),
            .. choice.Warnings,
            .. Recommended.Warnings,
            .. Disagreement.Warnings(Recommended, choice.Rivals()),
        ];
    }

    /// <summary>The data.</summary>
    public LifeData Data { get; }

    /// <summary>The fitted models, lowest AICc first.</summary>
    public IReadOnlyList<FitSummary> Candidates { get; }

    /// <summary>The models that could not be fitted.</summary>
    public IReadOnlyList<UnfittedModel> Unfitted => _choice.Candidates.Unfitted;

    /// <summary>
    /// The fit of the labelled failure modes, if there are any. Its likelihood includes the labels, so it is not among
    /// the candidates.
    /// </summary>
    public FitSummary? Modes { get; }

    /// <summary>
    /// The Weibull, unless another model is clearly better. It is never one with real mass below age 0.
    /// </summary>
    public FitSummary Recommended { get; }

    /// <summary>Why that model is recommended, in plain words.</summary>
    public string Reason => _choice.Recommended.Reason;

    /// <summary>The test of the recommended model; null where the failures are too few.</summary>
    public GoodnessOfFit? GoodnessOfFit => _choice.Recommended.GoodnessOfFit;

    /// <summary>
    /// What the failure rate does over the ages that the data cover; null where the data cannot tell.
    /// </summary>
    public HazardTrend? Trend { get; }

    /// <summary>
    /// The Weibull shape with two-sided bounds, where <see cref="Trend"/> rests on it; otherwise null.
    /// </summary>
    public Estimate? TrendShape { get; }

    /// <summary>What to know before relying on the recommended model and its figures.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>Analyses life data.</summary>
    /// <exception cref="NoAnswerException">
    /// The data cannot tell models apart: there are no failures, or nothing shows the spread of lives.
    /// </exception>
    public static LifeAnalysis Of(
        LifeData data,
        AnalysisOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        cancellationToken.ThrowIfCancellationRequested();
        options ??= new AnalysisOptions();
        ModelChoice choice = new ModelChooser(new FitData(data), options, cancellationToken).Choose(progress);
        var analysis = new LifeAnalysis(data, choice, options.Figures, cancellationToken);
        progress?.Report(1);
        return analysis;
    }

    /// <summary>
    /// Analyses each <see cref="Observation.Group"/> on its own, on every core, and tests whether their Weibull models
    /// differ.
    /// </summary>
    public static GroupComparison<LifeAnalysis> OfGroups(
        LifeData data,
        AnalysisOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        return GroupComparer.Compare(
            data,
            group => Of(group, options, progress: null, cancellationToken),
            analysis => analysis._choice.Candidates.Weibull,
            progress,
            cancellationToken
        );
    }

    /// <summary>The failure rate's trend, and the recommended model with its main results.</summary>
    public override string ToString()
    {
        string trend = Trend switch
        {
            HazardTrend.Increasing => "The failure rate rises with age (wear-out)",
            HazardTrend.Decreasing => "The failure rate falls with age (wear-in)",
            HazardTrend.Constant => "The failure rate is constant",
            HazardTrend.Bathtub => "The failure rate falls and then rises",
            HazardTrend.Hump => "The failure rate rises and then falls",
            null => "The data do not show a trend in the failure rate",
            _ => "The failure rate changes direction more than once",
        };
        string warnings = Words.Counted(Warnings.Count, "warning");
        return $"{trend}. Recommended: {Recommended.Fit.RoundedModel}, B10 life {Recommended.B10}, {warnings}";
    }
}
