using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>Fits a built-in family with the general optimiser, from the best of the starts that it proposes.</summary>
internal abstract class GeneralEstimator(FamilyDefinition family) : Estimator(family)
{
    public override FittedModel Fit(FitData data, CancellationToken cancellationToken)
    {
        NoMaximum.ThrowIfShapeIsUndetermined(data.LogSample);
        var model = LifeModel.Of(this, data);
        LikelihoodModel likelihood = model.On(data.PlainFamilyLikelihood);
        double[] start = Starts(data.Pilot).Select(likelihood.LinkedValuesOf).MaxBy(likelihood.ObjectiveAt)!;
        (LikelihoodMaximum? maximum, string? divergence) = Optimizer.Maximize(likelihood, start, cancellationToken);
        return new GeneralFit(model, maximum ?? throw NoMaximum.KeepsRising(divergence), data);
    }

    /// <summary>Values of the parameters to try.</summary>
    protected abstract IEnumerable<double[]> Starts(PilotEstimate pilot);
}

/// <summary>Fits a family whose two positive parameters can be written as a shape and a time scale.</summary>
/// <param name="family">The family.</param>
/// <param name="parameters">Its parameters from a shape, which has no unit, and a scale.</param>
internal sealed class ShapeAndScaleEstimator(FamilyDefinition family, Func<double, double, double[]> parameters)
    : GeneralEstimator(family)
{
    private const int StepsEachWay = 6;

    protected override Link[] Links(PilotEstimate pilot) => [Link.Log, Link.Log];

    /// <summary>Shapes over a wide range, each with the scale that agrees with the pilot estimate.</summary>
    protected override IEnumerable<double[]> Starts(PilotEstimate pilot)
    {
        // A family's shape goes with the Weibull's as anything from its inverse to its square.
        double widestLogShape = 2 * Math.Abs(Math.Log(pilot.Shape)) + 3;
        for (int step = -StepsEachWay; step <= StepsEachWay; step++)
        {
            double shape = Math.Exp(widestLogShape * step / StepsEachWay);
            double ageAtUnitScale = Family.Create(parameters(shape, 1)).AgeAtCumulativeHazard(pilot.CumulativeHazard);
            yield return parameters(shape, pilot.Age / ageAtUnitScale);
        }
    }
}

/// <summary>Fits the Gompertz, whose growth may have either sign.</summary>
internal sealed class GompertzEstimator() : GeneralEstimator(GompertzDistribution.Family)
{
    protected override Link[] Links(PilotEstimate pilot) =>
        [Link.Log, Link.Identity(unit: Math.Max(1, pilot.Shape) / pilot.Age)];

    /// <summary>Growths from 0 to twice that of the pilot's hazard, each with the rate that agrees with it.</summary>
    protected override IEnumerable<double[]> Starts(PilotEstimate pilot)
    {
        double[] shares = [0, 0.1, 0.3, 1, 2];
        foreach (double share in shares)
        {
            double growth = share * (pilot.Shape - 1) / pilot.Age;
            double rate = pilot.CumulativeHazard / new GompertzDistribution(1, growth).CumulativeHazard(pilot.Age);
            yield return [rate, growth];
        }
    }
}
