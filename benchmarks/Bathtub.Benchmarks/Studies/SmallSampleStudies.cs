namespace Bathtub.Benchmarks;

/// <summary>The coverage of default bounds away from the location-scale families' own results.</summary>
internal static class SmallSampleStudies
{
    /// <summary>The most, in percent, that one side of a default 90% interval is meant to miss.</summary>
    public const double MostMisses = 7;

    private static readonly StudiedResult[] Usual = [StudiedResult.B10, StudiedResult.ReliabilityAtMedian];
    private static readonly BoundsMethod[] Methods = [BoundsMethod.Auto, BoundsMethod.Likelihood];

    /// <summary>The families with no probability paper.</summary>
    public static int Families(int samples)
    {
        (LifeFamily Family, string Truth)[] models =
        [
            (LifeFamily.Gamma, "gamma(shape=2, scale=500)"),
            (LifeFamily.BirnbaumSaunders, "birnbaum_saunders(shape=0.5, scale=1000)"),
            (LifeFamily.InverseGaussian, "inverse_gaussian(mean=1000, shape=4000)"),
            (LifeFamily.Gompertz, "gompertz(rate=0.0002, growth=0.002)"),
        ];
        Design[] designs =
        [
            Design.Complete(5),
            Design.StoppedAtFailure(20, 5),
            Design.MixedAges(20, 6),
            Design.Inspected(12, 5, 0.8),
        ];
        IEnumerable<CoverageCase> cases =
            from model in models
            from design in designs
            select new CoverageCase(model.Family, LifeDistribution.Parse(model.Truth), design, Usual);
        return Print(cases, samples, "B10 and the reliability at the median");
    }

    public static int Thresholds(int samples)
    {
        const double threshold = 3000;
        StudiedResult[] results = [.. Usual, StudiedResult.Parameter(2, threshold)];
        CoverageCase Case(LifeFamily family, LifeDistribution after, Design design) =>
            new(family, after.WithThreshold(threshold), design, results)
            {
                Options = new FitOptions { Structure = ModelStructure.Threshold },
            };

        double[] shapes = [0.8, 2, 3.5];
        Design[] designs = [Design.Complete(10), Design.Complete(30), Design.StoppedAtAge(50, 20)];
        CoverageCase[] cases =
        [
            .. from shape in shapes
            from design in designs
            select Case(LifeFamily.Weibull, new WeibullDistribution(shape, 1000), design),
            Case(LifeFamily.Lognormal, new LognormalDistribution(7, 0.7), Design.Complete(15)),
            Case(LifeFamily.LogLogistic, new LogLogisticDistribution(3, 1000), Design.Complete(15)),
            Case(LifeFamily.Gamma, new GammaDistribution(2.5, 500), Design.Complete(15)),
        ];
        return Print(cases, samples, "B10, the reliability at the median and the threshold");
    }

    /// <summary>
    /// Limited failure populations, mixtures and competing modes. Their default bounds are plain likelihood bounds,
    /// which are known to miss too often in small samples. So this study measures them and has no target.
    /// </summary>
    public static int RicherModels(int samples)
    {
        const string parts = "weibull(shape=0.8, scale=3000), weibull(shape=4, scale=1000)";
        CoverageCase Case(ModelStructure structure, string truth, Design design) =>
            new(LifeFamily.Weibull, LifeDistribution.Parse(truth), design, Usual)
            {
                Options = new FitOptions { Structure = structure },
            };
        CoverageCase[] cases =
        [
            Case(
                ModelStructure.Limited,
                "limited(weibull(shape=2, scale=1000), fraction=0.6)",
                Design.StoppedAtAge(25, 14.7)
            ),
            Case(
                ModelStructure.Mixture,
                "mixture(0.3: weibull(shape=2, scale=100), 0.7: weibull(shape=4, scale=1000))",
                Design.Complete(40)
            ),
            Case(ModelStructure.Competing, $"series({parts})", Design.Complete(40)),
        ];
        List<double> rates = PrintTable(cases, samples, "B10 and the reliability at the median", [BoundsMethod.Auto]);
        int over = rates.Count(rate => rate > MostMisses);
        Console.WriteLine($"\nThis study has no target. Rates over the {MostMisses}% of the other studies: {over}");
        return 0;
    }

    /// <summary>A unit that has reached the true B10 life.</summary>
    public static int ConditionalResults(int samples)
    {
        static double Age(LifeDistribution truth) => truth.DesignLife(0.9);
        static double Time(LifeDistribution truth) => truth.Median - Age(truth);
        StudiedResult[] results =
        [
            new(
                truth => truth.Survived(Age(truth)).DesignLife(0.9),
                (fit, truth) => fit.RemainingLife(Age(truth), 0.9)
            ),
            new(_ => 0.5 / 0.9, (fit, truth) => fit.ConditionalReliability(Age(truth), Time(truth))),
        ];
        (LifeFamily Family, LifeDistribution Truth)[] models =
        [
            (LifeFamily.Weibull, new WeibullDistribution(2, 1000)),
            (LifeFamily.Lognormal, new LognormalDistribution(7, 0.5)),
            (LifeFamily.Gamma, new GammaDistribution(2, 500)),
        ];
        Design[] designs = [Design.Complete(5), Design.MixedAges(40, 8)];
        IEnumerable<CoverageCase> cases =
            from model in models
            from design in designs
            select new CoverageCase(model.Family, model.Truth, design, results);
        return Print(cases, samples, "the remaining B10 life, and the reliability up to the median");
    }

    /// <summary>The line above a table of misses.</summary>
    public static void PrintLegend(int samples, string results) =>
        Console.WriteLine(
            $"{samples:N0} samples a row (standard error {Misses.StandardError(samples):F2}). Misses in percent, "
                + $"lower bound/upper bound, for {results}."
        );

    /// <summary>The exit code: 1 if a rate is over its target by more than two standard errors.</summary>
    public static int Verdict(IEnumerable<double> rates, double target, int samples)
    {
        int over = rates.Count(rate => rate > target + 2 * Misses.StandardError(samples));
        Console.WriteLine($"\nRates that are clearly over {target}%: {over}");
        return over == 0 ? 0 : 1;
    }

    private static int Print(IEnumerable<CoverageCase> cases, int samples, string results) =>
        Verdict(PrintTable(cases, samples, results, Methods), MostMisses, samples);

    /// <summary>Returns the rates of the first method, each on its worse side.</summary>
    private static List<double> PrintTable(
        IEnumerable<CoverageCase> cases,
        int samples,
        string results,
        BoundsMethod[] methods
    )
    {
        PrintLegend(samples, results);
        Markdown.Header(["Model", "Design", "No fit", .. methods.Select(method => $"{method}".ToLowerInvariant())]);
        List<double> rates = [];
        foreach (CoverageCase each in cases)
        {
            (double noFit, Misses[][] byMethod) = each.Measure(samples, methods);
            Markdown.Row([
                $"`{each.Truth}`",
                each.Design.Name,
                $"{noFit:0.#}",
                .. byMethod.Select(misses => string.Join(", ", misses)),
            ]);
            rates.AddRange(byMethod[0].Select(misses => misses.Worst));
        }

        return rates;
    }
}
