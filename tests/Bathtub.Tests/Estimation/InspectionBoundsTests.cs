using Bathtub.Estimation;

namespace Bathtub.Tests;

/// <summary>Bounds and tests on data from inspections, against tests/reference/small_samples.R.</summary>
public class InspectionBoundsTests
{
    private static LifeData PassFailTest =>
        LifeData.FromObservations([Observation.FailedBefore(500, 3), Observation.Suspension(500, 17)]);

    [Theory]
    [InlineData("weibull", 2.5)]
    [InlineData("lognormal", 0.4)]
    [InlineData("exponential", null)]
    public void A_pass_fail_test_has_binomial_bounds_under_any_known_shape(string name, double? shape)
    {
        LifeFit fit = LifeFamily
            .All.Single(each => each.Name == name)
            .Fit(PassFailTest, new FitOptions { Shape = shape });

        Assert.Equal(BoundsMethod.Binomial, fit.BoundsMethod);
        Expected.Match("pass fail 17 of 20", fit.Reliability(500), 1e-8);
    }

    [Fact]
    public void A_pass_fail_test_bounds_earlier_ages_from_below_and_later_ones_from_above()
    {
        var estimate = EmpiricalReliability.Of(PassFailTest);
        Estimate atTest = estimate.Reliability(500);

        Expected.Match("pass fail 17 of 20", atTest, 1e-8);
        Assert.Equal(new Estimate(1, atTest.Lower, 1), estimate.Reliability(100));
        Assert.Equal(atTest with { Lower = 0 }, estimate.Reliability(900));
    }

    [Fact]
    public void A_test_that_all_units_pass_has_the_success_run_bound()
    {
        LifeData data = LifeData.FromObservations([Observation.Suspension(500, 22)]);

        var estimate = EmpiricalReliability.Of(data, confidence: new Confidence(0.9, Sided.Lower));

        Approx.Equal(Math.Pow(0.1, 1.0 / 22), estimate.Reliability(500).Lower);
    }

    [Fact]
    public void Units_inspected_once_have_the_likelihood_bounds_of_isotonic_regression()
    {
        var estimate = EmpiricalReliability.Of(InspectedOnce());

        Assert.Equal(BoundsMethod.Likelihood, estimate.BoundsMethod);
        Expected.Match("once reliability at 300", estimate.Reliability(300), 1e-3);
    }

    [Fact]
    public void Between_two_inspections_the_bounds_are_no_closer_than_at_either()
    {
        var estimate = EmpiricalReliability.Of(InspectedOnce());

        Estimate between = estimate.Reliability(350);

        Approx.Equal(estimate.Reliability(400).Lower, between.Lower, 1e-3);
        Approx.Equal(estimate.Reliability(300).Upper, between.Upper, 1e-3);
    }

    [Fact]
    public void Units_inspected_once_have_bounds_even_where_all_the_failed_ones_are_the_oldest()
    {
        Observation[] rows = [Observation.Suspension(100, 4), Observation.FailedBefore(200, 4)];

        Estimate reliability = EmpiricalReliability.Of(LifeData.FromObservations(rows)).Reliability(100);

        Assert.InRange(reliability.Lower, 0.4, 0.7);
    }

    [Theory]
    [InlineData("overlapping")]
    [InlineData("everything")]
    public void Likelihood_bounds_hold_each_step_and_fall_with_age(string set)
    {
        Estimate[] steps = [.. EmpiricalReliability.Of(Expected.Data(set)).Steps.Select(step => step.Reliability)];

        Assert.All(steps, step => Assert.InRange(step.Value, step.Lower, step.Upper));
        Assert.All(steps.Zip(steps.Skip(1)), pair =>
            Assert.True(pair.Second.Upper <= pair.First.Upper + 1e-3, $"{pair}")
        );
    }

    [Fact]
    public void Inside_an_interval_of_a_common_schedule_the_lower_bound_is_that_of_its_end()
    {
        Observation[] rows =
        [
            Observation.FailedBefore(100, 2),
            Observation.FailedBetween(100, 200, 5),
            Observation.Suspension(200, 9),
        ];
        var estimate = EmpiricalReliability.Of(LifeData.FromObservations(rows));

        Assert.Equal(
            estimate.Reliability(100) with
            {
                Lower = estimate.Reliability(200).Lower,
            },
            estimate.Reliability(150)
        );
    }

    [Fact]
    public void The_gain_of_a_small_inspected_group_has_the_mean_that_R_simulates()
    {
        LifeFit group = LifeFamily.Weibull.Fit(Inspected(units: 8));
        LifeFit pooled = LifeFamily.Weibull.Fit(Inspected(units: 8000));
        var bootstrap = new GainBootstrap(InspectionSchedule.Of(pooled.Data), simulations: 6000, new Random(1));

        double gain = 2 + bootstrap.Excess(group, pooled, CancellationToken.None);

        // Each simulation has a standard error of 1.3%. The chi-square mean of 2 is 10% off.
        Expected.Match("inspected mean gain", [gain], 0.05);
    }

    [Fact]
    public void Small_inspected_groups_need_more_evidence_than_the_chi_square_distribution_asks()
    {
        IEnumerable<Observation> Group(int group) =>
            Inspected(units: 8, scale: 800 + 100 * group).Select(row => row with { Group = $"{group}" });

        GroupTest test = LifeFamily
            .Weibull.FitGroups(LifeData.FromObservations(Enumerable.Range(0, 6).SelectMany(Group)))
            .Test;

        Assert.InRange(test.PValue, test.ChiSquarePValue + 0.02, 1);
    }

    /// <summary>Evenly spaced quantiles of a Weibull of shape 2, inspected every 300 up to 1,500.</summary>
    private static LifeData Inspected(int units, double scale = 1000)
    {
        Observation Row(int unit)
        {
            double upper = 300 * Math.Ceiling(new WeibullDistribution(2, scale).DesignLife((unit + 0.5) / units) / 300);
            return upper > 1500 ? Observation.Suspension(1500) : Observation.FailedBetween(upper - 300, upper);
        }

        return LifeData.FromObservations(Enumerable.Range(0, units).Select(Row));
    }

    private static LifeData InspectedOnce()
    {
        List<Observation> rows = [];
        foreach ((int index, double failed) in Expected.Of("once failed").Index())
        {
            double age = 100 * (index + 1);
            rows.AddRange(Enumerable.Repeat(Observation.FailedBefore(age), (int)failed));
            rows.Add(Observation.Suspension(age, (long)(Expected.Of("once units")[index] - failed)));
        }

        return LifeData.FromObservations(rows);
    }
}
