namespace Bathtub.Benchmarks;

/// <summary>How often each side of a 90% interval misses the true value, by design and by method.</summary>
internal static class CoverageStudy
{
    // How far, in points, the default bounds may be from their nominal rate.
    private const double AllowedWhenExact = 1;
    private const double AllowedOtherwise = 2.5;

    private static readonly Design[] Designs =
    [
        Design.Complete(3),
        Design.Complete(5),
        Design.Complete(20),
        Design.StoppedAtFailure(20, 3),
        Design.StoppedAtFailure(50, 5),
        Design.StoppedAtFailure(1000, 10),
        Design.StoppedAtAge(7, 5),
        Design.StoppedAtAge(10, 5),
        Design.StoppedAtAge(20, 5),
        Design.StoppedAtAge(50, 5),
        Design.StoppedAtAge(50, 6),
        Design.StoppedAtAge(1000, 5),
        Design.StoppedAtAge(100, 10),
        Design.StoppedAtAge(100, 30),
        Design.MixedAges(10, 5),
        Design.MixedAges(40, 5),
        Design.MixedAges(40, 6),
        Design.MixedAges(200, 5),
        Design.MixedAges(200, 20),
    ];

    private static readonly BoundsMethod[] Methods = [BoundsMethod.Auto, BoundsMethod.Likelihood, BoundsMethod.Fisher];

    /// <summary>Prints the tables, and fails if the default bounds miss their stated range.</summary>
    public static int Run(int samples)
    {
        int outside =
            Print(LifeFamily.Weibull, new WeibullDistribution(2, 1000), StudiedResult.Parameter(0, 2), samples)
            + Print(LifeFamily.Lognormal, new LognormalDistribution(7, 0.5), StudiedResult.Parameter(1, 0.5), samples);
        Console.WriteLine($"\nResults whose default bounds are outside their range: {outside}");
        return outside == 0 ? 0 : 1;
    }

    /// <summary>Prints one table, and counts the results whose default bounds are outside their range.</summary>
    private static int Print(LifeFamily family, LifeDistribution truth, StudiedResult shape, int samples)
    {
        Console.WriteLine($"\n{truth}");
        SmallSampleStudies.PrintLegend(samples, "the shape, B10 and the reliability at the median");
        Markdown.Header("Design", "No fit", "auto", "likelihood", "fisher");
        int outside = 0;
        foreach (Design design in Designs)
        {
            var row = new CoverageCase(
                family,
                truth,
                design,
                [shape, StudiedResult.B10, StudiedResult.ReliabilityAtMedian]
            );
            (double noFit, Misses[][] byMethod) = row.Measure(samples, Methods);
            Markdown.Row([design.Name, $"{noFit:0.#}", .. byMethod.Select(misses => string.Join(", ", misses))]);

            double allowed = design.StopAfter is null ? AllowedOtherwise : AllowedWhenExact;
            bool IsOutside(double rate) => Math.Abs(rate - Misses.Nominal) > allowed;
            outside += byMethod[0].Count(misses => IsOutside(misses.Lower) || IsOutside(misses.Upper));
        }

        return outside;
    }
}
