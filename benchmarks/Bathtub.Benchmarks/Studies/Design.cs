namespace Bathtub.Benchmarks;

/// <summary>A way of watching units, from which samples are drawn.</summary>
/// <param name="Name">The design in words.</param>
/// <param name="Ends">The age to which each unit is watched, under a model.</param>
/// <param name="StopAfter">The failure at which the test stops, if it does.</param>
internal sealed record Design(string Name, Func<LifeDistribution, double[]> Ends, int? StopAfter = null)
{
    /// <summary>Turns a failure into the interval that its inspections show; null if its age is seen exactly.</summary>
    private Inspection? Inspect { get; init; }

    private delegate Observation Inspection(LifeDistribution model, double life, double end);

    public static Design Complete(int units) => StoppedAtFailure(units, units) with { Name = $"{units}, all failed" };

    public static Design StoppedAtFailure(int units, int failure) =>
        new(
            $"{units}, stopped at failure {failure}",
            _ => [.. Enumerable.Repeat(double.PositiveInfinity, units)],
            failure
        );

    public static Design StoppedAtAge(int units, double expected) =>
        new($"{units}, fixed age, {expected} expected", model =>
            [.. Enumerable.Repeat(model.DesignLife(1 - expected / units), units)]
        );

    /// <summary>Units that entered service at an even pace, so that their ages are evenly spread.</summary>
    public static Design MixedAges(int units, double expected) =>
        new($"{units}, mixed ages, {expected} expected", model =>
        {
            double[] Ages(double oldest) => [.. Enumerable.Range(0, units).Select(i => oldest * (i + 0.5) / units)];
            return Ages(
                Numerics.Roots.Between(
                    oldest => Ages(oldest).Sum(model.Unreliability) - expected,
                    1e-9 * model.Median,
                    1e9 * model.Median
                )
            );
        });

    /// <summary>Units inspected together at even intervals, up to the age by which a share has failed.</summary>
    public static Design Inspected(int units, int inspections, double failedShare) =>
        StoppedAtAge(units, failedShare * units) with
        {
            Name = $"{units}, {inspections} inspections, {failedShare * units:0.#} expected",
            Inspect = (_, life, end) => InPeriod(life, end / inspections, end),
        };

    /// <summary>Units of mixed ages, each inspected at the same even intervals counted back from its own end.</summary>
    public static Design InspectedAtOwnAges(int units, double expected) =>
        MixedAges(units, expected) with
        {
            Name = $"{units}, own schedules, {expected} expected",
            Inspect = (model, life, end) => InPeriod(life, model.Median / 2, end),
        };

    /// <summary>Units that are each inspected once (current status data), at so many evenly spread ages.</summary>
    public static Design InspectedOnce(int units, int ages) =>
        new($"{units}, inspected once, {ages} ages", model =>
            [.. Enumerable.Range(0, units).Select(i => model.DesignLife(0.03) * (i % ages + 1) / ages)]
        )
        {
            Inspect = (_, _, end) => Observation.FailedBefore(end),
        };

    /// <summary>Runs trials on every core, each with a seed of its own.</summary>
    public static T[] Simulate<T>(int samples, Func<Random, T> trial) =>
        Numerics.Parallelism.Map(samples, i => trial(new Random(HashOf(i))), CancellationToken.None);

    /// <summary>Draws samples of this design from a model, with every life multiplied by a ratio.</summary>
    public Func<Random, LifeData> Sampler(LifeDistribution model, double lifeRatio = 1)
    {
        double[] ends = Ends(model);
        return random =>
        {
            double[] lives = Array.ConvertAll(ends, _ => lifeRatio * model.Sample(random));
            if (Inspect is null)
                return Observe(lives, ends);
            Observation Seen(double life, double end) =>
                life <= end ? Inspect(model, life, end) : Observation.Suspension(end);
            return LifeData.FromObservations(lives.Zip(ends, Seen));
        };
    }

    public LifeData Observe(double[] lives, double[] ends)
    {
        double stop = StopAfter is { } failure ? lives.Order().ElementAt(failure - 1) : double.PositiveInfinity;
        double End(int i) => Math.Min(ends[i], stop);
        IEnumerable<int> units = Enumerable.Range(0, lives.Length);
        return LifeData.FromObservations(
            units
                .Where(i => lives[i] <= End(i))
                .Select(i => Observation.Failure(lives[i]))
                .Concat(
                    units
                        .Where(i => lives[i] > End(i))
                        .CountBy(End)
                        .Select(tie => Observation.Suspension(tie.Key, tie.Value))
                )
        );
    }

    private static Observation InPeriod(double life, double period, double end)
    {
        double periodsBack = Math.Floor((end - life) / period);
        double lower = end - (periodsBack + 1) * period;

        // Rounding must not leave an inspection just after age 0.
        return Observation.FailedBetween(lower < 1e-9 * period ? 0 : lower, end - periodsBack * period);
    }

    // Neighbouring seeds give related streams, so the seeds are scattered first.
    private static int HashOf(int i)
    {
        ulong x = (ulong)(i + 1) * 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        return (int)((x ^ (x >> 27)) * 0x94D049BB133111EB >> 33);
    }
}
