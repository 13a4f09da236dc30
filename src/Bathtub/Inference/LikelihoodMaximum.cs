using Bathtub.Numerics;
using static Bathtub.Numerics.SmallMatrix;

namespace Bathtub.Inference;

/// <summary>
/// A <see cref="LikelihoodModel"/> at its maximum, with the covariance from the observed information.
/// </summary>
internal sealed class LikelihoodMaximum
{
    /// <summary>The step of a finite difference, in standard errors.</summary>
    private const double DifferenceStep = 1e-3;

    // Each parameter's gradient along the axes. The dot product of two is their covariance (the delta method).
    private readonly double[][] _gradients;

    public LikelihoodMaximum(LikelihoodModel model, double[] point, double height, double[][] axes)
    {
        Model = model;
        Point = point;
        Height = height;
        Axes = axes;
        Values = model.ValuesAt(point)!;
        _gradients = new double[Values.Length][];
        for (int i = 0; i < Values.Length; i++)
            _gradients[i] = GradientOfParameter(i);
    }

    public LikelihoodModel Model { get; }

    public double[] Point { get; }

    /// <summary>The model's objective at the maximum.</summary>
    public double Height { get; }

    /// <summary>Directions in which the objective falls independently, each one standard error long.</summary>
    public double[][] Axes { get; }

    /// <summary>The estimates of the model's parameters.</summary>
    public double[] Values { get; }

    /// <summary>
    /// The positions of the parameters that change along a ridge on which the objective is level. Such a ridge has no
    /// standard error, so its axis has a nominal length.
    /// </summary>
    public IReadOnlyList<int> Undetermined { get; init; } = [];

    /// <summary>Whether the objective has a corner here, which the last axis crosses and the others follow.</summary>
    public bool IsAtCorner { get; init; }

    /// <summary>The number of free parameters.</summary>
    public int Dimension => Point.Length;

    /// <summary>A maximum that was found by other means.</summary>
    /// <param name="model">The model.</param>
    /// <param name="point">Where the maximum is.</param>
    /// <param name="covariance">The covariance of two of that point's coordinates, by position.</param>
    public static LikelihoodMaximum At(LikelihoodModel model, double[] point, Func<int, int, double> covariance)
    {
        double[][] matrix = Diagonal(point.Length, 0);
        for (int i = 0; i < point.Length; i++)
        {
            for (int j = 0; j < point.Length; j++)
                matrix[i][j] = covariance(i, j);
        }

        (double[] variances, double[][] directions) = Eigen(matrix);
        double[][] axes = [.. directions.Select((direction, i) => Scale(direction, Math.Sqrt(variances[i])))];
        return new LikelihoodMaximum(model, point, model.ObjectiveAt(point), axes);
    }

    public double Covariance(int first, int second) => Dot(_gradients[first], _gradients[second]);

    /// <summary>A function's gradient along the axes. At the maximum, its length is the standard error.</summary>
    public double[] Gradient(Func<double[], double> function, double[] point) =>
        FiniteDifferences.Gradient(function, point, function(point), Axes, DifferenceStep);

    /// <summary>The point that lies so many standard errors from the maximum along each axis.</summary>
    public double[] PointAt(double[] offsets) => AddScaled(Point, 1, LinearCombination(Axes, offsets));

    /// <summary>How far the objective at a point lies below the maximum.</summary>
    public double DropAt(double[] point) => Height - Model.ObjectiveAt(point);

    private double[] GradientOfParameter(int index)
    {
        double[] linkedGradient = Gradient(point => Model.LinkedValuesAt(point)[index], Point);
        double linked = Model.LinkedValuesAt(Point)[index];
        return Scale(linkedGradient, Model.Parameters[index].Link.InverseDerivative(linked));
    }
}
