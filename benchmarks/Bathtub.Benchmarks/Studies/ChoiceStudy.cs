namespace Bathtub.Benchmarks;

/// <summary>How often an analysis is misled, and how often its warnings are false alarms.</summary>
internal static class ChoiceStudy
{
    private const double Scale = 1000;
    private const int FewestFailures = 5;

    // The study fails at these rates, in percent.
    private const double MostRicherModels = 5;
    private const double MostFalseOutliers = 2;
    private const double MostNeedlessCoarseAges = 5;

    /// <summary>With 90% bounds on the shape, even exact ages show a false trend 10% of the time.</summary>
    private const double MostFalseTrends = 15;

    /// <summary>Prints the tables, and fails if a rate is above its limit.</summary>
    public static int Run(int samples)
    {
        Console.WriteLine($"{samples:N0} samples a row. Rates are in percent.");
        bool[] passed = [PlainWeibull(samples), RoundedConstantRate(samples), SmallBathtub(samples), Outliers(samples)];
        return passed.All(each => each) ? 0 : 1;
    }

    private static bool PlainWeibull(int samples)
    {
        (double Shape, Design Design)[] cases =
        [
            (2, Design.Complete(20)),
            (2, Design.Complete(50)),
            (0.7, Design.Complete(200)),
            (2, Design.StoppedAtFailure(100, 30)),
            (0.7, Design.StoppedAtAge(1000, 30)),
            (2, Design.MixedAges(70, 12)),
            (2, Design.MixedAges(200, 60)),
        ];
        Markdown.Header("Shape", "Design", "Richer model", "Another distribution", "No model fits", "`outlier`");
        bool passed = true;
        foreach ((double shape, Design design) in cases)
        {
            LifeAnalysis[] results = Analyze(samples, new WeibullDistribution(shape, Scale), design, data => data);
            double richer = Rate(results, each => each.Recommended.Fit.Options.Structure != ModelStructure.Plain);
            double other = Rate(results, each => each.Recommended.Fit.Family != LifeFamily.Weibull);
            double outlier = WarningRate(results, "outlier");
            Row(
                [$"{shape}", design.Name],
                richer,
                other,
                Rate(results, each => each.Nonparametric is not null),
                outlier
            );
            passed &= richer < MostRicherModels && outlier < MostFalseOutliers;
        }

        return passed;
    }

    /// <summary>Exponential lives, rounded up, and watched for two and a half mean lives.</summary>
    private static bool RoundedConstantRate(int samples)
    {
        (int Units, double StepsInMean)[] cases = [(20, 3), (100, 3), (100, 12), (500, 30), (100, 300), (500, 1000)];
        Markdown.Header("Units", "Mean life, in steps", "`coarse-ages`", "False trend", "With `--rounded up`");
        bool passed = true;
        foreach ((int units, double mean) in cases)
        {
            var truth = new ExponentialDistribution(1 / mean);
            var design = new Design("", _ => [.. Enumerable.Repeat(Math.Ceiling(2.5 * mean), units)]);
            LifeAnalysis[] asExact = Analyze(samples, truth, design, RoundedUp);
            LifeAnalysis[] asRounded = Analyze(samples, truth, design, data =>
                RoundedUp(data).WithRoundedAges(Rounding.Up, step: 1)
            );

            static bool HasTrend(LifeAnalysis each) => each.Trend is not (null or HazardTrend.Constant);
            double warned = WarningRate(asExact, "coarse-ages");
            double falseTrend = Rate(asExact, HasTrend);
            Row([$"{units}", $"{mean}"], warned, falseTrend, Rate(asRounded, HasTrend));
            passed &= falseTrend < MostFalseTrends && (mean < 300 || warned < MostNeedlessCoarseAges);
        }

        return passed;
    }

    /// <summary>Bathtub curves, and plain wear-out to show what the caution costs.</summary>
    private static bool SmallBathtub(int samples)
    {
        var bathtub = LifeDistribution.Series(
            new WeibullDistribution(0.5, 10 * Scale),
            new WeibullDistribution(5, Scale)
        );
        var mild = LifeDistribution.Series(new WeibullDistribution(0.5, 30 * Scale), new WeibullDistribution(4, Scale));
        (string Name, LifeDistribution Truth, int Units)[] cases =
        [
            ("Bathtub", bathtub, 15),
            ("Bathtub", bathtub, 30),
            ("Bathtub", bathtub, 60),
            ("Mild bathtub", mild, 30),
            ("Weibull, shape 1.5", new WeibullDistribution(1.5, Scale), 30),
            ("Weibull, shape 2", new WeibullDistribution(2, Scale), 30),
            ("Weibull, shape 3", new WeibullDistribution(3, Scale), 30),
        ];
        Markdown.Header("Truth", "Units", "Bathtub", "`early-failures`", "Wear-out with `outlier`", "Plain wear-out");
        bool passed = true;
        foreach ((string name, LifeDistribution truth, int units) in cases)
        {
            LifeAnalysis[] results = Analyze(samples, truth, Design.Complete(units), data => data);
            static bool IsWearOut(LifeAnalysis each) => each.Trend == HazardTrend.Increasing;
            double plainWearOut = Rate(results, each => IsWearOut(each) && !Warns(each, "outlier"));
            Row(
                [name, $"{units}"],
                Rate(results, each => each.Trend == HazardTrend.Bathtub),
                WarningRate(results, "early-failures"),
                Rate(results, each => IsWearOut(each) && Warns(each, "outlier")),
                plainWearOut
            );
            passed &= !ReferenceEquals(truth, bathtub) || units < 30 || plainWearOut < MostFalseTrends;
        }

        return passed;
    }

    /// <summary>Clean samples, and the same with the first row's age mistyped.</summary>
    private static bool Outliers(int samples)
    {
        (string Name, LifeDistribution Truth, int Units)[] cases =
        [
            ("Weibull, shape 3", new WeibullDistribution(3, Scale), 10),
            ("Weibull, shape 3", new WeibullDistribution(3, Scale), 40),
            ("Lognormal, sigma 0.5", new LognormalDistribution(Math.Log(Scale), 0.5), 30),
        ];
        Markdown.Header("Truth", "Units", "No error", "One age ÷ 100", "One age × 10");
        bool passed = true;
        foreach ((string name, LifeDistribution truth, int units) in cases)
        {
            double Named(double factor) =>
                WarningRate(Analyze(samples, truth, Design.Complete(units), data => Mistyped(data, factor)), "outlier");
            double falseAlarms = Named(1);
            Row([name, $"{units}"], falseAlarms, Named(0.01), Named(10));
            passed &= falseAlarms < MostFalseOutliers;
        }

        return passed;
    }

    private static LifeData RoundedUp(LifeData data) =>
        LifeData.FromObservations(data.Select(row => row.HasFailed ? Observation.Failure(Math.Ceiling(row.Age)) : row));

    private static LifeData Mistyped(LifeData data, double factor) =>
        LifeData.FromObservations([Observation.Failure(data[0].Age * factor), .. data.Skip(1)]);

    /// <summary>Analyses samples of a design, each as some way of recording leaves it.</summary>
    private static LifeAnalysis[] Analyze(
        int samples,
        LifeDistribution truth,
        Design design,
        Func<LifeData, LifeData> record
    )
    {
        double[] ends = design.Ends(truth);
        LifeAnalysis? Trial(Random random)
        {
            LifeData data = record(design.Observe([.. ends.Select(_ => truth.Sample(random))], ends));
            var options = new AnalysisOptions { Bounds = BoundsMethod.None, Seed = random.Next() };
            return data.Failures < FewestFailures ? null : LifeAnalysis.Of(data, options);
        }

        return [.. Design.Simulate(samples, Trial).OfType<LifeAnalysis>()];
    }

    private static bool Warns(LifeAnalysis analysis, string code) => analysis.Warnings.Any(each => each.Code == code);

    private static double WarningRate(LifeAnalysis[] results, string code) => Rate(results, each => Warns(each, code));

    private static double Rate(LifeAnalysis[] results, Func<LifeAnalysis, bool> happened) =>
        100.0 * results.Count(happened) / results.Length;

    private static void Row(string[] labels, params double[] rates) =>
        Markdown.Row([.. labels, .. rates.Select(rate => $"{rate:F1}")]);
}
