namespace Bathtub.Tests;

/// <summary>Decisions from an analysis, and the comparison of a named model with its rivals.</summary>
public class ModelChoiceDecisionTests
{
    private const int Units = 2000;
    private const double Age = 12;
    private const double Horizon = 24;

    private static readonly LifeDistribution Weibull = new WeibullDistribution(1.5, 150);

    private static readonly LifeDistribution TwoModes = LifeDistribution.Series(
        new WeibullDistribution(0.5, 8000),
        new WeibullDistribution(6, 1000)
    );

    [Theory]
    [InlineData("weibull(shape=1.5, scale=150)")]
    [InlineData("lognormal(mu=4.2, sigma=0.9)")]
    [InlineData("limited(weibull(shape=2, scale=12), fraction=0.04)")]
    public void A_forecast_covers_the_true_model_where_the_Weibull_is_recommended(string model)
    {
        LifeDistribution truth = LifeDistribution.Parse(model);
        FleetForecast forecast = ForecastFrom(truth, Horizon);
        double expected = forecast.Fleet.Units * truth.Survived(Age).Unreliability(Horizon);

        Assert.Equal("Weibull", forecast.Fit.Description);
        Assert.InRange(expected, forecast.Total.Failures.Lower, forecast.Total.Failures.Upper);
    }

    [Fact]
    public void Each_model_has_its_Akaike_weight_and_its_own_expected_failures()
    {
        FleetForecast forecast = ForecastFrom(Weibull, Horizon);
        ModelForecast first = forecast.Models[0];
        Assert.Contains(forecast.Models, model => model.Description == "lognormal");
        Assert.Single(forecast.Models, model => model.Structure == ModelStructure.Limited);
        Approx.Equal(1, forecast.Models.Sum(model => model.Weight));
        Assert.All(forecast.Models, model =>
        {
            Approx.Equal(Math.Exp((first.Aicc - model.Aicc) / 2), model.Weight / first.Weight);
            Assert.InRange(model.Failures.Value, model.Failures.Lower, model.Failures.Upper);
            double probability = model.Distribution.Survived(Age).Unreliability(Horizon);
            Approx.Equal(forecast.Fleet.Units * probability, model.Failures.Value, 1e-9);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_intervals_and_spares_hold_those_of_the_recommended_model(bool replace)
    {
        var options = new ForecastOptions
        {
            Periods = 2,
            Replace = replace,
            ServiceLevel = 0.9,
        };
        FleetForecast averaged = ForecastFrom(Weibull, Horizon, options);
        var alone = FleetForecast.Of(averaged.Fleet, averaged.Fit, Horizon, options);

        Assert.Equal(alone.Total.Failures, averaged.Models[0].Failures);
        Assert.True(averaged.Spares >= alone.Spares);
        Assert.All(averaged.Periods.Zip(alone.Periods), pair =>
        {
            Assert.Equal(pair.Second.Failures.Value, pair.First.Failures.Value);
            Assert.True(pair.First.Failures.Lower < pair.Second.Failures.Lower);
            Assert.True(pair.First.Failures.Upper >= pair.Second.Failures.Upper);
        });
    }

    [Fact]
    public void A_rival_that_expects_more_raises_the_upper_bound()
    {
        FleetForecast forecast = ForecastFrom(LifeDistribution.Parse("gompertz(rate=0.001, growth=0.15)"), Horizon);
        Assert.True(forecast.Total.Failures.Upper > 1.2 * forecast.Models[0].Failures.Upper);
    }

    [Fact]
    public void Where_the_models_agree_the_interval_is_hardly_wider_and_nothing_is_warned_of()
    {
        FleetForecast averaged = ForecastFrom(Weibull, horizon: 0.5);
        var alone = FleetForecast.Of(averaged.Fleet, averaged.Fit, 0.5);
        static double Width(FleetForecast forecast) => forecast.Total.Failures.Upper - forecast.Total.Failures.Lower;

        Assert.InRange(Width(averaged) / Width(alone), 1, 1.3);
        Assert.Empty(averaged.Warnings);
        Assert.Empty(alone.CompareWith(averaged.Analysis));
    }

    [Fact]
    public void A_named_model_s_forecast_names_the_rival_that_differs()
    {
        LifeData data = TypicalSample.Of(new LognormalDistribution(4.2, 0.9), Units, Age);
        var forecast = FleetForecast.Of(Fleet.Of(data), LifeFamily.Weibull.Fit(data), 60);
        ResultWarning warning = Assert.Single(forecast.CompareWith(Analyze(data)));
        Assert.Equal("models-disagree", warning.Code);
        Assert.Contains("lognormal", warning.Message);
    }

    [Fact]
    public void A_limited_population_whose_best_fraction_is_near_1_has_the_posterior_of_a_grid()
    {
        IEnumerable<Observation> failures = Enumerable
            .Range(1, 30)
            .Select(i => Observation.Failure(Age * Math.Pow(i / 31.0, 0.7)));
        var data = LifeData.FromObservations([.. failures, Observation.Suspension(Age, 1000)]);
        LifeAnalysis analysis = Analyze(data);
        double LowerBoundOfLimited(double confidence)
        {
            var options = new ForecastOptions { Confidence = new Confidence(confidence, Sided.Lower) };
            var forecast = FleetForecast.Of(Fleet.Of(data), analysis, Horizon, options);
            return forecast.Models.Single(model => model.Structure == ModelStructure.Limited).Failures.Lower;
        }

        // The smallest of the counts is 11, so this allows for a difference of one.
        double[] quartiles = [LowerBoundOfLimited(0.75), LowerBoundOfLimited(0.5), LowerBoundOfLimited(0.25)];
        Expected.Match("limited population quantiles", quartiles, 0.1);
    }

    [Fact]
    public void Replacement_and_burn_in_use_the_recommended_model_and_the_Weibull_is_warned_of()
    {
        LifeData data = TypicalSample.Of(TwoModes, units: 200);
        LifeAnalysis analysis = Analyze(data);
        LifeFit weibull = LifeFamily.Weibull.Fit(data);

        var replacement = AgeReplacement.Of(analysis, 1, 8);
        Approx.Equal(AgeReplacement.Of(TwoModes, 1, 8).Age, replacement.Age, 0.03);
        Assert.InRange(replacement.Age, replacement.AgeBounds.Value.Lower, replacement.AgeBounds.Value.Upper);
        Approx.Equal(BurnIn.Best(TwoModes, 100).Length, BurnIn.Best(analysis, 100).Length, 0.1);
        Assert.Equal(analysis.Recommended.Fit, BurnIn.ToReach(analysis, 100, 0.92).Fit);

        Assert.Equal("models-disagree", Assert.Single(AgeReplacement.Of(weibull, 1, 8).CompareWith(analysis)).Code);
        Assert.Equal("models-disagree", Assert.Single(BurnIn.Best(weibull, 100).CompareWith(analysis)).Code);
    }

    [Fact]
    public void Ordinary_wear_out_draws_no_warning()
    {
        LifeAnalysis analysis = Analyze(TypicalSample.Of(new WeibullDistribution(3, 1000), units: 30));
        Assert.Empty(AgeReplacement.Of(analysis, 1, 8).Warnings);
        Assert.Empty(BurnIn.Best(analysis, 100).Warnings);
    }

    [Fact]
    public void Every_decision_carries_the_analysis_s_warnings_about_its_model()
    {
        IEnumerable<Observation> years = Enumerable.Range(1, 6).Select(year => Observation.Failure(year, 128 >> year));
        var data = LifeData.FromObservations([.. years, Observation.Suspension(6, 2)]);
        LifeAnalysis analysis = Analyze(data);
        IReadOnlyList<ResultWarning>[] warnings =
        [
            AgeReplacement.Of(analysis, 1, 8).Warnings,
            BurnIn.Best(analysis, 1).Warnings,
            FleetForecast.Of(Fleet.Of(data), analysis, 1).Warnings,
        ];

        Assert.Contains(analysis.ModelWarnings, warning => warning.Code == "coarse-ages");
        Assert.All(warnings, found => Assert.Subset(found.ToHashSet(), analysis.ModelWarnings.ToHashSet()));
    }

    [Theory]
    [InlineData(100, false)]
    [InlineData(5000, true)]
    public void A_mission_that_ends_beyond_the_oldest_unit_is_an_extrapolation(double mission, bool isExtrapolation)
    {
        LifeFit fit = LifeFamily.Weibull.Fit(TypicalSample.Of(new WeibullDistribution(0.4, 1e6), Units, end: 1000));
        IReadOnlyList<ResultWarning> warnings = BurnIn.ToReach(fit, mission, 0.8).Warnings;
        Assert.Equal(isExtrapolation, warnings.Any(warning => warning.Code == "extrapolation"));
    }

    [Fact]
    public void A_comparison_needs_an_analysis_of_the_data_that_were_fitted()
    {
        LifeAnalysis analysis = Analyze(TypicalSample.Of(Weibull, units: 10));
        LifeFit other = LifeFamily.Weibull.Fit(TypicalSample.Of(Weibull, units: 12));
        Assert.ThrowsAny<ArgumentException>(() => BurnIn.Best(other).CompareWith(analysis));
        Assert.ThrowsAny<ArgumentException>(() => BurnIn.Best(Weibull).CompareWith(analysis));
    }

    private static LifeAnalysis Analyze(LifeData data) =>
        LifeAnalysis.Of(data, new AnalysisOptions { Bounds = BoundsMethod.None });

    private static FleetForecast ForecastFrom(LifeDistribution truth, double horizon, ForecastOptions options = null)
    {
        LifeData data = TypicalSample.Of(truth, Units, Age);
        return FleetForecast.Of(Fleet.Of(data), Analyze(data), horizon, options);
    }
}
