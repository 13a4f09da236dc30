namespace Bathtub;

/// <summary>How parameters are estimated.</summary>
public enum FitMethod
{
    /// <summary>Maximum likelihood.</summary>
    MaximumLikelihood,

    /// <summary>Least squares of the transformed rank on the transformed age.</summary>
    RankRegressionOnY,

    /// <summary>Least squares of the transformed age on the transformed rank.</summary>
    RankRegressionOnX,
}

/// <summary>How a model is built from its family.</summary>
public enum ModelStructure
{
    /// <summary>The family alone.</summary>
    Plain,

    /// <summary>The family after a failure-free period.</summary>
    Threshold,

    /// <summary>Only a fraction of the units can ever fail.</summary>
    Limited,

    /// <summary>Subpopulations, each with its own parameters.</summary>
    Mixture,

    /// <summary>Failure modes in series, which the data do not label.</summary>
    Competing,

    /// <summary>The failure modes that the data label, in series. Each has the others as suspensions.</summary>
    Modes,
}

/// <summary>
/// Choices for a fit. The defaults give maximum likelihood with 90% two-sided bounds by the best method.
/// </summary>
public sealed record FitOptions
{
    internal static FitOptions Default { get; } = new();

    /// <summary>How parameters are estimated.</summary>
    public FitMethod Method
    {
        get;
        init => field = Guard.Defined(value, nameof(Method));
    }

    /// <summary>The median ranks of a rank regression.</summary>
    public RankMethod Ranks
    {
        get;
        init => field = Guard.Defined(value, nameof(Ranks));
    }

    /// <summary>How bounds are found: <see cref="BoundsMethod.Auto"/>, likelihood, Fisher or none.</summary>
    public BoundsMethod Bounds
    {
        get;
        init =>
            field = value is >= BoundsMethod.Auto and <= BoundsMethod.None
                ? value
                : throw Guard.Invalid(
                    nameof(Bounds),
                    "must be Auto, Likelihood, Fisher or None. Auto chooses among the other methods."
                );
    }

    /// <summary>How sure the bounds are meant to be.</summary>
    public Confidence Confidence { get; init; }

    /// <summary>
    /// A shape that is known and not estimated: that of a Weibull (Weibayes) or a log-logistic, or a lognormal's sigma.
    /// </summary>
    public double? Shape
    {
        get;
        init => field = value is { } shape ? Guard.Positive(shape, nameof(Shape)) : null;
    }

    /// <summary>How the model is built from the family.</summary>
    public ModelStructure Structure
    {
        get;
        init => field = Guard.Defined(value, nameof(Structure));
    }

    /// <summary>The number of subpopulations or of competing modes: 2 or 3.</summary>
    public int Components
    {
        get;
        init => field = (int)Guard.InRange(value, 2, 3, nameof(Components));
    } = 2;
}
