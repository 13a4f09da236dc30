namespace Bathtub;

/// <summary>How confidence bounds are found. Ask for one of the first four; a fit names the one that it used.</summary>
public enum BoundsMethod
{
    /// <summary>The method that best holds its confidence for this model and these data.</summary>
    Auto,

    /// <summary>Likelihood-ratio bounds, from the profile of the quantity itself.</summary>
    Likelihood,

    /// <summary>Wald bounds from the observed information. They mislead when failures are few.</summary>
    Fisher,

    /// <summary>No bounds.</summary>
    None,

    /// <summary>
    /// Exact bounds for a complete sample or a test stopped at a failure, conditional on the pattern of the failures.
    /// </summary>
    Conditional,

    /// <summary>Likelihood-ratio bounds with a correction for small samples (r*).</summary>
    AdjustedLikelihood,

    /// <summary>Chi-square bounds, for an exponential or a Weibull of known shape.</summary>
    ChiSquare,

    /// <summary>
    /// With a known shape and no failures: the shortest life under which no failures is still plausible.
    /// </summary>
    ZeroFailure,

    /// <summary>Exact binomial (Clopper-Pearson) bounds, for a known shape and units all checked at one age.</summary>
    Binomial,

    /// <summary>Generalized fiducial bounds, for a model with a threshold.</summary>
    Fiducial,
}
