using Bathtub.Inference;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>A life model with any number of parameters, at the maximum of its likelihood.</summary>
/// <param name="model">The model.</param>
/// <param name="maximum">Its maximum, which may have been found on a condensed sample.</param>
/// <param name="data">The data.</param>
/// <param name="logLikelihood">The exact log-likelihood, if it is known already.</param>
internal sealed class GeneralFit(LifeModel model, LikelihoodMaximum maximum, FitData data, double? logLikelihood = null)
    : FittedModel
{
    public LifeModel Model => model;

    public FitData Data => data;

    public LikelihoodMaximum Maximum => maximum;

    /// <summary>What to know about how the estimate was found.</summary>
    public ResultWarning[] Warnings { get; init; } = [];

    /// <summary>Rewrites other data before a refit, where it is not their plain likelihood that is maximised.</summary>
    public Func<LifeData, LifeData>? PrepareForRefit { get; init; }

    public override LifeDistribution Distribution { get; } = model.Create(maximum.Values);

    public override double LogLikelihood { get; } =
        logLikelihood ?? data.ExactLikelihood.Of(model.Create(maximum.Values));

    public override int FreeParameters => maximum.Dimension;

    public override IReadOnlyList<string> ParameterNames { get; } =
        Array.ConvertAll(model.Parameters, parameter => parameter.Name);

    public override double[] Values => maximum.Values;

    /// <summary>Whether the fitted distribution gives some probability to ages below 0.</summary>
    public bool HasNegativeLives => Distribution.Unreliability(0) > 0;

    public override double Covariance(int first, int second) =>
        maximum.Undetermined.Contains(first) || maximum.Undetermined.Contains(second)
            ? double.NaN
            : maximum.Covariance(first, second);

    public override IBounds BoundsBy(BoundsMethod method) =>
        method == BoundsMethod.Fisher ? new GeneralFisherBounds(this) : new GeneralLikelihoodBounds(this);

    public override LifeDistribution? Refit(LifeData otherData, CancellationToken cancellationToken)
    {
        LifeData rows = PrepareForRefit?.Invoke(otherData) ?? otherData;
        LikelihoodModel likelihood = model.On(new FitData(rows).SearchLikelihood);
        return Optimizer.Refit(likelihood, maximum, cancellationToken) is { } values ? model.Create(values) : null;
    }

    public override NearbyModel? Nearby(double[] offsets)
    {
        double[] point = maximum.PointAt(offsets);
        if (maximum.Model.ValuesAt(point) is not { } values)
            return null;
        return new NearbyModel(values, model.Create(values), maximum.DropAt(point), DefaultLogPrior(offsets));
    }

    /// <summary>A function of the distribution as a function of the parameters.</summary>
    public Quantity QuantityOf(Func<LifeDistribution, double> function, Link link) =>
        new(values => function(model.Create(values)), link);

    /// <summary>A life is bounded on its logarithm, unless it can be negative.</summary>
    public Quantity Life(DistributionTarget life, bool canBeNegative) =>
        QuantityOf(life.Of, canBeNegative ? Link.Identity(data.Pilot.Age) : Link.Log);

    /// <summary>
    /// A likelihood can level off towards an edge of the model, where a flat prior would leave no finite average. So a
    /// model with no prior of its own gets a wide normal one, which fades over a factor of about e⁴.
    /// </summary>
    private double DefaultLogPrior(double[] offsets)
    {
        if (maximum.Model.LogPrior is not null)
            return 0;
        double[] move = SmallMatrix.LinearCombination(maximum.Axes, offsets);
        double variance = 16 + 4 * maximum.Axes.Max(axis => SmallMatrix.Dot(axis, axis));
        return -SmallMatrix.Dot(move, move) / (2 * variance);
    }
}
