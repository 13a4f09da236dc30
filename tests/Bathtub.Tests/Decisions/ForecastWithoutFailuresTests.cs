using static Bathtub.Tests.Forecasts;

namespace Bathtub.Tests;

/// <summary>Upper prediction bounds from a known shape and no failures.</summary>
public class ForecastWithoutFailuresTests
{
    private const double Tolerance = 0.002;

    private static readonly LifeData Survivors = LifeData.FromObservations([Observation.Suspension(1000, 12)]);

    [Fact]
    public void A_constant_rate_with_replacement_gives_a_geometric_count()
    {
        // Of the failures in the past and the future time at risk, each falls in the future with probability 2/3.
        LifeFit fit = LifeFamily.Weibull.Fit(Survivors, new FitOptions { Shape = 1 });
        AssertCumulativeProbability(5, 1 - Math.Pow(2 / 3.0, 6), Tolerance, options =>
            FleetForecast.Of(Fleet.Of(Survivors), fit, 2000, options with { Replace = true })
        );
    }

    [Theory]
    [InlineData("weibull", 3)]
    [InlineData("lognormal", 0.5)]
    [InlineData("loglogistic", 2)]
    public void One_new_unit_is_the_first_of_thirteen_to_fail_once_in_thirteen_times(string family, double shape)
    {
        LifeFit fit = LifeFamily.Parse(family).Fit(Survivors, new FitOptions { Shape = shape });
        AssertCumulativeProbability(0, 12 / 13.0, Tolerance, options =>
            FleetForecast.Of(Fleet.OfNewUnits(1), fit, 1000, options)
        );
    }

    [Fact]
    public void There_is_no_expected_number_and_the_lower_bound_is_0()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Survivors, new FitOptions { Shape = 2 });
        var forecast = FleetForecast.Of(Fleet.OfNewUnits(10_000), fit, 1000, new ForecastOptions { Cost = 5 });

        Assert.False(forecast.HasEstimate);
        Assert.True(double.IsNaN(forecast.Total.Failures.Value));
        Assert.Equal(0, forecast.Total.Failures.Lower);
        Assert.Equal(5 * forecast.Total.Failures.Upper, forecast.Total.Cost.Value.Upper);
        Assert.Empty(forecast.Riskiest);
        Assert.Equal(["no-failures"], forecast.WarningCodes());

        // So many units fail in the share that the 95% success-run bound gives.
        Approx.Equal(10_000 * (1 - Math.Pow(0.05, 1 / 12.0)), forecast.Total.Failures.Upper, 0.005);
    }
}
