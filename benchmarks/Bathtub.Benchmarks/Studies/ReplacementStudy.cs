namespace Bathtub.Benchmarks;

/// <summary>How often each 90% two-sided bound on the replacement age misses. It should be 5%.</summary>
internal static class ReplacementStudy
{
    private const double PlannedCost = 1;
    private const double FailureCost = 8;

    /// <summary>The study fails if a bound misses more often than this, in percent.</summary>
    private const double MostMissed = 7;

    /// <summary>Prints the table, and fails if a bound misses too often.</summary>
    public static int Run(int samples)
    {
        LifeDistribution wearOut = new WeibullDistribution(2.5, 1000);
        LifeDistribution twoModes = LifeDistribution.Series(
            new WeibullDistribution(0.8, 6000),
            new WeibullDistribution(4, 1000)
        );
        Case[] cases =
        [
            new(LifeFamily.Weibull, wearOut, Design.Complete(5)),
            new(LifeFamily.Weibull, wearOut, Design.Complete(10)),
            new(LifeFamily.Weibull, wearOut, Design.Complete(40)),
            new(LifeFamily.Weibull, wearOut, Design.MixedAges(100, 10)),
            new(LifeFamily.Weibull, new WeibullDistribution(1.3, 1000), Design.Complete(20)),
            new(LifeFamily.Weibull, new WeibullDistribution(1, 1000), Design.Complete(20)),
            new(LifeFamily.Lognormal, new LognormalDistribution(7, 0.5), Design.Complete(20)),
            new(LifeFamily.Gamma, new GammaDistribution(4, 250), Design.Complete(20)),
            new(LifeFamily.Weibull, wearOut.WithThreshold(500), Design.Complete(30), ModelStructure.Threshold),
            new(LifeFamily.Weibull, twoModes, Design.Complete(80), ModelStructure.Competing),
        ];
        Console.WriteLine($"{samples:N0} samples a design. Rates are in percent.");
        Markdown.Header("Model", "Design", "Best age", "Lower bound too high", "Upper bound too low");

        double worst = 0;
        foreach (Case study in cases)
            worst = Math.Max(worst, Measure(study, samples));
        return worst <= MostMissed ? 0 : 1;
    }

    /// <summary>Prints a design's row, and returns the higher of its two rates of misses.</summary>
    private static double Measure(Case study, int samples)
    {
        double bestAge = AgeReplacement.Of(study.Truth, PlannedCost, FailureCost).Age;
        double[] ends = study.Design.Ends(study.Truth);
        Estimate[] bounds = [.. Design.Simulate(samples, random => Try(study, ends, random)).OfType<Estimate>()];

        // A bound that was not found counts as a miss.
        double tooHigh = 100.0 * bounds.Count(age => !(age.Lower <= bestAge)) / bounds.Length;
        double tooLow = 100.0 * bounds.Count(age => !(age.Upper >= bestAge)) / bounds.Length;
        string best = double.IsFinite(bestAge) ? $"{bestAge:N0}" : "never";
        Markdown.Row(study.Truth.ToString(), study.Design.Name, best, $"{tooHigh:F1}", $"{tooLow:F1}");
        return Math.Max(tooHigh, tooLow);
    }

    private static Estimate? Try(Case study, double[] ends, Random random)
    {
        LifeData data = study.Design.Observe(Array.ConvertAll(ends, _ => study.Truth.Sample(random)), ends);
        var options = new FitOptions { Structure = study.Structure };
        return study.Family.TryFit(data, options, out LifeFit? fit, out _)
            ? AgeReplacement.Of(fit, PlannedCost, FailureCost).AgeBounds
            : null;
    }

    private sealed record Case(
        LifeFamily Family,
        LifeDistribution Truth,
        Design Design,
        ModelStructure Structure = ModelStructure.Plain
    );
}
