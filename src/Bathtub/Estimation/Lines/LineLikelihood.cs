using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>The log-likelihood of a line on a kernel's probability paper, with its exact derivatives.</summary>
internal static class LineLikelihood<TKernel>
    where TKernel : struct, IKernel
{
    /// <summary>
    /// An interval over which the log-density changes by less than this is integrated, not subtracted.
    /// </summary>
    private const double NarrowInterval = 0.02;

    /// <summary>The outer nodes of three-point Gauss-Legendre quadrature lie √(3/5)/2 widths from the middle.</summary>
    private const double GaussNode = 0.3872983346207417;

    /// <summary>A tail this far below another in its logarithm is lost in rounding beside it.</summary>
    private const double NegligibleLogRatio = -40;

    /// <summary>A smaller cumulative hazard has underflowed, or is about to.</summary>
    private const double LeastHazard = 1e-290;

    public static LineDerivatives Of(Sample sample, Line line)
    {
        LineDerivatives total = Sum<FailureTerm<TKernel>>(sample, sample.Failures, line);
        if (sample.Suspensions.Count > 0)
            total += Sum<SuspensionTerm<TKernel>>(sample, sample.Suspensions, line);
        if (sample.LeftCensored.Count > 0)
            total += Sum<LeftCensoredTerm<TKernel>>(sample, sample.LeftCensored, line);
        if (sample.Entries.Count > 0)
            total -= Sum<SuspensionTerm<TKernel>>(sample, sample.Entries, line);
        if (sample.Intervals.Count > 0)
            total += SumIntervals(sample, line);
        return total + LogSlope(line, sample.ExactFailures);
    }

    public static LineDerivatives OfRow(Sample sample, int row, Line line)
    {
        double u = sample.Values[row] - sample.Centre;
        ObservationKind kind = sample.KindOf(row);
        LineDerivatives term = kind switch
        {
            ObservationKind.Failure => At<FailureTerm<TKernel>>(u, line),
            ObservationKind.Suspension => At<SuspensionTerm<TKernel>>(u, line),
            ObservationKind.LeftCensored => At<LeftCensoredTerm<TKernel>>(u, line),
            _ => OfInterval(u, sample.WidthOf(row), line),
        };

        int entry = sample.EntryOfRow?[row] ?? 0;
        if (entry > 0)
            term -= At<SuspensionTerm<TKernel>>(sample.Values[entry] - sample.Centre, line);
        return kind == ObservationKind.Failure ? term + LogSlope(line, 1) : term;
    }

    /// <summary>The sum of ln R from each unit's entry to the last age at which it was known to be working.</summary>
    public static LineDerivatives OfSurvival(Sample sample, Line line) =>
        Sum<SuspensionTerm<TKernel>>(sample, new RowRange(0, sample.Suspensions.End), line)
        + Sum<SuspensionTerm<TKernel>>(sample, sample.Intervals, line)
        - Sum<SuspensionTerm<TKernel>>(sample, sample.Entries, line);

    /// <summary>The logarithm of the cumulative hazard within a left- or interval-censored row.</summary>
    public static LineDerivatives LogHazardWithin(Sample sample, int row, Line line)
    {
        double u = sample.Values[row] - sample.Centre;
        LineDerivatives survival = At<SuspensionTerm<TKernel>>(u, line);
        LineDerivatives hazard =
            row < sample.Intervals.Start
                ? survival * -1
                : survival - At<SuspensionTerm<TKernel>>(u + sample.WidthOf(row), line);
        if (!(hazard.Value > LeastHazard))
            return new LineDerivatives(Math.Log(LeastHazard), default, default);
        return LogDerivatives(hazard * (1 / hazard.Value)) with { Value = Math.Log(hazard.Value) };
    }

    /// <summary>
    /// The density on the axis is the slope times the standard one, so each exact failure adds ln(slope).
    /// </summary>
    private static LineDerivatives LogSlope(Line line, double failures) =>
        new(
            failures * Math.Log(line.Slope),
            new LineVector(failures / line.Slope, 0),
            new LineHessian(-failures / (line.Slope * line.Slope), 0, 0)
        );

    private static LineDerivatives Sum<TTerm>(Sample sample, RowRange rows, Line line)
        where TTerm : struct, IRowTerm =>
        RowSums.Of<TermSum<TTerm>, LineDerivatives>(new(sample, line), rows.Start, rows.End, sample.VectorBits);

    /// <summary>One term. By the chain rule, each derivative in the slope brings a factor of u.</summary>
    private static LineDerivatives At<TTerm>(double u, Line line)
        where TTerm : struct, IRowTerm
    {
        Term<Lanes64> term = TTerm.At<Lanes64>(line.At(u));
        double first = term.FirstDerivative.Value;
        double second = term.SecondDerivative.Value;
        return new(
            term.Value.Value,
            new LineVector(first * u, first),
            new LineHessian(second * u * u, second * u, second)
        );
    }

    private static LineDerivatives SumIntervals(Sample sample, Line line)
    {
        LineDerivatives SumRows(int start, int end)
        {
            LineDerivatives total = default;
            for (int row = start; row < end; row++)
                total +=
                    OfInterval(sample.Values[row] - sample.Centre, sample.WidthOf(row), line) * sample.WeightOf(row);
            return total;
        }

        return RowSums.OfScalarTerms(sample.Intervals.Start, sample.Intervals.End, SumRows);
    }

    public static LineDerivatives OfInterval(double lower, double width, Line line)
    {
        double middle = lower + width / 2;
        LineDerivatives density = At<FailureTerm<TKernel>>(middle, line);
        if (line.Slope * width * (1 + Math.Abs(density.Gradient.Intercept)) < NarrowInterval)
            return OfNarrowInterval(middle, width, density, line);

        // The difference is taken in the tail that the interval lies in, where the probabilities keep their digits.
        double upper = lower + width;
        return line.At(middle) > 0
            ? LogDifference(At<SuspensionTerm<TKernel>>(lower, line), At<SuspensionTerm<TKernel>>(upper, line))
            : LogDifference(At<LeftCensoredTerm<TKernel>>(upper, line), At<LeftCensoredTerm<TKernel>>(lower, line));
    }

    /// <summary>
    /// A difference of tails would cancel, so the density is integrated by Gauss-Legendre quadrature.
    /// </summary>
    private static LineDerivatives OfNarrowInterval(double middle, double width, LineDerivatives atMiddle, Line line)
    {
        LineDerivatives before = At<FailureTerm<TKernel>>(middle - width * GaussNode, line);
        LineDerivatives after = At<FailureTerm<TKernel>>(middle + width * GaussNode, line);
        double weightBefore = Math.Exp(before.Value - atMiddle.Value) * 5 / 18;
        double weightAtMiddle = 8.0 / 18;
        double weightAfter = Math.Exp(after.Value - atMiddle.Value) * 5 / 18;
        double total = weightBefore + weightAtMiddle + weightAfter;

        LineDerivatives mean =
            RelativeDerivatives(before) * (weightBefore / total)
            + RelativeDerivatives(atMiddle) * (weightAtMiddle / total)
            + RelativeDerivatives(after) * (weightAfter / total);

        // The interval's width in z is its width on the axis times the slope, whose logarithm has derivatives too.
        LineDerivatives derivatives = LogDerivatives(mean) + LogSlope(line, 1);
        return derivatives with { Value = atMiddle.Value + Math.Log(total * width * line.Slope) };
    }

    /// <summary>ln(P − Q), from ln P and ln Q.</summary>
    private static LineDerivatives LogDifference(LineDerivatives larger, LineDerivatives smaller)
    {
        double logRatio = smaller.Value - larger.Value;
        if (logRatio < NegligibleLogRatio)
            return larger;

        double remaining = -Special.Expm1(logRatio);
        LineDerivatives difference =
            RelativeDerivatives(larger) * (1 / remaining)
            - RelativeDerivatives(smaller) * (Math.Exp(logRatio) / remaining);
        return LogDerivatives(difference) with { Value = larger.Value + Math.Log(remaining) };
    }

    /// <summary>
    /// From the derivatives of ln P to those of P divided by P, which unlike the former can be added.
    /// </summary>
    private static LineDerivatives RelativeDerivatives(LineDerivatives log) =>
        new(0, log.Gradient, log.Hessian.PlusOuterProduct(1, log.Gradient));

    /// <summary>The reverse of <see cref="RelativeDerivatives"/>.</summary>
    private static LineDerivatives LogDerivatives(LineDerivatives relative) =>
        new(0, relative.Gradient, relative.Hessian.PlusOuterProduct(-1, relative.Gradient));

    /// <summary>The terms of rows of one kind: everything that a Newton step needs, in one pass.</summary>
    private readonly struct TermSum<TTerm>(Sample sample, Line line) : IRowSum<LineDerivatives>
        where TTerm : struct, IRowTerm
    {
        [MethodImpl(VectorMath.HotLoop)]
        public LineDerivatives Run<T>(int start, int end)
            where T : struct, ILanes<T>
        {
            ref double values = ref MemoryMarshal.GetArrayDataReference(sample.Values);
            double[]? weights = sample.Weights;
            T centre = sample.Centre;
            T slope = line.Slope;
            T intercept = line.Intercept;

            T value = default;
            T slopeGradient = default;
            T interceptGradient = default;
            T slopeHessian = default;
            T mixedHessian = default;
            T interceptHessian = default;
            for (int row = start; row < end; row += T.Count)
            {
                T u = T.Load(ref values, row) - centre;
                T weight = RowSums.Weights<T>(weights, row, end);
                Term<T> term = TTerm.At(T.MultiplyAdd(slope, u, intercept));
                T first = weight * term.FirstDerivative;
                T second = weight * term.SecondDerivative;
                T mixed = second * u;
                value = T.MultiplyAdd(weight, term.Value, value);
                interceptGradient += first;
                slopeGradient = T.MultiplyAdd(first, u, slopeGradient);
                interceptHessian += second;
                mixedHessian += mixed;
                slopeHessian = T.MultiplyAdd(mixed, u, slopeHessian);
            }

            return new LineDerivatives(
                T.Sum(value),
                new LineVector(T.Sum(slopeGradient), T.Sum(interceptGradient)),
                new LineHessian(T.Sum(slopeHessian), T.Sum(mixedHessian), T.Sum(interceptHessian))
            );
        }
    }
}
