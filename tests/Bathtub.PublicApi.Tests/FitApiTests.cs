using System.Globalization;

namespace Bathtub.PublicApi.Tests;

public class FitApiTests
{
    private static readonly LifeData Data = LifeData.Create([467, 590, 630], [1000, 1000]);

    public static TheoryData<BoundsMethod> Methods => [.. Enum.GetValues<BoundsMethod>().Except([BoundsMethod.Auto])];

    [Fact]
    public void A_parameter_is_found_by_name_in_any_case()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Data);

        Assert.Same(fit.Parameters[0], fit.Parameter("shape"));
        ParameterEstimate shape = fit.Parameter("shape");
        Assert.Equal(shape.Estimate, new Estimate(shape.Value, shape.Lower, shape.Upper));
        Assert.Same(fit.Parameters[1], fit.Parameter("Scale"));
        Assert.Contains(
            "only shape and scale",
            Assert.ThrowsAny<ArgumentException>(() => fit.Parameter("beta")).Message
        );
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_fit_takes_its_own_method_for_other_bounds(BoundsMethod method)
    {
        LifeFit FitAt(double confidence) =>
            method switch
            {
                BoundsMethod.Conditional => LifeFamily.Weibull.Fit(
                    LifeData.Create([3, 5, 9]),
                    new() { Confidence = confidence }
                ),
                BoundsMethod.AdjustedLikelihood => LifeFamily.Weibull.Fit(Data, new() { Confidence = confidence }),
                BoundsMethod.ChiSquare => LifeFamily.Exponential.Fit(Data, new() { Confidence = confidence }),
                BoundsMethod.ZeroFailure => LifeFamily.Weibull.Fit(
                    LifeData.Create([], [300]),
                    new() { Shape = 2, Confidence = confidence }
                ),
                BoundsMethod.Binomial => LifeFamily.Exponential.Fit(
                    LifeData.FromObservations([Observation.FailedBefore(500, 3), Observation.Suspension(500, 17)]),
                    new() { Confidence = confidence }
                ),
                BoundsMethod.Fiducial => LifeFamily.Weibull.Fit(
                    LifeData.Create([520, 560, 610, 640, 700, 790, 880, 1010, 1200, 1550]),
                    new() { Structure = ModelStructure.Threshold, Confidence = confidence }
                ),
                _ => LifeFamily.Weibull.Fit(Data, new() { Bounds = method, Confidence = confidence }),
            };
        LifeFit fit = FitAt(0.9);
        Assert.Equal(method, fit.BoundsMethod);

        Assert.Equal(FitAt(0.99).DesignLife(0.9), fit.WithBounds(fit.BoundsMethod, 0.99).DesignLife(0.9));
        Assert.Equal(FitAt(0.99).Mttf, fit.WithBounds(confidence: 0.99).Mttf);
        Assert.Equal(FitAt(0.99).Mttf, FitAt(0.99).WithBounds(BoundsMethod.None).WithBounds(method).Mttf);
    }

    [Fact]
    public void A_method_that_does_not_suit_the_data_is_refused_and_not_swapped()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Data);
        ArgumentException refusal = Assert.ThrowsAny<ArgumentException>(() =>
            fit.WithBounds(BoundsMethod.Conditional, 0.9)
        );
        Assert.Equal("method", refusal.ParamName);
    }

    [Fact]
    public void TryFit_never_throws_for_any_family_and_options()
    {
        FitOptions[] allOptions =
        [
            .. Enum.GetValues<ModelStructure>().Select(structure => new FitOptions { Structure = structure }),
            new() { Shape = 2 },
            new() { Method = FitMethod.RankRegressionOnX },
            new() { Method = FitMethod.RankRegressionOnX, Structure = ModelStructure.Limited },
        ];
        LifeData[] sets = [Data, LifeData.Create([], [5]), LifeData.FromObservations([])];
        int fitted = 0;
        foreach (LifeFamily family in LifeFamily.All)
        {
            foreach (
                (FitOptions options, LifeData data) in allOptions.SelectMany(options =>
                    sets.Select(data => (options, data))
                )
            )
            {
                bool succeeded = family.TryFit(data, options, out LifeFit? fit, out string? reason);
                Assert.Equal((succeeded, !succeeded), (fit is not null, reason is not null));
                fitted += succeeded ? 1 : 0;
            }
        }

        Assert.InRange(fitted, 25, 60);
        Assert.False(LifeFamily.Pareto.TryFit(Data, out _, out string? whyNot));
        Assert.Contains("pareto cannot be fitted", whyNot);
    }

    [Fact]
    public void A_refusal_names_the_parameter_or_property_in_CSharp()
    {
        static string NameIn(Action action) => ((IRefusedArgument)Assert.ThrowsAny<ArgumentException>(action)).Name;

        Assert.Equal("Shape", NameIn(() => LifeFamily.Gamma.Fit(Data, new FitOptions { Shape = 2 })));
        Assert.Equal(
            "ModelStructure.Modes",
            NameIn(() => LifeFamily.Weibull.Fit(Data, new() { Structure = ModelStructure.Modes }))
        );
        Assert.Equal("Reliabilities", NameIn(() => _ = new Figures { Reliabilities = [90] }));
        Assert.Equal("level", NameIn(() => _ = new Confidence(95)));
        Assert.IsAssignableFrom<ArgumentOutOfRangeException>(Record.Exception(() => new Confidence(95)));
    }

    [Fact]
    public void A_family_creates_a_member_from_any_list_of_numbers()
    {
        var expected = new WeibullDistribution(2, 100);
        List<double> list = [2, 100];

        Assert.Equal(expected, LifeFamily.Weibull.Create(list));
        Assert.Equal(expected, LifeFamily.Weibull.Create(list.Select(value => value)));
        Assert.Equal(expected, LifeFamily.Weibull.Create(list.ToArray()));
        Assert.Equal(expected, LifeFamily.Weibull.Create([2, 100]));
        Assert.Equal(expected, LifeFamily.Weibull.Create(2, 100));
    }

    [Theory]
    [InlineData(1234.56, 1000, 2e9, "1,235 (1,000 to 2e9)")]
    [InlineData(0.5, 0.25, double.NaN, "0.5 (at least 0.25)")]
    [InlineData(0.5, double.NaN, 0.75, "0.5 (at most 0.75)")]
    [InlineData(0.99999871, double.NaN, double.NaN, "0.9999987")]
    [InlineData(double.NaN, 7, double.PositiveInfinity, "no estimate (7 to infinity)")]
    public void An_estimate_prints_the_bounds_that_it_has(double value, double lower, double upper, string text) =>
        Assert.Equal(text, new Estimate(value, lower, upper).ToString());

    [Fact]
    public void An_estimate_takes_a_number_format() =>
        Assert.Equal("0.50 (0.25 to 0.80)", FormattableString.Invariant($"{new Estimate(0.5, 0.25, 0.8):F2}"));

    [Fact]
    public void A_bound_is_unknown_where_its_function_is_NaN_within_the_confidence_region()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Expected.Data("everything"));
        double[] b10 = Expected.Of("b10 everything weibull");
        double B10UpTo(double limit, LifeDistribution model) =>
            model.DesignLife(0.9) < limit ? model.DesignLife(0.9) : double.NaN;

        Estimate cutInside = fit.LikelihoodBounds(model => B10UpTo(0.97 * b10[1], model));
        Estimate cutOutside = fit.LikelihoodBounds(model => B10UpTo(1.2 * b10[1], model));

        Approx.Equal(b10[0], cutInside.Lower, 1e-5);
        Assert.True(double.IsNaN(cutInside.Upper));
        Approx.Equal(b10[1], cutOutside.Upper, 1e-5);
    }

    [Fact]
    public void Results_print_the_same_in_every_locale()
    {
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("de-DE");

        // Two failures in 400 hours, so the MTTF is 200, the B10 life is 21.07 and the reliability at 100 is 0.6065.
        LifeData data = LifeData.FromObservations([
            Observation.Failure(100) with
            {
                Group = "a",
                Mode = "seal",
            },
            Observation.Failure(300) with
            {
                Group = "b",
                Mode = "seal",
            },
        ]);
        var options = new FitOptions { Bounds = BoundsMethod.None };
        FitSummary summary = LifeFamily.Exponential.Fit(data, options).Summarize(new Figures { At = [100] });
        GroupComparison<FitSummary> groups = LifeFamily.Exponential.FitGroups(data, options);
        LifeFit modes = LifeFamily.Exponential.Fit(data, options with { Structure = ModelStructure.Modes });

        Assert.Equal("exponential(rate=0.005): B10 life 21.07, MTTF 200, 1 warning", summary.ToString());
        Assert.Equal("rate 0.005", summary.Fit.Parameters[0].ToString());
        Assert.Equal("Reliability at 100: 0.6065", summary.At[0].ToString());
        Assert.Equal("B10 life: 21.07", summary.DesignLives[0].ToString());
        Assert.StartsWith("few-failures: The fit rests", summary.Warnings[0].ToString());
        Assert.Equal("seal (2 failures): exponential(rate=0.005)", modes.Modes[0].ToString());
        Assert.StartsWith("a: exponential(rate=0.01)", groups.Groups[0].ToString());
        Assert.StartsWith(
            "2 groups. Likelihood-ratio test of one exponential for all groups: statistic 0.5754,",
            groups.ToString()
        );
        Assert.Equal("97.5% lower", new Confidence(0.975, Sided.Lower).ToString());
    }

    [Fact]
    public void An_analysis_prints_its_conclusion()
    {
        var analysis = LifeAnalysis.Of(Expected.Data("inspected"));

        Assert.StartsWith(
            "The failure rate rises with age (wear-out). Recommended: weibull(shape=",
            analysis.ToString()
        );
        Assert.StartsWith("The model is not rejected (Anderson-Darling ", analysis.GoodnessOfFit!.ToString());
    }

    [Fact]
    public void Every_public_type_that_holds_a_result_has_its_own_ToString()
    {
        // These hold choices or do work. They are no results.
        string[] others = ["LifeDataBuilder"];
        Type[] assemblies = [typeof(LifeData), typeof(IO.LifeDataReader), typeof(Reporting.Report)];
        Type[] types = [.. assemblies.SelectMany(type => type.Assembly.GetExportedTypes())];
        static bool PrintsItsTypeName(Type type) => type.GetMethod("ToString", [])?.DeclaringType == typeof(object);
        static bool IsStatic(Type type) => type.IsAbstract && type.IsSealed;

        Assert.InRange(types.Length, 100, 1000);
        Assert.Equal(others, types.Where(type => !IsStatic(type) && PrintsItsTypeName(type)).Select(type => type.Name));
    }
}
