namespace Bathtub.Tests;

/// <summary>Bounds that are open, infinite or certain, and bounds from very few failures.</summary>
public class ExtremeBoundsTests
{
    private const double Infinity = double.PositiveInfinity;

    [Theory]
    [InlineData(new double[] { 10, 60, 200, 900, 4000 })]
    [InlineData(new double[] { 40, 100, 200, 500, 1500 })]
    public void A_log_logistic_shape_that_may_be_below_1_leaves_the_MTTF_only_a_lower_bound(double[] lives)
    {
        LifeFit fit = LifeFamily.LogLogistic.Fit(LifeData.Create(lives)).WithBounds(BoundsMethod.Likelihood, 0.9);
        Expected.Match($"heavy tail from {(int)lives[0]}", fit.Mttf, 1e-5);
    }

    [Theory]
    [InlineData(BoundsMethod.Auto, Infinity)]
    [InlineData(BoundsMethod.Likelihood, Infinity)]
    [InlineData(BoundsMethod.Fisher, double.NaN)]
    public void A_log_logistic_shape_far_below_1_makes_the_MTTF_infinite(BoundsMethod method, double lower)
    {
        LifeFit fit = LifeFamily.LogLogistic.Fit(LifeData.Create([1, 100, 1e4, 1e6, 1e8])).WithBounds(method, 0.9);
        Assert.Equal(new Estimate(Infinity, lower, Infinity), fit.Mttf);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(9)]
    [InlineData(12)]
    public void The_lives_of_a_limited_failure_population_match_R_where_they_may_be_infinite(int percentFailed)
    {
        Estimate life = FitLimited(BoundsMethod.Likelihood).DesignLife(1 - percentFailed / 100.0);
        Expected.Match($"limited life {percentFailed}", life, 1e-4);
    }

    [Theory]
    [InlineData(BoundsMethod.Likelihood, Infinity)]
    [InlineData(BoundsMethod.Fisher, double.NaN)]
    public void The_median_is_infinite_where_only_a_tenth_can_fail(BoundsMethod method, double lower) =>
        Assert.Equal(new Estimate(Infinity, lower, Infinity), FitLimited(method).Median);

    [Fact]
    public void An_early_life_of_a_3_parameter_Weibull_may_have_a_negative_lower_bound()
    {
        var options = new FitOptions { Structure = ModelStructure.Threshold, Bounds = BoundsMethod.Likelihood };
        LifeFit fit = LifeFamily.Weibull.Fit(Expected.Data("mixed"), options);

        Expected.Match("threshold lower b0.1", [fit.DesignLife(0.999).Lower], 1e-5);
    }

    [Fact]
    public void A_median_in_the_gap_between_two_populations_has_a_bound_in_each()
    {
        var data = LifeData.Create([101, 112, 116, 121, 132, 158, 643, 885, 888, 949, 997, 1077]);
        LifeFit fit = LifeFamily.Weibull.Fit(data, new FitOptions { Structure = ModelStructure.Mixture });

        Expected.Match("mixture median", fit.WithBounds(BoundsMethod.Likelihood).Median, 1e-4);
    }

    [Theory]
    [InlineData("weibull", BoundsMethod.Auto)]
    [InlineData("weibull", BoundsMethod.Fisher)]
    [InlineData("exponential", BoundsMethod.Auto)]
    [InlineData("gamma", BoundsMethod.Likelihood)]
    public void The_reliability_at_age_0_is_certain(string family, BoundsMethod method)
    {
        LifeFit fit = LifeFamily.Parse(family).Fit(Expected.Data("mixed")).WithBounds(method, 0.9);
        Assert.Equal(new Estimate(1, 1, 1), fit.Reliability(0));
    }

    [Theory]
    [InlineData(new double[] { 100 }, BoundsMethod.Likelihood)]
    [InlineData(new double[] { 100, 250 }, BoundsMethod.AdjustedLikelihood)]
    public void The_small_sample_correction_needs_two_failures(double[] failures, BoundsMethod method) =>
        Assert.Equal(method, LifeFamily.Weibull.Fit(LifeData.Create(failures, [50, 200, 400])).BoundsMethod);

    private static LifeFit FitLimited(BoundsMethod method) =>
        LifeFamily.Weibull.Fit(
            Expected.Data("limited"),
            new FitOptions { Structure = ModelStructure.Limited, Bounds = method }
        );
}
