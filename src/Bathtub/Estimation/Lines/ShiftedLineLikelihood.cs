using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>The log-likelihood of a line in the logarithm of the age after a threshold, by vector passes.</summary>
internal static class ShiftedLineLikelihood<TKernel>
    where TKernel : struct, IKernel
{
    /// <summary>An age that is no further than this beyond the threshold counts as before it.</summary>
    private const double LeastAge = 1e-300;

    /// <inheritdoc cref="StandardDistribution.ShiftedLogLikelihood"/>
    public static double Of(Sample ages, double threshold, double slope, double location)
    {
        if (ages.Failures.Count > 0 && !(ages.EarliestFailure - threshold > LeastAge))
            return double.NegativeInfinity;

        var failures = new ShiftedSum<FailureTerm<TKernel>>(ages, threshold, slope, location, IsDensity: true);
        var survivors = new ShiftedSum<SuspensionTerm<TKernel>>(ages, threshold, slope, location, IsDensity: false);
        return ages.ExactFailures * Math.Log(slope)
            + Sum(failures, ages.Failures)
            + Sum(survivors, ages.Suspensions)
            - Sum(survivors, ages.Entries);
    }

    private static double Sum<TTerm>(ShiftedSum<TTerm> pass, RowRange rows)
        where TTerm : struct, IRowTerm =>
        RowSums.Of<ShiftedSum<TTerm>, double>(pass, rows.Start, rows.End, pass.Ages.VectorBits);

    private readonly record struct ShiftedSum<TTerm>(
        Sample Ages,
        double Threshold,
        double Slope,
        double Location,
        bool IsDensity
    ) : IRowSum<double>
        where TTerm : struct, IRowTerm
    {
        [MethodImpl(VectorMath.HotLoop)]
        public double Run<T>(int start, int end)
            where T : struct, ILanes<T>
        {
            ref double values = ref MemoryMarshal.GetArrayDataReference(Ages.Values);
            T sum = default;
            for (int row = start; row < end; row += T.Count)
            {
                T age = T.Load(ref values, row) - Threshold;
                T logAge = VectorMath.Log(T.Max(age, LeastAge));
                T term = TTerm.At((logAge - Location) * Slope).Value;
                if (IsDensity)
                    term -= logAge;
                T weight = T.IfLess(LeastAge, age, RowSums.Weights<T>(Ages.Weights, row, end), 0.0);
                sum = T.MultiplyAdd(weight, term, sum);
            }

            return T.Sum(sum);
        }
    }
}
