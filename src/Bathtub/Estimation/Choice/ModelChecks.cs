namespace Bathtub.Estimation;

/// <summary>
/// Tests the models of one analysis, each at most once. Rounded ages distort every fit that takes them as exact, so
/// where that could decide a check, the model is judged under each direction of rounding.
/// </summary>
internal sealed class ModelChecks(FitData data, int seed, CancellationToken cancellationToken)
{
    private readonly Dictionary<LifeFit, GoodnessOfFit?> _tests = [];
    private readonly Dictionary<(LifeFit Fit, Rounding Rounded), LifeFit?> _refits = [];

    public RoundingSensitivity? Rounding { get; } = RoundingSensitivity.Of(data, cancellationToken);

    /// <summary>The goodness-of-fit test; null where the failures are too few.</summary>
    public GoodnessOfFit? Test(LifeFit fit)
    {
        if (fit.Data.Failures < GoodnessOfFitTest.FewestFailures)
            return null;
        if (!_tests.TryGetValue(fit, out GoodnessOfFit? test))
        {
            test = TestAllowingForRounding(fit);
            _tests.Add(fit, test);
        }

        return test;
    }

    /// <summary>Whether the model has been tested already, and was not rejected.</summary>
    public bool HasPassed(LifeFit fit) => _tests.GetValueOrDefault(fit) is { IsRejected: false };

    /// <summary>Whether a model's clear lead over another is lost under some direction of rounding.</summary>
    public bool LeadsOnlyByRounding(LifeFit leader, LifeFit other)
    {
        if (Rounding is null)
            return false;

        // Rounding up leaves no failure before the first step, which looks like a failure-free period.
        if (leader.Options.Structure == ModelStructure.Threshold && leader.Distribution.Start <= Rounding.Step)
            return true;

        // A richer model is tried only after a misfit that the rounding does not explain.
        if (!Rounding.IsCoarse && leader.Options.Structure != ModelStructure.Plain)
            return false;

        bool HasLostLead(RoundedReading reading) =>
            Refit(other, reading) is { } rival && !(Refit(leader, reading)?.Aicc < rival.Aicc - Akaike.ClearlyBetter);
        return Rounding.Readings.Any(HasLostLead);
    }

    /// <summary>The same model under one direction of rounding, if it has a fit there.</summary>
    public LifeFit? Refit(LifeFit fit, RoundedReading reading)
    {
        if (!_refits.TryGetValue((fit, reading.Rounded), out LifeFit? refit))
        {
            refit = Fitter.TryFit(fit.Family, reading.Data, fit.Options, cancellationToken).Result;
            _refits.Add((fit, reading.Rounded), refit);
        }

        return refit;
    }

    /// <summary>A model is rejected only if it is so however the ages were rounded.</summary>
    private GoodnessOfFit? TestAllowingForRounding(LifeFit fit)
    {
        // Rounding moves failures by one step at most, so it opens no gap wider than the largest tie.
        GoodnessOfFit? asGiven = Run(fit);
        if (Rounding is null || asGiven is not { IsRejected: true } || asGiven.LargestGap > Rounding.LargestTieShare)
            return asGiven;

        IEnumerable<LifeFit> refits = Rounding.Readings.Select(reading => Refit(fit, reading)).OfType<LifeFit>();
        return refits.Select(Run).FirstOrDefault(test => test is { IsRejected: false }) ?? asGiven;
    }

    private GoodnessOfFit? Run(LifeFit fit) => Outcome.Of(() => fit.TestGoodnessOfFit(seed, cancellationToken)).Result;
}
