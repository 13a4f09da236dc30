namespace Bathtub.Tests;

public class RoundedAgesTests
{
    [Theory]
    [InlineData(Rounding.Up, 0.0, 0.1, 0.2, 0.3)]
    [InlineData(Rounding.Nearest, 0.05, 0.15, 0.25, 0.35)]
    [InlineData(Rounding.Down, 0.1, 0.2, 0.3, 0.4)]
    public void Failures_become_intervals_with_exact_decimal_ends(Rounding rounded, params double[] ends)
    {
        LifeData data = LifeData.Create([0.1, 0.2, 0.1 + 0.2], [0.27]).WithRoundedAges(rounded);

        Observation[] expected =
        [
            Observation.FailedBetween(ends[0], ends[1]),
            Observation.FailedBetween(ends[1], ends[2]),
            Observation.FailedBetween(ends[2], ends[3]),
            Observation.Suspension(0.27),
        ];
        Assert.Equal(expected, data);
        Assert.Equal(ends[3], data.OldestAge);
    }

    [Theory]
    [InlineData(12, 24.0, 36.0, 60.0, 120.0)]
    [InlineData(0.25, 0.5, 1.25, 3.0)]
    [InlineData(2e-12, 4e-12, 6e-12, 1e-11)]
    [InlineData(5e9, 1e10, 2.5e10, 4e10)]
    public void The_step_is_the_common_divisor_of_the_failure_ages(double step, params double[] ages) =>
        Assert.Equal(step, AgeStep.Of(LifeData.Create(ages, [1.013 * ages[^1]])));

    [Theory]
    [InlineData(1.0 / 12, 2)]
    [InlineData(1.0 / 12, 4)]
    [InlineData(30.4375, 0)]
    public void Months_are_found_in_years_and_in_days(double month, int decimals)
    {
        IEnumerable<double> ages = Enumerable.Range(0, 60).Select(i => Math.Round((1 + i % 20) * month, decimals));
        Approx.Equal(month, AgeStep.Of(LifeData.Create(ages)).Value, 0.003);
    }

    [Fact]
    public void Suspensions_help_to_find_the_step_of_very_few_failures() =>
        Assert.Equal(100, AgeStep.Of(LifeData.Create([600], [700, 900])));

    [Fact]
    public void Ages_with_no_grid_need_a_step()
    {
        var data = LifeData.Create([Math.PI, Math.E, Math.Sqrt(2)]);
        Assert.Equal("step", Assert.ThrowsAny<ArgumentException>(() => data.WithRoundedAges(Rounding.Up)).ParamName);
        Assert.ThrowsAny<ArgumentException>(() => data.WithRoundedAges(Rounding.Up, 0));
        Assert.ThrowsAny<ArgumentException>(() => data.WithRoundedAges(Rounding.Up, 1e-30));
    }

    [Fact]
    public void Rows_keep_what_they_carry_and_the_source_records_the_rounding()
    {
        Observation row = Observation.Failure(3, 4).WithValue("site", "north") with
        {
            Entry = 2.5,
            Mode = "a",
            Line = 7,
        };
        LifeData data = LifeData
            .FromObservations([row, Observation.Failure(4.4) with { Line = 9 }, Observation.FailedBetween(1, 6)])
            .WithSource(new DataSource("pumps.csv") { Description = "ages" })
            .WithRoundedAges(Rounding.Up, 1);

        Assert.Equal(
            Observation.FailedBetween(2.5, 3, 4).WithValue("site", "north") with
            {
                Entry = 2.5,
                Mode = "a",
            },
            data[0]
        );
        Assert.Equal(7, data[0].Line);
        Approx.Equal(3.4, data[1].Lower);
        Assert.Equal(Observation.FailedBetween(1, 6), data[2]);
        Assert.Equal("ages, with failure ages taken as rounded up to a multiple of 1", data.Source.Description);
        Assert.Contains("in 1 row, first on line 9 (4.4)", Assert.Single(data.Source.Warnings).Message);
    }

    [Fact]
    public void A_failure_at_age_0_is_possible_unless_ages_were_rounded_up()
    {
        LifeData data = LifeData.FromObservations([
            Observation.FailedBefore(LifeData.AgeRoundedToZero),
            Observation.Failure(2),
            Observation.Failure(4),
        ]);

        Assert.Equal(Observation.FailedBefore(2), data.WithRoundedAges(Rounding.Down)[0]);
        Assert.Equal(Observation.FailedBefore(1), data.WithRoundedAges(Rounding.Nearest)[0]);
        Assert.ThrowsAny<ArgumentException>(() => data.WithRoundedAges(Rounding.Up));
    }

    [Fact]
    public void A_rounded_constant_rate_has_the_geometric_estimate()
    {
        // 7 failures, and 0·4 + 1·2 + 2·1 + 3·2 = 10 whole years survived, so a year is survived with chance 10/17.
        LifeData data = LifeData.Create([1, 1, 1, 1, 2, 2, 3], [3, 3]).WithRoundedAges(Rounding.Up);
        Approx.Equal(10.0 / 17, LifeFamily.Exponential.Fit(data).Distribution.Reliability(1), 1e-7);
    }
}
