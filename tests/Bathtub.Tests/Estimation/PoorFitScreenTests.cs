namespace Bathtub.Tests;

public class PoorFitScreenTests
{
    private const int Samples = 1000;

    [Theory]
    [InlineData("weibull", 25, 1.0)]
    [InlineData("weibull", 200, 1.0)]
    [InlineData("weibull", 400, 0.1)]
    [InlineData("lognormal", 60, 1.0)]
    [InlineData("lognormal", 400, 0.1)]
    [InlineData("exponential", 60, 0.7)]
    public void The_right_model_is_flagged_less_than_once_in_100(string name, int units, double shareFailed)
    {
        (LifeFamily family, string text) = name switch
        {
            "weibull" => (LifeFamily.Weibull, "weibull(shape=2, scale=100)"),
            "lognormal" => (LifeFamily.Lognormal, "lognormal(mu=4, sigma=1)"),
            _ => (LifeFamily.Exponential, "weibull(shape=1, scale=100)"),
        };
        var truth = LifeDistribution.Parse(text);
        double end = shareFailed < 1 ? truth.DesignLife(1 - shareFailed) : double.PositiveInfinity;
        var random = new Random(1);

        Observation Draw()
        {
            double age = truth.DesignLife(random.NextDouble());
            return age < end ? Observation.Failure(age) : Observation.Suspension(end);
        }

        int flagged = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            var data = LifeData.FromObservations([.. Enumerable.Range(0, units).Select(_ => Draw())]);
            flagged += PoorFitScreen.Warnings(family.Fit(data)).Count;
        }

        Assert.InRange(flagged, 0, Samples / 100 - 1);
    }
}
