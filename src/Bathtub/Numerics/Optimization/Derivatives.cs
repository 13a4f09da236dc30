namespace Bathtub.Numerics;

/// <summary>A function's first and second derivatives at a point.</summary>
internal sealed record Derivatives(double[] Gradient, double[][] Hessian)
{
    public bool IsFinite
    {
        get
        {
            double sum = 0;
            for (int i = 0; i < Gradient.Length; i++)
                sum += Gradient[i] + SmallMatrix.Norm(Hessian[i]);
            return double.IsFinite(sum);
        }
    }

    public static Derivatives Zero(int size) => new(new double[size], SmallMatrix.Diagonal(size, 0));

    /// <summary>The slope and the curvature (minus the second derivative) along a direction.</summary>
    public (double Slope, double Curvature) Along(double[] direction) =>
        (
            SmallMatrix.Dot(Gradient, direction),
            -SmallMatrix.Dot(direction, SmallMatrix.LinearCombination(Hessian, direction))
        );
}
