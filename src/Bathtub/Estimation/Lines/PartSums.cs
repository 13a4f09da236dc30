using System.Runtime.CompilerServices;
using Bathtub.Numerics;
using static Bathtub.Numerics.VectorMath;

namespace Bathtub.Estimation;

/// <summary>
/// Gathers a log-likelihood in which each row adds up something over several parts, such as their probabilities or
/// their hazards. Each part has a <see cref="Line"/> and an offset, the logarithm of its weight. An instance serves one
/// evaluation on one thread.
/// </summary>
/// <remarks>
/// For some rows at a time, a caller gives each part's logarithm with <c>SetPart</c>, calls <see cref="LogSum"/>, and
/// passes some function of that to <see cref="Add"/>. The Hessian of a log-sum is the mean of the parts' Hessians plus
/// the covariance of their gradients, with the parts weighted by their shares (Louis, "Finding the observed information
/// matrix when using the EM algorithm", 1982).
/// </remarks>
internal sealed class PartSums
{
    /// <summary>Derivatives are in each part's slope, intercept and offset, in that order.</summary>
    public const int CoordinatesEach = 3;

    /// <summary>Every number has room for the widest vector.</summary>
    private const int Lanes = RowSums.Slack;

    /// <summary>
    /// A part this far below the largest counts for nothing, and its derivatives may have overflowed.
    /// </summary>
    private const double NegligibleLogShare = -100;

    // The positions of the numbers that are kept for each part.
    private const int LogTerm = 0;
    private const int SlopeGradient = 1;
    private const int InterceptGradient = 2;
    private const int SlopeHessian = 3;
    private const int MixedHessian = 4;
    private const int InterceptHessian = 5;
    private const int Share = 6;
    private const int NumbersEach = 7;

    private readonly int _parts;
    private readonly bool _withDerivatives;
    private readonly double[] _terms;
    private readonly double[] _value = new double[Lanes];
    private readonly double[] _rowGradient;
    private readonly double[] _gradient;

    // The lower triangle, row by row.
    private readonly double[] _hessian;

    public PartSums(int parts, bool withDerivatives)
    {
        int size = withDerivatives ? CoordinatesEach * parts : 0;
        _parts = parts;
        _withDerivatives = withDerivatives;
        _terms = new double[NumbersEach * parts * Lanes];
        _rowGradient = new double[size * Lanes];
        _gradient = new double[size * Lanes];
        _hessian = new double[TriangleIndex(size, 0) * Lanes];
    }

    public double Value => Total(_value, 0);

    public double Gradient(int coordinate) => Total(_gradient, coordinate);

    public double Hessian(int first, int second) =>
        Total(_hessian, TriangleIndex(Math.Max(first, second), Math.Min(first, second)));

    /// <summary>Sets a part's logarithm from a term in z = slope·u + intercept, and an offset.</summary>
    [MethodImpl(Inline)]
    public void SetPart<T>(int part, Term<T> term, T u, double offset)
        where T : struct, ILanes<T>
    {
        int at = NumbersEach * part;
        Store(term.Value + offset, _terms, at + LogTerm);
        Store(term.FirstDerivative * u, _terms, at + SlopeGradient);
        Store(term.FirstDerivative, _terms, at + InterceptGradient);
        Store(term.SecondDerivative * u * u, _terms, at + SlopeHessian);
        Store(term.SecondDerivative * u, _terms, at + MixedHessian);
        Store(term.SecondDerivative, _terms, at + InterceptHessian);
    }

    /// <summary>Multiplies a part by its slope, which turns a density in z into one on the axis.</summary>
    /// <remarks>The logarithm of the slope must be in the part's offset already.</remarks>
    [MethodImpl(Inline)]
    public void DifferentiateLogSlope<T>(int part, double slope)
        where T : struct, ILanes<T>
    {
        Increase<T>(_terms, NumbersEach * part + SlopeGradient, 1 / slope);
        Increase<T>(_terms, NumbersEach * part + SlopeHessian, -1 / (slope * slope));
    }

    /// <summary>Sets a part's logarithm for a single row.</summary>
    public void SetPart(int part, in LineDerivatives term, double offset)
    {
        int at = NumbersEach * part;
        _terms[(at + LogTerm) * Lanes] = term.Value + offset;
        _terms[(at + SlopeGradient) * Lanes] = term.Gradient.Slope;
        _terms[(at + InterceptGradient) * Lanes] = term.Gradient.Intercept;
        _terms[(at + SlopeHessian) * Lanes] = term.Hessian.Slope;
        _terms[(at + MixedHessian) * Lanes] = term.Hessian.Mixed;
        _terms[(at + InterceptHessian) * Lanes] = term.Hessian.Intercept;
    }

    /// <summary>The logarithm of the sum of the parts that have been set.</summary>
    [MethodImpl(HotLoop)]
    public T LogSum<T>()
        where T : struct, ILanes<T>
    {
        T largest = Load<T>(_terms, LogTerm);
        for (int part = 1; part < _parts; part++)
            largest = T.Max(largest, Load<T>(_terms, NumbersEach * part + LogTerm));

        T sum = default;
        for (int at = 0; at < NumbersEach * _parts; at += NumbersEach)
        {
            T logRatio = Load<T>(_terms, at + LogTerm) - largest;
            T ratio = T.IfLess(logRatio, NegligibleLogShare, 0.0, Exp(logRatio));
            Store(ratio, _terms, at + Share);
            sum += ratio;
        }

        T inverse = (T)1.0 / sum;
        for (int at = 0; at < NumbersEach * _parts; at += NumbersEach)
            Store(Load<T>(_terms, at + Share) * inverse, _terms, at + Share);
        return largest + Log(sum);
    }

    /// <summary>Adds rows whose term is the log-sum itself.</summary>
    [MethodImpl(Inline)]
    public void AddLogSum<T>(T weight)
        where T : struct, ILanes<T> => Add(new Term<T>(LogSum<T>(), 1.0, 0.0), weight);

    /// <summary>
    /// Adds rows whose term is a function of the last <see cref="LogSum"/>, given with its derivatives.
    /// </summary>
    [MethodImpl(HotLoop)]
    public void Add<T>(in Term<T> term, T weight)
        where T : struct, ILanes<T>
    {
        Increase(_value, 0, weight * term.Value);
        if (!_withDerivatives)
            return;

        T first = weight * term.FirstDerivative;
        for (int part = 0; part < _parts; part++)
            AddWithinPart(part, first);

        T outerFactor = weight * term.SecondDerivative - first;
        int cell = 0;
        for (int i = 0; i < CoordinatesEach * _parts; i++)
        {
            T gradient = Load<T>(_rowGradient, i);
            Increase(_gradient, i, first * gradient);
            T scaled = outerFactor * gradient;
            for (int j = 0; j <= i; j++)
                Increase(_hessian, cell++, scaled * Load<T>(_rowGradient, j));
        }
    }

    /// <summary>Adds a term that depends on one part's line alone.</summary>
    public void AddToPart(int part, in LineDerivatives term)
    {
        _value[0] += term.Value;
        if (!_withDerivatives)
            return;

        int slope = CoordinatesEach * part;
        int intercept = slope + 1;
        _gradient[slope * Lanes] += term.Gradient.Slope;
        _gradient[intercept * Lanes] += term.Gradient.Intercept;
        _hessian[TriangleIndex(slope, slope) * Lanes] += term.Hessian.Slope;
        _hessian[TriangleIndex(intercept, slope) * Lanes] += term.Hessian.Mixed;
        _hessian[TriangleIndex(intercept, intercept) * Lanes] += term.Hessian.Intercept;
    }

    [MethodImpl(Inline)]
    private static int TriangleIndex(int row, int column) => row * (row + 1) / 2 + column;

    [MethodImpl(Inline)]
    private static T Load<T>(double[] numbers, int index)
        where T : struct, ILanes<T> => T.Load(ref numbers[index * Lanes], 0);

    [MethodImpl(Inline)]
    private static void Store<T>(T value, double[] numbers, int index)
        where T : struct, ILanes<T> => T.Store(value, ref numbers[index * Lanes], 0);

    [MethodImpl(Inline)]
    private static void Increase<T>(double[] numbers, int index, T amount)
        where T : struct, ILanes<T> => Store(Load<T>(numbers, index) + amount, numbers, index);

    private static double Total(double[] numbers, int index)
    {
        double total = 0;
        foreach (double lane in numbers.AsSpan(index * Lanes, Lanes))
            total += lane;
        return total;
    }

    /// <summary>Finds a part's share of the rows' gradient, and adds its own block of the Hessian.</summary>
    [MethodImpl(HotLoop)]
    private void AddWithinPart<T>(int part, T factor)
        where T : struct, ILanes<T>
    {
        int at = NumbersEach * part;
        T share = Load<T>(_terms, at + Share);
        T bySlope = T.IfLess(0.0, share, Load<T>(_terms, at + SlopeGradient), 0.0);
        T byIntercept = T.IfLess(0.0, share, Load<T>(_terms, at + InterceptGradient), 0.0);
        T slopeHessian = T.IfLess(0.0, share, Load<T>(_terms, at + SlopeHessian), 0.0);
        T mixedHessian = T.IfLess(0.0, share, Load<T>(_terms, at + MixedHessian), 0.0);
        T interceptHessian = T.IfLess(0.0, share, Load<T>(_terms, at + InterceptHessian), 0.0);

        int slope = CoordinatesEach * part;
        int intercept = slope + 1;
        int offset = slope + 2;
        Store(share * bySlope, _rowGradient, slope);
        Store(share * byIntercept, _rowGradient, intercept);
        Store(share, _rowGradient, offset);

        // The weight is applied first, so that a lane past the last row gives 0 and cannot overflow.
        T weighted = factor * share;
        T weightedBySlope = weighted * bySlope;
        T weightedByIntercept = weighted * byIntercept;
        Increase(_hessian, TriangleIndex(slope, slope), weighted * slopeHessian + weightedBySlope * bySlope);
        Increase(_hessian, TriangleIndex(intercept, slope), weighted * mixedHessian + weightedBySlope * byIntercept);
        Increase(
            _hessian,
            TriangleIndex(intercept, intercept),
            weighted * interceptHessian + weightedByIntercept * byIntercept
        );
        Increase(_hessian, TriangleIndex(offset, slope), weightedBySlope);
        Increase(_hessian, TriangleIndex(offset, intercept), weightedByIntercept);
        Increase(_hessian, TriangleIndex(offset, offset), weighted);
    }
}
