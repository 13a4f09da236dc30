using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// Maximises the nonparametric likelihood over the cumulative hazard, in which it is concave even with delayed entry.
/// Self-consistency (EM) steps alone converge slowly, so they alternate with iterative convex minorant (ICM) steps. See
/// Wellner and Zhan (1997), "A hybrid algorithm for computation of the nonparametric maximum likelihood estimator from
/// censored data".
/// </summary>
/// <remarks>Arrays of hazards hold the cumulative hazard before each interval, and then after the last.</remarks>
/// <param name="survivors">For each interval, the units known to have survived it under observation.</param>
/// <param name="ranges">The failures.</param>
internal sealed class TurnbullSolver(double[] survivors, FailureRange[] ranges)
{
    private const int MaxIterations = 100_000;

    /// <summary>
    /// Limits the iterations times the rows and intervals, so that large data also finish in bounded time.
    /// </summary>
    private const double MaxWork = 3e8;

    /// <summary>
    /// Differences of cumulative hazards lose about a digit for every tenfold in the number of intervals.
    /// </summary>
    private const double TolerancePerInterval = 1e-14;

    /// <summary>An interval's hazard counts as 0 below this share of the cumulative hazard.</summary>
    private const double NegligibleHazard = 1e-12;

    /// <summary>Keeps the Newton step finite where no failure gives the likelihood any curvature.</summary>
    private const double MinCurvature = 1e-6;

    /// <summary>An ICM step that must be shortened to this share of its length is given up.</summary>
    private const double MinStepLength = 1e-3;

    /// <summary>A relative fall in the log-likelihood that is this small is only rounding.</summary>
    private const double LikelihoodRounding = 1e-15;

    private readonly int _intervals = survivors.Length;

    public FailureRange[] Ranges => ranges;

    /// <summary>
    /// Minus the second derivative of a range's log-likelihood in the cumulative hazard at either end.
    /// </summary>
    public static double Curvature(FailureRange range, double[] hazards) =>
        range.Count / Math.Pow(2 * Math.Sinh((hazards[range.End] - hazards[range.First]) / 2), 2);

    /// <summary>The cumulative hazards, and whether they meet the conditions for a maximum.</summary>
    /// <param name="start">The solution of a similar problem, if there is one.</param>
    /// <param name="baseTolerance">The largest relative score that may remain.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public (double[] Hazards, bool Converged) Solve(
        double[]? start,
        double baseTolerance,
        CancellationToken cancellationToken
    )
    {
        double[] hazards = start ?? StartingHazards();
        double[] possibleFailures = SumOverRanges(range => range.Count);
        double tolerance = baseTolerance + TolerancePerInterval * _intervals;
        double iterations = Math.Min(MaxIterations, MaxWork / (1 + ranges.Length + _intervals));
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            (double[] next, double violation) = SelfConsistencyStep(hazards, possibleFailures);
            if (violation < tolerance)
                return (hazards, Converged: true);
            hazards = ConvexMinorantStep(next);
        }

        return (hazards, Converged: false);
    }

    /// <summary>The product-limit estimate with each row's failures spread evenly over its intervals.</summary>
    private double[] StartingHazards()
    {
        double[] failures = SumOverRanges(range => range.Count / (range.End - range.First));
        double[] hazards = new double[_intervals + 1];
        for (int j = 0; j < _intervals; j++)
        {
            double hazard = survivors[j] > 0 ? Special.Log1p(Math.Max(0, failures[j]) / survivors[j]) : 0;
            hazards[j + 1] = hazards[j] + hazard;
        }

        return hazards;
    }

    /// <summary>
    /// Scales each interval's hazard by its score per unit at risk. It also gives the largest violation of the
    /// conditions for a maximum: a score of 0 where the hazard is positive, and of at most 0 where it is 0.
    /// </summary>
    private (double[] Hazards, double Violation) SelfConsistencyStep(double[] hazards, double[] possibleFailures)
    {
        double[] scores = FailureScores(hazards);
        double[] next = new double[_intervals + 1];
        double violation = 0;
        for (int j = 0; j < _intervals; j++)
        {
            double hazard = hazards[j + 1] - hazards[j];
            double atRisk = survivors[j] + possibleFailures[j];
            double relativeScore = possibleFailures[j] > 0 ? (scores[j] - survivors[j]) / atRisk : 0;
            bool isPositive = hazard > NegligibleHazard * hazards[j];
            violation = Math.Max(violation, isPositive ? Math.Abs(relativeScore) : relativeScore);
            next[j + 1] = next[j] + hazard * (1 + relativeScore);
        }

        return (next, violation);
    }

    /// <summary>
    /// A Newton step with a diagonal Hessian, kept monotone, and halved until the likelihood does not fall.
    /// </summary>
    private double[] ConvexMinorantStep(double[] hazards)
    {
        double[] target = MonotoneNewtonTarget(hazards, Gradient(hazards), Curvatures(hazards));
        double current = LogLikelihood(hazards);
        double[] trial = new double[_intervals + 1];
        for (double length = 1; length > MinStepLength; length /= 2)
        {
            for (int j = 1; j <= _intervals; j++)
                trial[j] = Math.Max(trial[j - 1], (1 - length) * hazards[j] + length * target[j]);
            if (LogLikelihood(trial) >= current - LikelihoodRounding * Math.Abs(current))
                return trial;
        }

        return hazards;
    }

    /// <summary>The derivatives of the log-likelihood in the cumulative hazards.</summary>
    private double[] Gradient(double[] hazards)
    {
        double[] scores = FailureScores(hazards);
        double[] gradient = new double[_intervals + 1];
        for (int j = 0; j < _intervals; j++)
        {
            // Raising one cumulative hazard adds to the interval before it and takes from the one after it.
            double following = j + 1 < _intervals ? scores[j + 1] - survivors[j + 1] : 0;
            gradient[j + 1] = scores[j] - survivors[j] - following;
        }

        return gradient;
    }

    /// <summary>Minus the diagonal of the Hessian in the cumulative hazards.</summary>
    private double[] Curvatures(double[] hazards)
    {
        double[] curvatures = new double[_intervals + 1];
        foreach (FailureRange range in ranges)
        {
            double curvature = Curvature(range, hazards);
            curvatures[range.First] += curvature;
            curvatures[range.End] += curvature;
        }

        return curvatures;
    }

    /// <summary>The isotonic regression of the Newton step, by the pool-adjacent-violators algorithm.</summary>
    private double[] MonotoneNewtonTarget(double[] hazards, double[] gradient, double[] curvatures)
    {
        var pools = new Stack<Pool>();
        for (int j = 1; j <= _intervals; j++)
        {
            double weight = curvatures[j] + MinCurvature;
            var pool = new Pool(weight * hazards[j] + gradient[j], weight, First: j);
            while (pools.Count > 0 && pools.Peek().Mean >= pool.Mean)
            {
                Pool previous = pools.Pop();
                pool = new Pool(pool.WeightedSum + previous.WeightedSum, pool.Weight + previous.Weight, previous.First);
            }

            pools.Push(pool);
        }

        // A stack lists its last pool first.
        double[] target = new double[_intervals + 1];
        int end = target.Length;
        foreach (Pool pool in pools)
        {
            Array.Fill(target, Math.Max(0, pool.Mean), pool.First, end - pool.First);
            end = pool.First;
        }

        return target;
    }

    /// <summary>
    /// The derivative of the failures' log-likelihood in each interval's hazard. That of the survivors' is minus their
    /// number.
    /// </summary>
    private double[] FailureScores(double[] hazards) =>
        SumOverRanges(range => range.Count / Special.Expm1(hazards[range.End] - hazards[range.First]));

    public double LogLikelihood(double[] hazards)
    {
        double sum = 0;
        for (int j = 0; j < _intervals; j++)
            sum -= survivors[j] * (hazards[j + 1] - hazards[j]);
        foreach (FailureRange range in ranges)
            sum += range.Count * Special.Log1mExp(hazards[range.First] - hazards[range.End]);
        return sum;
    }

    /// <summary>For each interval, the sum of a value over the ranges that cover it.</summary>
    private double[] SumOverRanges(Func<FailureRange, double> value)
    {
        double[] sums = new double[_intervals + 1];
        foreach (FailureRange range in ranges)
        {
            double term = value(range);
            sums[range.First] += term;
            sums[range.End] -= term;
        }

        for (int j = 1; j < _intervals; j++)
            sums[j] += sums[j - 1];
        return sums;
    }

    /// <summary>Neighbouring cumulative hazards, from the first of them on, that share one value.</summary>
    private readonly record struct Pool(double WeightedSum, double Weight, int First)
    {
        public double Mean => WeightedSum / Weight;
    }
}
