namespace Bathtub.Estimation;

/// <summary>
/// Tests the models of one analysis, each at most once. Coarse ages distort every fit that takes them as exact, so
/// there a model is judged under the direction of rounding that suits it best.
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
            LifeFit tested = AreAgesCoarse ? BestRefit(fit) ?? fit : fit;
            test = Outcome.Of(() => tested.TestGoodnessOfFit(seed, cancellationToken)).Result;
            _tests.Add(fit, test);
        }

        return test;
    }

    /// <summary>Whether the model has been tested already, and was not rejected.</summary>
    public bool HasPassed(LifeFit fit) => _tests.GetValueOrDefault(fit) is { IsRejected: false };

    /// <summary>Whether a model is clearly better than another only while coarse ages are taken as exact.</summary>
    public bool LeadsOnlyByRounding(LifeFit leader, LifeFit other)
    {
        if (!AreAgesCoarse || BestRefit(other) is not { } otherRefit)
            return false;
        return !(BestRefit(leader)?.Aicc < otherRefit.Aicc - Akaike.ClearlyBetter);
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

    private LifeFit? BestRefit(LifeFit fit) => Refits(fit).OfType<LifeFit>().MaxBy(refit => refit.LogLikelihood);
}
