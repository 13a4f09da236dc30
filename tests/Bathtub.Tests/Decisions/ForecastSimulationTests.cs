using static Bathtub.Tests.Forecasts;

namespace Bathtub.Tests;

/// <summary>Forecasts with replacement for which the renewals are simulated.</summary>
public class ForecastSimulationTests
{
    private static readonly LifeDistribution OneOrTwo = LifeDistribution.Parse(
        "mixture(0.5: deterministic(life=1), 0.5: deterministic(life=2))"
    );

    [Theory]
    [InlineData("lognormal(mu=0, sigma=4)", 1e6, 7573, 13644)]
    [InlineData("weibull(shape=0.2, scale=10)", 1e5, 953, 1716)]
    [InlineData("lomax(shape=0.5, scale=1)", 1e8, 39944, 89840)]
    public void Many_renewals_of_widely_spread_lives_match_a_simulation_in_R(
        string model,
        double horizon,
        double lower,
        double upper
    )
    {
        // The quantiles are from tests/reference/renewals.R, and carry its sampling error.
        var forecast = FleetForecast.Of(Fleet.OfNewUnits(10), LifeDistribution.Parse(model), horizon, Replacing);
        Assert.Equal(lower, forecast.Total.Failures.Lower, 0.05 * (upper - lower));
        Assert.Equal(upper, forecast.Total.Failures.Upper, 0.05 * (upper - lower));
        Assert.Contains(forecast.Warnings, warning => warning.Code == "inexact");
    }

    // A gamma's coefficient of variation is 1/√shape, which passes 1.5 at a shape of 0.444. Its expected renewals
    // approach horizon/shape + (1/shape − 1)/2.
    [Theory]
    [InlineData(0.44, 34.8, false)]
    [InlineData(0.44, 35.1, true)]
    [InlineData(0.45, 40, false)]
    public void Only_over_80_renewals_of_widely_spread_lives_are_simulated(double shape, double horizon, bool simulated)
    {
        var forecast = FleetForecast.Of(Fleet.OfNewUnits(1), new GammaDistribution(shape, 1), horizon, Replacing);

        string[] messages = simulated
            ?
            [
                "Each unit is replaced very often, and lives are widely spread, so the intervals and the spares come "
                    + "from a simulation, and are good to a few percent of an interval's width.",
            ]
            : [];
        Assert.Equal(messages, forecast.Warnings.Select(warning => warning.Message));
        Approx.Equal(horizon / shape + (1 / shape - 1) / 2, forecast.Total.Failures.Value, 5e-5);
    }

    [Fact]
    public void The_busiest_unit_decides_whether_to_simulate()
    {
        Fleet fleet = Fleet.OfNewUnits(100, usage: 0.01).WithAddition(1, start: 0);
        var forecast = FleetForecast.Of(fleet, new GammaDistribution(0.44, 1), 35.1, Replacing);
        Assert.Contains("from a simulation", Assert.Single(forecast.Warnings).Message);
    }

    [Fact]
    public void Lives_of_two_fixed_lengths_give_the_exact_probabilities()
    {
        // By time 3 a unit fails once with probability 1/4, twice with 5/8, and three times with 1/8.
        ForecastOptions options = Replacing with
        {
            Confidence = new Confidence(0.745, Sided.Lower),
            ServiceLevel = 0.88,
        };
        var forecast = FleetForecast.Of(Fleet.OfNewUnits(1), OneOrTwo, 3, options);

        Assert.Equal(15 / 8.0, forecast.Total.Failures.Value, 0.006);
        Assert.Equal(2, forecast.Total.Failures.Lower);
        Assert.Equal(3, forecast.Spares);
        Assert.StartsWith(
            "The model has ages at which units fail for certain, so all results come from a simulation",
            Assert.Single(forecast.Warnings).Message
        );
    }

    [Fact]
    public void A_seed_repeats_its_result_and_another_changes_it()
    {
        double ExpectedWith(int seed)
        {
            var model = LifeDistribution.Parse("series(deterministic(life=10), exponential(rate=1))");
            return FleetForecast.Of(Running(0, 2), model, 1, Replacing with { Seed = seed }).Total.Failures.Value;
        }

        // The life limit is out of reach, so the count is Poisson with a mean of 2.
        double first = ExpectedWith(seed: 1);
        Assert.Equal(2, first, 0.015);
        Assert.Equal(first, ExpectedWith(seed: 1));
        Assert.NotEqual(first, ExpectedWith(seed: 2));
    }

    [Fact]
    public void A_life_limit_is_never_missed_at_a_period_s_end()
    {
        // A unit has a fourth failure by 0.3 only if its lives, each at most 0.1, add up that short.
        var limited = LifeDistribution.Parse("series(deterministic(life=0.1), exponential(rate=1))");
        var forecast = FleetForecast.Of(Fleet.OfNewUnits(10), limited, 0.3, Replacing with { Periods = 3 });
        Assert.All(forecast.Periods, period => Assert.Equal(10, period.Failures.Lower));
        Assert.InRange(forecast.Total.Failures.Value, 30, 30.5);
    }

    [Fact]
    public void A_fixed_life_that_ends_with_each_period_counts_in_it()
    {
        Fleet fleet = Fleet.OfNewUnits(3).WithAddition(2, start: 0.1);
        var forecast = FleetForecast.Of(fleet, new DeterministicDistribution(0.1), 0.3, Replacing with { Periods = 3 });
        Assert.Equal([3, 5, 5], forecast.Periods.Select(period => period.Failures.Value));
    }

    [Fact]
    public void A_fixed_life_gives_a_certain_count_with_no_warning()
    {
        var forecast = FleetForecast.Of(Running(0, 70), new DeterministicDistribution(100), 330, Replacing);
        Assert.Equal(new Estimate(7, 7, 7), forecast.Total.Failures);
        Assert.Empty(forecast.Warnings);
    }

    [Fact]
    public void A_fixed_life_is_warned_of_once_a_sample_stands_for_the_fleet()
    {
        // The sample holds at most 200 cohorts.
        Fleet fleet = Running(Multiples(0.4, 201));
        var forecast = FleetForecast.Of(fleet, new DeterministicDistribution(100), 50, Replacing);
        Assert.Contains("all results come from a simulation", Assert.Single(forecast.Warnings).Message);
    }

    [Fact]
    public void A_simulated_unit_starts_from_the_age_that_it_has_survived()
    {
        // At age 1.5 the life must be 2, so the unit fails at time 0.5. Its replacement lasts at least 1.
        var forecast = FleetForecast.Of(Running(1.5), OneOrTwo, 0.9, Replacing);
        Assert.Equal(new Estimate(1, 1, 1), forecast.Total.Failures);
    }

    [Theory]
    [InlineData("mixture(0.5: deterministic(life=1), 0.5: deterministic(life=2))")]
    [InlineData("mixture(0.5: weibull(shape=50, scale=1), 0.5: weibull(shape=2, scale=1, threshold=2))")]
    [InlineData("hazard(if(t < 1, 1, if(t < 2, 0, 1)))")]
    public void No_life_is_drawn_in_a_gap_between_failures(string text)
    {
        var model = LifeDistribution.Parse(text);
        var sampler = new Decisions.LifeSampler(model, CancellationToken.None);
        var random = new Random(1);
        double hazardSurvived = model.CumulativeHazard(1.5);

        double shortest = Enumerable.Range(0, 20_000).Min(_ => sampler.Draw(hazardSurvived, random));

        Assert.InRange(shortest, 2 - 1e-8, 2.05);
    }

    [Fact]
    public void No_unit_fails_between_two_fixed_lives()
    {
        Fleet fleet = FleetOf(Observation.Suspension(1.5, 100_000));
        var forecast = FleetForecast.Of(fleet, OneOrTwo, 0.4, Replacing);
        Assert.Equal(new Estimate(0, 0, 0), forecast.Total.Failures);
    }

    [Fact]
    public void Renewals_that_are_too_many_to_simulate_are_warned_of()
    {
        var forecast = FleetForecast.Of(Fleet.OfNewUnits(1), new DeterministicDistribution(1), 110_000, Replacing);
        Approx.Equal(110_000, forecast.Total.Failures.Value, 1e-4);
        Assert.Equal(
            "The model has ages at which units fail for certain, so the intervals and the spares are only approximate.",
            forecast.Warnings[^1].Message
        );
    }
}
