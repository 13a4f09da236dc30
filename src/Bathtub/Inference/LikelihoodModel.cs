using Bathtub.Numerics;

namespace Bathtub.Inference;

/// <summary>One parameter of a <see cref="LikelihoodModel"/>.</summary>
internal sealed record ModelParameter(string Name, Link Link);

/// <summary>
/// Anything that can be fitted: named parameters with their links, a log-likelihood, and optionally a log-prior. It
/// knows nothing of distributions or of how the data are stored.
/// </summary>
/// <remarks>
/// The parameters have three forms. Their <i>values</i> are what a user sees. Their links turn those into <i>linked
/// values</i>, which may be any numbers. Searches move a <i>point</i>, which is the linked values themselves unless
/// the model has a <see cref="Reparameterization"/>.
/// </remarks>
/// <param name="Parameters">The parameters that are reported.</param>
/// <param name="LogLikelihood">
/// The log-likelihood of the parameters' values; minus infinity where they cannot have produced the data. It may be
/// called from several threads at once.
/// </param>
internal sealed record LikelihoodModel(IReadOnlyList<ModelParameter> Parameters, Func<double[], double> LogLikelihood)
{
    /// <summary>A linked value is at the edge from this share of its link's limit.</summary>
    private const double EdgeShare = 0.95;

    /// <summary>
    /// The logarithm of the prior density of the linked values, given the values. With one, the maximum is the
    /// posterior mode. Null is a prior that is flat in the linked values.
    /// </summary>
    public Func<double[], double>? LogPrior { get; init; }

    /// <summary>
    /// Gives the linked values at a point, where a search needs coordinates of its own: to straighten a curved ridge,
    /// or because shares that sum to 1 need one coordinate fewer.
    /// </summary>
    public Func<double[], double[]>? Reparameterization { get; init; }

    /// <summary>
    /// Gives the exact derivatives of the log-likelihood in the coordinates of a point, from the values there. Without
    /// it, searches take finite differences. A copy with another log-likelihood or other coordinates must drop it.
    /// </summary>
    public Func<double[], Derivatives>? Differentiate { get; init; }

    /// <summary>
    /// Whether the likelihood rises without limit towards degenerate models, as when a subpopulation narrows onto one
    /// failure age. A point above the maximum is then on the way to one, and is no part of its confidence region.
    /// </summary>
    public bool IsUnbounded { get; init; }

    /// <summary>Whether <see cref="DerivativesAt"/> may be used. A prior has no derivatives.</summary>
    public bool HasDerivatives => Differentiate is not null && LogPrior is null;

    /// <summary>The linked form of the first parameters' values.</summary>
    public double[] LinkedValuesOf(double[] values)
    {
        double[] linked = new double[values.Length];
        for (int i = 0; i < linked.Length; i++)
            linked[i] = Parameters[i].Link.Apply(values[i]);
        return linked;
    }

    public double[] LinkedValuesAt(double[] point) => Reparameterization?.Invoke(point) ?? point;

    /// <summary>Null for a point so far out that a parameter would reach the end of its range.</summary>
    public double[]? ValuesAt(double[] point)
    {
        double[] linked = LinkedValuesAt(point);
        double[] values = new double[linked.Length];
        for (int i = 0; i < values.Length; i++)
        {
            Link link = Parameters[i].Link;
            values[i] = link.Inverse(linked[i]);
            if (!(Math.Abs(linked[i]) <= link.Limit && double.IsFinite(values[i])))
                return null;
        }

        return values;
    }

    /// <summary>What searches maximise: the log-likelihood, plus the log-prior if there is one.</summary>
    public double ObjectiveAt(double[] point)
    {
        if (ValuesAt(point) is not { } values)
            return double.NegativeInfinity;
        return LogPrior is null ? LogLikelihood(values) : LogLikelihood(values) + LogPrior(values);
    }

    /// <summary>The derivatives of the objective; null outside the parameters' range.</summary>
    public Derivatives? DerivativesAt(double[] point) => ValuesAt(point) is { } values ? Differentiate!(values) : null;

    /// <summary>The position of a parameter that is near its link's limit, if there is one.</summary>
    public int? ParameterAtEdge(double[] point)
    {
        double[] linked = LinkedValuesAt(point);
        for (int i = 0; i < linked.Length; i++)
        {
            if (Math.Abs(linked[i]) > EdgeShare * Parameters[i].Link.Limit)
                return i;
        }

        return null;
    }
}
