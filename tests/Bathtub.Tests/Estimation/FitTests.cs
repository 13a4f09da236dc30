namespace Bathtub.Tests;

public class FitTests
{
    private static readonly FitOptions Profiled = new() { Bounds = BoundsMethod.Likelihood };

    public static TheoryData<string> Fits => [.. Expected.Keys("fit ")];

    public static TheoryData<string> Profiles =>
        [.. Expected.Keys("reliability ").Select(key => key["reliability ".Length..])];

    public static TheoryData<string> Lives => [.. Expected.Keys("b10 "), .. Expected.Keys("mttf ")];

    [Fact]
    public void Every_reference_case_is_found() =>
        Assert.Equal((64, 16, 17), (Fits.Count, Profiles.Count, Lives.Count));

    [Theory]
    [MemberData(nameof(Fits))]
    public void Maximum_and_standard_errors_match_R(string key)
    {
        LifeFit fit = Fit(key["fit ".Length..], new FitOptions { Bounds = BoundsMethod.None });
        ParameterEstimate[] free = [.. fit.Parameters.Take(fit.FreeParameters)];
        Assert.Equal(Expected.Of(key)[0], fit.LogLikelihood, 1e-7);
        Expected.Match(
            key,
            [
                fit.LogLikelihood,
                .. free.Select(each => each.Estimate.Value),
                .. free.Select(each => each.StandardError),
            ],
            5e-6
        );
    }

    [Theory]
    [MemberData(nameof(Profiles))]
    public void Likelihood_bounds_match_R(string key)
    {
        LifeFit fit = Fit(key, Profiled);
        Expected.Match("reliability " + key, fit.Reliability(700), 1e-5);
        for (int i = 0; i < fit.FreeParameters; i++)
            Expected.Match($"parameter {key} {i}", fit.Parameters[i].Estimate, 1e-5);
    }

    [Theory]
    [MemberData(nameof(Lives))]
    public void Likelihood_bounds_on_lives_match_R(string key)
    {
        string[] quantityAndFit = key.Split(' ', 2);
        LifeFit fit = Fit(quantityAndFit[1], Profiled);
        Expected.Match(key, quantityAndFit[0] == "b10" ? fit.DesignLife(0.9) : fit.Mttf, 1e-5);
    }

    [Fact]
    public void Default_bounds_are_exact_for_a_complete_lognormal_sample()
    {
        LifeFit fit = LifeFamily.Lognormal.Fit(Expected.Data("complete"));
        Assert.Equal(BoundsMethod.Conditional, fit.BoundsMethod);
        Expected.Match("exact lognormal sigma", fit.Parameters[1].Estimate, 1e-5);
        Expected.Match("exact lognormal b10", fit.DesignLife(0.9), 1e-5);
    }

    [Fact]
    public void Default_bounds_are_exact_for_a_Weibull_test_stopped_at_a_failure()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Expected.Data("stopped"));
        Expected.Match("exact weibull shape", fit.Parameters[0].Estimate, 1e-5);
        Expected.Match("exact weibull b1", fit.DesignLife(0.99), 1e-5);
    }

    [Fact]
    public void A_one_sided_bound_is_the_end_of_a_wider_two_sided_interval()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Expected.Data("mixed"));
        Estimate lower = fit.WithBounds(BoundsMethod.Auto, new Confidence(0.95, Sided.Lower)).DesignLife(0.9);
        Approx.Equal(fit.DesignLife(0.9).Lower, lower.Lower, 1e-7);
        Assert.True(double.IsNaN(lower.Upper));
    }

    [Fact]
    public void A_known_shape_with_no_failures_bounds_the_scale_from_below()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(
            LifeData.Create([], [300, 400]),
            new FitOptions { Shape = 2, Confidence = new Confidence(0.9, Sided.Lower) }
        );
        Assert.False(fit.HasEstimate);
        Approx.Equal(500 / Math.Sqrt(Math.Log(10)), fit.Parameters[1].Estimate.Lower);
        Approx.Equal(0.1, fit.Reliability(500).Lower);
        Assert.Equal("bound-only", Assert.Throws<NoAnswerException>(() => fit.Distribution).Code);
    }

    [Fact]
    public void One_failure_at_a_constant_rate_has_the_chi_square_bounds()
    {
        Estimate rate = LifeFamily.Exponential.Fit(LifeData.Create([10], [90])).Parameters[0].Estimate;
        Approx.Equal(-Math.Log(0.95) / 100, rate.Lower);
        Approx.Equal(0.05, Math.Exp(-100 * rate.Upper) * (1 + 100 * rate.Upper));
    }

    [Fact]
    public void An_exponential_threshold_is_the_first_failure_with_its_exact_bound()
    {
        // With n complete lives, n(first − threshold)/total has the survival function (1 + x)^−(n − 1).
        LifeFit fit = LifeFamily.Exponential.Fit(
            LifeData.Create([110, 130, 160, 200, 300]),
            new FitOptions { Structure = ModelStructure.Threshold }
        );
        Assert.Equal((5 / 350.0, 110), (fit.Parameters[0].Estimate.Value, fit.Parameters[1].Estimate.Value));
        Approx.Equal(110 - 350 / 5.0 * (Math.Pow(0.05, -0.25) - 1), fit.Parameters[1].Estimate.Lower, 1e-6);
        Approx.Equal(0.9, fit.Reliability(fit.DesignLife(0.9).Lower).Lower, 1e-5);
    }

    [Fact]
    public void A_bound_that_the_data_do_not_give_is_open()
    {
        LifeData data = LifeData.Create([10, 200, 900], [1000, 1000, 1000]);
        FitSummary summary = LifeFamily.LogLogistic.Fit(data, Profiled).Summarize();
        Assert.Equal(double.PositiveInfinity, summary.Mttf.Upper);
        Assert.InRange(summary.Mttf.Lower, 1000, 1e5);
        Assert.Equal(
            double.PositiveInfinity,
            LifeFamily.Gompertz.Fit(LifeData.Create([100, 300, 400, 900]), Profiled).Mttf.Upper
        );
    }

    [Fact]
    public void A_bound_that_needs_a_parameter_beyond_a_double_is_left_out_with_a_warning()
    {
        FitSummary summary = LifeFamily.Gompertz.Fit(LifeData.Create([995, 1000, 1000.5, 1003])).Summarize();
        Assert.Contains(summary.Warnings, warning => warning.Code == "bound-not-found");
    }

    [Theory]
    [InlineData(new double[0], new[] { 5.0 }, "no-failures")]
    [InlineData(new[] { 7.0, 7, 7 }, new double[0], "no-spread")]
    [InlineData(new[] { 7.0 }, new[] { 3.0, 7 }, "no-spread")]
    public void Data_with_no_maximum_are_refused_by_every_family_with_a_shape(
        double[] failures,
        double[] suspensions,
        string code
    )
    {
        foreach (LifeFamily family in Synthetic.Families.Where(family => family != LifeFamily.Exponential))
        {
            Assert.Equal(
                code,
                Assert.Throws<NoAnswerException>(() => family.Fit(LifeData.Create(failures, suspensions))).Code
            );
        }
    }

    [Fact]
    public void Inspections_with_no_maximum_are_refused()
    {
        Observation[][] cases =
        [
            [Observation.FailedBefore(10, 3), Observation.Suspension(10, 9)],
            [Observation.FailedBetween(10, 30, 3), Observation.FailedBetween(30, 70, 3)],
            [
                Observation.FailedBefore(10, 5),
                Observation.Suspension(10, 5),
                Observation.FailedBefore(20, 2),
                Observation.Suspension(20, 8),
            ],
            [Observation.FailedBefore(10), Observation.FailedBefore(20)],
        ];
        Assert.All(cases, rows =>
            Assert.All(Synthetic.Families.Where(family => family != LifeFamily.Exponential), family =>
                Assert.Null(family.FitOrNull(LifeData.FromObservations(rows)))
            )
        );
    }

    [Theory]
    [InlineData(ModelStructure.Threshold, "no-threshold")]
    [InlineData(ModelStructure.Limited, "no-limit")]
    [InlineData(ModelStructure.Mixture, "no-parts")]
    public void A_richer_model_that_the_data_do_not_support_is_refused(ModelStructure structure, string code) =>
        Assert.Equal(
            code,
            Assert
                .Throws<NoAnswerException>(() =>
                    LifeFamily.Weibull.Fit(
                        LifeData.Create([5, 280, 295, 300]),
                        new FitOptions { Structure = structure }
                    )
                )
                .Code
        );

    [Fact]
    public void Labelled_modes_are_fitted_apart_and_joined_in_series()
    {
        LifeData data = LifeData.FromObservations([
            Observation.Failure(10) with
            {
                Mode = "seal",
            },
            Observation.Failure(30, 2) with
            {
                Mode = "bearing",
            },
            Observation.Suspension(130),
        ]);
        LifeFit fit = LifeFamily.Exponential.Fit(
            data,
            new FitOptions { Structure = ModelStructure.Modes, Bounds = BoundsMethod.Likelihood }
        );
        Assert.Equal(["bearing", "seal"], fit.Modes.Select(mode => mode.Name));
        Approx.Equal(200.0 / 3, fit.Mttf.Value, 1e-8);
        Approx.Equal(200, fit.Modes[0].WithoutMode.Mttf);

        // Constant rates add, so the series has the bounds of one exponential.
        Approx.Equal(LifeFamily.Exponential.Fit(data, Profiled).Mttf.Lower, fit.Mttf.Lower, 1e-5);
    }

    [Theory]
    [InlineData(FitMethod.RankRegressionOnY)]
    [InlineData(FitMethod.RankRegressionOnX)]
    public void Rank_regression_recovers_a_line_through_the_median_ranks(FitMethod method)
    {
        foreach (
            LifeDistribution model in new LifeDistribution[]
            {
                new WeibullDistribution(1.7, 300),
                new LognormalDistribution(5, 0.4),
                new LargestExtremeDistribution(90, 7),
            }
        )
        {
            LifeData data = LifeData.Create([
                .. Enumerable.Range(1, 9).Select(rank => model.DesignLife(1 - (rank - 0.3) / 9.4)),
            ]);
            LifeFit fit = LifeFamily
                .Parse(model.ToString().Split('(')[0])
                .Fit(data, new FitOptions { Method = method, Ranks = RankMethod.Benard });
            Approx.Equal(model.DesignLife(0.99), fit.Distribution.DesignLife(0.99));
            Approx.Equal(1, fit.RSquared);
        }
    }

    private static LifeFit Fit(string setAndFamily, FitOptions options) =>
        setAndFamily.Split(' ') switch
        {
            [var set, "richer"] => LifeFamily.Weibull.Fit(
                Expected.Data(set),
                options with
                {
                    Structure =
                        set == "shifted" ? ModelStructure.Threshold : Enum.Parse<ModelStructure>(set, ignoreCase: true),
                }
            ),
            var words => LifeFamily.Parse(words[1]).Fit(Expected.Data(words[0]), options),
        };
}
