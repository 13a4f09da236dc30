namespace Bathtub.Tests;

/// <summary>Results for a unit that has reached an age.</summary>
public class AgedUnitTests
{
    private static readonly BoundsMethod[] Methods = [BoundsMethod.Auto, BoundsMethod.Likelihood, BoundsMethod.Fisher];

    private static LifeData Complete => LifeData.Create(Expected.Of("small failures"));

    private static LifeData Mixed =>
        LifeData.Create(Expected.Of("small failures"), Expected.Of("small suspensions mixed"));

    [Theory]
    [InlineData(BoundsMethod.Auto, "auto")]
    [InlineData(BoundsMethod.Likelihood, "likelihood")]
    [InlineData(BoundsMethod.Fisher, "fisher")]
    public void Conditional_reliability_has_the_bounds_of_R(BoundsMethod method, string key) =>
        Expected.Match(
            $"aged weibull {key}",
            LifeFamily.Weibull.Fit(Mixed).WithBounds(method).ConditionalReliability(600, 200),
            1e-4
        );

    [Fact]
    public void A_complete_sample_has_the_adjusted_bounds_of_R() =>
        Expected.Match(
            "aged weibull complete",
            LifeFamily.Weibull.Fit(Complete).ConditionalReliability(600, 200),
            1e-4
        );

    [Fact]
    public void An_exponential_unit_is_as_good_as_new()
    {
        foreach (BoundsMethod method in Methods)
        {
            LifeFit fit = LifeFamily.Exponential.Fit(Mixed).WithBounds(method);
            AssertEqual(fit.Reliability(300), fit.ConditionalReliability(5000, 300), 1e-8);
            AssertEqual(fit.DesignLife(0.9), fit.RemainingLife(5000, 0.9), 1e-8);
        }
    }

    [Fact]
    public void Past_its_threshold_a_2_parameter_exponential_depends_only_on_its_rate()
    {
        LifeFit fit = LifeFamily.Exponential.Fit(Complete, new FitOptions { Structure = ModelStructure.Threshold });
        Estimate rate = fit.Parameter("rate").Estimate;

        AssertEqual(rate.Falling(value => Math.Exp(-100 * value)), fit.ConditionalReliability(400, 100), 1e-6);
        AssertEqual(rate.Falling(value => -Math.Log(0.9) / value), fit.RemainingLife(400, 0.9), 1e-6);
    }

    [Fact]
    public void With_no_failures_the_bound_follows_that_on_the_scale()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(LifeData.Create([], [400, 900, 1000]), new FitOptions { Shape = 2 });
        double scale = fit.Parameter("scale").Estimate.Lower;

        Estimate reliability = fit.ConditionalReliability(300, 100);

        Approx.Equal(Math.Exp((300.0 * 300 - 400 * 400) / (scale * scale)), reliability.Lower);
        Assert.Equal(1, reliability.Upper);
        Assert.Equal(double.PositiveInfinity, fit.RemainingLife(300, 0.9).Upper);
    }

    [Fact]
    public void Bounds_on_a_remaining_life_and_on_its_reliability_are_one_curve()
    {
        LifeData[] sets = [Complete, Mixed];
        foreach (LifeFit fit in sets.SelectMany(data => Synthetic.Families.Select(family => family.Fit(data))))
        {
            Estimate life = fit.RemainingLife(600, 0.8);
            Approx.Equal(0.8, fit.ConditionalReliability(600, life.Value).Value, 1e-9, $"{fit}");

            // An adjusted bound is placed to within 0.004 standard errors.
            Approx.Equal(0.8, fit.ConditionalReliability(600, life.Lower).Lower, 5e-4, $"{fit}");
            Approx.Equal(0.8, fit.ConditionalReliability(600, life.Upper).Upper, 5e-4, $"{fit}");
        }
    }

    [Theory]
    [InlineData("limited", ModelStructure.Limited)]
    [InlineData("mixture", ModelStructure.Mixture)]
    [InlineData("competing", ModelStructure.Competing)]
    [InlineData("shifted", ModelStructure.Threshold)]
    public void A_richer_model_has_bounds_by_every_method(string set, ModelStructure structure)
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Expected.Data(set), new FitOptions { Structure = structure });
        double failing = 1 - fit.Distribution.SurvivingFraction;
        double age = fit.Distribution.DesignLife(1 - 0.2 * failing);

        foreach (LifeFit each in Methods.Select(method => fit.WithBounds(method)))
        {
            Estimate[] results =
            [
                each.ConditionalReliability(age, age / 2),
                each.RemainingLife(age, 1 - 0.2 * failing),
            ];
            Assert.All(results, result =>
                Assert.True(
                    0 < result.Lower && result.Lower < result.Value && result.Value < result.Upper,
                    $"{each.BoundsMethod}: {result}"
                )
            );
        }
    }

    [Fact]
    public void A_summary_gives_additional_times_and_keeps_the_lives_of_a_new_unit()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Mixed);

        FitSummary summary = fit.Summarize(new Figures { Age = 3900, At = [200] });

        Assert.Equal(fit.ConditionalReliability(3900, 200), summary.At[0].Reliability);
        Assert.Equal(fit.RemainingLife(3900, 0.9), summary.DesignLives[0].Age);
        Assert.Equal(fit.DesignLife(0.9), summary.B10);
        Assert.Contains(
            "reliability for a further 200",
            summary.Warnings.Single(each => each.Code == "extrapolation").Message
        );
    }

    [Fact]
    public void An_age_that_no_unit_reaches_has_no_answer() =>
        Assert.Equal(
            "no-survivors",
            Assert.Throws<NoAnswerException>(() => LifeFamily.Weibull.Fit(Complete).RemainingLife(1e300, 0.9)).Code
        );

    private static void AssertEqual(Estimate expected, Estimate actual, double tolerance)
    {
        Approx.Equal(expected.Value, actual.Value, tolerance);
        Approx.Equal(expected.Lower, actual.Lower, tolerance);
        Approx.Equal(expected.Upper, actual.Upper, tolerance);
    }
}
