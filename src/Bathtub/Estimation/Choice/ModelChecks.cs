namespace Bathtub.Estimation;

/// <summary>
/// Tests the models of one analysis, each at most once. Coarse ages distort every fit that takes them as exact, so
/// there a model is judged under each direction of rounding.
/// </summary>
internal sealed class ModelChecks(FitData data, int seed, CancellationToken cancellationToken)
{
    private readonly Dictionary<LifeFit, GoodnessOfFit?> _tests = [];
    private readonly Dictionary<LifeFit, LifeFit?[]> _refits = [];

    public RoundingSensitivity? Rounding { get; } = RoundingSensitivity.Of(data, cancellationToken);

    public bool AreAgesCoarse => Rounding is { IsCoarse: true };

    /// <summary>The goodness-of-fit test; null where the failures are too few.</summary>
    public GoodnessOfFit? Test(LifeFit fit)
    {
        if (fit.Data.Failures < GoodnessOfFitTest.FewestFailures)
            return null;
        if (!_tests.TryGetValue(fit, out GoodnessOfFit? test))
        {
            test = AreAgesCoarse ? TestUnderRounding(fit) ?? Run(fit) : Run(fit);
            _tests.Add(fit, test);
        }

        return test;
    }

    /// <summary>Whether the model has been tested already, and was not rejected.</summary>
    public bool HasPassed(LifeFit fit) => _tests.GetValueOrDefault(fit) is { IsRejected: false };

    /// <summary>Whether a model is clearly better than another only while coarse ages are taken as exact.</summary>
    public bool LeadsOnlyByRounding(LifeFit leader, LifeFit other)
    {
        static bool HasLostLead((LifeFit? Leader, LifeFit? Other) refits) =>
            refits.Other is not null && !(refits.Leader?.Aicc < refits.Other.Aicc - Akaike.ClearlyBetter);
        return AreAgesCoarse && Refits(leader).Zip(Refits(other)).Any(HasLostLead);
    }

    /// <summary>The same model under each of <see cref="RoundingSensitivity.Readings"/>, where it has a fit.</summary>
    public LifeFit?[] Refits(LifeFit fit)
    {
        if (!_refits.TryGetValue(fit, out LifeFit?[]? refits))
        {
            LifeFit? Refit(RoundedReading reading) =>
                Fitter.TryFit(fit.Family, reading.Data, fit.Options, cancellationToken).Result;
            refits = Array.ConvertAll(Rounding?.Readings ?? [], Refit);
            _refits.Add(fit, refits);
        }

        return refits;
    }

    /// <summary>A model is rejected only if it is so however the ages were rounded.</summary>
    private GoodnessOfFit? TestUnderRounding(LifeFit fit)
    {
        GoodnessOfFit? best = null;
        foreach (GoodnessOfFit test in Refits(fit).OfType<LifeFit>().Select(Run).OfType<GoodnessOfFit>())
        {
            if (!test.IsRejected)
                return test;
            if (best is null || test.PValue > best.PValue)
                best = test;
        }

        return best;
    }

    private GoodnessOfFit? Run(LifeFit fit) => Outcome.Of(() => fit.TestGoodnessOfFit(seed, cancellationToken)).Result;
}
