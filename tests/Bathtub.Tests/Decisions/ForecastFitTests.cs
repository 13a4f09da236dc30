using static Bathtub.Tests.Forecasts;

namespace Bathtub.Tests;

/// <summary>
/// Forecasts that include the uncertainty of a fit. With only five failures, the prior over the parameters moves the
/// predictive distribution by many times the tolerance.
/// </summary>
public class ForecastFitTests
{
    // The error in a probability that comes from averaging over a limited number of models.
    private const double Tolerance = 0.004;

    private static readonly LifeData StoppedAtFailure = Test(survivors: 5, end: 120);
    private static readonly LifeData StoppedAtTime = Test(survivors: 45, end: 130);

    [Theory]
    [InlineData("weibull")]
    [InlineData("exponential")]
    public void A_test_stopped_at_a_failure_gives_the_exact_conditional_prediction(string family)
    {
        LifeFit fit = LifeFamily.Parse(family).Fit(StoppedAtFailure);
        AssertDistribution($"{family} stopped at a failure", Tolerance, options =>
            FleetForecast.Of(Fleet.OfNewUnits(30), fit, 60, options)
        );
    }

    [Theory]
    [InlineData("weibull")]
    [InlineData("exponential")]
    public void A_test_stopped_at_a_time_has_a_prior_that_allows_for_the_censoring(string family)
    {
        LifeFit fit = LifeFamily.Parse(family).Fit(StoppedAtTime);
        AssertDistribution($"{family} stopped at a time", Tolerance, options =>
            FleetForecast.Of(Fleet.OfNewUnits(30), fit, 250, options)
        );
    }

    [Fact]
    public void A_fitted_constant_rate_with_replacement_gives_a_negative_binomial_count()
    {
        LifeFit fit = LifeFamily.Exponential.Fit(StoppedAtTime);
        AssertDistribution("exponential with replacement", Tolerance, options =>
            FleetForecast.Of(Fleet.OfNewUnits(30), fit, 250, options with { Replace = true })
        );
    }

    [Fact]
    public void A_sample_of_the_fleet_gives_the_prediction_for_many_different_units()
    {
        LifeFit fit = LifeFamily.Exponential.Fit(StoppedAtTime);
        Fleet fleet = FleetOf(Multiples(0.01, 300).Select(usage => Observation.Suspension(1) with { Usage = usage }));
        AssertDistribution("exponential with many usages", Tolerance, options =>
            FleetForecast.Of(fleet, fit, 25, options)
        );
    }

    [Fact]
    public void The_prediction_from_a_sample_is_centred_on_the_whole_fleet_s_expected_failures()
    {
        // A million failures fix the rate at 1, with a variance of 1e-6. The count is then negative binomial.
        LifeFit fit = LifeFamily.Exponential.Fit(LifeData.FromObservations([Observation.Failure(1, 1_000_000)]));
        Observation Row(double usage) => Observation.Suspension(1, 1_000_000) with { Usage = usage };
        var forecast = FleetForecast.Of(FleetOf(Multiples(0.01, 40).Select(Row)), fit, 1, Replacing);

        double mean = 1e6 * Multiples(0.01, 40).Sum();
        Approx.Equal(mean, forecast.Total.Failures.Value, 1e-5);
        AssertNormalInterval(forecast.Total.Failures, variance: mean + mean * mean / 1e6, 0.02);
    }

    [Fact]
    public void Each_period_is_predicted_from_the_units_that_run_in_it()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(StoppedAtFailure);
        Fleet lateFleet = FleetOf(Observation.Failure(1)).WithAddition(30, start: 60);
        var options = new ForecastOptions { Periods = 2, Confidence = 0.8 };

        var forecast = FleetForecast.Of(lateFleet, fit, 120, options);

        (double Count, double Probability)[] reference = ReferenceDistribution("weibull stopped at a failure");
        Assert.Equal([0, 0, reference[0].Count, reference[^1].Count], forecast.PeriodBounds());
    }

    [Theory]
    [InlineData(false, 100, 1000, true)]
    [InlineData(true, 100, 1000, true)]
    [InlineData(false, 20_000, 20, false)]
    [InlineData(true, 20_000, 20, false)]
    public void A_fit_widens_the_interval_only_while_it_is_uncertain(bool replace, int tested, int units, bool wider)
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Synthetic.Field(new WeibullDistribution(2, 1000), tested, 500, 4));
        var options = new ForecastOptions { Replace = replace };
        Fleet fleet = Fleet.OfNewUnits(units);

        Estimate fitted = FleetForecast.Of(fleet, fit, 400, options).Total.Failures;
        Estimate known = FleetForecast.Of(fleet, fit.Distribution, 400, options).Total.Failures;

        Assert.Equal(known.Value, fitted.Value);
        Assert.Equal(wider, fitted.Upper - fitted.Lower > 1.3 * (known.Upper - known.Lower));
        Assert.True(fitted.Lower <= known.Lower && fitted.Upper >= known.Upper);
    }

    [Fact]
    public void A_seed_repeats_its_interval_and_another_changes_it()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(StoppedAtFailure);
        Estimate TotalWith(int seed) =>
            FleetForecast.Of(Fleet.OfNewUnits(1_000_000), fit, 60, new ForecastOptions { Seed = seed }).Total.Failures;

        Assert.Equal(TotalWith(seed: 1), TotalWith(seed: 1));
        Assert.NotEqual(TotalWith(seed: 1), TotalWith(seed: 2));
    }

    [Theory]
    [InlineData(140, null, new[] { "few-failures" })]
    [InlineData(141, null, new[] { "few-failures", "extrapolation" })]
    [InlineData(141, 240.0, new[] { "few-failures" })]
    public void An_age_beyond_twice_the_oldest_in_the_data_is_warned_of(
        double horizon,
        double? warranty,
        string[] codes
    )
    {
        LifeFit fit = LifeFamily.Weibull.Fit(StoppedAtFailure);
        var forecast = FleetForecast.Of(Running(100, 10), fit, horizon, new ForecastOptions { Warranty = warranty });
        Assert.Equal(codes, forecast.WarningCodes());
        Assert.Same(fit, forecast.Fit);
    }

    [Fact]
    public void The_oldest_age_is_found_across_a_fleet_that_is_split_among_threads()
    {
        double[] ages = new double[40_000];
        ages[^1] = 300;
        var forecast = FleetForecast.Of(Running(ages), LifeFamily.Weibull.Fit(StoppedAtFailure), 10);
        Assert.StartsWith("Units reach an age of 310 in this forecast.", forecast.Warnings[^1].Message);
    }

    [Fact]
    public void A_fit_whose_uncertainty_is_too_irregular_to_average_is_warned_of()
    {
        // Two subpopulations are fitted to a sample that has only one, so their parameters are barely determined.
        LifeData data = LifeData.Create(new WeibullDistribution(2, 100).Sample(60, seed: 4));
        LifeFit fit = LifeFamily.Weibull.Fit(data, new FitOptions { Structure = ModelStructure.Mixture });

        ResultWarning warning = FleetForecast.Of(Fleet.OfNewUnits(10), fit, 50).Warnings[^1];
        Assert.Equal("inexact", warning.Code);
        Assert.StartsWith("The data determine a model's parameters poorly", warning.Message);
    }

    /// <summary>The test that decisions.py describes.</summary>
    private static LifeData Test(int survivors, double end)
    {
        double[] failures = [31, 58, 72, 95, 120];
        IEnumerable<Observation> rows = failures.Select(age => Observation.Failure(age));
        return LifeData.FromObservations(rows.Append(Observation.Suspension(end, survivors)));
    }
}
