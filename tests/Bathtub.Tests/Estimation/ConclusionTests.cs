namespace Bathtub.Tests;

/// <summary>The samples are a model's own quantiles, so that what the analysis should conclude is known.</summary>
public class ConclusionTests
{
    private static readonly WeibullDistribution WearOut = new(3, 1000);

    [Theory]
    [InlineData(1)]
    [InlineData(0.1)]
    [InlineData(730)]
    public void A_constant_rate_in_whole_steps_gets_a_warning_and_no_trend(double step)
    {
        LifeData data = RoundedUp(new ExponentialDistribution(1 / (3 * step)), units: 200, step);
        LifeAnalysis analysis = Analyze(data);

        Assert.Null(analysis.Trend);
        Assert.Equal(TrendCaveat.CoarseAges, analysis.TrendCaveat);
        Assert.Equal("Weibull", analysis.Recommended.Fit.Description);
        Assert.Null(analysis.Nonparametric);
        Assert.Single(analysis.ModelWarnings, warning => warning.Code == "coarse-ages");
        Assert.Contains(LifeFamily.Lognormal.Fit(data).Warnings, warning => warning.Code == "coarse-ages");

        LifeAnalysis told = Analyze(data.WithRoundedAges(Rounding.Up));
        Assert.Equal(HazardTrend.Constant, told.Trend);
        Assert.Empty(told.ModelWarnings);
    }

    [Fact]
    public void A_trend_that_holds_under_any_rounding_is_stated()
    {
        LifeAnalysis analysis = Analyze(RoundedUp(WearOut, units: 200, step: 200));
        Assert.Equal(HazardTrend.Increasing, analysis.Trend);
        Assert.Contains(analysis.Warnings, warning => warning.Code == "coarse-ages");
    }

    [Theory]
    [InlineData(0.8, 300)]
    [InlineData(1.5, 20)]
    public void Rounding_a_large_sample_up_neither_rejects_its_model_nor_makes_a_threshold(double shape, double scale)
    {
        LifeAnalysis analysis = Analyze(RoundedUp(new WeibullDistribution(shape, scale), units: 20_000, step: 1));
        Assert.Equal("Weibull", analysis.Recommended.Fit.Description);
        Assert.Null(analysis.Nonparametric);
    }

    [Fact]
    public void Fine_grids_and_round_numbers_draw_no_warning()
    {
        Assert.Empty(Analyze(RoundedUp(WearOut, units: 500, step: 10)).ModelWarnings);
        Assert.Empty(Analyze(RoundedUp(new ExponentialDistribution(0.001), units: 500, step: 1)).ModelWarnings);
        LifeFit textbook = LifeFamily.Weibull.Fit(LifeData.Create([10, 20, 30, 40, 50, 60]));
        Assert.DoesNotContain(textbook.Warnings, warning => warning.Code == "coarse-ages");
    }

    [Theory]
    [InlineData(2, "failure at age 2 on row 31 is far earlier")]
    [InlineData(30_000, "failure at age 30,000 on row 31 is far later")]
    public void An_outlier_is_named_with_the_result_without_it(double age, string words)
    {
        double[] clean = Quantiles(WearOut, 30);
        LifeAnalysis analysis = Analyze(LifeData.Create([.. clean, age]));

        string message = Assert.Single(analysis.ModelWarnings, warning => warning.Code == "outlier").Message;
        Assert.Contains(words, message);
        Assert.Contains(Words.Rounded(LifeFamily.Weibull.Fit(LifeData.Create(clean)).DesignLife(0.9).Value), message);
        Assert.Equal(31, analysis.Data.Units);
    }

    [Fact]
    public void A_mistyped_suspension_is_named_by_its_line()
    {
        Observation typo = Observation.Suspension(70_000) with { Line = 12, File = "b.csv" };
        LifeData data = LifeData.FromObservations([.. Synthetic.Field(WearOut, 150, 900, seed: 1), typo]);
        Assert.Contains(Analyze(data).Warnings, warning => warning.Message.Contains("70,000 on line 12 of b.csv"));
    }

    [Fact]
    public void A_long_tail_is_no_outlier()
    {
        Assert.Empty(Analyze(LifeData.Create(Quantiles(new LognormalDistribution(5, 2), 40))).ModelWarnings);
        Assert.Empty(Analyze(LifeData.Create(Quantiles(new WeibullDistribution(0.4, 100), 40))).ModelWarnings);
    }

    [Fact]
    public void A_small_sample_from_a_bathtub_curve_is_not_called_wear_out()
    {
        var bathtub = LifeDistribution.Series(new WeibullDistribution(0.7, 6000), new WeibullDistribution(5, 1000));
        LifeAnalysis analysis = Analyze(LifeData.Create(Quantiles(bathtub, 24)));

        Assert.Null(analysis.Trend);
        Assert.Equal(TrendCaveat.EarlyFailures, analysis.TrendCaveat);
        Assert.Contains(analysis.Warnings, warning => warning.Code == "early-failures");
        Assert.Equal(
            HazardTrend.Increasing,
            Analyze(LifeData.Create(Quantiles(new WeibullDistribution(2, 9), 24))).Trend
        );
    }

    [Fact]
    public void When_no_model_fits_the_lives_come_from_the_data_alone()
    {
        // Of 200 failures, the 20th is the B10 life and the 100th the median.
        double[] ages = FiveClusters();
        var figures = new Figures { Reliabilities = [0.999, 0.001] };
        var analysis = LifeAnalysis.Of(LifeData.Create(ages), new AnalysisOptions { Figures = figures });

        Assert.True(analysis.GoodnessOfFit.IsRejected);
        Assert.Contains(analysis.ModelWarnings, warning => warning.Code == "poor-fit");
        Assert.Equal(ages[19], analysis.Nonparametric.B10.Value);
        Assert.Equal(ages[99], analysis.Nonparametric.Median.Value);

        // The 5% and 95% points of a binomial(200, 1/2) count are 88 and 112.
        Assert.InRange(analysis.Nonparametric.Median.Lower, ages[86], ages[89]);
        Assert.InRange(analysis.Nonparametric.Median.Upper, ages[110], ages[113]);
        Assert.Equal(0, analysis.Nonparametric.DesignLives[0].Age.Lower);
        Assert.Equal(double.PositiveInfinity, analysis.Nonparametric.DesignLives[1].Age.Upper);
        Assert.Contains("No model fits", analysis.ToString());
    }

    [Fact]
    public void With_no_model_the_results_after_an_age_are_those_of_the_survivors()
    {
        // 160 units reach age 200. The next 40 fail before 500, and the 16th of those is their B10 life.
        double[] ages = FiveClusters();
        var options = new AnalysisOptions
        {
            Figures = new Figures { Age = 200, At = [300] },
        };
        NonparametricSummary summary = LifeAnalysis.Of(LifeData.Create(ages), options).Nonparametric;

        Approx.Equal(0.75, summary.At[0].Reliability.Value);
        Assert.Equal(ages[55] - 200, summary.DesignLives[0].Age.Value);
    }

    [Fact]
    public void A_tiny_sample_is_not_given_a_constant_rate_for_simplicity() =>
        Assert.Equal(LifeFamily.Weibull, Analyze(LifeData.Create([10, 45, 110, 260])).Recommended.Fit.Family);

    [Theory]
    [InlineData(0.5, HazardTrend.Decreasing)]
    [InlineData(1, null)]
    [InlineData(3, HazardTrend.Increasing)]
    public void The_observed_rates_show_the_trend_whatever_was_fitted(double shape, HazardTrend? trend)
    {
        LifeFit wrong = LifeFamily.Lognormal.Fit(LifeData.Create(Quantiles(new WeibullDistribution(shape, 50), 300)));
        Assert.Equal(trend, Estimation.FailureRateTrend.WithoutModel(wrong, seed: 1, default));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(100)]
    public void A_failure_free_period_with_a_falling_rate_is_found(int units)
    {
        LifeDistribution truth = new WeibullDistribution(0.7, 300).WithThreshold(1000);
        LifeAnalysis analysis = Analyze(LifeData.Create(Quantiles(truth, units)));

        Assert.Equal(ModelStructure.Threshold, analysis.Recommended.Fit.Options.Structure);
        Approx.Equal(truth.DesignLife(0.9), analysis.Recommended.B10.Value, 0.005);
    }

    [Fact]
    public void Repair_histories_get_no_trend()
    {
        var source = new DataSource("repairs.csv") { Warnings = [new("repeated-failures", "A fails twice.")] };
        LifeAnalysis analysis = Analyze(LifeData.Create(Quantiles(WearOut, 30)).WithSource(source));
        Assert.Null(analysis.Trend);
        Assert.Equal(TrendCaveat.RepairHistories, analysis.TrendCaveat);
    }

    [Fact]
    public void The_candidates_hold_the_recommended_summary_itself()
    {
        LifeAnalysis analysis = Analyze(LifeData.Create(Quantiles(WearOut, 12)));
        Assert.Throws<OperationCanceledException>(() => analysis.SummarizeCandidates(new CancellationToken(true)));
        Assert.Equal(analysis.CandidateFits, analysis.Candidates.Select(summary => summary.Fit));
        Assert.Contains(analysis.Recommended, analysis.Candidates);
    }

    private static LifeAnalysis Analyze(LifeData data) =>
        LifeAnalysis.Of(data, new AnalysisOptions { Bounds = BoundsMethod.None });

    private static double[] FiveClusters() =>
        [.. Enumerable.Range(0, 200).Select(i => 100 * Math.Pow(3, i / 40) * (1 + i % 40 / 401.0))];

    private static double[] Quantiles(LifeDistribution model, int units) =>
        [.. Enumerable.Range(0, units).Select(i => model.DesignLife(1 - (i + 0.5) / units))];

    private static LifeData RoundedUp(LifeDistribution model, int units, double step) =>
        LifeData.Create(Quantiles(model, units).Select(age => Math.Ceiling(age / step) * step));
}
