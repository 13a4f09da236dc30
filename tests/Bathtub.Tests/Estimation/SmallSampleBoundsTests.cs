namespace Bathtub.Tests;

/// <summary>The default bounds of the general path, against tests/reference/small_samples.R.</summary>
public class SmallSampleBoundsTests
{
    private static readonly FitOptions WithThreshold = new() { Structure = ModelStructure.Threshold };

    [Theory]
    [InlineData("complete")]
    [InlineData("stopped")]
    [InlineData("mixed")]
    public void The_B10_life_of_a_gamma_has_the_adjusted_bounds_of_R(string design)
    {
        double[] suspensions = design == "complete" ? [] : Expected.Of($"small suspensions {design}");
        LifeFit fit = LifeFamily.Gamma.Fit(LifeData.Create(Expected.Of("small failures"), suspensions));

        Assert.Equal(BoundsMethod.AdjustedLikelihood, fit.BoundsMethod);
        Expected.Match($"small gamma b10 {design}", fit.DesignLife(0.9), 5e-4);
    }

    [Theory]
    [InlineData("mixed")]
    [InlineData("delayed")]
    [InlineData("inspected")]
    public void A_single_labelled_mode_has_the_adjusted_bounds_of_the_fast_path(string set)
    {
        LifeData data = Expected.Data(set).Map(row => row with { Mode = "wear" });
        Estimate expected = LifeFamily.Weibull.Fit(data).DesignLife(0.9);

        Estimate actual = LifeFamily
            .Weibull.Fit(data, new FitOptions { Structure = ModelStructure.Modes })
            .DesignLife(0.9);

        Approx.Equal(expected.Lower, actual.Lower, 1e-4);
        Approx.Equal(expected.Upper, actual.Upper, 1e-4);
    }

    [Fact]
    public void Counts_give_the_adjusted_bounds_of_repeated_rows()
    {
        Observation[] counted =
        [
            Observation.Failure(30, 2),
            Observation.Failure(70),
            Observation.Failure(90, 2),
            Observation.Suspension(90, 4),
        ];
        LifeData repeated = LifeData.Create([90, 30, 70, 30, 90], [90, 90, 90, 90]);

        Approx.Equal(
            LifeFamily.Gamma.Fit(repeated).DesignLife(0.9).Lower,
            LifeFamily.Gamma.Fit(LifeData.FromObservations(counted)).DesignLife(0.9).Lower,
            1e-5
        );
    }

    [Fact]
    public void Adjusted_bounds_narrow_steadily_as_the_confidence_falls_through_a_half()
    {
        LifeFit fit = LifeFamily.Gamma.Fit(LifeData.Create(Expected.Of("small failures")));
        double[] levels = [0.999, 0.9, 0.7, 0.55, 0.5, 0.45, 0.3, 0.1];

        double[] bounds =
        [
            .. levels.Select(level => fit.WithBounds(new Confidence(level, Sided.Lower)).DesignLife(0.9).Lower),
        ];

        Assert.All(bounds.Zip(bounds.Skip(1)), pair => Assert.True(pair.First < pair.Second, $"{pair}"));
    }

    [Fact]
    public void A_3_parameter_Weibull_has_the_fiducial_bounds_of_an_integral_in_R()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(LifeData.Create(Expected.Of("fiducial failures")), WithThreshold);

        // The bounds are quantiles of a few thousand draws.
        Assert.Equal(BoundsMethod.Fiducial, fit.BoundsMethod);
        Expected.Match("fiducial b10", fit.DesignLife(0.9), 0.015);
    }

    [Theory]
    [InlineData("weibull")]
    [InlineData("lognormal")]
    [InlineData("gamma")]
    public void Fiducial_bounds_follow_a_change_of_unit_and_origin(string name)
    {
        LifeFamily family = LifeFamily.All.Single(each => each.Name == name);
        double[] ages = Expected.Of("fiducial failures");
        Estimate original = family.Fit(LifeData.Create(ages), WithThreshold).DesignLife(0.9);

        Estimate moved = family
            .Fit(LifeData.Create([.. ages.Select(age => 50 + age / 1000)]), WithThreshold)
            .DesignLife(0.9);

        Approx.Equal(original.Lower, (moved.Lower - 50) * 1000, 5e-3);
        Approx.Equal(original.Upper, (moved.Upper - 50) * 1000, 5e-3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Fiducial_bounds_hold_their_estimates(int seed)
    {
        LifeData data = Synthetic.Field(new WeibullDistribution(1.3, 1000).WithThreshold(500), 150, 4000, seed);

        FitSummary summary = LifeFamily.Weibull.Fit(data, WithThreshold).Summarize();

        Assert.Equal(BoundsMethod.Fiducial, summary.Fit.BoundsMethod);
        Assert.All(summary.Fit.Parameters, each =>
            Assert.InRange(each.Estimate.Value, each.Estimate.Lower, each.Estimate.Upper)
        );
        Assert.InRange(
            summary.Fit.Parameter("threshold").Estimate.Upper,
            0,
            data.Where(row => row.HasFailed).Min(row => row.Age)
        );
    }
}
