using Bathtub.Estimation;

namespace Bathtub.Tests;

public class MixedConditionsTests
{
    [Fact]
    public void The_log_rank_test_has_its_closed_form_on_a_small_sample()
    {
        // The first group is 2 of 4 at risk at age 1, and 1 of 3 at age 2. So it expects 5/6 of the 3 failures.
        Observation[] early = [Observation.Failure(1), Observation.Failure(2)];
        Observation[] late = [Observation.Failure(3), Observation.Suspension(4)];
        double deviance = 2 * ((2 * Math.Log(2 / (5.0 / 6))) + Math.Log(1 / (13.0 / 6)));
        double twoTails = 2 * new NormalDistribution(0, 1).Reliability(Math.Sqrt(deviance));

        var test = LogRankTest.Of([late, early]);
        Assert.Equal(twoTails, test.PValue, 12);
        Assert.Equal((1, 0), (test.Highest, test.Lowest));
    }

    [Fact]
    public void Counts_weigh_as_repeated_rows_do()
    {
        Observation[] other = [Observation.FailedBetween(2, 4), Observation.Suspension(9) with { Entry = 3 }];
        Observation failure = Observation.Failure(3);
        Assert.Equal(
            LogRankTest.Of([
                [failure, failure, failure],
                other,
            ]),
            LogRankTest.Of([
                [Observation.Failure(3, 3)],
                other,
            ])
        );
    }

    [Theory]
    [InlineData("oven", "oven=125")]
    [InlineData("site", "site=coast")]
    [InlineData("load", "load>")]
    public void A_column_that_explains_the_lives_is_named_among_others_that_do_not(string column, string condition)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            ResultWarning warning = Assert.Single(WarningsOf(Sample(seed, units: 90, cause: column)));
            Assert.Equal(column, warning.Column);
            Assert.StartsWith(condition, warning.Condition);
        }
    }

    [Fact]
    public void False_alarms_are_rare()
    {
        int alarms = Enumerable.Range(0, 600).Count(seed => WarningsOf(Sample(seed, units: 12 + (seed % 90))).Any());
        Assert.InRange(alarms, 0, 6);
    }

    [Fact]
    public void What_follows_from_the_failure_is_no_condition()
    {
        IEnumerable<Observation> rows = Sample(seed: 1, units: 200)
            .Select(row =>
                row.WithValues(
                    ("remark", row.HasFailed ? "cracked" : "end of test"),
                    ("cost", row.HasFailed ? 100 + (row.Age % 7) : 0),
                    ("odometer", row.Age * 31),
                    ("cause", row.HasFailed ? $"type {Math.Floor(row.Age / 400)}" : null)
                )
            );
        Assert.Empty(WarningsOf([.. rows]));
    }

    [Fact]
    public void A_group_is_judged_by_its_own_rows()
    {
        Observation[] rows =
        [
            .. Sample(seed: 2, units: 90, cause: "oven").Select(row => row with { Group = row["oven"].ToString() }),
        ];
        var source = new DataSource("test") { UnusedSample = LifeData.FromObservations(rows) };
        LifeData oneOven = LifeData.FromObservations(rows.Where(row => row.Group == "85")).WithSource(source);
        Assert.Empty(MixedConditions.Warnings(oneOven, CancellationToken.None));
    }

    private static IEnumerable<ResultWarning> WarningsOf(Observation[] rows)
    {
        LifeData data = LifeData.FromObservations(rows);
        return MixedConditions.Warnings(data.WithSource(new("test") { UnusedSample = data }), CancellationToken.None);
    }

    /// <summary>
    /// Lives with five columns. Units of later years have run for less time, which explains no failures.
    /// </summary>
    private static Observation[] Sample(int seed, int units, string cause = null)
    {
        var random = new Random(seed);
        var rows = new Observation[units];
        for (int unit = 0; unit < units; unit++)
        {
            int oven = random.Next(2) == 0 ? 85 : 125;
            string site = random.GetItems(["coast", "inland", "hills"], 1)[0];
            double load = random.NextDouble();
            int year = random.Next(4);
            bool isHarsh = (cause == "oven" && oven == 125) || (cause == "site" && site == "coast");
            double scale = cause == "load" ? 2500 * Math.Exp(-2.5 * load) : 1000;
            double life = new WeibullDistribution(2, isHarsh ? 250 : scale).Sample(random);
            double end = 1600 - (300 * year);
            Observation row = life < end ? Observation.Failure(life) : Observation.Suspension(end);
            rows[unit] = row.WithValues(
                ("oven", oven),
                ("site", site),
                ("load", load),
                ("year", year),
                ("lot", $"L{random.Next(12)}")
            );
        }

        return rows;
    }
}
