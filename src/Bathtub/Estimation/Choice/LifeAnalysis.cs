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
    private readonly Conclusion _conclusion;
    private readonly Figures _figures;

    // Computed at first use. Threads that race compute the same value.
    private FitSummary[]? _candidates;

    private LifeAnalysis(Conclusion conclusion, AnalysisOptions options, CancellationToken cancellationToken)
    {
        _conclusion = conclusion;
        _figures = options.Figures;
        Data = conclusion.Fit.Data;
        Recommended = conclusion.Fit.Summarize(_figures, cancellationToken);
        Modes = Choice.Modes is { } modes ? Summarize(modes, cancellationToken) : null;
        Nonparametric = Choice.IsRejected ? new NonparametricSummary(Data, options, cancellationToken) : null;

        ResultWarning[] aboutChoice =
        [
            .. MixedConditions.Warnings(Data, cancellationToken),
            .. Outliers.Warnings(conclusion, options, cancellationToken),
            .. conclusion.Warnings(),
        ];
        ModelWarnings = [.. aboutChoice, .. conclusion.Fit.FindWarnings(cancellationToken)];
        Warnings =
        [
            .. aboutChoice,
            .. Nonparametric?.Curve.Warnings ?? [],
            .. Recommended.Warnings,
            .. Disagreement.Warnings(Recommended, Choice.Rivals()),
        ];
    }

    /// <summary>The data.</summary>
    public LifeData Data { get; }

    /// <summary>The fitted models, lowest AICc first.</summary>
    public IReadOnlyList<LifeFit> CandidateFits => Array.AsReadOnly(Choice.Candidates.Ranked);

    /// <summary>
    /// The results of each of the <see cref="CandidateFits"/>. Their bounds are computed at first use, and take longer
    /// than the analysis; <see cref="SummarizeCandidates"/> can be cancelled.
    /// </summary>
    public IReadOnlyList<FitSummary> Candidates => SummarizeCandidates();

    /// <summary>The models that could not be fitted.</summary>
    public IReadOnlyList<UnfittedModel> Unfitted => Choice.Candidates.Unfitted;

    /// <summary>
    /// The fit of the labelled failure modes, if there are any. Its likelihood includes the labels, so it is not among
    /// the candidates.
    /// </summary>
    public FitSummary? Modes { get; }

    /// <summary>
    /// The Weibull, unless another model is clearly better. If no model fits, it is the best of them, and
    /// <see cref="Nonparametric"/> is not null.
    /// </summary>
    public FitSummary Recommended { get; }

    /// <summary>
    /// The results to rely on when the goodness-of-fit test rejects even the <see cref="Recommended"/> model; null when
    /// it does not.
    /// </summary>
    public NonparametricSummary? Nonparametric { get; }

    /// <summary>Why that model is recommended, in plain words.</summary>
    public string Reason => Choice.Recommended.Reason;

    /// <summary>The test of the recommended model; null where the failures are too few.</summary>
    public GoodnessOfFit? GoodnessOfFit => Choice.Recommended.GoodnessOfFit;

    /// <summary>
    /// What the failure rate does over the ages that the data cover; null where the data cannot tell. If no model
    /// fits, it comes from the observed failure rates.
    /// </summary>
    public HazardTrend? Trend => _conclusion.Trend;

    /// <summary>Why <see cref="Trend"/> is null, where the reason is not simply too few failures.</summary>
    public TrendCaveat? TrendCaveat => _conclusion.Caveat;

    /// <summary>
    /// The Weibull shape with two-sided bounds, where <see cref="Trend"/> rests on it; otherwise null.
    /// </summary>
    public Estimate? TrendShape => _conclusion.TrendShape;

    /// <summary>What to know before relying on the recommended model and its results.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>The <see cref="Warnings"/> that hold for any use of the model, such as a forecast.</summary>
    public IReadOnlyList<ResultWarning> ModelWarnings { get; }

    internal ModelChoice Choice => _conclusion.Choice;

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
        var conclusion = Conclusion.Of(data, options, progress, cancellationToken);
        var analysis = new LifeAnalysis(conclusion, options, cancellationToken);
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
            analysis => analysis.Choice.Candidates.Weibull,
            progress,
            cancellationToken
        );
    }

    /// <summary>Computes the <see cref="Candidates"/> on every core, unless that has been done.</summary>
    public IReadOnlyList<FitSummary> SummarizeCandidates(CancellationToken cancellationToken = default)
    {
        LifeFit[] fits = Choice.Candidates.Ranked;
        return _candidates ??= Parallelism.Map(
            fits.Length,
            index => Summarize(fits[index], cancellationToken),
            cancellationToken
        );
    }

    /// <summary>The failure rate's trend, and the recommended model with its main results.</summary>
    public override string ToString()
    {
        string trend =
            TrendCaveat == Bathtub.TrendCaveat.RepairHistories
                ? "The rows look like repair histories"
                : FailureRateTrend.Describe(Trend);
        string results = Nonparametric is null
            ? $"Recommended: {Recommended.Fit.RoundedModel}, B10 life {Recommended.B10}"
            : $"No model fits. {Nonparametric}";
        return $"{trend}. {results}, {Words.Counted(Warnings.Count, "warning")}";
    }

    private FitSummary Summarize(LifeFit fit, CancellationToken cancellationToken) =>
        fit == Recommended.Fit ? Recommended : fit.Summarize(_figures, cancellationToken);
}
