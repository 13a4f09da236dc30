using System.Diagnostics.CodeAnalysis;
using Bathtub.Numerics;

namespace Bathtub.Decisions;

/// <summary>
/// The failures of a whole fleet with replacement. It chooses between the lattice and a simulation, and warns of
/// whatever is left inexact. It lives for one forecast.
/// </summary>
internal sealed class FleetRenewals
{
    private const double MaxRenewalsPerUnit = 1e9;

    // With lives more widely spread than this, the central limit theorem sets in too slowly to rely on.
    private const double MaxCoefficientOfVariation = 1.5;

    // Count distributions come from a lattice within these limits, whatever the expected numbers needed.
    private const int MinCellsForCounts = 2048;
    private const int MaxCellsForCounts = 8192;

    // Each chunk of cohorts solves the renewal equation for itself, so a chunk must not be small.
    private const int MaxChunks = 16;
    private const int MinCohortsPerChunk = 100;

    // The terms of a count are used as they are if their mean is within this many failures of the expected number.
    private const double MeanTolerance = 0.02;

    private readonly LifeDistribution _model;
    private readonly ForecastCalendar _calendar;
    private readonly FleetCohorts _cohorts;
    private readonly CancellationToken _cancellationToken;
    private readonly LatticeResolution _resolution;
    private readonly Cohort[] _sample;
    private readonly SimulationReason _simulationReason;
    private readonly RenewalCount[]? _simulatedCounts;

    /// <param name="problem">What is to be forecast.</param>
    /// <param name="cohorts">The fleet's cohorts.</param>
    /// <param name="expectedFirstFailures">The expected failures of the fleet's own units in each span.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="NoAnswerException">Each unit would be replaced billions of times.</exception>
    public FleetRenewals(
        ForecastProblem problem,
        FleetCohorts cohorts,
        double[] expectedFirstFailures,
        CancellationToken cancellationToken
    )
    {
        _model = problem.Model;
        _calendar = problem.Calendar;
        _cohorts = cohorts;
        _cancellationToken = cancellationToken;

        Cohort[] smallSample = cohorts.Sample(FleetCohorts.SmallSampleSize, cancellationToken);
        _resolution = LatticeResolution.Find(_model, _calendar, smallSample, cancellationToken);
        double[] replacementFailures = ExpectedReplacementFailures(_calendar, cohorts.All);
        Expected = [.. expectedFirstFailures.Zip(replacementFailures, (first, later) => first + later)];

        _sample = cohorts.Sample(FleetCohorts.SampleSize, cancellationToken);
        double renewals = RenewalsOfBusiestUnit(problem.Fleet.Units);
        _simulationReason = FindSimulationReason(renewals);

        // A fit has many plausible models, and to simulate each of them would take too long.
        if (_simulationReason != SimulationReason.None && problem.Fit is null)
        {
            int seed = problem.Options.Seed;
            _simulatedCounts = SimulatedRenewals.Counts(_model, _calendar, _sample, renewals, seed, cancellationToken);
        }

        if (ExpectedIsSimulated)
            Expected = Array.ConvertAll(_simulatedCounts, count => count.Cumulants.Mean);
    }

    private enum SimulationReason
    {
        None,
        PointMasses,
        WidelySpreadLives,
    }

    /// <summary>The expected number of all failures in each span.</summary>
    public double[] Expected { get; }

    /// <summary>Only point masses spoil the lattice's expected numbers as well as its distributions.</summary>
    [MemberNotNullWhen(true, nameof(_simulatedCounts))]
    private bool ExpectedIsSimulated =>
        _simulationReason == SimulationReason.PointMasses && _simulatedCounts is not null;

    private bool SampleIsWholeFleet => _cohorts.All.Length <= FleetCohorts.SampleSize;

    public IEnumerable<ResultWarning> Warnings()
    {
        if (!ExpectedIsSimulated && _resolution.RelativeError is { } error)
            yield return ForecastWarnings.NotConverged(error);
        if (SimulationWarning() is { } warning)
            yield return warning;
    }

    /// <summary>Gives the distribution of the number of failures in any span, with the model taken as known.</summary>
    public Func<int, FailureCountDistribution> Distributions()
    {
        int cells = Math.Clamp(_resolution.Cells, MinCellsForCounts, MaxCellsForCounts);
        RenewalCount[] counts = _simulatedCounts
            ?? new LatticeRenewals(_model, _calendar, cells, _cancellationToken).Counts(_sample);
        return span => DistributionOf(counts[span], Expected[span]);
    }

    /// <summary>The fleet's failures per unit of calendar time, averaged over equal steps, at their middles.</summary>
    public (double Time, double Rate)[] FailureRates(int steps)
    {
        ForecastCalendar fineCalendar = _calendar with { Periods = steps };
        Cohort[] sample = _cohorts.Sample(FleetCohorts.MaxExact, _cancellationToken);
        Cumulants[] firstFailures = FirstFailures.CumulantsOf(sample, _model, fineCalendar, _cancellationToken);
        double[] replacementFailures = ExpectedReplacementFailures(fineCalendar, sample);

        double stepLength = _calendar.Horizon / steps;
        var rates = new (double Time, double Rate)[steps];
        for (int step = 0; step < steps; step++)
        {
            double failures = firstFailures[step].Mean + replacementFailures[step];
            rates[step] = (Time: (step + 0.5) * stepLength, Rate: failures / stepLength);
        }

        return rates;
    }

    private double[] ExpectedReplacementFailures(ForecastCalendar calendar, Cohort[] cohorts)
    {
        int chunkSize = Math.Max(MinCohortsPerChunk, cohorts.Length / MaxChunks + 1);
        Cohort[][] chunks = [.. cohorts.Chunk(chunkSize)];
        double[] OfChunk(int chunk)
        {
            var renewals = new LatticeRenewals(_model, calendar, _resolution.Cells, _cancellationToken);
            return renewals.ExpectedReplacementFailures(chunks[chunk]);
        }

        double[][] parts = Parallelism.Map(chunks.Length, OfChunk, _cancellationToken);
        return [.. Enumerable.Range(0, calendar.Spans).Select(span => parts.Sum(part => part[span]))];
    }

    /// <summary>About how often the unit that gains most age is replaced, and at least the fleet's average.</summary>
    private double RenewalsOfBusiestUnit(long units)
    {
        double average = Expected[_calendar.TotalSpan] / units;
        if (!(average < MaxRenewalsPerUnit))
        {
            throw new NoAnswerException(
                "too-many-renewals",
                "The horizon holds billions of lives of one unit. Check that it is in the model's unit of age."
            );
        }

        Cohort busiest = _sample.MaxBy(cohort => _calendar.AgeGainedByHorizon(cohort));
        double[] replacementFailures = ExpectedReplacementFailures(_calendar, [busiest with { Count = 1 }]);
        return Math.Max(average, replacementFailures[_calendar.TotalSpan] + 1);
    }

    private SimulationReason FindSimulationReason(double renewals)
    {
        if (_model.Jumps.Length > 0)
            return SimulationReason.PointMasses;
        if (renewals > LatticeRenewals.ManyRenewals && !HasModerateSpread(_model))
            return SimulationReason.WidelySpreadLives;
        return SimulationReason.None;
    }

    private static bool HasModerateSpread(LifeDistribution model) =>
        model.StandardDeviation <= MaxCoefficientOfVariation * model.Mttf && double.IsFinite(model.Mttf);

    private ResultWarning? SimulationWarning()
    {
        if (_simulationReason == SimulationReason.None)
            return null;

        string cause =
            _simulationReason == SimulationReason.PointMasses
                ? "The model has ages at which units fail for certain"
                : "Each unit is replaced very often, and lives are widely spread";
        if (_simulatedCounts is null)
            return ForecastWarnings.NotSimulated(cause);

        bool everyRunIsExact = _model.Variance == 0 && SampleIsWholeFleet;
        if (everyRunIsExact)
            return null;
        return ForecastWarnings.Simulated(cause, ExpectedIsSimulated ? "all results" : "the intervals and the spares");
    }

    private FailureCountDistribution DistributionOf(RenewalCount count, double expected)
    {
        bool meanIsAccurate = Math.Abs(count.Cumulants.Mean - expected) < MeanTolerance;
        if (SampleIsWholeFleet && meanIsAccurate && count.Terms is { } terms)
            return new ExactCountDistribution(terms, offset: 0, _cancellationToken);
        return new ApproximateCountDistribution(count.Cumulants.Times(count.Cumulants.FactorToMean(expected)));
    }
}
