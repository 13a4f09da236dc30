using Bathtub.Numerics;
using static Bathtub.Numerics.SmallMatrix;

namespace Bathtub.Inference;

/// <summary>
/// The derivatives of what a <see cref="ProfileSearch"/> maximises, for a model with exact derivatives: its objective
/// less a quadratic penalty on a quantity's distance from a target.
/// </summary>
/// <remarks>
/// A quantity can cost far more than the likelihood, as a mean life does. So only its gradient is found by differences,
/// and its Hessian is learnt from the gradients along the way by the symmetric rank-one update (Nocedal and Wright,
/// <i>Numerical Optimization</i>, 2006, chapter 6).
/// </remarks>
internal sealed class PenalizedDerivatives(LikelihoodMaximum maximum, Func<double[], double> quantityAt)
{
    /// <summary>
    /// The step of a difference, as a share of a coordinate's standard error or of 1 if that is less.
    /// </summary>
    private const double DifferenceStep = 2e-6;

    /// <summary>Over a shorter step, the change in the gradient is mostly the error of the differences.</summary>
    private const double ShortestInformativeStep = 1e-4;

    /// <summary>An update is skipped where its denominator is this small beside its terms, as it is unstable.</summary>
    private const double LeastCosine = 1e-3;

    private readonly double[] _steps = DifferenceSteps(maximum);
    private readonly double[][] _hessian = Diagonal(maximum.Dimension, 0);
    private double[]? _lastPoint;
    private double[] _gradient = [];
    private double _value;

    /// <param name="point">Where to differentiate.</param>
    /// <param name="target">The value that the quantity is drawn to.</param>
    /// <param name="stiffness">The second derivative of the penalty in the quantity.</param>
    public Derivatives? At(double[] point, double target, double stiffness)
    {
        if (maximum.Model.DerivativesAt(point) is not { } derivatives)
            return null;

        if (point != _lastPoint)
            DifferentiateQuantity(point);
        double force = stiffness * (_value - target);
        for (int i = 0; i < point.Length; i++)
        {
            derivatives.Gradient[i] -= force * _gradient[i];
            for (int j = 0; j < point.Length; j++)
                derivatives.Hessian[i][j] -= stiffness * _gradient[i] * _gradient[j] + force * _hessian[i][j];
        }

        return derivatives;
    }

    private static double[] DifferenceSteps(LikelihoodMaximum maximum)
    {
        double StandardError(int coordinate) =>
            Math.Sqrt(maximum.Axes.Sum(axis => axis[coordinate] * axis[coordinate]));
        return [.. Enumerable.Range(0, maximum.Dimension).Select(i => DifferenceStep * Math.Min(1, StandardError(i)))];
    }

    /// <summary>
    /// A one-sided difference is enough, since a bound's error goes with the square of the gradient's.
    /// </summary>
    private double SlopeOfQuantity(double[] point, int coordinate)
    {
        double[] moved = [.. point];
        foreach (double step in (ReadOnlySpan<double>)[_steps[coordinate], -_steps[coordinate]])
        {
            moved[coordinate] = point[coordinate] + step;
            double slope = (quantityAt(moved) - _value) / (moved[coordinate] - point[coordinate]);
            if (double.IsFinite(slope))
                return slope;
        }

        return 0;
    }

    private void DifferentiateQuantity(double[] point)
    {
        _value = quantityAt(point);
        double[] gradient = new double[point.Length];
        for (int i = 0; i < gradient.Length; i++)
            gradient[i] = SlopeOfQuantity(point, i);

        if (_lastPoint is not null)
            UpdateHessian(AddScaled(point, -1, _lastPoint), AddScaled(gradient, -1, _gradient));
        _lastPoint = point;
        _gradient = gradient;
    }

    private void UpdateHessian(double[] step, double[] gradientChange)
    {
        double[] error = AddScaled(gradientChange, -1, LinearCombination(_hessian, step));
        double denominator = Dot(error, step);
        if (Norm(step) < ShortestInformativeStep || !(Math.Abs(denominator) > LeastCosine * Norm(error) * Norm(step)))
            return;

        for (int i = 0; i < step.Length; i++)
        {
            for (int j = 0; j < step.Length; j++)
                _hessian[i][j] += error[i] * error[j] / denominator;
        }
    }
}
