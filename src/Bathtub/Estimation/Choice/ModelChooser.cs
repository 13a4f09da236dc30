namespace Bathtub.Estimation;

/// <summary>
/// Fits the candidates of an analysis and decides which to recommend: the Weibull, unless another distribution, the
/// labelled modes or a richer model is clearly better, or the goodness-of-fit test rejects it and not a close rival.
/// It lives for one analysis.
/// </summary>
internal sealed class ModelChooser(FitData data, AnalysisOptions analysis, CancellationToken cancellationToken)
{
    /// <summary>Richer models are tried when the goodness-of-fit test's p-value is below this.</summary>
    private const double DoubtfulPValue = 0.1;

    /// <summary>Each further test gives a wrong model one more chance to pass, and costs a simulation.</summary>
    private const int MostSubstitutesTested = 2;

    private readonly FitOptions _options = new() { Bounds = analysis.Bounds, Confidence = analysis.Confidence };
    private readonly CandidateModels _candidates = new(data);

    private ModelChecks Checks => field ??= new ModelChecks(data, analysis.Seed, cancellationToken);

    public ModelChoice Choose(IProgress<double>? progress)
    {
        NoMaximum.ThrowIfShapeIsUndetermined(data.LogSample);

        // The families share the condensed rows. Making them first keeps each thread from making its own.
        _ = data.SearchLikelihood;
        IEnumerable<LifeFamily> families = LifeFamily.All.Where(family => family.CanBeFitted);
        _candidates.Add([.. families.Select(family => (family, _options))], cancellationToken);
        progress?.Report(0.4);

        cancellationToken.ThrowIfCancellationRequested();
        Recommendation choice = ChoosePlainFamily();
        progress?.Report(0.6);

        List<ResultWarning> warnings = [];
        (LifeFit? modes, string? whyNoModes) = FitLabelledModes();
        if (whyNoModes is not null)
            warnings.Add(new("modes-not-fitted", $"The failure modes are pooled. {whyNoModes}"));
        if (modes is not null)
            choice = ConsiderModes(modes, choice);
        if (choice.Fit != modes)
            choice = ConsiderRicherModels(choice);
        if (IsRejected(choice))
            choice = ConsiderSubstitutes(choice);

        GoodnessOfFit? test = Checks.Test(choice.Fit);
        if (test is { IsRejected: true })
            warnings.Add(test.PoorFitWarning(ChoiceReasons.NoModelFits));
        progress?.Report(0.8);

        return new ModelChoice(_candidates, modes, choice with { GoodnessOfFit = test }, Checks, [.. warnings]);
    }

    private bool IsRejected(Recommendation choice) => Checks.Test(choice.Fit) is { IsRejected: true };

    private Recommendation ChoosePlainFamily()
    {
        LifeFit best = Array.Find(_candidates.Ranked, CandidateModels.IsSensible)
            ?? throw NoMaximum.KeepsRising(
                remedy: "That holds for the Weibull, and no other distribution gives a sensible model."
            );
        if (_candidates.Weibull is not { } weibull)
            return new(best, ChoiceReasons.NoWeibull(best));
        if (double.IsNaN(weibull.Aicc))
            return new(weibull, ChoiceReasons.TooFewUnits);

        Recommendation choice = WeibullUnlessClearlyBeaten(weibull, best);
        LifeFit lowest = _candidates.Ranked[0];
        if (lowest == best || choice.Fit.Aicc - lowest.Aicc <= Akaike.AboutEqual)
            return choice;
        return choice.WithRemark(ChoiceReasons.NotSensible(lowest));
    }

    private Recommendation WeibullUnlessClearlyBeaten(LifeFit weibull, LifeFit best)
    {
        // The exponential is a Weibull. It can lead by this much only through the AICc's penalty on a tiny sample.
        if (!(weibull.Aicc - best.Aicc > Akaike.ClearlyBetter) || best.Family == LifeFamily.Exponential)
            return new(weibull, ChoiceReasons.WeibullNotBeaten(weibull, best));
        return Checks.LeadsOnlyByRounding(best, weibull)
            ? new(weibull, $"The Weibull is the usual choice. {ChoiceReasons.LeadFromRounding(best)}")
            : new(best, ChoiceReasons.BeatsWeibull(best, weibull));
    }

    /// <summary>Neither a fit nor a reason unless the data label at least two modes.</summary>
    private (LifeFit? Fit, string? Reason) FitLabelledModes()
    {
        if (!data.Data.HasModes || LabelledModes.Names(data.Data).Length < 2)
            return (null, null);
        FitOptions options = _options with { Structure = ModelStructure.Modes };
        Outcome<LifeFit> outcome = Fitter.TryFit(LifeFamily.Weibull, data, options, cancellationToken);
        return (outcome.Result, outcome.Reason);
    }

    private static Recommendation ConsiderModes(LifeFit modes, Recommendation plain)
    {
        double lead = CandidateModels.ComparableAicc(plain.Fit) - CandidateModels.ComparableAicc(modes);
        return lead > Akaike.ClearlyBetter
            ? new(modes, ChoiceReasons.ModesDiffer(plain.Fit, lead))
            : plain.WithRemark(ChoiceReasons.ModesNoBetter);
    }

    private Recommendation ConsiderRicherModels(Recommendation plain)
    {
        Recommendation choice = BestAfter(ModelsWorthTrying(plain.Fit), plain, plain.Fit);
        return IsRejected(choice) ? BestAfter(RicherModel.SecondRound, choice, plain.Fit) : choice;
    }

    /// <summary>Richer models are slow to fit and can describe chance, so each needs a sign in the data.</summary>
    private RicherModel[] ModelsWorthTrying(LifeFit plain)
    {
        if (Checks.Test(plain)?.PValue < DoubtfulPValue)
            return RicherModel.FirstRound;
        if (EarlyFailures.SignIn(plain, _candidates, analysis.Seed) != EarlySign.None)
            return [RicherModel.TwoModes];

        // A distribution with a short lower tail can pass the test by imitating a failure-free period.
        return plain.Family == LifeFamily.Weibull ? [] : [RicherModel.Threshold];
    }

    /// <summary>Fits a round of models. From the simplest up, each must be clearly better than all before it.</summary>
    private Recommendation BestAfter(RicherModel[] round, Recommendation choice, LifeFit plain)
    {
        IEnumerable<RicherModel> suitable = round.Where(model => model.Suits(data.Data));
        LifeFit[] fits = _candidates.Add(
            [.. suitable.Select(model => (LifeFamily.Weibull, model.In(_options)))],
            cancellationToken
        );

        double lowestPlain = _candidates.Ranked.Where(CandidateModels.IsSensiblePlain).Min(fit => fit.Aicc);
        IEnumerable<LifeFit> sensible = fits.Where(CandidateModels.IsSensible);
        foreach (LifeFit fit in sensible.OrderBy(fit => fit.FreeParameters).ThenBy(fit => fit.Aicc))
        {
            if (!(fit.Aicc < Math.Min(lowestPlain, choice.Fit.Aicc) - Akaike.ClearlyBetter))
                continue;
            choice = Checks.LeadsOnlyByRounding(fit, choice.Fit)
                ? choice.WithRemark(ChoiceReasons.LeadFromRounding(fit))
                : new(fit, ChoiceReasons.RicherIsBetter(fit, plain, Checks.Test(plain)));
        }

        return choice;
    }

    /// <summary>A model that led by too little to be chosen may pass the test that the chosen one fails.</summary>
    private Recommendation ConsiderSubstitutes(Recommendation rejected)
    {
        double worstAicc = CandidateModels.ComparableAicc(rejected.Fit) + Akaike.AboutEqual;
        LifeFit[] others = Array.FindAll(_candidates.Ranked, fit =>
            fit != rejected.Fit && CandidateModels.IsSensible(fit)
        );

        // The simpler come first, since none is clearly better. An exponential can pass where a Weibull fails only
        // because its test is weaker.
        LifeFit? passing = others
            .Where(fit => fit.Aicc <= worstAicc && fit.Family != LifeFamily.Exponential)
            .OrderBy(fit => fit.Options.Structure != ModelStructure.Plain)
            .Take(MostSubstitutesTested)
            .FirstOrDefault(fit => Checks.Test(fit) is { IsRejected: false });
        passing ??= Array.Find(others, Checks.HasPassed);

        GoodnessOfFit test = Checks.Test(rejected.Fit)!;
        return passing is null
            ? rejected with
            {
                Reason = ChoiceReasons.BestOfRejected(rejected.Fit, test),
            }
            : new(passing, ChoiceReasons.Substitute(passing, rejected.Fit, test));
    }
}
