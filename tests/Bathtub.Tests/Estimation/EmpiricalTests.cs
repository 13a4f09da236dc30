namespace Bathtub.Tests;

public class EmpiricalTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Synthetic.Seeds)];

    [Theory]
    [InlineData(EmpiricalMethod.KaplanMeier, 1e-10)]
    [InlineData(EmpiricalMethod.Turnbull, 1e-8)]
    public void Delayed_entry_matches_survfit(EmpiricalMethod method, double tolerance)
    {
        IReadOnlyList<EmpiricalStep> steps = EmpiricalReliability.Of(Expected.Data("delayed"), method).Steps;
        Expected.Match("kaplan-meier n.risk", steps.Select(step => step.AtRisk), tolerance);
        Expected.Match("kaplan-meier surv", steps.Select(step => step.Reliability.Value), tolerance);
        Expected.Match("kaplan-meier std.err", steps.Select(step => step.StandardError), tolerance);
        Expected.Match("kaplan-meier lower", steps.Select(step => step.Reliability.Lower), tolerance);
        Expected.Match("kaplan-meier upper", steps.Select(step => step.Reliability.Upper), tolerance);
    }

    [Fact]
    public void Nelson_Aalen_matches_survfit() =>
        Expected.Match(
            "kaplan-meier cumhaz",
            EmpiricalReliability
                .Of(Expected.Data("delayed"), EmpiricalMethod.NelsonAalen)
                .Steps.Select(step => step.CumulativeHazard),
            1e-10
        );

    [Fact]
    public void Overlapping_intervals_match_self_consistency()
    {
        var estimate = EmpiricalReliability.Of(Expected.Data("overlapping"));
        Assert.Empty(estimate.Warnings);
        foreach (
            (double age, double reliability) in Expected.Of("turnbull ages").Zip(Expected.Of("turnbull reliability"))
        )
        {
            Assert.Equal(reliability, estimate.Reliability(age).Value, 1e-7);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Turnbull_settles_and_is_Kaplan_Meier_for_exact_ages(int seed)
    {
        LifeData data = Synthetic.Any(seed);
        var turnbull = EmpiricalReliability.Of(data, EmpiricalMethod.Turnbull);
        Assert.DoesNotContain(turnbull.Warnings, warning => warning.Code == "not-converged");
        foreach (EmpiricalStep step in EmpiricalReliability.Of(data).Steps)
        {
            Assert.Equal(step.Reliability.Value, turnbull.Reliability(step.Age).Value, 1e-8);
        }
    }

    [Fact]
    public void Ranks_follow_Johnson_with_failures_first_at_a_tie()
    {
        var positions = PlottingPositions.Of(LifeData.Create([20, 20, 40], [10, 20]), RankMethod.Benard);
        Assert.Equal([1.2, 2.4, 4.2], positions.Points.Select(point => Math.Round(point.Rank, 12)));
        Approx.Equal(0.9 / 5.4, positions.Points[0].Unreliability);
    }

    [Fact]
    public void The_first_exact_median_rank_has_a_closed_form_among_billions()
    {
        LifeData data = LifeData.FromObservations([Observation.Failure(1), Observation.Suspension(2, 2_999_999_999)]);
        Approx.Equal(Math.Log(2) / 3e9, PlottingPositions.Of(data).Points[0].Unreliability);
    }

    [Fact]
    public void Thinned_positions_are_some_of_the_full_ones()
    {
        LifeData data = Synthetic.Field(new WeibullDistribution(2, 900), 3000, 1500, 3);
        IReadOnlyList<PlottingPosition> all = PlottingPositions.Of(data).Points;
        IReadOnlyList<PlottingPosition> some = PlottingPositions.Of(data, maxPoints: 50).Points;
        Assert.Subset(all.ToHashSet(), some.ToHashSet());
        Assert.Equal((all[0], all[^1]), (some[0], some[^1]));
    }

    [Fact]
    public void A_life_table_counts_half_of_those_suspended_inside_a_row()
    {
        var table = LifeTable.Of(LifeData.Create([0.05, 0.3], [0.1, 0.15, 0.3]), width: 0.1);
        Assert.Equal([5, 2.5, 2], table.Rows.Select(row => row.AtRisk));
        Approx.Equal(1 / (2 * 0.1), table.Rows[2].Hazard);
        Approx.Equal(1 / (5 * 0.1), table.Rows[2].Density);
        Approx.Equal(0.4 / 0.1, table.Rows[2].AdjustedDensity);
        Approx.Equal(0.4, table.Rows[2].Reliability);
    }

    [Fact]
    public void Turnbull_stops_when_it_is_cancelled_after_the_call_has_begun()
    {
        using var cancellation = new CancellationTokenSource();

        // The ages are listed after the first check of the token and before the solver starts.
        IEnumerable<double> AgesThatCancel()
        {
            cancellation.Cancel();
            yield return 1;
        }

        Assert.Throws<OperationCanceledException>(() =>
            EmpiricalReliability.Of(
                Expected.Data("overlapping"),
                at: AgesThatCancel(),
                cancellationToken: cancellation.Token
            )
        );
    }

    [Fact]
    public void Plotting_positions_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            PlottingPositions.Of(
                LifeData.Create([10, 20]),
                RankMethod.Exact,
                null,
                new CancellationToken(canceled: true)
            )
        );

    [Fact]
    public void Results_print_as_one_line()
    {
        LifeData data = LifeData.Create([10, 20], [30]);
        var estimate = EmpiricalReliability.Of(data);
        var table = LifeTable.Of(data);
        var positions = PlottingPositions.Of(data, RankMethod.Benard);

        Assert.Equal("Kaplan-Meier estimate with 2 steps: reliability 0.3333 at age 20", estimate.ToString());
        Assert.Equal("Age 10: 1 of 3 at risk failed, reliability 0.6667", estimate.Steps[0].ToString());
        Assert.Equal("Life table with 2 rows: reliability 0.3333 at age 20", table.ToString());
        Assert.Equal("Ages 10 to 20: 1 failure among 2 at risk, reliability 0.3333", table.Rows[1].ToString());
        Assert.Equal("2 plotting positions from Benard's median ranks", positions.ToString());
        Assert.Equal("Age 10: unreliability 20.59%, adjusted rank 1", positions.Points[0].ToString());
        Assert.Equal(
            "Kaplan-Meier estimate: no unit has failed",
            EmpiricalReliability.Of(LifeData.Create([], [5])).ToString()
        );
    }
}
