using System.Globalization;

namespace Bathtub.Tests;

/// <summary>Each result as one line of text, in a locale with a decimal comma, which must not show.</summary>
public class DecisionTextTests
{
    private static readonly LifeDistribution UnitRate = new ExponentialDistribution(1);

    [Theory]
    [InlineData(Sided.Both, "5 (90% prediction interval 2 to 9)")]
    [InlineData(Sided.Lower, "5 (90% prediction bound: at least 2)")]
    [InlineData(Sided.Upper, "5 (90% prediction bound: at most 8)")]
    public void A_forecast_gives_its_total(Sided sided, string total)
    {
        var options = new ForecastOptions { Confidence = new Confidence(0.9, sided) };
        var forecast = FleetForecast.Of(Fleet.OfNewUnits(2_000_000), new ExponentialDistribution(1e-6), 2.5, options);
        AssertText("Expected failures of 2,000,000 units by time 2.5: " + total, forecast);
        AssertText("Fleet of 2,000,000 units", forecast.Fleet);
    }

    [Fact]
    public void A_forecast_period_gives_its_failures_and_any_cost()
    {
        var period = new ForecastPeriod(0.5, 1000, new Estimate(5.05812, 1, 10), Cost: null);
        const string Text = "From 0.5 to 1,000: expected failures 5.058 (prediction interval 1 to 10)";
        AssertText(Text, period);
        AssertText(Text + ", expected cost 50.58", period with { Cost = new Estimate(50.5812, 10, 100) });
    }

    [Theory]
    [InlineData("M-25", 3, "M-25")]
    [InlineData(null, 3, "Row 3")]
    [InlineData(null, null, "New")]
    public void A_forecast_s_unit_is_named_as_well_as_it_can_be(string? unit, int? row, string label) =>
        AssertText(
            label + ": 2 units of age 12.5, probability of failure 75.66%",
            new UnitRisk(unit, row, Age: 12.5, Usage: 1, Count: 2, Probability: 0.7566)
        );

    [Fact]
    public void A_burn_in_gives_its_length_and_gain()
    {
        // The mission's cumulative hazard is 0.2 without burn-in and 0.04 with it. The burn-in's own is 1.
        var stepDown = LifeDistribution.Parse("hazard(if(t < 100, 0.01, 0.002))");
        AssertText(
            "Burn-in of 100: mission reliability 0.9608 (0.8187 without it), 63.21% of the units lost",
            BurnIn.Best(stepDown, 20)
        );
        AssertText(
            "Burn-in of 100: mean residual life 500 (247.2 without it), 63.21% of the units lost",
            BurnIn.Best(stepDown)
        );
        AssertText("No burn-in: mission reliability 0.3679", BurnIn.Best(UnitRate, 1));
        AssertText("A longer burn-in is always better", BurnIn.Best(new WeibullDistribution(0.5, 1)));
    }

    [Fact]
    public void A_replacement_gives_its_age_and_cost()
    {
        AssertText(
            "Replace at age 222.9: cost 0.007947 per unit of time, 40.4% less than running to failure",
            AgeReplacement.Of(new GammaDistribution(3, 200), 1, 8)
        );
        AssertText("Run to failure: cost 8.5 per unit of time", AgeReplacement.Of(UnitRate, 1, 8.5));
    }

    [Fact]
    public void A_test_plan_gives_its_size_and_goal()
    {
        var goal = new TestGoal(0.999999, 0.9);
        const string Aim = "allowing 0 failures, to demonstrate 99.9999% reliability with 90% confidence";
        AssertText("Test 2,302,584 units for one mission, " + Aim, TestPlan.FindUnits(goal));
        AssertText("Test 2,302,584 units for 1.5, " + Aim, TestPlan.FindUnits(goal with { Mission = 1.5 }));
    }

    [Fact]
    public void Growth_gives_its_trend_and_shape()
    {
        var growth = ReliabilityGrowth.Of(LifeData.Create([5, 30, 70, 160, 300, 520]), end: 800);
        AssertText(
            "Reliability is improving: Crow-AMSAA β = 0.4343 (90% confidence interval 0.1891 to 0.7609)",
            growth
        );
        AssertText("Mean cumulative function at age 30: 2", growth.MeanCumulative[1]);
        Assert.StartsWith("Reliability is worsening", $"{ReliabilityGrowth.Of(LifeData.Create([90, 95, 99]), 100)}");
        Assert.StartsWith("The repairs show no clear", $"{ReliabilityGrowth.Of(LifeData.Create([20, 50, 80]), 100)}");
    }

    [Fact]
    public void Rates_give_the_rate_and_the_mtbf()
    {
        const string Rate = "failure rate 0.0004, MTBF 2,500 hours";
        var fan = new Part("fan", 2, FailureRate.FromMtbf(5000));
        PartsSum sum = PartsSum.Of(fan);

        AssertText("failure rate 0.4, MTBF 2.5 km", FailureRate.FromMtbf(2.5, new RateBasis { TimeUnit = "km" }));
        AssertText("2 × fan, each with failure rate 0.0002, MTBF 5,000 hours", fan);
        AssertText("Parts list of 1 line: " + Rate, sum);
        AssertText($"fan: {Rate} (100% of the system's failure rate)", sum.Parts[0]);
        AssertText("Duty cycle of 1 phase and 0 demands: " + Rate, DutyCycle.Of([new DutyPhase(1, 4e-4)]));
        AssertText(
            "Failure rate 0.003 (90% confidence interval 0.0008177 to 0.007754), MTBF 333.3 hours",
            RateEstimate.Of(3, 1000)
        );
    }

    private static void AssertText(string expected, object result)
    {
        var decimalComma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        decimalComma.NumberFormat.NumberDecimalSeparator = ",";
        decimalComma.NumberFormat.NumberGroupSeparator = ".";

        CultureInfo original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = decimalComma;
        try
        {
            Assert.Equal(expected, result.ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }
}
