namespace Bathtub.Tests;

/// <summary>No default bound has a likelihood-ratio statistic far below its nominal value.</summary>
public class DefaultBoundsWidthTests
{
    private const int Samples = 30;

    /// <summary>At this confidence the statistic is 0.71, against 2.71 at the default of 90%.</summary>
    private const double LeastConfidence = 0.6;

    public static MatrixTheoryData<string, string> PlainFamilies =>
        new(
            [
                "gamma(shape=2, scale=500)",
                "birnbaum_saunders(shape=0.5, scale=1000)",
                "inverse_gaussian(mean=1000, shape=4000)",
                "gompertz(rate=0.0002, growth=0.002)",
            ],
            ["complete", "stopped", "mixed ages", "delayed entry", "inspected"]
        );

    [Theory]
    [MemberData(nameof(PlainFamilies))]
    public void A_plain_family_keeps_its_bounds_away_from_the_estimate(string truth, string design)
    {
        LifeFamily family = LifeFamily.Parse(truth.Split('(')[0]);
        LifeDistribution model = LifeDistribution.Parse(truth);

        AssertWideEnough(seed => family.FitOrNull(SmallSample(model, design, seed)));
    }

    [Theory]
    [InlineData(ModelStructure.Limited, "limited(weibull(shape=2, scale=1000), fraction=0.6)")]
    [InlineData(
        ModelStructure.Mixture,
        "mixture(0.15: weibull(shape=1.5, scale=50), 0.85: weibull(shape=4, scale=1000))"
    )]
    [InlineData(ModelStructure.Competing, "series(weibull(shape=0.8, scale=3000), weibull(shape=4, scale=1000))")]
    public void A_richer_model_has_plain_likelihood_bounds(ModelStructure structure, string truth)
    {
        LifeDistribution model = LifeDistribution.Parse(truth);
        var options = new FitOptions { Structure = structure };

        LifeFit[] fits = AssertWideEnough(seed =>
            LifeFamily.Weibull.FitOrNull(Synthetic.Field(model, 50, 6000, seed), options)
        );

        Assert.All(fits, fit => Assert.Equal(BoundsMethod.Likelihood, fit.BoundsMethod));
    }

    [Fact]
    public void A_bound_that_meets_a_spike_is_left_out_with_a_warning()
    {
        var model = LifeDistribution.Parse("series(weibull(shape=0.8, scale=3000), weibull(shape=4, scale=1000))");
        LifeData data = Synthetic.Field(model, 20, 6000, seed: 7);
        LifeFit fit = LifeFamily.Weibull.Fit(data, new FitOptions { Structure = ModelStructure.Competing });

        Estimate shape = fit.Parameter("shape2").Estimate;
        Assert.Equal(double.NaN, shape.Upper);
        Assert.InRange(shape.Lower, 0, shape.Value);
        Assert.StartsWith(
            "The shape of mode 2 has",
            Assert.Single(fit.Summarize().Warnings, each => each.Code == "bound-not-found").Message
        );

        // At a low confidence the bound lies before the spike.
        Estimate narrow = fit.WithBounds(BoundsMethod.Likelihood, 0.1).Parameter("shape2").Estimate;
        Assert.InRange(narrow.Upper, shape.Value, 2 * shape.Value);
    }

    [Fact]
    public void Labelled_modes_keep_their_bounds_away_from_the_estimate()
    {
        IEnumerable<Observation> Mode(string name, double shape, int seed) =>
            Synthetic
                .Field(new WeibullDistribution(shape, 1000), 7, 3000, seed)
                .Select(row => row with { Mode = row.HasFailed ? name : null });
        LifeData Data(int seed) =>
            LifeData.FromObservations([.. Mode("seal", 0.8, seed), .. Mode("wear", 4, seed + Samples)]);

        AssertWideEnough(seed =>
            LifeFamily.Weibull.FitOrNull(Data(seed), new FitOptions { Structure = ModelStructure.Modes })
        );
    }

    private static LifeFit[] AssertWideEnough(Func<int, LifeFit> fitOfSeed)
    {
        LifeFit[] fits = [.. Enumerable.Range(1, Samples).Select(fitOfSeed).Where(fit => fit is not null)];
        Assert.InRange(fits.Length, Samples / 2, Samples);

        foreach (LifeFit fit in fits)
        {
            LifeFit narrow = fit.WithBounds(BoundsMethod.Likelihood, LeastConfidence);
            foreach ((Estimate outer, Estimate inner) in Results(fit).Zip(Results(narrow)))
                Assert.False(outer.Lower > inner.Lower || outer.Upper < inner.Upper, $"{fit}: {outer} against {inner}");
        }

        return fits;
    }

    private static Estimate[] Results(LifeFit fit) =>
        [fit.DesignLife(0.9), fit.Reliability(800), .. fit.Parameters.Select(parameter => parameter.Estimate)];

    /// <summary>From 3 to 8 lives, since the correction is largest with the fewest failures.</summary>
    private static LifeData SmallSample(LifeDistribution model, string design, int seed)
    {
        int units = 3 + seed % 6;
        double[] lives = model.Sample(units, seed);
        double[] firstOfMany = [.. model.Sample(20, seed).Order().Take(units)];
        return design switch
        {
            "complete" => LifeData.Create(lives),
            "stopped" => LifeData.Create(firstOfMany, [.. Enumerable.Repeat(firstOfMany[^1], 20 - units)]),
            "mixed ages" => Synthetic.Field(model, 3 * units, 1500, seed),
            "delayed entry" => LifeData.FromObservations(
                model.Sample(2 * units, seed).Select(WatchedLate).SelectMany(rows => rows)
            ),
            _ => LifeData.FromObservations(lives.Select(Inspected)),
        };
    }

    /// <summary>The units enter at different ages, and those that failed before are never seen.</summary>
    private static Observation[] WatchedLate(double life, int unit)
    {
        const double end = 1500;
        double entry = 200 * (1 + unit % 4);
        Observation row = life > end ? Observation.Suspension(end) : Observation.Failure(life);
        return life > entry ? [row with { Entry = entry }] : [];
    }

    private static Observation Inspected(double life)
    {
        const double interval = 250;
        double lastWorking = interval * Math.Floor(life / interval);
        return Observation.FailedBetween(lastWorking, lastWorking + interval);
    }
}
