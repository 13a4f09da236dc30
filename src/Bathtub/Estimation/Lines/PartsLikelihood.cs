using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// The log-likelihood of several lines on one kernel's probability paper, as subpopulations or as failure modes in
/// series, with its exact derivatives.
/// </summary>
internal static class PartsLikelihood<TKernel>
    where TKernel : struct, IKernel
{
    /// <inheritdoc cref="StandardDistribution.AddMixture"/>
    public static void AddMixture(PartSums sums, Sample sample, Line[] lines, double[] logWeights)
    {
        var parts = new WeightedLines(sums, sample, lines, logWeights);
        AddRows<FailureTerm<TKernel>>(parts with { IsDensity = true }, sample.Failures);
        AddRows<LeftCensoredTerm<TKernel>>(parts, sample.LeftCensored);
        AddRows<SuspensionTerm<TKernel>>(parts with { IsSurvival = true }, sample.Suspensions);
        AddRows<SuspensionTerm<TKernel>>(parts with { IsSurvival = true, Sign = -1 }, sample.Entries);
        for (int row = sample.Intervals.Start; row < sample.Intervals.End; row++)
        {
            double lower = sample.Values[row] - sample.Centre;
            for (int part = 0; part < lines.Length; part++)
            {
                LineDerivatives term = LineLikelihood<TKernel>.OfInterval(lower, sample.WidthOf(row), lines[part]);
                sums.SetPart(part, term, logWeights[part]);
            }

            if (parts.HasPartThatNeverFails)
                sums.SetPart(lines.Length, default, double.NegativeInfinity);
            sums.AddLogSum<Lanes64>(sample.WeightOf(row));
        }
    }

    /// <summary>
    /// Every unit adds each mode's ln R at the age to which it is known to have survived. A failed unit also adds the
    /// logarithm of the sum of the hazards, or of the probability that some mode ended its life within its interval.
    /// </summary>
    public static void AddSeries(PartSums sums, Sample sample, Line[] lines)
    {
        for (int mode = 0; mode < lines.Length; mode++)
            sums.AddToPart(mode, LineLikelihood<TKernel>.OfSurvival(sample, lines[mode]));

        var modes = new WeightedLines(sums, sample, lines, new double[lines.Length]) { IsDensity = true };
        AddRows<HazardTerm<TKernel>>(modes, sample.Failures);
        for (int row = sample.LeftCensored.Start; row < sample.Intervals.End; row++)
        {
            for (int mode = 0; mode < lines.Length; mode++)
                sums.SetPart(mode, LineLikelihood<TKernel>.LogHazardWithin(sample, row, lines[mode]), offset: 0);

            // As a function of ln H, ln(1 − e^−H) is the smallest extreme value's ln F.
            Term<Lanes64> term = LeftCensoredTerm<SmallestExtremeKernel>.At(sums.LogSum<Lanes64>());
            sums.Add<Lanes64>(term, sample.WeightOf(row));
        }
    }

    private static void AddRows<TTerm>(WeightedLines parts, RowRange rows)
        where TTerm : struct, IRowTerm
    {
        if (rows.Count == 0)
            return;

        double[] offsets = [.. parts.LogWeights];
        if (parts.IsDensity)
        {
            for (int part = 0; part < parts.Lines.Length; part++)
                offsets[part] += Math.Log(parts.Lines[part].Slope);
        }

        if (parts.HasPartThatNeverFails && !parts.IsSurvival)
            offsets[^1] = double.NegativeInfinity;
        RowMap.Apply(new LogSumPass<TTerm>(parts, offsets), rows.Start, rows.End, parts.Sample.VectorBits);
    }

    /// <summary>The parts, and how the rows of one kind treat them.</summary>
    private readonly record struct WeightedLines(PartSums Sums, Sample Sample, Line[] Lines, double[] LogWeights)
    {
        /// <summary>
        /// Whether the term is a density or a hazard in z, which the slope turns into one on the axis.
        /// </summary>
        public bool IsDensity { get; init; }

        /// <summary>Whether the rows say only that units were still working.</summary>
        public bool IsSurvival { get; init; }

        /// <summary>−1 for entries, whose terms are subtracted.</summary>
        public double Sign { get; init; } = 1;

        public bool HasPartThatNeverFails => LogWeights.Length > Lines.Length;
    }

    private readonly struct LogSumPass<TTerm>(WeightedLines parts, double[] offsets) : IRowMap
        where TTerm : struct, IRowTerm
    {
        [MethodImpl(VectorMath.HotLoop)]
        public void Run<T>(int start, int end)
            where T : struct, ILanes<T>
        {
            (PartSums sums, Sample sample, Line[] lines, _) = parts;
            ref double values = ref MemoryMarshal.GetArrayDataReference(sample.Values);
            if (parts.HasPartThatNeverFails)
                sums.SetPart<T>(lines.Length, default, default, offsets[^1]);
            for (int row = start; row < end; row += T.Count)
            {
                T u = T.Load(ref values, row) - sample.Centre;
                for (int part = 0; part < lines.Length; part++)
                {
                    Line line = lines[part];
                    sums.SetPart(part, TTerm.At(T.MultiplyAdd(line.Slope, u, line.Intercept)), u, offsets[part]);
                    if (parts.IsDensity)
                        sums.DifferentiateLogSlope<T>(part, line.Slope);
                }

                sums.AddLogSum(RowSums.Weights<T>(sample.Weights, row, end) * parts.Sign);
            }
        }
    }
}
