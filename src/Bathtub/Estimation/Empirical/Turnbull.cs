using Bathtub.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Bathtub.Estimation;

/// <summary>
/// The nonparametric maximum-likelihood estimate for failures that lie in intervals. See Turnbull (1976), "The
/// empirical distribution function with arbitrarily grouped, censored and truncated data".
/// </summary>
/// <remarks>Arrays of hazards hold the cumulative hazard before each interval, and then after the last.</remarks>
internal static class Turnbull
{
    /// <summary>Standard errors invert a matrix with a row for each step.</summary>
    private const int MaxStepsWithErrors = 400;

    private const double Tolerance = 1e-11;

    /// <summary>A smaller relative rise in the cumulative hazard is the solver's remainder, and not a step.</summary>
    private const double MinRelativeStep = 1e-9;

    public static List<HazardStep> Steps(
        LifeData data,
        List<ResultWarning> warnings,
        CancellationToken cancellationToken
    )
    {
        var intervals = new TurnbullIntervals(TurnbullIntervals.RowsOf(data));
        TurnbullSolver solver = intervals.CreateSolver();
        (double[] hazards, bool converged) = solver.Solve(start: null, Tolerance, cancellationToken);
        int terminal = hazards.Length - 1;
        if (!converged)
        {
            warnings.Add(
                new ResultWarning(
                    "not-converged",
                    "Turnbull's estimate did not converge fully, so its last digits are uncertain."
                )
            );
        }

        if (terminal < intervals.Count)
            hazards = [.. hazards, double.PositiveInfinity];

        int[] support = Support(hazards);
        int[] finiteSupport = Array.FindAll(support, j => j < terminal);
        double[] variances = Variances(solver.Ranges, hazards, finiteSupport, warnings);
        double[] failures = ExpectedFailures(intervals.Failures, hazards);
        var steps = new List<HazardStep>(support.Length);
        foreach (int j in support)
        {
            double fractionFailed = -Special.Expm1(hazards[j] - hazards[j + 1]);
            steps.Add(
                new HazardStep(
                    From: intervals.Starts[j],
                    Age: intervals.Ends[j],
                    AtRisk: failures[j] / fractionFailed,
                    Failures: failures[j],
                    Reliability: Math.Exp(-hazards[j + 1]),
                    CumulativeHazard: hazards[j + 1],
                    HazardVariance: j < terminal ? variances[steps.Count] : double.NaN
                )
            );
        }

        return steps;
    }

    /// <summary>The intervals in which the estimate falls.</summary>
    private static int[] Support(double[] hazards) =>
        [
            .. Enumerable
                .Range(0, hazards.Length - 1)
                .Where(j => hazards[j + 1] - hazards[j] > MinRelativeStep * hazards[j]),
        ];

    /// <summary>Shares each row's failures among its intervals, in proportion to their probability.</summary>
    private static double[] ExpectedFailures(List<FailureRange> ranges, double[] hazards)
    {
        int count = hazards.Length - 1;
        double[] weightChanges = new double[count + 1];
        foreach (FailureRange range in ranges.Where(range => range.First < count))
        {
            int end = Math.Min(range.End, count);
            double failuresPerProbability = range.Count / Probability(hazards, range.First, end);
            weightChanges[range.First] += failuresPerProbability;
            weightChanges[end] -= failuresPerProbability;
        }

        double[] failures = new double[count];
        double weight = 0;
        for (int j = 0; j < count; j++)
        {
            weight += weightChanges[j];
            failures[j] = weight * Probability(hazards, j, j + 1);
        }

        return failures;
    }

    /// <summary>The probability of failing in the intervals from the first up to, but not including, the end.</summary>
    private static double Probability(double[] hazards, int first, int end) =>
        -Math.Exp(-hazards[first]) * Special.Expm1(hazards[first] - hazards[end]);

    /// <summary>
    /// The variance of the cumulative hazard at each step, from the inverse of the observed information. For exact ages
    /// this is Greenwood's formula.
    /// </summary>
    private static double[] Variances(
        FailureRange[] ranges,
        double[] hazards,
        int[] support,
        List<ResultWarning> warnings
    )
    {
        if (support.Length == 0)
            return [];
        if (support.Length <= MaxStepsWithErrors)
            return ObservedInformation(ranges, hazards, support).Inverse().Diagonal().ToArray();

        warnings.Add(
            new ResultWarning(
                "no-standard-errors",
                $"Turnbull's estimate has standard errors, and bounds from them, only up to {MaxStepsWithErrors} steps."
            )
        );
        return Array.ConvertAll(support, _ => double.NaN);
    }

    /// <summary>
    /// Each range's term depends only on the cumulative hazards at the steps just before its two ends.
    /// </summary>
    private static Matrix<double> ObservedInformation(FailureRange[] ranges, double[] hazards, int[] support)
    {
        Matrix<double> information = Matrix<double>.Build.Dense(support.Length, support.Length);
        foreach (FailureRange range in ranges)
        {
            int before = LastStepBefore(range.First, support);
            int after = LastStepBefore(range.End, support);
            if (after == before)
                continue;
            double curvature = TurnbullSolver.Curvature(range, hazards);
            information[after, after] += curvature;
            if (before < 0)
                continue;
            information[before, before] += curvature;
            information[after, before] -= curvature;
            information[before, after] -= curvature;
        }

        return information;
    }

    /// <summary>The position in the support of the last step before this interval; −1 if there is none.</summary>
    private static int LastStepBefore(int interval, int[] support)
    {
        int found = Array.BinarySearch(support, interval);
        int firstFromInterval = found >= 0 ? found : ~found;
        return firstFromInterval - 1;
    }
}
