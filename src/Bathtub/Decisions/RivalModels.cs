using System.Diagnostics.CodeAnalysis;
using Bathtub.Estimation;

namespace Bathtub.Decisions;

/// <summary>The sensible models of an analysis, ranked, from which a decision takes its rivals.</summary>
internal sealed class RivalModels
{
    private readonly RivalModel[] _models;

    private RivalModels(IEnumerable<RivalModel> models) => _models = [.. models.OrderBy(model => model.Aicc)];

    /// <summary>The models that the analysis has fitted, except those with too few units for an AICc.</summary>
    public static RivalModels Of(LifeAnalysis analysis)
    {
        List<LifeFit> fits = [.. analysis.CandidateFits];
        if (analysis.Modes is { } modes)
            fits.Add(modes.Fit);
        IEnumerable<RivalModel> sensible = fits.Where(CandidateModels.IsSensible).Select(RivalModel.Of);
        return new RivalModels(sensible.Where(model => double.IsFinite(model.Aicc)));
    }

    /// <summary>Throws unless a decision's fit can be compared with the models of an analysis.</summary>
    public static void RequireSameData([NotNull] LifeFit? fit, LifeAnalysis analysis)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        if (fit is null || !ReferenceEquals(fit.Data, analysis.Data))
            throw Guard.Invalid(nameof(analysis), "must be of the same LifeData that the model was fitted to.");
    }

    /// <summary>
    /// These models and a limited failure population. An analysis tries one only when the plain families fit badly, but
    /// it can change a forecast many times over long before that.
    /// </summary>
    public RivalModels WithLimitedPopulation(CancellationToken cancellationToken)
    {
        RivalModel? weibull = Array.Find(_models, model => model.IsPlainWeibull);
        if (weibull is null || Array.Exists(_models, model => model.IsLimited))
            return this;

        LifeData data = weibull.Fit.Data;
        if (data.Suspensions == 0 || data.Failures < LimitedPopulationPosterior.FewestFailures)
            return this;

        RivalModel limited = RivalModel.LimitedPopulation(weibull.Fit, cancellationToken);
        return double.IsFinite(limited.Aicc) ? new RivalModels([.. _models, limited]) : this;
    }

    /// <summary>The models other than this fit that no model clearly beats, lowest AICc first.</summary>
    public RivalModel[] Beside(LifeFit fit)
    {
        var own = RivalModel.Of(fit);
        bool IsRival(RivalModel model) =>
            model.Description != own.Description && model.Aicc <= _models[0].Aicc + Akaike.ClearlyBetter;
        return Array.FindAll(_models, IsRival);
    }

    /// <summary>Those of them that fit about as well as this fit, or better.</summary>
    public RivalModel[] AsGoodAs(LifeFit fit)
    {
        double highestAicc = CandidateModels.ComparableAicc(fit) + Akaike.AboutEqual;
        return Array.FindAll(Beside(fit), model => model.Aicc <= highestAicc);
    }
}
