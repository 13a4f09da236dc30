namespace Bathtub.Benchmarks;

/// <summary>How often the test of a difference between groups rejects at the 5% level.</summary>
internal static class GroupStudy
{
    private const double Level = 0.05;
    private const double MostFalseAlarms = 6.5;

    /// <summary>For the power, every second group lasts this many times as long.</summary>
    private const double LifeRatio = 1.5;

    private static readonly (int Groups, Design Design)[] Cases =
    [
        (8, Design.Inspected(8, 5, 0.9)),
        (8, Design.Inspected(8, 4, 0.6)),
        (2, Design.Inspected(8, 5, 0.9)),
        (8, Design.InspectedAtOwnAges(10, 6)),
        (4, Design.InspectedOnce(20, 5)),
        (8, Design.Complete(4)),
        (2, Design.Complete(3)),
        (4, Design.MixedAges(20, 4)),
    ];

    public static int Run(int samples)
    {
        Console.WriteLine(
            $"{samples:N0} samples a row (standard error {Misses.StandardError(samples):F2}). "
                + "Percent rejected at the 5% level."
        );
        Markdown.Header("Groups", "Design of each", "Equal groups", "By chi-square", "Power", "Power of an exact test");
        List<double> rates = [];
        foreach ((int groups, Design design) in Cases)
        {
            GroupTest[] equal = Tests(groups, design, lifeRatio: 1, samples);
            GroupTest[] unequal = Tests(groups, design, LifeRatio, samples / 4);

            // No correction can do better than the critical value that the simulation itself gives.
            double critical = equal.Select(test => test.ChiSquarePValue).Order().ElementAt((int)(Level * equal.Length));
            double falseAlarms = Percent(equal, test => test.PValue < Level);
            Markdown.Row(
                $"{groups}",
                design.Name,
                $"{falseAlarms:F1}",
                $"{Percent(equal, test => test.ChiSquarePValue < Level):F1}",
                $"{Percent(unequal, test => test.PValue < Level):F0}",
                $"{Percent(unequal, test => test.ChiSquarePValue < critical):F0}"
            );
            rates.Add(falseAlarms);
        }

        return SmallSampleStudies.Verdict(rates, MostFalseAlarms, samples);
    }

    private static double Percent(GroupTest[] tests, Func<GroupTest, bool> rejects) =>
        100.0 * tests.Count(rejects) / tests.Length;

    private static GroupTest[] Tests(int groups, Design design, double lifeRatio, int samples)
    {
        var usual = new WeibullDistribution(2, 1000);
        Func<Random, LifeData>[] samplers = [design.Sampler(usual), design.Sampler(usual, lifeRatio)];
        var options = new FitOptions { Bounds = BoundsMethod.None };
        GroupTest? Trial(Random random)
        {
            IEnumerable<Observation> Rows(int group) =>
                samplers[group % 2](random).Select(row => row with { Group = $"{group}" });
            var data = LifeData.FromObservations([.. Enumerable.Range(0, groups).SelectMany(Rows)]);
            return LifeFamily.Weibull.FitGroups(data, options).Test;
        }

        return [.. Design.Simulate(samples, Trial).OfType<GroupTest>()];
    }
}
