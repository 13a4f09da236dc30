namespace Bathtub.Benchmarks;

/// <summary>
/// How often the 90% interval of a forecast from an analysis misses the failures that follow, when the true model is
/// not known, and how much wider it is than the Weibull's where the models agree.
/// </summary>
internal static class ModelAverageStudy
{
    // Ages are in months. The units entered service in equal batches, one each month.
    private const int Units = 2000;
    private const int Batches = 12;
    private const double LongHorizon = 24;
    private const double ShortHorizon = 1;

    // A mean width needs far fewer samples than a rate of misses does.
    private const int SamplesPerWidthSample = 10;

    private const double FractionThatCanFail = 0.04;
    private const double MostMissedUnderWeibull = 12;
    private const double MostMissedUnderOthers = 15;
    private const double LargestWidthRatio = 1.3;

    private static readonly Design MonthlyBatches = new("Monthly batches", _ =>
        [.. Enumerable.Range(0, Units).Select(unit => unit % Batches + 0.5)]
    );

    /// <summary>Prints the table, and fails if a target is missed.</summary>
    public static int Run(int samples)
    {
        LifeDistribution[] truths =
        [
            new WeibullDistribution(1.5, 80),
            new WeibullDistribution(3, 30),
            new LognormalDistribution(4.2, 1.1),
            new WeibullDistribution(1.5, 6).Limited(FractionThatCanFail),
            new WeibullDistribution(2, 8).Limited(FractionThatCanFail),
        ];
        Console.WriteLine($"{samples:N0} samples for each model. Rates are in percent.");
        Markdown.Header(
            "True model",
            "Failures so far",
            "Missed",
            "Below/above",
            "Missed, Weibull alone",
            "Width ratio, next month"
        );

        int failedTargets = 0;
        foreach (LifeDistribution truth in truths)
        {
            if (!Measure(truth, samples))
                failedTargets++;
        }

        return failedTargets == 0 ? 0 : 1;
    }

    /// <summary>Prints a model's row, and returns whether it meets the targets.</summary>
    private static bool Measure(LifeDistribution truth, int samples)
    {
        Trial[] trials = Design.Simulate(samples, random => Try(truth, random));
        double Rate(Func<Trial, bool> condition) => 100.0 * trials.Count(condition) / trials.Length;

        double below = Rate(trial => trial.Count < trial.Averaged.Lower);
        double above = Rate(trial => trial.Count > trial.Averaged.Upper);
        double missedByWeibull = Rate(trial => trial.Count < trial.Weibull.Lower || trial.Count > trial.Weibull.Upper);
        Widths[] widths = Design.Simulate(samples / SamplesPerWidthSample + 1, random => NextMonth(truth, random));
        double widthRatio = widths.Sum(width => width.Averaged) / widths.Sum(width => width.Weibull);
        Markdown.Row(
            truth.ToString(),
            $"{trials.Average(trial => trial.Observed):F0}",
            $"{below + above:F1}",
            $"{below:F1}/{above:F1}",
            $"{missedByWeibull:F1}",
            $"{widthRatio:F2}"
        );

        double mostMissed = truth is WeibullDistribution ? MostMissedUnderWeibull : MostMissedUnderOthers;
        return below + above <= mostMissed && widthRatio <= LargestWidthRatio;
    }

    private static Trial Try(LifeDistribution truth, Random random)
    {
        double[] ages = MonthlyBatches.Ends(truth);
        double[] lives = Array.ConvertAll(ages, _ => truth.Sample(random));
        LifeData data = MonthlyBatches.Observe(lives, ages);
        int count = lives.Where((life, unit) => life > ages[unit] && life <= ages[unit] + LongHorizon).Count();

        return new Trial(data.Failures, count, Averaged(data, LongHorizon), WeibullAlone(data, LongHorizon));
    }

    private static Widths NextMonth(LifeDistribution truth, Random random)
    {
        double[] ages = MonthlyBatches.Ends(truth);
        LifeData data = MonthlyBatches.Observe(Array.ConvertAll(ages, _ => truth.Sample(random)), ages);
        Estimate averaged = Averaged(data, ShortHorizon);
        Estimate weibull = WeibullAlone(data, ShortHorizon);
        return new Widths(averaged.Upper - averaged.Lower, weibull.Upper - weibull.Lower);
    }

    private static Estimate Averaged(LifeData data, double horizon)
    {
        var analysis = LifeAnalysis.Of(data, new AnalysisOptions { Bounds = BoundsMethod.None });
        return FleetForecast.Of(Fleet.Of(data), analysis, horizon).Total.Failures;
    }

    private static Estimate WeibullAlone(LifeData data, double horizon) =>
        FleetForecast.Of(Fleet.Of(data), LifeFamily.Weibull.Fit(data), horizon).Total.Failures;

    private sealed record Trial(long Observed, int Count, Estimate Averaged, Estimate Weibull);

    private sealed record Widths(double Averaged, double Weibull);
}
