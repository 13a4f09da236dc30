using static Bathtub.Tests.Forecasts;

namespace Bathtub.Tests;

/// <summary>Fleets, options, and the checks on them.</summary>
public class ForecastInputTests
{
    private static readonly LifeDistribution Model = new ExponentialDistribution(1);

    [Fact]
    public void A_fleet_counts_its_running_and_added_units()
    {
        Fleet fleet = FleetOf(Observation.Failure(5, 2), Observation.Suspension(8, 3));
        Assert.Equal(3, fleet.Units);
        Assert.Equal(14, fleet.WithAddition(4, start: 0).WithAddition(7, start: 2).Units);
    }

    [Theory]
    [InlineData(1, 1, true)]
    [InlineData(0, 1, true)]
    [InlineData(2, 1, false)]
    [InlineData(1, 2, false)]
    public void A_fleet_ages_with_the_calendar_if_every_usage_is_1(double usage, double addedUsage, bool expected)
    {
        Fleet fleet = FleetOf(Observation.Suspension(5), Observation.Suspension(8) with { Usage = usage });
        Assert.Equal(expected, fleet.WithAddition(1, start: 0, addedUsage).AgesWithCalendar);
    }

    [Fact]
    public void A_fleet_with_no_running_unit_has_no_forecast()
    {
        Fleet fleet = FleetOf(Observation.Failure(5));
        Assert.Equal(
            "no-running-units",
            Assert.Throws<NoAnswerException>(() => FleetForecast.Of(fleet, Model, 1)).Code
        );
    }

    [Fact]
    public void A_refused_value_is_named()
    {
        AssertRefused("Periods", () => new ForecastOptions { Periods = 0 });
        AssertRefused("Periods", () => new ForecastOptions { Periods = 1001 });
        AssertRefused("Riskiest", () => new ForecastOptions { Riskiest = -1 });
        AssertRefused("Riskiest", () => new ForecastOptions { Riskiest = 10_001 });
        AssertRefused("Warranty", () => new ForecastOptions { Warranty = 0 });
        AssertRefused("Cost", () => new ForecastOptions { Cost = -1 });
        AssertRefused("ServiceLevel", () => new ForecastOptions { ServiceLevel = 1 });
        AssertRefused("units", () => Fleet.OfNewUnits(0));
        AssertRefused("usage", () => Fleet.OfNewUnits(1, usage: 0));
        AssertRefused("start", () => Fleet.OfNewUnits(1).WithAddition(1, start: -1));
        AssertRefused("horizon", () => FleetForecast.Of(Fleet.OfNewUnits(1), Model, 0));
    }

    [Fact]
    public void A_null_argument_is_named()
    {
        LifeFit fit = LifeFamily.Exponential.Fit(LifeData.Create([1, 2]));
        AssertRefused("data", () => Fleet.Of(null));
        AssertRefused("fleet", () => FleetForecast.Of(null, Model, 1));
        AssertRefused("fleet", () => FleetForecast.Of(null, fit, 1));
        AssertRefused("distribution", () => FleetForecast.Of(Running(1), (LifeDistribution)null, 1));
        AssertRefused("fit", () => FleetForecast.Of(Running(1), (LifeFit)null, 1));
    }

    private static void AssertRefused(string name, Func<object> create) =>
        Assert.Equal(name, Assert.ThrowsAny<ArgumentException>(create).ParamName);

    [Theory]
    [InlineData(null, 2, 0)]
    [InlineData(11.0, 1, 0)]
    [InlineData(20.0, 5, 5)]
    public void Records_that_stop_at_a_warranty_give_the_default(double? warranty, double younger, double older)
    {
        LifeData data = LifeData
            .FromObservations([Observation.Suspension(10), Observation.Suspension(12)])
            .WithSource(new DataSource("claims") { Warranty = 12 });
        var options = new ForecastOptions { Warranty = warranty };
        var forecast = FleetForecast.Of(Fleet.Of(data), new ExponentialDistribution(0.1), 5, options);

        Approx.Equal(2 - Math.Exp(-0.1 * younger) - Math.Exp(-0.1 * older), forecast.Total.Failures.Value);
        Assert.Equal(warranty > 12, forecast.WarningCodes().Contains("beyond-recorded-warranty"));
    }
}
