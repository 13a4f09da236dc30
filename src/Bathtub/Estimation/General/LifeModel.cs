using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>A life distribution with free parameters. With data, it becomes a <see cref="LikelihoodModel"/>.</summary>
/// <param name="Parameters">The parameters that are reported.</param>
/// <param name="Create">The distribution from their values.</param>
internal sealed record LifeModel(ModelParameter[] Parameters, Func<double[], LifeDistribution> Create)
{
    /// <inheritdoc cref="LikelihoodModel.Reparameterization"/>
    public Func<double[], double[]>? Reparameterization { get; init; }

    /// <summary>Whether a parameter moves the whole distribution along the ages, and may move it below 0.</summary>
    public bool HasThreshold { get; init; }

    /// <summary>
    /// Replaces the general likelihood on some rows by an equal one that is faster, and may have exact derivatives.
    /// Those are tied to the coordinates, so a copy with another <see cref="Reparameterization"/> must drop it.
    /// </summary>
    public Func<LikelihoodModel, SampleLikelihood, LikelihoodModel>? Vectorize { get; init; }

    /// <summary>A family by itself, with links that suit these data.</summary>
    public static LifeModel Of(Estimator estimator, FitData data) =>
        new(estimator.Parameters(data), values => estimator.Family.Create(values));

    public LikelihoodModel On(SampleLikelihood likelihood)
    {
        var general = new LikelihoodModel(Parameters, values => likelihood.Of(Create(values)))
        {
            Reparameterization = Reparameterization,
        };
        return Vectorize?.Invoke(general, likelihood) ?? general;
    }
}
