using Bathtub.Decisions;
using Bathtub.Estimation;
using Bathtub.Numerics;

namespace Bathtub;

/// <summary>How many of a fleet will fail, when, and which.</summary>
public sealed class FleetForecast
{
    private const double DefaultServiceLevel = 0.95;
    private const int FailureRateSteps = 50;

    private readonly ForecastProblem _problem;

    private FleetForecast(ForecastProblem problem, CancellationToken cancellationToken)
    {
        _problem = problem;
        var forecaster = new Forecaster(problem, cancellationToken);
        ForecastCalendar calendar = problem.Calendar;
        ForecastPeriod ResultOf(int span) => Summarize(forecaster, calendar, span);
        if (calendar.Periods == 1)
        {
            Total = ResultOf(calendar.TotalSpan);
            Periods = [Total];
        }
        else
        {
            ForecastPeriod[] spans = Parallelism.Map(calendar.Spans, ResultOf, cancellationToken);
            Total = spans[calendar.TotalSpan];
            Periods = spans[..calendar.Periods];
        }

        ServiceLevel = Options.ServiceLevel ?? (Options.Replace ? DefaultServiceLevel : null);
        if (ServiceLevel is { } serviceLevel)
            Spares = forecaster.EnvelopeOf(calendar.TotalSpan).HighestQuantile(serviceLevel);
        Models = forecaster.ModelForecasts();
        Riskiest = HasEstimate ? [.. forecaster.Riskiest()] : [];
        FailureRate = HasEstimate ? forecaster.FailureRates(FailureRateSteps) : [];
        Warnings = [.. forecaster.Warnings()];
    }

    /// <summary>The fleet.</summary>
    public Fleet Fleet => _problem.Fleet;

    /// <summary>
    /// False for a known shape with no failures, which gives upper bounds only. Expected numbers are then NaN, and
    /// <see cref="Riskiest"/> and <see cref="FailureRate"/> are empty.
    /// </summary>
    public bool HasEstimate => Fit?.HasEstimate ?? true;

    /// <summary>The life model. Without <see cref="HasEstimate"/>, it is that of the lower bound on life.</summary>
    public LifeDistribution Distribution => _problem.Model;

    /// <summary>The fit whose uncertainty the intervals include; null where the model is taken as known.</summary>
    public LifeFit? Fit => _problem.Fit;

    /// <summary>The analysis that recommended the model; null if the caller chose it.</summary>
    public LifeAnalysis? Analysis => _problem.Analysis;

    /// <summary>
    /// The forecasts of the models that the intervals cover, the recommended one first; empty without an
    /// <see cref="Analysis"/>.
    /// </summary>
    public IReadOnlyList<ModelForecast> Models { get; }

    /// <summary>The choices that were made, with the warranty of the fleet's records if none was given.</summary>
    public ForecastOptions Options => _problem.Options;

    /// <summary>The whole horizon.</summary>
    public ForecastPeriod Total { get; }

    /// <summary>Each period.</summary>
    public IReadOnlyList<ForecastPeriod> Periods { get; }

    /// <summary>The running units most likely to fail, the likeliest first.</summary>
    public IReadOnlyList<UnitRisk> Riskiest { get; }

    /// <summary>The probability that <see cref="Spares"/> suffice.</summary>
    public double? ServiceLevel { get; }

    /// <summary>The fewest spares that cover the horizon's failures at the service level; null without one.</summary>
    public double? Spares { get; }

    /// <summary>
    /// With replacement, the fleet's failures per unit of calendar time, averaged over short steps and given at
    /// their middles.
    /// </summary>
    public IReadOnlyList<(double Time, double Rate)> FailureRate { get; }

    /// <summary>What to know before relying on the forecast.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>Forecasts with a model taken as known. The intervals are the exact quantiles of the count.</summary>
    /// <param name="fleet">The units.</param>
    /// <param name="distribution">Their life.</param>
    /// <param name="horizon">How far ahead, in calendar time.</param>
    /// <param name="options">Periods, replacement, warranty and cost.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static FleetForecast Of(
        Fleet fleet,
        LifeDistribution distribution,
        double horizon,
        ForecastOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(fleet);
        ArgumentNullException.ThrowIfNull(distribution);
        cancellationToken.ThrowIfCancellationRequested();
        return new FleetForecast(ProblemOf(fleet, distribution, fit: null, horizon, options), cancellationToken);
    }

    /// <summary>
    /// Forecasts with a fitted model. The intervals include the uncertainty of its parameters. A fit with a known shape
    /// and no failures gives upper bounds.
    /// </summary>
    /// <param name="fleet">The units.</param>
    /// <param name="fit">Their life.</param>
    /// <param name="horizon">How far ahead, in calendar time.</param>
    /// <param name="options">Periods, replacement, warranty and cost.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static FleetForecast Of(
        Fleet fleet,
        LifeFit fit,
        double horizon,
        ForecastOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(fleet);
        ArgumentNullException.ThrowIfNull(fit);
        cancellationToken.ThrowIfCancellationRequested();
        double tail = (options?.Confidence ?? default).TailProbability;
        LifeDistribution model = fit.HasEstimate
            ? fit.Distribution
            : PlausibleModels.AtZeroFailureBound(fit, tail, cancellationToken);
        return new FleetForecast(ProblemOf(fleet, model, fit, horizon, options), cancellationToken);
    }

    /// <summary>
    /// Forecasts with the model that an analysis recommends. The intervals include the uncertainty of its parameters,
    /// and cover the models that fit about as well.
    /// </summary>
    /// <param name="fleet">The units.</param>
    /// <param name="analysis">The analysis of their lives.</param>
    /// <param name="horizon">How far ahead, in calendar time.</param>
    /// <param name="options">Periods, replacement, warranty and cost.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static FleetForecast Of(
        Fleet fleet,
        LifeAnalysis analysis,
        double horizon,
        ForecastOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(fleet);
        ArgumentNullException.ThrowIfNull(analysis);
        cancellationToken.ThrowIfCancellationRequested();
        LifeFit fit = analysis.Recommended.Fit;
        ForecastProblem problem = ProblemOf(fleet, fit.Distribution, fit, horizon, options);
        return new FleetForecast(problem with { Analysis = analysis }, cancellationToken);
    }

    /// <inheritdoc cref="AgeReplacement.CompareWith"/>
    public IReadOnlyList<ResultWarning> CompareWith(
        LifeAnalysis analysis,
        CancellationToken cancellationToken = default
    )
    {
        RivalModels.RequireSameData(Fit, analysis);
        return ForecastWarnings.Disagreement(
            _problem,
            Fit,
            Total.Failures,
            RivalModels.Of(analysis),
            cancellationToken
        );
    }

    /// <summary>The expected failures over the horizon, with their prediction interval, in one line.</summary>
    public override string ToString() =>
        $"Expected failures of {Words.Counted(Fleet.Units, "unit")} by time {Words.Rounded(Total.To)}: "
        + BoundsPhrase.Of(Total.Failures, Options.Confidence, "prediction");

    private static ForecastProblem ProblemOf(
        Fleet fleet,
        LifeDistribution distribution,
        LifeFit? fit,
        double horizon,
        ForecastOptions? options
    )
    {
        if (fleet.Units == 0)
        {
            throw new NoAnswerException(
                "no-running-units",
                "No unit in the data is still running, so there is nothing to forecast. Add new units to the fleet."
            );
        }

        Guard.Positive(horizon);
        options ??= new ForecastOptions();
        options = options with { Warranty = options.Warranty ?? fleet.Data?.Source?.Warranty };
        var calendar = new ForecastCalendar(horizon, options.Periods, options.Warranty ?? double.PositiveInfinity);
        return new ForecastProblem(fleet, distribution, fit, calendar, options);
    }

    private ForecastPeriod Summarize(Forecaster forecaster, ForecastCalendar calendar, int span)
    {
        Estimate failures = forecaster.EnvelopeOf(span).Interval(forecaster.Expected[span], Options.Confidence);

        // Without failures, nothing rules out that the units never fail.
        if (!HasEstimate)
            failures = Options.Confidence.Bound(double.NaN, () => 0, () => failures.Upper);
        Estimate? cost = Options.Cost is { } costOfOne ? failures.Rising(number => number * costOfOne) : null;
        return new ForecastPeriod(calendar.StartOf(span), calendar.EndOf(span), failures, cost);
    }
}
