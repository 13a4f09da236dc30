namespace Bathtub.Tests;

/// <summary>The expected values come from tests/reference/logs.R.</summary>
public class LogStatisticsTests
{
    private static readonly DateTime Day = new(2020, 1, 1);

    [Fact]
    public void The_trend_statistic_has_the_variance_of_all_orders_of_each_run()
    {
        LoggedLife[] lives =
        [
            .. Failures("A", 410, 380, 150, 220, 90),
            .. Failures("B", 300, 300, 120, 60),
            Life("B", 999, LifeEnd.PlannedReplacement),
            .. Failures("B", 75, 200),
            Life("B", 5, LifeEnd.StillRunning),
            Life("C", 900, LifeEnd.Failure) with
            {
                Entry = 100,
            },
            .. Failures("C", 40),
        ];
        RenewalTrend trend = Assert.Single(RenewalTrend.Of(new LogHistory([], lives)));
        Approx.Equal(-2.01955781167898, trend.Statistic, 1e-13);
        Approx.Equal(0.0434292749603308, trend.PValue, 1e-12);
        Assert.Null(trend.Warning);
        Approx.Equal(-0.9, RenewalTrend.Of(new LogHistory([], lives[..5]))[0].Correlation, 1e-13);
    }

    [Fact]
    public void Opposite_trends_of_two_parts_do_not_cancel()
    {
        double[] rising = [.. Enumerable.Range(1, 15).Select(order => 10.0 * order)];
        IEnumerable<LoggedLife> seals = Failures("A", rising).Select(life => life with { Part = "seal" });
        IEnumerable<LoggedLife> belts = Failures("A", [.. rising.Reverse()])
            .Select(life => life with { Part = "belt" });
        IReadOnlyList<RenewalTrend> trends = RenewalTrend.Of(new LogHistory([], [.. seals, .. belts]));
        Assert.Contains("'belt' grow shorter", trends[0].Warning.Message);
        Assert.Contains("'seal' grow longer", trends[1].Warning.Message);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(4)]
    public void Renewals_of_unlike_units_in_unlike_windows_rarely_show_a_trend(double shape)
    {
        var random = new Random(1);
        int alarms = 0;
        for (int sample = 0; sample < 500; sample++)
        {
            List<LoggedLife> lives = [];
            for (int unit = 0; unit < 25; unit++)
            {
                var model = new WeibullDistribution(shape, 100 + 500 * random.NextDouble());
                double left = 2000 * random.NextDouble();
                for (double age = model.Sample(random); age < left; age = model.Sample(random))
                {
                    lives.Add(Life($"U{unit}", age, LifeEnd.Failure));
                    left -= age;
                }

                lives.Add(Life($"U{unit}", left, LifeEnd.StillRunning));
            }

            alarms += RenewalTrend.Of(new LogHistory([], lives)).Count(trend => trend.IsSignificant);
        }

        // At the nominal 1%, more than 12 alarms in 500 have a probability of 0.002.
        Assert.InRange(alarms, 0, 12);
    }

    [Theory]
    [InlineData(new[] { 2.0, 5, 3, 6 }, 2.06354252891647, 11.7103012285134, 0.937256961299139, 0.995367825399728)]
    [InlineData(new[] { 1.0, 1, 1, 37 }, 3.59309658974491, 121.594147617397, 0.618988728086103, 0.990663442602813)]
    public void Mttr_and_availability_have_chi_square_and_F_bounds(
        double[] repairs,
        double shortest,
        double longest,
        double least,
        double most
    )
    {
        RateEstimate estimate = RateEstimate.Of(
            DataOf([
                .. repairs.Select(days => Life("A", 200, LifeEnd.Failure) with { Downtime = days }),
                Life("A", 200, LifeEnd.StillRunning),
            ])
        );
        Approx.Equal(repairs.Average(), estimate.Mttr.Value.Value, 1e-13);
        Approx.Equal(shortest, estimate.Mttr.Value.Lower, 1e-11);
        Approx.Equal(longest, estimate.Mttr.Value.Upper, 1e-11);
        Approx.Equal(1000 / (1000 + repairs.Sum()), estimate.Availability.Value.Value, 1e-13);
        Approx.Equal(least, estimate.Availability.Value.Lower, 1e-11);
        Approx.Equal(most, estimate.Availability.Value.Upper, 1e-11);
    }

    [Fact]
    public void Planned_outages_lower_the_availability_but_are_not_repairs()
    {
        LifeData data = DataOf([
            Life("A", 40, LifeEnd.Failure) with
            {
                Downtime = 2,
            },
            Life("A", 30, LifeEnd.PlannedReplacement) with
            {
                Downtime = 7,
            },
            Life("B", 20, LifeEnd.Failure) with
            {
                Downtime = 1,
                IsStillDown = true,
            },
        ]);
        Assert.Equal(3, RateEstimate.Of(data).Mttr.Value.Value);
        Assert.Equal(0.9, RateEstimate.Of(data).Availability.Value.Value);
        Assert.All(data.SplitByGroup(), group => Assert.Null(RateEstimate.Of(group.Value).Availability));
    }

    [Fact]
    public void The_Pareto_ranking_counts_failures_and_breaks_ties_by_name()
    {
        LoggedEvent[] events =
        [
            new("C", Day, IsFailure: true) { Mode = "leak" },
            new("B", Day, IsFailure: true) { Mode = "leak" },
            new("B", Day, IsFailure: true) { Mode = "leak" },
            new("A", Day, IsFailure: true),
            new("C", Day, IsFailure: false),
        ];
        var history = new LogHistory(events, []);
        Assert.Equal([new("B", 2, 0.5, 0.5), new("A", 1, 0.25, 0.75), new("C", 1, 0.25, 1)], history.WorstUnits);
        Assert.Equal([new("leak", 3, 0.75, 0.75), new("(not given)", 1, 0.25, 1)], history.WorstModes);
        Assert.Empty(history.WorstParts);
    }

    private static LoggedLife Life(string unit, double age, LifeEnd end) => new(unit, Day, Day.AddDays(age), age, end);

    private static IEnumerable<LoggedLife> Failures(string unit, params double[] ages) =>
        ages.Select(age => Life(unit, age, LifeEnd.Failure));

    private static LifeData DataOf(LoggedLife[] lives)
    {
        static Observation RowOf(LoggedLife life) =>
            life.EndedBy == LifeEnd.Failure ? Observation.Failure(life.Age) : Observation.Suspension(life.Age);
        return LifeData
            .FromObservations(lives.Select(life => RowOf(life) with { Group = life.Unit }))
            .WithSource(new DataSource("log") { History = new LogHistory([], lives) });
    }
}
