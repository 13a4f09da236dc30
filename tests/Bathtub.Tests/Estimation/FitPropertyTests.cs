using Bathtub.Estimation;
using Bathtub.Numerics;

namespace Bathtub.Tests;

/// <summary>
/// Not every family has a fit to every seed's data, so each test counts its cases and needs most of them.
/// </summary>
public class FitPropertyTests
{
    // The last few are hard: a million survivors under a steep kernel, a profile with two ridges, and a reliability
    // that levels off.
    private static readonly int[] Seeds = [.. Enumerable.Range(0, Synthetic.Seeds).Union([77, 115, 73, 80, 82, 164])];

    private static readonly int MostFits = Seeds.Length * Synthetic.Families.Count() * 4 / 5;

    [Fact]
    public void A_fit_is_a_peak_of_the_likelihood()
    {
        int neighbours = 0;
        foreach ((int seed, LifeFit fit) in ProfiledFits())
        {
            SampleLikelihood likelihood = new FitData(fit.Data).ExactLikelihood;
            Assert.Equal(likelihood.Of(fit.Distribution), fit.LogLikelihood, 1e-6);
            for (int turn = 0; turn < 8; turn++)
            {
                double[] offsets = [0.01 * Math.Cos(turn), 0.01 * Math.Sin(turn)];
                if (fit.Model.Nearby(offsets) is not { } nearby)
                    continue;
                Assert.True(
                    likelihood.Of(nearby.Distribution) < fit.LogLikelihood + 1e-7,
                    $"Seed {seed}: {fit} is no peak"
                );
                neighbours++;
            }
        }

        Assert.InRange(neighbours, 8 * MostFits, int.MaxValue);
    }

    [Fact]
    public void Bounds_surround_their_estimate()
    {
        int estimates = 0;
        foreach ((int seed, LifeFit profiled) in ProfiledFits())
        {
            foreach (LifeFit fit in new[] { profiled, profiled.WithBounds(BoundsMethod.Auto, 0.99) })
            {
                Estimate[] results =
                [
                    .. fit.Parameters.Select(each => each.Estimate),
                    fit.DesignLife(0.9),
                    fit.Reliability(fit.Data.OldestAge),
                    fit.Mttf,
                ];
                foreach (Estimate result in results.Where(result => double.IsFinite(result.Value)))
                {
                    AssertWithin(result, result.Value, $"Seed {seed}, {fit}, {fit.BoundsMethod}");
                    estimates++;
                }
            }
        }

        Assert.InRange(estimates, 9 * MostFits, int.MaxValue);
    }

    [Fact]
    public void Likelihood_bounds_hold_every_model_on_the_likelihood_contour()
    {
        // This joint confidence has almost the same drop in log-likelihood as 90% for one quantity.
        double joint = 1 - Math.Exp(-2.705543454095404 / 2 + 0.01);
        int models = 0;
        foreach ((int seed, LifeFit fit) in ProfiledFits())
        {
            double age = fit.Data.OldestAge;
            Estimate mean = fit.Mttf;
            Estimate life = fit.DesignLife(0.99);
            Estimate reliability = fit.Reliability(age);
            foreach ((double first, double second) in fit.WithBounds(BoundsMethod.None, joint).LikelihoodContour(24))
            {
                LifeDistribution model = fit.Family.Create(first, second);
                string what = $"Seed {seed}, {model} around {fit}";
                AssertWithin(mean, model.Mttf, what);
                AssertWithin(life, model.DesignLife(0.99), what);
                AssertWithin(reliability, model.Reliability(age), what);
                models++;
            }
        }

        Assert.InRange(models, 22 * MostFits, int.MaxValue);
    }

    [Fact]
    public void The_general_search_and_the_fast_path_give_the_same_likelihood_bounds()
    {
        int fits = 0;
        foreach ((int seed, LifeFit fit) in ProfiledFits().Where(each => each.Fit.Model is LocationScaleFit))
        {
            // The general search stops within 1e-4 standard errors of a bound.
            double age = fit.Data.OldestAge;
            Estimate fast = fit.Reliability(age);
            Estimate general = fit.LikelihoodBounds(model => model.CumulativeHazard(age));
            Assert.True(
                Math.Abs(fast.Lower - Math.Exp(-general.Upper)) < 1e-4,
                $"Seed {seed}, {fit}: {fast}, {general}"
            );
            Assert.True(
                Math.Abs(fast.Upper - Math.Exp(-general.Lower)) < 1e-4,
                $"Seed {seed}, {fit}: {fast}, {general}"
            );
            fits++;
        }

        Assert.InRange(fits, MostFits * 2 / 3, int.MaxValue);
    }

    [Fact]
    public void No_other_start_finds_a_better_peak()
    {
        int fits = 0;
        foreach (int seed in Seeds)
        {
            var data = new FitData(Synthetic.Any(seed));
            if (NoMaximum.IsShapeUndetermined(data.LogSample))
                continue;
            foreach (
                LifeFamily family in new[] { LifeFamily.Gamma, LifeFamily.BirnbaumSaunders, LifeFamily.InverseGaussian }
            )
            {
                SearchResult[] ends = SearchFromGrid(family, data);
                double best = ends.Max(end => end.Value);
                if (family.FitOrNull(data.Data) is { } fit)
                {
                    Assert.True(
                        fit.LogLikelihood > best - 1e-6,
                        $"Seed {seed}: {fit} has {fit.LogLikelihood}, below {best}"
                    );
                    fits++;
                }
                else
                {
                    bool risesToAnEdge = ends.Any(end => end.Axes is null && end.Value > best - 1e-4);
                    Assert.True(risesToAnEdge, $"Seed {seed}: {family} was refused, but has a peak at {best}");
                }
            }
        }

        Assert.InRange(fits, 3 * Seeds.Length / 2, int.MaxValue);
    }

    [Fact]
    public void The_Weibull_has_a_maximum_whenever_the_data_show_a_spread() => Assert.All(Seeds, seed =>
        {
            LifeData data = Synthetic.Any(seed).Map(row => row with { Entry = 0 });
            Assert.Equal(
                NoMaximum.IsShapeUndetermined(new FitData(data).LogSample),
                LifeFamily.Weibull.FitOrNull(data) is null
            );
        });

    [Fact]
    public void Units_and_row_order_change_nothing()
    {
        int fits = 0;
        foreach (int seed in Seeds)
        {
            LifeData data = Synthetic.Any(seed);
            var other = LifeData.FromObservations(data.Scaled(3600).Reverse());
            foreach (LifeFamily family in Synthetic.Families)
            {
                LifeFit fit = family.FitOrNull(data);
                LifeFit twin = family.FitOrNull(other);

                // A peak too faint to bound the parameters may be lost in rounding.
                if ((fit ?? twin) is not { } found || IsAtTheEdge(found))
                    continue;
                Assert.True(fit is not null && twin is not null, $"Seed {seed}, {family}: {fit} against {twin}");
                Estimate expected = fit.Reliability(data.OldestAge);
                Estimate actual = twin.Reliability(other.OldestAge);
                Assert.Equal(expected.Value, actual.Value, 1e-6);
                Assert.Equal(expected.Lower, actual.Lower, 1e-4);
                fits++;
            }
        }

        Assert.InRange(fits, MostFits, int.MaxValue);
    }

    [Fact]
    public void Counts_are_repeated_rows()
    {
        static IEnumerable<Observation> Repeated(Observation row) =>
            Enumerable.Repeat(
                Observation.FailedBetween(row.Lower, row.Upper) with
                {
                    Entry = row.Entry,
                },
                (int)row.Count
            );
        LifeData counted = Expected.Data("everything");
        var repeated = LifeData.FromObservations(counted.SelectMany(Repeated));
        foreach (LifeFamily family in Synthetic.Families)
            Approx.Equal(family.Fit(counted).Median.Lower, family.Fit(repeated).Median.Lower, 1e-6);

        Approx.Equal(
            LifeFamily.Weibull.Fit(counted).TestGoodnessOfFit().PValue,
            LifeFamily.Weibull.Fit(repeated).TestGoodnessOfFit().PValue
        );
    }

    [Fact]
    public void A_suspension_at_age_zero_says_nothing()
    {
        foreach (LifeFamily family in Synthetic.Families)
        {
            Approx.Equal(
                family.Fit(LifeData.Create([3, 5, 9], [10])).LogLikelihood,
                family.Fit(LifeData.Create([3, 5, 9], [0, 10])).LogLikelihood,
                1e-12
            );
        }
    }

    [Theory]
    [InlineData("stopped")]
    [InlineData("everything")]
    public void Bounds_on_a_design_life_and_on_its_reliability_are_one_curve(string set)
    {
        foreach (LifeFamily family in Synthetic.Families)
        {
            LifeFit fit = family.Fit(Expected.Data(set));
            Approx.Equal(0.8, fit.Reliability(fit.DesignLife(0.8).Lower).Lower, 1e-5, $"{fit}");
        }
    }

    [Theory]
    [InlineData(64)]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Every_vector_width_gives_the_distribution_s_own_likelihood(int bits)
    {
        LifeFamily[] families = [.. Synthetic.Families.Where(family => family.Estimator is LocationScaleEstimator)];
        Assert.Equal(8, families.Length);

        // The lines reach far into both tails, and the row counts leave a part of a vector over.
        LifeData[] sets = [Expected.Data("everything"), Synthetic.Field(new WeibullDistribution(2, 900), 203, 1500, 1)];
        foreach (LifeData data in sets)
        {
            foreach (LifeFamily family in families)
            {
                var estimator = (LocationScaleEstimator)family.Estimator;
                Sample sample = SampleBuilder.Build(data, estimator.Axis, vectorBits: bits);
                LocationScaleFit fit = estimator.FitSample(sample, knownShape: null, CancellationToken.None);
                Approx.Equal(family.Fit(data).Covariance(0, 0), fit.Covariance(0, 0), 1e-7);
                foreach (double intercept in new[] { -45, -3, 0, 3, 45 })
                {
                    Line line = fit.Line with { Intercept = intercept };
                    double expected = new FitData(data).ExactLikelihood.Of(
                        estimator.DistributionOf(line, sample.Centre)
                    );
                    double actual = estimator.Standard.LogLikelihood(sample, line).Value + sample.LogJacobian;
                    Approx.Equal(expected, actual, 1e-11, $"{family} at {intercept}");
                }
            }
        }
    }

    [Fact]
    public void Condensing_many_rows_keeps_their_likelihood()
    {
        var data = new FitData(Synthetic.Field(new WeibullDistribution(3, 1000), 140_000, 1500, 2));
        Assert.InRange(data.SearchLikelihood.Sample.Count, 100, 5000);
        LifeDistribution[] models = [new GammaDistribution(6, 150), new GompertzDistribution(1e-4, 3e-3)];
        foreach (LifeDistribution model in models)
            Approx.Equal(data.ExactLikelihood.Of(model), data.SearchLikelihood.Of(model), 1e-11);

        LifeFit fit = LifeFamily.Weibull.Fit(data.Data);
        Approx.Equal(data.ExactLikelihood.Of(fit.Distribution), fit.LogLikelihood, 1e-12);

        // Another fit takes over the memory that this one rented, before the bounds are asked for.
        LifeFamily.Weibull.Fit(data.Data.Scaled(7));
        Assert.InRange(3, fit.Parameters[0].Estimate.Lower - 0.02, fit.Parameters[0].Estimate.Upper + 0.02);
    }

    private static void AssertWithin(Estimate bounds, double value, string what) =>
        Assert.True(bounds.Lower <= value && value <= bounds.Upper, $"{what}: {value} is outside {bounds}");

    private static SearchResult[] SearchFromGrid(LifeFamily family, FitData data)
    {
        Func<double[], double> objective = LifeModel.Of(family.Estimator, data).On(data.SearchLikelihood).ObjectiveAt;
        double logAge = Math.Log(data.Pilot.Age);
        List<SearchResult> ends = [];
        foreach (double logShape in new[] { -3.0, 0, 3 })
        {
            foreach (double logScale in new[] { logAge, logAge + 3, logAge + 20 })
            {
                double[] start =
                    family == LifeFamily.InverseGaussian ? [logScale, logAge + logShape] : [logShape, logScale];
                ends.Add(new NewtonMaximizer(objective, differentiate: null).Maximize(start, CancellationToken.None));
            }
        }

        return [.. ends];
    }

    /// <summary>
    /// Whether a parameter's bounds leave the range of a double, as a Gompertz rate of 1e-200 can. Its results then say
    /// that they have no bounds.
    /// </summary>
    private static bool IsAtTheEdge(LifeFit fit)
    {
        if (fit.Family.Estimator is not GeneralEstimator)
            return false;
        ParameterEstimate first = fit.Parameters[0];
        return first.Estimate.Value < 1e-60 || first.StandardError > 500 * first.Estimate.Value;
    }

    private static IEnumerable<(int Seed, LifeFit Fit)> ProfiledFits() =>
        from seed in Seeds
        let data = Synthetic.Any(seed)
        from family in Synthetic.Families
        let fit = family.FitOrNull(data, new FitOptions { Bounds = BoundsMethod.Likelihood })
        where fit is not null && !IsAtTheEdge(fit)
        select (seed, fit);
}
