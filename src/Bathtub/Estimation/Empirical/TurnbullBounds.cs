using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// Likelihood-ratio bounds on Turnbull's estimate at one age (Banerjee and Wellner, "Likelihood ratio tests for
/// monotone functions", 2001). Where intervals overlap, the estimate is not normally distributed and its standard
/// error is too small.
/// </summary>
/// <remarks>
/// The profile is followed by a Lagrange multiplier, which has the form of extra units that are checked at that age.
/// Extra failures pull the estimate down to its lower bound, and extra survivors pull it up.
/// </remarks>
internal sealed class TurnbullBounds
{
    /// <summary>
    /// Counts come in whole units, so half a unit is added on the side of each bound before the profile is followed.
    /// Without it, a bound misses up to four times too often where few units fail.
    /// </summary>
    private const double ContinuityCorrection = 0.5;

    /// <summary>
    /// When each unit is inspected once at an age of its own, the likelihood ratio has Banerjee and Wellner's
    /// distribution. Its quantiles are close to this share of the chi-square's.
    /// </summary>
    private const double ShareOfChiSquare = 0.6;

    // The search is in the logarithm of the number of extra units.
    private const double Tolerance = 2e-3;
    private const double LowestLogUnits = -12;
    private const double HighestLogUnits = 40;

    /// <summary>A bound needs far fewer digits than the estimate does.</summary>
    private const double SolverTolerance = 1e-6;

    private readonly Observation[] _rows;
    private readonly double _firstEntry;
    private readonly double _criticalRoot;

    /// <param name="rows">The distinct rows.</param>
    /// <param name="risk">The probability with which one bound may be wrong.</param>
    public TurnbullBounds(Observation[] rows, double risk)
    {
        _rows = rows;
        _firstEntry = rows.Min(row => row.Entry);
        _criticalRoot = -StandardNormal.Quantile(risk) * Math.Sqrt(CriticalShare(rows));
    }

    /// <summary>Whether each unit was seen only once (current status data).</summary>
    public static bool IsInspectedOnce(Observation[] rows) =>
        Array.TrueForAll(rows, row => row.Kind is ObservationKind.LeftCensored or ObservationKind.Suspension);

    public double Lower(double age, CancellationToken cancellationToken) =>
        age > _firstEntry ? Bound(Observation.FailedBetween(_firstEntry, age), cancellationToken) : 1;

    public double Upper(double age, CancellationToken cancellationToken) =>
        age > _firstEntry ? Bound(Observation.Suspension(age), cancellationToken) : 1;

    /// <summary>
    /// The chi-square distribution holds once many units share each inspection age, so the share rises to 1 with the
    /// number that do. For all other data the chi-square distribution is kept, which errs on the safe side.
    /// </summary>
    private static double CriticalShare(Observation[] rows)
    {
        if (!IsInspectedOnce(rows))
            return 1;

        double[] unitsAtAges = [.. rows.GroupBy(row => row.Age).Select(tied => tied.Sum(row => (double)row.Count))];
        double unitsAtSameAge = unitsAtAges.Sum(units => units * units) / unitsAtAges.Sum();
        return 1 - (1 - ShareOfChiSquare) / unitsAtSameAge;
    }

    private double Bound(Observation check, CancellationToken cancellationToken)
    {
        Observation extra = check with { Entry = _firstEntry };
        var intervals = new TurnbullIntervals(_rows, extra);
        int position = intervals.FirstEndingAfter(extra.Age);
        double[]? hazards = null;

        // The log-likelihood counts the half unit, and not the multiplier.
        (double Reliability, double LogLikelihood) Solve(double multiplier)
        {
            TurnbullSolver solver = intervals.With(extra, ContinuityCorrection + multiplier).CreateSolver();
            hazards = solver.Solve(hazards, SolverTolerance, cancellationToken).Hazards;
            double hazard = position < hazards.Length ? hazards[position] : double.PositiveInfinity;
            double ofExtraUnit = extra.HasFailed ? Special.Log1mExp(-hazard) : -hazard;
            return (Math.Exp(-hazard), solver.LogLikelihood(hazards) - multiplier * ofExtraUnit);
        }

        (double reliability, double highest) = Solve(multiplier: 0);
        if (reliability == (extra.HasFailed ? 0 : 1) || _criticalRoot <= 0)
            return reliability;

        double Falling(double logUnits)
        {
            (reliability, double logLikelihood) = Solve(Math.Exp(logUnits));
            return Math.Log(_criticalRoot) - Math.Log(Math.Max(1e-12, 2 * (highest - logLikelihood))) / 2;
        }

        var search = new RootSearch(start: 1.5, firstStep: 3, Tolerance, LowestLogUnits, HighestLogUnits);
        return double.IsNaN(search.SolveBySecant(Falling, firstSlope: -0.8, cancellationToken))
            ? double.NaN
            : reliability;
    }
}
