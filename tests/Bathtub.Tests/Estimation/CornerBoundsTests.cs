namespace Bathtub.Tests;

/// <summary>Bounds where the likelihood has a corner in the threshold. The values are from corner.R.</summary>
public class CornerBoundsTests
{
    [Fact]
    public void Bounds_on_tied_ages_follow_the_corner_as_in_R()
    {
        int[] counts = [118, 51, 39, 33, 19, 19, 11, 9, 7, 12, 8, 10, 4, 10, 4, 6, 4, 6, 1, 1];
        LifeData data = LifeData.FromObservations([
            .. counts.Select((count, step) => Observation.Failure(1020 + 20 * step, count)),
            Observation.Suspension(1400, 28),
        ]);
        LifeFit fit = LifeFamily.Weibull.Fit(data, new FitOptions { Structure = ModelStructure.Threshold });

        Estimate shape = fit.Parameter("shape").Estimate;
        Assert.Equal(0.58466, shape.Lower, 1e-4);
        Assert.Equal(0.72921, shape.Upper, 1e-4);

        Estimate scale = fit.Parameter("scale").Estimate;
        Assert.Equal(79.042, scale.Lower, 0.01);
        Assert.Equal(109.728, scale.Upper, 0.01);
    }
}
