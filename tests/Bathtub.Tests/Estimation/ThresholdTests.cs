namespace Bathtub.Tests;

/// <summary>Thresholds that maximum likelihood cannot give. The expected values are from structures.R.</summary>
public class ThresholdTests
{
    private static readonly FitOptions WithThreshold = new() { Structure = ModelStructure.Threshold };

    [Theory]
    [InlineData("late_complete")]
    [InlineData("late_censored")]
    [InlineData("late_tied")]
    [InlineData("late_delayed")]
    public void A_shape_below_one_is_fitted_by_maximum_product_of_spacings(string set)
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Expected.Data(set), WithThreshold);
        Expected.Match($"spacings {set}", fit.Model.Values, 1e-5);
        ResultWarning warning = Assert.Single(fit.Warnings);
        Assert.Equal("threshold-at-first-failure", warning.Code);
        Assert.Contains("maximum product of spacings", warning.Message);

        Estimate life = fit.DesignLife(0.9);
        Assert.InRange(life.Lower, 980, life.Value);
        Assert.InRange(life.Upper, life.Value, 1030);
    }

    [Fact]
    public void Spacings_do_not_depend_on_the_unit_the_order_or_the_counts()
    {
        LifeData data = Expected.Data("late_tied");
        IEnumerable<Observation> units = data.SelectMany(row =>
            Enumerable.Repeat(Observation.FailedBetween(row.Lower, row.Upper), (int)row.Count)
        );
        LifeFit fit = LifeFamily.Weibull.Fit(LifeData.FromObservations(units.Reverse()).Scaled(1e-6), WithThreshold);
        double[] values = fit.Model.Values;
        Expected.Match("spacings late_tied", [values[0], 1e6 * values[1], 1e6 * values[2]], 1e-5);
    }

    [Theory]
    [InlineData("late_complete")]
    [InlineData("late_tied")]
    public void An_analysis_recommends_a_clear_failure_free_period(string set)
    {
        LifeAnalysis analysis = LifeAnalysis.Of(Expected.Data(set));
        Assert.Equal(ModelStructure.Threshold, analysis.Recommended.Fit.Options.Structure);
        Assert.False(analysis.GoodnessOfFit.IsRejected);
    }

    [Fact]
    public void Plain_early_failures_rarely_favour_a_threshold()
    {
        // One extra parameter wins by 4 in AICc about once in 100 samples. The unadjusted likelihood does so 8 times.
        const int samples = 200;
        int favoured = 0;
        for (int seed = 0; seed < samples; seed++)
        {
            LifeData data = LifeData.Create(new WeibullDistribution(0.3, 100).Sample(30, seed));
            if (LifeFamily.Weibull.FitOrNull(data, WithThreshold)?.Aicc < LifeFamily.Weibull.Fit(data).Aicc - 4)
                favoured++;
        }

        Assert.InRange(favoured, 0, 5);
    }

    [Fact]
    public void A_threshold_may_lie_at_an_inspection()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Expected.Data("late_inspected"), WithThreshold);
        Expected.Match("threshold inspected", [fit.Model.Values[^1], fit.LogLikelihood], 1e-7);
        Assert.Equal("threshold-at-inspection", Assert.Single(fit.Warnings).Code);
    }

    [Theory]
    [InlineData(FitMethod.RankRegressionOnY, "threshold rry")]
    [InlineData(FitMethod.RankRegressionOnX, "threshold rrx")]
    public void Rank_regression_takes_the_threshold_of_the_highest_correlation(FitMethod method, string key)
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Expected.Data("late_complete"), WithThreshold with { Method = method });
        Expected.Match(key, [.. fit.Parameters.Select(each => each.Estimate.Value), fit.RSquared], 1e-6);
        Assert.Equal(3, fit.FreeParameters);
    }

    [Fact]
    public void Rank_regression_fits_the_two_parameter_exponential_on_a_linear_axis()
    {
        FitOptions options = WithThreshold with { Method = FitMethod.RankRegressionOnX };
        LifeFit fit = LifeFamily.Exponential.Fit(Expected.Data("late_complete"), options);
        Expected.Match("threshold exponential", fit.Parameters.Select(each => each.Estimate.Value), 1e-9);

        // The free line of these ages would start after the first of them.
        fit = LifeFamily.Exponential.Fit(LifeData.Create([10, 50, 52, 54, 56, 58]), options);
        Assert.Equal(10, fit.Parameter("threshold").Estimate.Value);
    }

    [Fact]
    public void Rank_regression_with_a_threshold_needs_three_ages()
    {
        FitOptions options = WithThreshold with { Method = FitMethod.RankRegressionOnY };
        LifeData data = LifeData.Create([10, 10, 20, 20]);
        Assert.Equal("no-spread", Assert.Throws<NoAnswerException>(() => LifeFamily.Weibull.Fit(data, options)).Code);
    }
}
