using static Bathtub.Numerics.SmallMatrix;

namespace Bathtub.Numerics;

/// <summary>
/// Maximises by the BFGS quasi-Newton method with a backtracking line search (Nocedal and Wright, <i>Numerical
/// Optimization</i>, 2006, chapters 3 and 6). With many parameters it is far cheaper than
/// <see cref="NewtonMaximizer"/>, but it proves nothing about where it ends. So it serves where only the height
/// matters: in profiles, and in trying many starts.
/// </summary>
internal static class BfgsMaximizer
{
    private const int MaxHalvings = 40;
    private const double LongestStep = 4;

    // Armijo's condition: a step must gain this share of what its slope promises.
    private const double SufficientGain = 1e-4;

    /// <param name="function">What to maximise; minus infinity where a point is not allowed.</param>
    /// <param name="start">An allowed point.</param>
    /// <param name="axes">Directions along which the function falls by about a half. They scale every step.</param>
    /// <param name="stop">When to stop.</param>
    /// <param name="cancellationToken">Checked before each step.</param>
    public static SearchResult Maximize(
        Func<double[], double> function,
        double[] start,
        double[][] axes,
        StoppingRule stop,
        CancellationToken cancellationToken
    )
    {
        double[] point = start;
        double value = function(point);
        if (!double.IsFinite(value))
            return new SearchResult(point, double.NegativeInfinity);

        double noise = FiniteDifferences.RoundingNoise(value);
        double differenceStep = Math.Cbrt(noise);

        // The gradient, the direction and the inverse Hessian are all in units of the axes.
        double[] gradient = FiniteDifferences.Gradient(function, point, value, axes, differenceStep);
        double[][] inverseHessian = Diagonal(axes.Length, 1);
        for (int step = 0; step < stop.MaxSteps && value <= stop.Ceiling; step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double[] direction = LinearCombination(inverseHessian, gradient);
            double slope = Dot(direction, gradient);
            if (!(slope > stop.LeastGain + 10 * noise))
                break;

            double[] fullStep = LinearCombination(axes, direction);
            (double share, double reached) = Backtrack(function, point, value, fullStep, slope);
            if (!(reached > value))
                break;

            point = AddScaled(point, share, fullStep);
            value = reached;
            double[] nextGradient = FiniteDifferences.Gradient(function, point, value, axes, differenceStep);
            Update(inverseHessian, Scale(direction, share), AddScaled(gradient, -1, nextGradient));
            gradient = nextGradient;
        }

        return new SearchResult(point, value);
    }

    /// <summary>Axes for a start about which nothing is known: each coordinate, scaled by its curvature.</summary>
    public static double[][] CoordinateAxes(Func<double[], double> function, double[] point)
    {
        const double step = 1e-3;
        double[][] axes = Diagonal(point.Length, 1);
        double value = function(point);
        for (int i = 0; i < axes.Length; i++)
        {
            double ahead = function(AddScaled(point, step, axes[i]));
            double behind = function(AddScaled(point, -step, axes[i]));
            double curvature = Math.Abs(ahead + behind - 2 * value) / (step * step);
            axes[i][i] = double.IsFinite(curvature) ? 1 / Math.Sqrt(1 + curvature) : step;
        }

        return axes;
    }

    /// <summary>The share of a step to take, and the function's value there.</summary>
    private static (double Share, double Value) Backtrack(
        Func<double[], double> function,
        double[] point,
        double value,
        double[] step,
        double slope
    )
    {
        double share = Math.Min(1, LongestStep / Norm(step));
        double reached = double.NegativeInfinity;
        for (int halving = 0; halving < MaxHalvings; halving++)
        {
            reached = function(AddScaled(point, share, step));
            if (reached >= value + SufficientGain * share * slope)
                break;
            share /= 2;
        }

        return (share, reached);
    }

    /// <summary>The BFGS update, from a step and the fall in the gradient over it.</summary>
    private static void Update(double[][] inverseHessian, double[] step, double[] gradientFall)
    {
        double curvature = Dot(step, gradientFall);
        if (!(curvature > 1e-10 * Norm(step) * Norm(gradientFall)))
        {
            // The function was not concave over the step, so the next one should be longer.
            for (int i = 0; i < inverseHessian.Length; i++)
                inverseHessian[i] = Scale(inverseHessian[i], 2);
            return;
        }

        double[] predictedStep = LinearCombination(inverseHessian, gradientFall);
        double factor = (1 + Dot(gradientFall, predictedStep) / curvature) / curvature;
        for (int i = 0; i < inverseHessian.Length; i++)
        {
            for (int j = 0; j < inverseHessian.Length; j++)
            {
                double mixed = predictedStep[i] * step[j] + step[i] * predictedStep[j];
                inverseHessian[i][j] += factor * step[i] * step[j] - mixed / curvature;
            }
        }
    }
}

/// <summary>When a search should stop.</summary>
/// <param name="LeastGain">The gain that is not worth another step.</param>
/// <param name="MaxSteps">The limit on steps.</param>
internal readonly record struct StoppingRule(double LeastGain, int MaxSteps = 200)
{
    /// <summary>A value above which the search need not go on.</summary>
    public double Ceiling { get; init; } = double.PositiveInfinity;
}
