using Bathtub.Estimation;

namespace Bathtub.Benchmarks;

/// <summary>How often the bounds on Turnbull's estimate miss, and how wide they are.</summary>
internal static class TurnbullStudy
{
    private static readonly LifeDistribution Truth = new WeibullDistribution(2, 1000);

    // These are inspection ages in every design that has a schedule.
    private static readonly double[] Ages =
    [
        .. new[] { 0.2, 0.4, 0.8 }.Select(share => share * Truth.DesignLife(0.03)),
    ];

    private static readonly Design[] Designs =
    [
        Design.InspectedOnce(30, 30),
        Design.InspectedOnce(100, 100),
        Design.InspectedOnce(300, 300),
        Design.InspectedOnce(100, 20),
        Design.InspectedOnce(50, 5),
        Design.InspectedOnce(400, 10),
        Design.InspectedAtOwnAges(40, 26),
    ];

    public static int Run(int samples)
    {
        string reliabilities = string.Join(", ", Ages.Select(age => $"{Truth.Reliability(age):F2}"));
        SmallSampleStudies.PrintLegend(samples, $"the reliability where it is {reliabilities}");
        Markdown.Header("Design", "Misses", "Mean width");
        List<double> rates = [];
        foreach (Design design in Designs)
        {
            Func<Random, LifeData> draw = design.Sampler(Truth);
            Estimate[][] trials = Design.Simulate(samples, random => Estimates(draw(random)));
            Misses[] misses =
            [
                .. Ages.Select((age, i) => Misses.Of(trials.Select(trial => trial[i]), Truth.Reliability(age))),
            ];
            IEnumerable<double> widths = Ages.Select(
                (_, i) => trials.Average(trial => trial[i].Upper - trial[i].Lower)
            );
            Markdown.Row(
                design.Name,
                string.Join(", ", misses),
                string.Join(", ", widths.Select(width => $"{width:F2}"))
            );
            rates.AddRange(misses.Select(each => each.Worst));
        }

        return SmallSampleStudies.Verdict(rates, SmallSampleStudies.MostMisses, samples);
    }

    /// <summary>The public result would also bound every step, which takes several times as long.</summary>
    private static Estimate[] Estimates(LifeData data)
    {
        HazardStep[] steps = [.. Turnbull.Steps(data, warnings: [], CancellationToken.None)];
        var bounds = new EmpiricalBounds(data, steps, confidence: default);
        return Array.ConvertAll(Ages, age => bounds.At(age, CancellationToken.None));
    }
}
