using static Bathtub.Tests.Forecasts;

namespace Bathtub.Tests;

/// <summary>Forecasts with a known model and replacement, from the renewal equation.</summary>
public class ForecastRenewalTests
{
    private static readonly LifeDistribution UnitRate = new ExponentialDistribution(1);

    // Two exponential stages of rate 1, for which the renewal function of a unit of any age has a closed form.
    private static readonly LifeDistribution Erlang = new GammaDistribution(2, 1);

    public static TheoryData<string> GammaRenewals => [.. Expected.Keys("renewal gamma ")];

    [Theory]
    [InlineData("0.3")]
    [InlineData("0.5")]
    [InlineData("3")]
    public void Weibull_renewals_match_the_series(string shape)
    {
        var model = new WeibullDistribution(Expected.Number(shape), 1);
        var forecast = FleetForecast.Of(Fleet.OfNewUnits(1), model, 2, Replacing with { Periods = 200 });

        double InFirst(int periods) => forecast.Periods.Take(periods).Sum(period => period.Failures.Value);
        Expected.Match("renewal weibull " + shape, [InFirst(1), InFirst(50), InFirst(200)], 1e-4);
    }

    [Theory]
    [MemberData(nameof(GammaRenewals))]
    public void Gamma_renewals_match_for_new_and_aged_units(string key)
    {
        string[] words = key.Split(' ');
        var model = new GammaDistribution(Expected.Number(words[2]), 1);
        Fleet fleet = FleetOf(Observation.Suspension(Expected.Number(words[3])) with { Usage = 0.3 });
        double ageGained = Expected.Number(words[4]);

        var forecast = FleetForecast.Of(fleet, model, ageGained / 0.3, Replacing);
        Expected.Match(key, [forecast.Total.Failures.Value], 1e-4);
        Assert.Empty(forecast.Warnings);
    }

    [Theory]
    [InlineData("0.5", 1e-3)]
    [InlineData("3", 1e-4)]
    public void Renewal_counts_have_the_exact_distribution(string shape, double tolerance)
    {
        var model = new GammaDistribution(Expected.Number(shape), 1);
        FleetForecast ForecastWith(ForecastOptions options) => Replaced(Fleet.OfNewUnits(12), model, 4, options);

        FleetForecast forecast = ForecastWith(new ForecastOptions { ServiceLevel = 0.999 });
        Estimate total = forecast.Total.Failures;
        Expected.Match("renewal count " + shape, [total.Lower, total.Upper, forecast.Spares.Value], 0);
        AssertDistribution("renewal count " + shape, tolerance, ForecastWith);
    }

    [Fact]
    public void Each_period_has_its_own_distribution()
    {
        Fleet fleet = FleetOf(Observation.Suspension(9, 40));
        var forecast = FleetForecast.Of(fleet, Erlang, 1.5, Replacing with { Periods = 3 });
        Expected.Match("erlang periods", forecast.PeriodBounds(), 0);
    }

    [Fact]
    public void A_few_units_of_different_ages_have_the_exact_distribution() =>
        AssertDistribution("erlang fleet 3", 1e-5, options =>
            Replaced(Running(Multiples(0.02, 3)), Erlang, 1, options)
        );

    [Fact]
    public void A_sample_gives_the_distribution_for_many_different_ages()
    {
        Fleet fleet = Running(Multiples(0.02, 300));
        (double count, double probability) = ReferenceDistribution("erlang fleet 300")[^1];
        AssertCumulativeProbability(count, probability, 5e-4, options => Replaced(fleet, Erlang, 1, options));
    }

    [Fact]
    public void The_interval_from_a_sample_is_centred_on_the_whole_fleet_s_expected_failures()
    {
        // With so many units, the sample's error in the mean is far larger than the interval.
        Observation Row(double usage) => Observation.Suspension(1, 1_000_000_000) with { Usage = usage };
        var forecast = FleetForecast.Of(FleetOf(Multiples(0.001, 250).Select(Row)), UnitRate, 1, Replacing);

        double poissonMean = 1e9 * Multiples(0.001, 250).Sum();
        Approx.Equal(poissonMean, forecast.Total.Failures.Value, 1e-5);
        AssertNormalInterval(forecast.Total.Failures, variance: poissonMean, 1e-3);
    }

    [Fact]
    public void The_interval_of_trillions_of_like_units_is_centred_on_their_expected_failures()
    {
        var forecast = FleetForecast.Of(Fleet.OfNewUnits(5_000_000_000_000), Erlang, 2, Replacing);
        Approx.Equal(5e12 * ErlangFailures(age: 0, 2), forecast.Total.Failures.Value, 2e-5);
        AssertNormalInterval(forecast.Total.Failures, 5e12 * ErlangVarianceFromNew(2), 1e-3);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(2500)]
    public void The_expected_failures_and_their_rate_match_the_closed_form(int units)
    {
        // More than 2,000 different ages are merged into fewer cohorts.
        double[] ages = [.. Multiples(2.0 / units, units).Select(extra => 1 + extra)];
        double ExpectedBy(double time) => ages.Sum(age => ErlangFailures(age, time));

        var forecast = FleetForecast.Of(Running(ages), Erlang, 2, Replacing);

        Approx.Equal(ExpectedBy(2), forecast.Total.Failures.Value, 2e-5);
        Assert.Equal(50, forecast.FailureRate.Count);
        for (int step = 0; step < 50; step++)
        {
            double start = 0.04 * step;
            Approx.Equal(start + 0.02, forecast.FailureRate[step].Time);
            Approx.Equal((ExpectedBy(start + 0.04) - ExpectedBy(start)) / 0.04, forecast.FailureRate[step].Rate, 2e-4);
        }
    }

    [Fact]
    public void Usage_additions_and_warranty_limit_the_age_over_which_units_renew()
    {
        // At a rate of 1 the count is Poisson, and its mean is the age gained within the warranty: the first two units
        // gain 0.5 each, the third none, the next three 2.5 each, the five added ones 1 each, and the last none.
        Observation nearlyExpired = Observation.Suspension(2.5, 2);
        Observation expired = Observation.Suspension(4);
        Observation busy = Observation.Suspension(0.5, 3) with { Usage = 10 };
        Fleet fleet = FleetOf(nearlyExpired, expired, busy).WithAddition(5, start: 1.5, usage: 2).WithAddition(1, 3);
        FleetForecast ForecastWith(ForecastOptions options) =>
            Replaced(fleet, UnitRate, 2, options with { Warranty = 3, Periods = 2 });

        FleetForecast forecast = ForecastWith(new ForecastOptions());
        Approx.Equal(8.5, forecast.Periods[0].Failures.Value, 1e-4);
        Approx.Equal(5, forecast.Periods[1].Failures.Value, 1e-4);
        AssertDistribution("renewals at a constant rate", 1e-4, ForecastWith);
    }

    [Fact]
    public void Spares_are_for_a_service_level_of_95_percent_by_default()
    {
        // R: qpois(0.95, 20).
        var forecast = FleetForecast.Of(Fleet.OfNewUnits(10), UnitRate, 2, Replacing);
        Assert.Equal(0.95, forecast.ServiceLevel);
        Assert.Equal(28, forecast.Spares);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(3)]
    [InlineData(1e5)]
    public void A_constant_rate_renews_at_that_rate_over_any_horizon(double horizon)
    {
        Fleet fleet = Running(Enumerable.Range(0, 50).Select(i => 0.1 * i));
        var forecast = FleetForecast.Of(fleet, UnitRate, horizon, Replacing with { Periods = 3 });
        Assert.All(forecast.Periods, period => Approx.Equal(50, period.Rate, 1e-4));
        Assert.All(forecast.FailureRate, point => Approx.Equal(50, point.Rate, 1e-3));
    }

    [Fact]
    public void Very_many_renewals_follow_the_central_limit_theorem() =>
        AssertDistribution("many renewals", 2e-3, options =>
            Replaced(Fleet.OfNewUnits(1), new GammaDistribution(3, 1), 600, options)
        );

    [Fact]
    public void Units_with_very_many_renewals_and_units_with_few_add_their_variances()
    {
        // In the second period the first cohort has 100 renewals, whose long-run variance is time/4 + 1/8.
        Fleet fleet = Fleet.OfNewUnits(1_000_000).WithAddition(1_000_000_000, start: 200, usage: 0.002);
        var forecast = FleetForecast.Of(fleet, Erlang, 400, Replacing with { Periods = 2 });

        double variance = 1e6 * (200 / 4.0 + 1 / 8.0) + 1e9 * ErlangVarianceFromNew(0.4);
        AssertNormalInterval(forecast.Periods[1].Failures, variance, 2e-3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-4)]
    public void Dozens_of_renewals_of_similar_lives_keep_their_narrow_distribution(double scale) =>
        AssertDistribution("renewals of similar lives", 1e-3, options =>
            Replaced(Fleet.OfNewUnits(1), new GammaDistribution(100, scale), 3000 * scale, options)
        );

    [Fact]
    public void An_expected_number_that_has_not_converged_is_warned_of()
    {
        // The lives differ by less than the finest lattice's step, so it blurs the failures at each period's end.
        var model = new WeibullDistribution(5000, 1);
        var forecast = FleetForecast.Of(Fleet.OfNewUnits(1), model, 20, Replacing with { Periods = 20 });

        ResultWarning warning = Assert.Single(forecast.Warnings);
        Assert.Equal("inexact", warning.Code);
        Assert.StartsWith("The renewal equation did not converge fully", warning.Message);
    }

    [Fact]
    public void Billions_of_renewals_of_one_unit_are_refused()
    {
        FleetForecast Over(double horizon) => FleetForecast.Of(Fleet.OfNewUnits(10), UnitRate, horizon, Replacing);
        Approx.Equal(9e9, Over(9e8).Total.Failures.Value, 1e-4);
        Assert.Equal("too-many-renewals", Assert.Throws<NoAnswerException>(() => Over(1.1e9)).Code);
    }

    private static FleetForecast Replaced(
        Fleet fleet,
        LifeDistribution model,
        double horizon,
        ForecastOptions options
    ) => FleetForecast.Of(fleet, model, horizon, options with { Replace = true });

    private static double ErlangFailures(double age, double time)
    {
        double inSecondStage = age / (1 + age);
        return time / 2 + (2 * inSecondStage - 1) * (1 - Math.Exp(-2 * time)) / 4;
    }

    private static double ErlangVarianceFromNew(double time)
    {
        // The number K of stages that end is Poisson. The count is (K − B)/2, where B is 1 if K is odd and 0 if not.
        double probabilityOfOdd = (1 - Math.Exp(-2 * time)) / 2;
        double covariance = time * (1 - 2 * probabilityOfOdd);
        return (time + probabilityOfOdd * (1 - probabilityOfOdd) - 2 * covariance) / 4;
    }
}
