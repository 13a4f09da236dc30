using Bathtub.Estimation;
using Bathtub.Inference;
using Bathtub.Numerics;

namespace Bathtub.Tests;

/// <summary>
/// The fast likelihoods of the richer models, against the general one that uses only the distribution.
/// </summary>
public class VectorizedLikelihoodTests
{
    public static TheoryData<string, ModelStructure> Models
    {
        get
        {
            TheoryData<string, ModelStructure> models = [];
            foreach (LifeFamily family in Synthetic.Families.Where(each => each.Estimator is LocationScaleEstimator))
            {
                models.Add(family.Name, ModelStructure.Mixture);
                models.Add(family.Name, ModelStructure.Competing);
                models.Add(family.Name, ModelStructure.Limited);
            }

            return models;
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_likelihood_of_parts_and_its_derivatives_are_those_of_the_distribution(
        string familyName,
        ModelStructure structure
    )
    {
        Estimator estimator = Synthetic.Families.Single(family => family.Name == familyName).Estimator;
        var data = new FitData(RowsOfEveryKind());
        var parts = new Parts(estimator, count: 3);
        PartsFitter fitter = structure switch
        {
            ModelStructure.Mixture => new MixtureFitter(parts, data),
            ModelStructure.Competing => new CompetingModesFitter(parts, data),
            _ => new LimitedPopulationFitter(estimator, data),
        };
        LikelihoodModel fast = fitter.Model.On(data.SearchLikelihood);
        LikelihoodModel general = (fitter.Model with { Vectorize = null }).On(data.ExactLikelihood);

        // Each part is the plain fit, moved a little.
        var random = new Random(1);
        double[] plain = fast.LinkedValuesOf(estimator.Fit(data, CancellationToken.None).Values);
        double[] unmoved = structure switch
        {
            ModelStructure.Mixture => [.. plain, .. plain, .. plain, 0.5, -1],
            ModelStructure.Competing => [.. plain, .. plain, .. plain],
            _ => [.. plain, 1],
        };
        double[] point = Array.ConvertAll(unmoved, value => value + random.NextDouble() - 0.5);
        double value = general.ObjectiveAt(point);
        Approx.Equal(value, fast.ObjectiveAt(point), 1e-12);

        Derivatives derivatives = fast.DerivativesAt(point);
        for (int trial = 0; trial < 5; trial++)
        {
            double[] direction = Array.ConvertAll(point, _ => random.NextDouble() - 0.5);
            (double slope, double curvature) = FiniteDifferences.ExtrapolatedAlong(
                general.ObjectiveAt,
                point,
                value,
                direction,
                step: 3e-3
            );
            Approx.Equal(slope, derivatives.Along(direction).Slope, 1e-6);
            Approx.Equal(curvature, derivatives.Along(direction).Curvature, 1e-5);
        }
    }

    [Fact]
    public void Labelled_modes_have_the_derivatives_of_their_own_likelihoods()
    {
        LifeData data = LifeData.FromObservations(
            RowsOfEveryKind().Select((row, i) => row with { Mode = i % 2 == 0 ? "a" : "b" })
        );
        LifeFit fit = LifeFamily.Weibull.Fit(data, new FitOptions { Structure = ModelStructure.Modes });
        LikelihoodMaximum maximum = ((GeneralFit)fit.Model).Maximum;
        Approx.Equal(fit.Modes.Sum(mode => mode.Fit.LogLikelihood), maximum.Height, 1e-12);

        // The axes come from each mode's own covariance, and are one standard error long.
        Derivatives derivatives = maximum.Model.DerivativesAt(maximum.Point);
        Assert.All(maximum.Axes, axis => Assert.Equal(0, derivatives.Along(axis).Slope, 1e-6));
        Assert.All(maximum.Axes, axis => Assert.Equal(1, derivatives.Along(axis).Curvature, 1e-6));
    }

    [Fact]
    public void Wide_bins_leave_the_estimates_of_a_plain_family_as_they_are()
    {
        var data = new FitData(Synthetic.Field(new GammaDistribution(3, 150), units: 2000, oldest: 1500, seed: 1));
        Assert.InRange(data.PlainFamilyLikelihood.Sample.Count, 1, 700);
        foreach (LifeFamily family in Synthetic.Families.Where(each => each.Estimator is GeneralEstimator))
        {
            var fit = (GeneralFit)family.Estimator.Fit(data, CancellationToken.None);
            LikelihoodModel ofRows = fit.Model.On(data.ExactLikelihood);
            double[] exact = Optimizer.Maximize(ofRows, fit.Maximum.Point, CancellationToken.None).Maximum.Values;
            for (int i = 0; i < exact.Length; i++)
                Approx.Equal(exact[i], fit.Values[i], 1e-7, family.Name);
        }
    }

    [Theory]
    [InlineData(-40)]
    [InlineData(24)]
    public void The_likelihood_with_a_threshold_is_that_of_the_distribution(double threshold)
    {
        var data = new FitData(RowsOfEveryKind());
        foreach (LifeFamily family in new[] { LifeFamily.Weibull, LifeFamily.Lognormal, LifeFamily.LogLogistic })
        {
            LifeModel model = ThresholdModel.Of(family.Estimator, data, Link.Identity(unit: 1));
            double[] values = [.. family.Estimator.Fit(data, CancellationToken.None).Values, threshold];
            double expected = data.ExactLikelihood.Of(model.Create(values));
            Approx.Equal(expected, model.On(data.SearchLikelihood).LogLikelihood(values), 1e-12);
        }
    }

    [Theory]
    [InlineData("mixture(0.2: weibull(shape=0.5, scale=3), 0.8: weibull(shape=12, scale=900))")]
    [InlineData("series(weibull(shape=0.3, scale=1e6), lognormal(mu=5, sigma=0.2))")]
    [InlineData("limited(gamma(shape=3, scale=10), fraction=0.3)")]
    [InlineData("weibull(shape=0.7, scale=50, threshold=1000)")]
    public void Simulated_ages_have_the_unreliability_that_was_asked_for(string text)
    {
        var model = LifeDistribution.Parse(text);
        var table = new InverseHazardTable(model);
        for (double hazard = 1e-5; hazard < Math.Min(10, -model.LogSurvivingFraction); hazard *= 1.07)
            Approx.Equal(-Special.Expm1(-hazard), model.Unreliability(table.AgeAt(hazard)), 2e-3);
    }

    /// <summary>Ties, counts and entries, with some suspensions and entries before the first failure at 25.</summary>
    private static LifeData RowsOfEveryKind()
    {
        List<Observation> rows = [];
        for (int i = 0; i < 21; i++)
        {
            double age = 25 + 9 * (i % 17);
            rows.Add(Observation.Failure(age, count: 1 + i % 3) with { Entry = i % 4 * 0.2 * age });
            rows.Add(Observation.Suspension(10 + 11 * i, count: 2));
            rows.Add(i % 5 == 0 ? Observation.FailedBefore(age + 20) : Observation.FailedBetween(age - 5, age + 30));
        }

        return LifeData.FromObservations(rows);
    }
}
