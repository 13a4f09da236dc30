using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// The Anderson-Darling test on the total time on test. Age is counted in expected failures: the model's hazard times
/// the number at risk. On that scale the failures are uniform if the model is right, whatever the censoring or
/// truncation. The p-value comes from a parametric bootstrap, in which each simulated sample is refitted.
/// </summary>
internal static class GoodnessOfFitTest
{
    public const int FewestFailures = 5;

    /// <summary>A p-value needs at least this many simulated samples that could be refitted.</summary>
    private const int FewestSamples = 20;

    private const int MostAttemptsPerSample = 3;

    /// <summary>Samples are refitted on every core, this many at a time.</summary>
    private const int BatchSize = 20;

    private static readonly SampleLimits QuickRefits = new(Most: 999, EnoughExtreme: 40, EnoughWithoutExtreme: 199);

    // Twenty extreme samples put the p-value above 0.1 whatever follows, and none in 119 put it below 0.01.
    private static readonly SampleLimits SlowRefits = new(Most: 199, EnoughExtreme: 20, EnoughWithoutExtreme: 119);

    public static GoodnessOfFit Run(FittedModel fit, FitData data, int seed, CancellationToken cancellationToken)
    {
        if (data.Data.Failures < Math.Max(FewestFailures, fit.FreeParameters + 2))
            throw TooFewFailures();

        var random = new Random(seed);
        FitData observed = Imputation.WithExactAges(data, fit.Distribution!, random);
        LifeDistribution model = ModelOf(observed, fit, data, cancellationToken) ?? throw TooFewFailures();
        (double statistic, double largestGap) = Distance(observed, model);

        SampleLimits limits = LimitsFor(fit);
        var design = new CensoringDesign(observed, random);
        int samples = 0;
        int extreme = 0;
        foreach (double? simulated in Simulate(fit, model, design, random, cancellationToken))
        {
            if (simulated is null)
                continue;
            samples++;
            if (simulated >= statistic)
                extreme++;
            if (limits.AreReached(samples, extreme))
                break;
        }

        if (samples < FewestSamples)
            throw TooFewFailures();
        double pValue = extreme == limits.EnoughExtreme ? (double)extreme / samples : (extreme + 1.0) / (samples + 1);
        return new GoodnessOfFit(statistic, pValue, largestGap, samples);
    }

    /// <summary>The statistic alone, with no simulation; NaN if it cannot be computed.</summary>
    public static double Statistic(FittedModel fit, FitData data, CancellationToken cancellationToken)
    {
        FitData observed = Imputation.WithExactAges(data, fit.Distribution!, new Random(1));
        LifeDistribution? model = ModelOf(observed, fit, data, cancellationToken);
        return model is null ? double.NaN : Distance(observed, model).Statistic;
    }

    /// <summary>The data must be fitted just as simulated ones are: with exact ages, and without labels.</summary>
    private static LifeDistribution? ModelOf(
        FitData observed,
        FittedModel fit,
        FitData original,
        CancellationToken cancellationToken
    ) => observed == original && !fit.UsesModeLabels ? fit.Distribution : fit.Refit(observed.Data, cancellationToken);

    /// <summary>
    /// The statistics of simulated samples, up to a limit on the attempts; null for one that cannot be refitted.
    /// Samples are drawn in order on one thread, so the number of threads that refit them changes nothing.
    /// </summary>
    private static IEnumerable<double?> Simulate(
        FittedModel fit,
        LifeDistribution model,
        CensoringDesign design,
        Random random,
        CancellationToken cancellationToken
    )
    {
        double? StatisticOf(LifeData simulated)
        {
            if (simulated.Failures < 3 || fit.Refit(simulated, cancellationToken) is not { } refitted)
                return null;
            return Distance(new FitData(simulated), refitted).Statistic;
        }

        Func<double, double> ageAtHazard = fit.RefitsQuickly
            ? model.AgeAtCumulativeHazard
            : new InverseHazardTable(model).AgeAt;
        var batch = new LifeData[BatchSize];
        for (int drawn = 0; drawn < MostAttemptsPerSample * LimitsFor(fit).Most; drawn += batch.Length)
        {
            for (int i = 0; i < batch.Length; i++)
                batch[i] = design.Draw(model, ageAtHazard, random);
            foreach (double? statistic in Parallelism.Map(batch.Length, i => StatisticOf(batch[i]), cancellationToken))
                yield return statistic;
        }
    }

    private static SampleLimits LimitsFor(FittedModel fit) => fit.RefitsQuickly ? QuickRefits : SlowRefits;

    private static NoAnswerException TooFewFailures() =>
        new("too-few-failures", "There are too few failures to test how well this model fits.");

    /// <summary>The Anderson-Darling and the Kolmogorov-Smirnov distances of the failures from uniform.</summary>
    private static (double Statistic, double LargestGap) Distance(FitData data, LifeDistribution model)
    {
        Sample sample = data.LinearSample;
        RiskSets riskSets = data.RiskSets;
        (double[] expected, double expectedInAll) = riskSets.ExpectedFailures(model);
        double[] counts = [.. riskSets.Failures.Weights];

        // A failure that ends all observation is at 1 by construction.
        if (sample.LatestFailure == sample.Highest)
            counts[^1]--;

        double failures = counts.Sum();
        double sum = 0;
        double largestGap = 0;
        double before = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            double uniform = Math.Clamp(expected[i] / expectedInAll, 1e-12, 1 - 1e-12);
            double after = before + counts[i];
            double fromBelow = (before + after) * Math.Log(uniform);
            double fromAbove = (2 * failures - before - after) * Math.Log(1 - uniform);
            sum += counts[i] * (fromBelow + fromAbove);
            largestGap = Math.Max(largestGap, Math.Max(uniform - before / failures, after / failures - uniform));
            before = after;
        }

        return (-failures - sum / failures, largestGap);
    }

    /// <summary>When the bootstrap stops (Besag and Clifford, "Sequential Monte Carlo p-values", 1991).</summary>
    /// <param name="Most">The limit on samples.</param>
    /// <param name="EnoughExtreme">So many samples as extreme as the data show that the p-value is large.</param>
    /// <param name="EnoughWithoutExtreme">So many samples of which none is as extreme show that it is small.</param>
    private sealed record SampleLimits(int Most, int EnoughExtreme, int EnoughWithoutExtreme)
    {
        public bool AreReached(int samples, int extreme) =>
            extreme == EnoughExtreme || samples >= (extreme == 0 ? EnoughWithoutExtreme : Most);
    }
}
