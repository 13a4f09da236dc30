namespace Bathtub.Tests;

public class ReplacementBoundsTests
{
    private const double FailureCost = 8;

    private static readonly FitOptions PlainLikelihood = new() { Bounds = BoundsMethod.Likelihood };

    [Theory]
    [InlineData("wearing", 1)]
    [InlineData("wearing", 1e-6)]
    [InlineData("doubtful", 1)]
    [InlineData("never", 1)]
    public void The_bounds_are_the_extremes_over_the_likelihood_region(string sample, double unit)
    {
        Estimate age = BoundsOf(LifeFamily.Weibull.Fit(Lives(sample, unit), PlainLikelihood));
        Expected.Match($"replace bounds {sample}", [age.Lower / unit, age.Upper / unit], 1e-3);
        Assert.Equal(sample == "never", double.IsInfinity(age.Value));
    }

    [Fact]
    public void A_small_sample_moves_the_lower_bound_earlier_than_the_plain_likelihood_does()
    {
        double plain = Expected.Of("replace bounds wearing")[0];
        Assert.InRange(BoundsOf(LifeFamily.Weibull.Fit(Lives("wearing"))).Lower, 0.8 * plain, 0.97 * plain);
    }

    [Fact]
    public void A_known_shape_has_the_chi_square_bounds_of_its_scale()
    {
        // R: sqrt(20 / qchisq(c(0.95, 0.05), 20)).
        Estimate age = BoundsOf(LifeFamily.Weibull.Fit(Lives("wearing"), new FitOptions { Shape = 2 }));
        Approx.Equal(0.79795, age.Lower / age.Value, 1e-4);
        Approx.Equal(1.35764, age.Upper / age.Value, 1e-4);
    }

    [Fact]
    public void A_one_sided_bound_is_the_end_of_the_two_sided_interval_with_the_same_risk()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Lives("wearing"));
        Estimate oneSided = BoundsOf(fit.WithBounds(new Confidence(0.95, Sided.Lower)));
        Approx.Equal(BoundsOf(fit).Lower, oneSided.Lower, 1e-6);
        Assert.True(double.IsNaN(oneSided.Upper));
    }

    [Theory]
    [InlineData("gamma", ModelStructure.Plain, "gamma(shape=5, scale=200)")]
    [InlineData("lognormal", ModelStructure.Plain, "lognormal(mu=7, sigma=0.4)")]
    [InlineData("weibull", ModelStructure.Threshold, "weibull(shape=2.5, scale=700, threshold=500)")]
    [InlineData("weibull", ModelStructure.Threshold, "weibull(shape=0.8, scale=300, threshold=1000)")]
    [InlineData("exponential", ModelStructure.Threshold, "exponential(mttf=300, threshold=1000)")]
    [InlineData("weibull", ModelStructure.Competing, "series(exponential(mttf=3000), weibull(shape=6, scale=1000))")]
    [InlineData(
        "weibull",
        ModelStructure.Mixture,
        "mixture(0.2: weibull(shape=2, scale=50), 0.8: weibull(shape=5, scale=1000))"
    )]
    public void Every_kind_of_fit_has_bounds_around_the_true_age(string family, ModelStructure structure, string model)
    {
        LifeDistribution truth = LifeDistribution.Parse(model);
        LifeData data = TypicalSample.Of(truth, units: 80);
        Estimate age = BoundsOf(LifeFamily.Parse(family).Fit(data, new FitOptions { Structure = structure }));

        double best = AgeReplacement.Of(truth, 1, FailureCost).Age;
        Assert.InRange(age.Lower, best / 2, Math.Min(best, age.Value));
        Assert.InRange(age.Upper, Math.Max(best, age.Value), 2 * best);
    }

    [Fact]
    public void A_constant_rate_and_a_clear_limited_population_are_never_replaced()
    {
        LifeData limited = TypicalSample.Of(new WeibullDistribution(2, 100).Limited(0.3), units: 200, end: 600);
        LifeFit[] fits =
        [
            LifeFamily.Exponential.Fit(Lives("wearing")),
            LifeFamily.Weibull.Fit(limited, new FitOptions { Structure = ModelStructure.Limited }),
        ];
        Assert.All(fits, fit => Assert.Equal(double.PositiveInfinity, BoundsOf(fit).Lower));
    }

    [Theory]
    [InlineData(2.5, 300, true)]
    [InlineData(2.5, 600, false)]
    [InlineData(0.7, 300, true)]
    [InlineData(0.7, 5000, false)]
    public void An_answer_beyond_the_oldest_unit_is_an_extrapolation(double shape, double end, bool isExtrapolation)
    {
        // The best age is 393 for the first shape, and never for the second.
        LifeFit fit = LifeFamily.Weibull.Fit(TypicalSample.Of(new WeibullDistribution(shape, 1000), units: 2000, end));
        IReadOnlyList<ResultWarning> warnings = AgeReplacement.Of(fit, 1, FailureCost).Warnings;
        Assert.Equal(isExtrapolation, warnings.Any(warning => warning.Code == "extrapolation"));
    }

    private static LifeData Lives(string sample, double unit = 1) =>
        LifeData.Create([.. Expected.Of($"replace lives {sample}").Select(life => life * unit)]);

    private static Estimate BoundsOf(LifeFit fit) => AgeReplacement.Of(fit, 1, FailureCost).AgeBounds.Value;
}
