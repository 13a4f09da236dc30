namespace Bathtub.Decisions;

/// <summary>
/// Works out the expected number of failures in each span, and its distribution. It lives for one forecast.
/// </summary>
/// <remarks>
/// <see cref="FirstFailures"/> always goes through every unit, and is all that a known model without replacement needs.
/// <see cref="FleetRenewals"/> adds the failures of replacements. For a fitted model, <see cref="PredictiveCounts"/>
/// gives the distributions, so that they include the uncertainty of the fit. For the model that an analysis
/// recommends, <see cref="ModelAverage"/> adds those of the models that fit about as well.
/// </remarks>
internal sealed class Forecaster
{
    // A forecast is an extrapolation once units pass this multiple of the oldest age in the data.
    private const double ExtrapolationFactor = 2;

    private readonly ForecastProblem _problem;
    private readonly CancellationToken _cancellationToken;
    private readonly FirstFailures _firstFailures;
    private readonly FleetRenewals? _renewals;
    private readonly PredictiveCounts? _predictive;
    private readonly ModelAverage? _average;
    private readonly Lazy<CountEnvelope>[] _envelopes;

    public Forecaster(ForecastProblem problem, CancellationToken cancellationToken)
    {
        _problem = problem;
        _cancellationToken = cancellationToken;
        (Fleet fleet, LifeDistribution model, LifeFit? fit, ForecastCalendar calendar, ForecastOptions options) =
            problem;

        _firstFailures = FirstFailures.Of(fleet, model, calendar, options.Riskiest, cancellationToken);
        if (options.Replace || fit is not null)
        {
            var cohorts = new FleetCohorts(fleet, model, calendar, cancellationToken);
            if (options.Replace)
                _renewals = new FleetRenewals(problem, cohorts, _firstFailures.Expected, cancellationToken);
            if (fit is not null)
                _predictive = PredictiveCounts.Of(problem, fit, Expected, cohorts, cancellationToken);
            if (_predictive is not null && problem.Analysis is { } analysis)
                _average = new ModelAverage(problem, analysis, _predictive, cohorts, cancellationToken);
        }

        // The distributions are made on demand, so that the caller can spread the spans over threads.
        Func<int, CountEnvelope> envelopeOf = ChooseEnvelopes();
        Lazy<CountEnvelope> OnDemand(int span) => new(() => envelopeOf(span));
        _envelopes = [.. Enumerable.Range(0, calendar.Spans).Select(OnDemand)];
    }

    /// <summary>The expected number of failures in each span.</summary>
    public double[] Expected => _renewals?.Expected ?? _firstFailures.Expected;

    /// <summary>What bounds the number of failures in a span. Any thread may ask for it.</summary>
    public CountEnvelope EnvelopeOf(int span) => _envelopes[span].Value;

    /// <summary>Each model's forecast for the whole horizon; empty unless the models are averaged.</summary>
    public ModelForecast[] ModelForecasts() =>
        _average?.Forecasts(_problem.Calendar.TotalSpan, _problem.Options.Confidence, _cancellationToken) ?? [];

    /// <summary>The running units most likely to fail, the likeliest first.</summary>
    public IEnumerable<UnitRisk> Riskiest() =>
        _firstFailures.Riskiest.Select(risk => _problem.Fleet.RiskOf(risk.Row, risk.Probability));

    /// <summary>As <see cref="FleetRenewals.FailureRates"/>; empty without replacement.</summary>
    public (double Time, double Rate)[] FailureRates(int steps) => _renewals?.FailureRates(steps) ?? [];

    public List<ResultWarning> Warnings()
    {
        List<ResultWarning> warnings = _problem.Fit is { HasEstimate: false }
            ? [ForecastWarnings.NoFailures()]
            : [.. DecisionWarnings.AboutModel(_problem.Model, _problem.Fit, _problem.Analysis, _cancellationToken)];
        if (_problem.Fleet.Additions.Any(cohort => cohort.Start >= _problem.Calendar.Horizon))
            warnings.Add(ForecastWarnings.StartsAfterHorizon());
        if (_problem.Fleet.Data is { Source.Warranty: { } recorded } records && _problem.Calendar.Warranty > recorded)
            warnings.Add(ForecastWarnings.BeyondRecordedWarranty(recorded, records));
        if (_renewals is not null)
            warnings.AddRange(_renewals.Warnings());
        else if (LoggedRenewals.WarningFor(_problem.Fleet.Data) is { } renewed)
            warnings.Add(renewed);
        if (_predictive is { HasFewEffectiveModels: true } || _average is { HasFewEffectiveModels: true })
            warnings.Add(ForecastWarnings.FewEffectiveModels());

        double ageReached = _firstFailures.OldestAgeReached;
        if (_problem.Fit is { } fit && ageReached > ExtrapolationFactor * fit.Data.OldestAge)
            warnings.Add(ForecastWarnings.Extrapolation(ageReached, fit.Data));
        return warnings;
    }

    private Func<int, CountEnvelope> ChooseEnvelopes()
    {
        if (_average is not null)
            return _average.EnvelopeOf;
        if (_predictive is not null)
            return span => new CountEnvelope(_predictive.DistributionsOf(span));
        if (_renewals is null)
            return span => new CountEnvelope(_firstFailures.DistributionOf(span, _cancellationToken));

        Func<int, FailureCountDistribution> withRenewals = _renewals.Distributions();
        return span => new CountEnvelope(withRenewals(span));
    }
}
