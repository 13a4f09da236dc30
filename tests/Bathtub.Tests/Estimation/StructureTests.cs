using Bathtub.Estimation;

namespace Bathtub.Tests;

public class StructureTests
{
    private static readonly int[] SeedValues = [.. Enumerable.Range(0, Synthetic.Seeds).Union([58, 65])];

    public static TheoryData<int> Seeds => [.. SeedValues];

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
