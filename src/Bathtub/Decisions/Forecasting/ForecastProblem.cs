namespace Bathtub.Decisions;

/// <summary>What is to be forecast.</summary>
/// <param name="Fleet">The units.</param>
/// <param name="Model">Their life.</param>
/// <param name="Fit">The fit that gave the model; null where the model is taken as known.</param>
/// <param name="Calendar">The spans.</param>
/// <param name="Options">The caller's choices.</param>
internal sealed record ForecastProblem(
    Fleet Fleet,
    LifeDistribution Model,
    LifeFit? Fit,
    ForecastCalendar Calendar,
    ForecastOptions Options
)
{
    /// <summary>The analysis that recommended the fit, if the forecast allows for the choice of model.</summary>
    public LifeAnalysis? Analysis { get; init; }

    /// <summary>The same problem under another fit alone.</summary>
    public ForecastProblem Under(LifeFit fit) => this with { Model = fit.Distribution, Fit = fit, Analysis = null };
}
