using Bathtub.Estimation;

namespace Bathtub.Tests;

public class StructureTests
{
    private static readonly int[] SeedValues = [.. Enumerable.Range(0, Synthetic.Seeds).Union([58, 65])];

    public static TheoryData<int> Seeds => [.. SeedValues];

    public static TheoryData<string> InspectedMixtures =>
        [.. Enumerable.Range(1, 12).Select(i => $"inspected_mixture_{i}")];

    [Fact]
    public void A_threshold_is_found_wherever_its_profile_has_a_peak()
    {
        LifeFamily[] families = [LifeFamily.Weibull, LifeFamily.Lognormal, LifeFamily.Gamma, LifeFamily.LogLogistic];
        int withPeak = 0;
        foreach (int seed in SeedValues)
        {
            // High shapes put the peak far below 0, on a thin ridge.
            double shape = 0.8 + seed % 7;
            double threshold = seed % 3 * 300;
            LifeDistribution truth =
                seed % 2 == 0 ? new WeibullDistribution(shape, 1000) : new LognormalDistribution(7, 1 / shape);
            LifeData data = Synthetic.Field(
                truth.WithThreshold(threshold),
                20 + seed * 37 % 300,
                threshold + 3000,
                seed
            );
            foreach (LifeFamily family in families)
            {
                if (HighestPeakOfProfile(family, data) is not { } peak)
                    continue;
                FitSummary summary = family
                    .Fit(
                        data,
                        new FitOptions { Structure = ModelStructure.Threshold, Bounds = BoundsMethod.Likelihood }
                    )
                    .Summarize();
                Assert.True(summary.Fit.LogLikelihood >= peak - 1e-8, $"Seed {seed}: {summary.Fit}");
                Estimate[] results =
                [
                    summary.B10,
                    summary.Median,
                    .. summary.Fit.Parameters.Select(each => each.Estimate),
                ];
                Assert.All(results, result =>
                    Assert.True(
                        result.Lower < result.Value && result.Value < result.Upper,
                        $"Seed {seed}, {summary.Fit}: {result}"
                    )
                );
                withPeak++;
            }
        }

        Assert.InRange(withPeak, SeedValues.Length * families.Length * 2 / 3, int.MaxValue);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_richer_fit_is_at_least_as_likely_as_the_model_that_made_the_data(int seed)
    {
        double scale = Math.Pow(10, seed % 13 - 6);
        WeibullDistribution early = new(0.6 + seed % 4 * 0.5, 60 * scale),
            late = new(3 + seed % 5, 900 * scale);
        (LifeDistribution truth, ModelStructure structure) = (seed % 3) switch
        {
            0 => (early.Limited(0.25), ModelStructure.Limited),
            1 => (LifeDistribution.Mixture((0.3, early), (0.7, late)), ModelStructure.Mixture),
            _ => (LifeDistribution.Series(new WeibullDistribution(0.6, 4000 * scale), late), ModelStructure.Competing),
        };
        LifeData data = Synthetic.Field(truth, 120, 3000 * scale, seed);
        FitSummary summary = LifeFamily.Weibull.Fit(data, new FitOptions { Structure = structure }).Summarize();
        Assert.True(summary.Fit.LogLikelihood >= new FitData(data).ExactLikelihood.Of(truth), $"{summary.Fit}");
        Assert.All([summary.B10, .. summary.Fit.Parameters.Select(each => each.Estimate)], figure =>
            Assert.True(figure.Lower < figure.Value && figure.Value < figure.Upper, $"{summary.Fit}: {figure}")
        );
    }

    [Theory]
    [MemberData(nameof(InspectedMixtures))]
    public void A_mixture_on_inspection_data_reaches_the_highest_peak_that_R_finds(string set)
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Expected.Data(set), new FitOptions { Structure = ModelStructure.Mixture });
        Assert.Equal(Expected.Of($"two populations {set}")[0], fit.LogLikelihood, 1e-4);
    }

    [Fact]
    public void A_subpopulation_within_the_first_interval_has_no_determined_shape()
    {
        LifeData data = LifeData.FromObservations([
            Observation.FailedBefore(200, 30),
            Observation.FailedBetween(400, 600, 5),
            Observation.FailedBetween(600, 800, 20),
            Observation.FailedBetween(800, 1000, 35),
            Observation.Suspension(1000, 10),
        ]);
        LifeFit fit = LifeFamily.Weibull.Fit(data, new FitOptions { Structure = ModelStructure.Mixture });

        Assert.Equal(0.3, fit.Parameter("weight1").Estimate.Value, 0.001);
        Assert.Contains(
            "do not determine the shape of subpopulation 1",
            Assert.Single(fit.Warnings, each => each.Code == "parameters-undetermined").Message
        );
        Assert.Equal(double.NaN, fit.Parameter("shape1").StandardError);
        Assert.Equal(double.PositiveInfinity, fit.Parameter("shape1").Estimate.Upper);
        Assert.StartsWith(
            "The shape of subpopulation 1",
            Assert.Single(fit.Summarize().Warnings, each => each.Code == "open-bound").Message
        );
        Assert.InRange(fit.Parameter("weight1").StandardError, 0.045, 0.047); // That of a binomial share.

        // A tenth of the units may have failed at any age before the first inspection.
        Estimate life = fit.DesignLife(0.9);
        Assert.InRange(life.Lower, 0, 1);
        Assert.InRange(life.Upper, 190, 201);
    }

    /// <summary>
    /// From plain fits to the ages less each threshold on a coarse grid; null if the grid shows no peak.
    /// </summary>
    private static double? HighestPeakOfProfile(LifeFamily family, LifeData data)
    {
        double HeightAt(double threshold)
        {
            LifeData shifted = data.Map(row =>
                row.HasFailed
                    ? Observation.Failure(row.Age - threshold)
                    : Observation.Suspension(Math.Max(0, row.Age - threshold))
            );
            return family.FitOrNull(shifted)?.LogLikelihood ?? double.NaN;
        }

        double first = data.Where(row => row.HasFailed).Min(row => row.Age);
        double[] heights = [.. Enumerable.Range(0, 16).Select(step => HeightAt(first - 0.1 * Math.Pow(2.4, step)))];
        bool IsPeak(int i) => heights[i] > Math.Max(heights[i - 1], heights[i + 1]) + 1e-3;
        return Enumerable.Range(1, 14).Where(IsPeak).Max(i => (double?)heights[i]);
    }
}
