namespace Bathtub.Benchmarks;

/// <summary>How often a fitted forecast's 90% interval holds the number of failures that follow.</summary>
internal static class ForecastStudy
{
    private const int FewestFailures = 5;
    private const double LeastCoverage = 88;

    // A sample whose model is not known needs a whole analysis, so that study takes fewer.
    private const double ShareOfSamplesForUnknownModel = 0.075;

    /// <summary>Prints the tables for a known and an unknown family, and fails if a target is missed.</summary>
    public static int Run(int samples)
    {
        int withKnownFamily = RunWithKnownFamily(samples);
        Console.WriteLine();
        int withUnknownFamily = ModelAverageStudy.Run((int)Math.Ceiling(samples * ShareOfSamplesForUnknownModel));
        return Math.Max(withKnownFamily, withUnknownFamily);
    }

    private static int RunWithKnownFamily(int samples)
    {
        LifeDistribution wearOut = new WeibullDistribution(2, 1000),
            early = new WeibullDistribution(0.7, 1000),
            lognormal = new LognormalDistribution(7, 0.5);
        (LifeFamily Family, LifeDistribution Truth, Design Design, double Future)[] cases =
        [
            (LifeFamily.Weibull, wearOut, Design.StoppedAtFailure(500, 5), 5),
            (LifeFamily.Weibull, wearOut, Design.StoppedAtFailure(500, 5), 50),
            (LifeFamily.Weibull, wearOut, Design.StoppedAtAge(500, 5), 5),
            (LifeFamily.Weibull, wearOut, Design.StoppedAtAge(500, 5), 50),
            (LifeFamily.Weibull, wearOut, Design.StoppedAtAge(30, 10), 10),
            (LifeFamily.Weibull, wearOut, Design.MixedAges(100, 6), 5),
            (LifeFamily.Weibull, wearOut, Design.MixedAges(100, 6), 30),
            (LifeFamily.Weibull, wearOut, Design.StoppedAtAge(2000, 50), 100),
            (LifeFamily.Weibull, early, Design.StoppedAtAge(500, 8), 20),
            (LifeFamily.Lognormal, lognormal, Design.StoppedAtAge(500, 8), 20),
            (LifeFamily.Lognormal, lognormal, Design.MixedAges(100, 6), 30),
        ];
        Console.WriteLine(
            $"{samples:N0} samples a design. Rates are in percent, among samples with at least {FewestFailures} failures unless marked."
        );
        Markdown.Header(
            "Model",
            "Design",
            "To come",
            "Covered",
            "Below/above",
            "One narrower",
            "Covered, all fits",
            "Covered, fit taken as known"
        );
        int tooSeldom = 0;
        foreach ((LifeFamily family, LifeDistribution truth, Design design, double future) in cases)
        {
            double[] ends = design.Ends(truth),
                usual = design.StopAfter is { } stop
                    ? [.. ends.Select(_ => truth.DesignLife(1 - (double)stop / ends.Length))]
                    : ends;
            double horizon = Numerics.Roots.Between(
                ahead => usual.Sum(age => truth.Reliability(age) - truth.Reliability(age + ahead)) - future,
                1e-6,
                1e6
            );
            Trial[] all =
            [
                .. Design
                    .Simulate(samples, random => Try(family, truth, design, ends, horizon, random))
                    .OfType<Trial>(),
            ];
            Trial[] enough = Array.FindAll(all, trial => trial.Observed >= FewestFailures);
            static double Rate(Trial[] trials, Func<Trial, bool> which) => 100.0 * trials.Count(which) / trials.Length;
            static bool Holds(Estimate interval, int count, int inset = 0) =>
                count >= interval.Lower + inset && count <= interval.Upper - inset;
            double covered = Rate(enough, trial => Holds(trial.Fitted, trial.Count));
            Markdown.Row(
                truth.ToString(),
                design.Name,
                $"{future}",
                $"{covered:F1}",
                $"{Rate(enough, trial => trial.Count < trial.Fitted.Lower):F1}/{Rate(enough, trial => trial.Count > trial.Fitted.Upper):F1}",
                $"{Rate(enough, trial => Holds(trial.Fitted, trial.Count, inset: 1)):F1}",
                $"{Rate(all, trial => Holds(trial.Fitted, trial.Count)):F1}",
                $"{Rate(enough, trial => Holds(trial.Known, trial.Count)):F1}"
            );
            if (covered < LeastCoverage)
                tooSeldom++;
        }

        return tooSeldom == 0 ? 0 : 1;
    }

    private static Trial? Try(
        LifeFamily family,
        LifeDistribution truth,
        Design design,
        double[] ends,
        double horizon,
        Random random
    )
    {
        double[] lives = [.. ends.Select(_ => truth.Sample(random))];
        LifeData data = design.Observe(lives, ends);
        if (data.Suspensions == 0 || !family.TryFit(data, null, out LifeFit? fit, out _))
            return null;

        int count = lives
            .Where((life, i) => life - Math.Min(ends[i], data.OldestAge) is > 0 and double left && left <= horizon)
            .Count();
        var fleet = Fleet.Of(data);
        return new Trial(
            data.Failures,
            count,
            FleetForecast.Of(fleet, fit, horizon).Total.Failures,
            FleetForecast.Of(fleet, fit.Distribution, horizon).Total.Failures
        );
    }

    private sealed record Trial(long Observed, int Count, Estimate Fitted, Estimate Known);
}
