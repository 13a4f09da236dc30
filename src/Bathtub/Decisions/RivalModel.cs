using Bathtub.Estimation;

namespace Bathtub.Decisions;

/// <summary>One of several models of the same data.</summary>
/// <param name="Fit">
/// Its fit. A limited failure population whose best fraction is 1 has the fit of the plain family, which it equals.
/// </param>
/// <param name="Options">The options that describe it.</param>
/// <param name="Aicc">Its AICc, comparable with those of the other models.</param>
internal sealed record RivalModel(LifeFit Fit, FitOptions Options, double Aicc)
{
    public string Description => Options.Describe(Fit.Family);

    public bool IsLimited => Options.Structure == ModelStructure.Limited;

    public bool IsPlainWeibull => Options.Structure == ModelStructure.Plain && Fit.Family == LifeFamily.Weibull;

    public static RivalModel Of(LifeFit fit) => new(fit, fit.Options, CandidateModels.ComparableAicc(fit));

    /// <summary>
    /// The limited failure population of a plain fit's family. It exists even where the best fraction is 1, since the
    /// data may allow much smaller fractions too.
    /// </summary>
    public static RivalModel LimitedPopulation(LifeFit plain, CancellationToken cancellationToken)
    {
        FitOptions options = plain.Options with { Structure = ModelStructure.Limited };
        if (Fitter.TryFit(plain.Family, plain.FitData, options, cancellationToken).Result is { } limited)
            return Of(limited);
        double aicc = Akaike.Corrected(plain.LogLikelihood, plain.FreeParameters + 1, plain.Data.Units);
        return new RivalModel(plain, options, aicc);
    }

    /// <summary>
    /// Akaike weights: in proportion to exp(−AICc/2), and summing to 1 (Burnham and Anderson 2004, "Multimodel
    /// inference: understanding AIC and BIC in model selection").
    /// </summary>
    public static double[] AkaikeWeights(RivalModel[] models)
    {
        if (models.Length == 1)
            return [1];
        double lowest = models.Min(model => model.Aicc);
        double[] likelihoods = Array.ConvertAll(models, model => Math.Exp((lowest - model.Aicc) / 2));
        double total = likelihoods.Sum();
        return Array.ConvertAll(likelihoods, likelihood => likelihood / total);
    }

    /// <summary>
    /// Samples of the model's posterior distribution. A limited failure population may have two: one around its
    /// maximum, which gives the upper prediction bound, and then one over small fractions, which gives the lower.
    /// </summary>
    public PlausibleModels[] Samples(int count, int seed, CancellationToken cancellationToken)
    {
        var aroundMaximum = PlausibleModels.Of(Fit, count, seed, cancellationToken);
        return IsLimited && PlausibleModels.OfSmallFractions(Fit, count, seed, cancellationToken) is { } smallFractions
            ? [aroundMaximum, smallFractions]
            : [aroundMaximum];
    }
}
