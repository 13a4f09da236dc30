using static Bathtub.Numerics.SmallMatrix;

namespace Bathtub.Numerics;

/// <summary>
/// Maximises a function with known derivatives by Newton's method in a trust region (Nocedal and Wright, <i>Numerical
/// Optimization</i>, 2006, chapter 4). It takes the place of <see cref="BfgsMaximizer"/> and, like that, proves nothing
/// about where it ends. Coordinates should be logarithms or the like, in which 1 is a large change.
/// </summary>
internal static class TrustRegionMaximizer
{
    private const double FirstRadius = 0.5;
    private const double LargestRadius = 8;

    /// <summary>In a region this small the function is not smooth, or it is only rounding noise.</summary>
    private const double SmallestRadius = 1e-9;

    // The region shrinks when a step gains less than the first share of its prediction, and grows above the second.
    private const double PoorAgreement = 0.25;
    private const double GoodAgreement = 0.75;

    /// <summary>A step to the edge of the region may miss it by this share of the radius.</summary>
    private const double RadiusTolerance = 0.3;

    private const int MaxShifts = 40;

    /// <param name="function">What to maximise; minus infinity where a point is not allowed.</param>
    /// <param name="differentiate">Called at each point that the search moves to, in order. Null ends it.</param>
    /// <param name="start">An allowed point.</param>
    /// <param name="stop">When to stop. Steps that are tried and not taken count too.</param>
    /// <param name="cancellationToken">Checked before each step.</param>
    public static SearchResult Maximize(
        Func<double[], double> function,
        Func<double[], Derivatives?> differentiate,
        double[] start,
        StoppingRule stop,
        CancellationToken cancellationToken
    )
    {
        double[] point = start;
        double value = function(point);
        if (!double.IsFinite(value))
            return new SearchResult(point, double.NegativeInfinity);

        double radius = FirstRadius;
        Derivatives? derivatives = differentiate(point);
        for (int attempt = 0; attempt < stop.MaxSteps && radius > SmallestRadius; attempt++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (derivatives is not { IsFinite: true } || value > stop.Ceiling)
                break;

            double[] step = StepWithin(derivatives, radius);
            (double slope, double curvature) = derivatives.Along(step);
            double predicted = slope - curvature / 2;
            if (!(predicted > stop.LeastGain + 10 * FiniteDifferences.RoundingNoise(value)))
                break;

            double[] next = AddScaled(point, 1, step);
            double reached = function(next);
            radius = NextRadius(radius, Norm(step), agreement: (reached - value) / predicted);
            if (reached > value)
            {
                point = next;
                value = reached;
                derivatives = differentiate(point);
            }
        }

        return new SearchResult(point, value);
    }

    private static double NextRadius(double radius, double stepLength, double agreement) =>
        agreement switch
        {
            > GoodAgreement => Math.Min(LargestRadius, Math.Max(radius, 2 * stepLength)),
            >= PoorAgreement => radius,
            _ => stepLength / 3,
        };

    /// <summary>
    /// The Newton step if the function is concave and that step lies in the region. Otherwise the Hessian is shifted
    /// along its diagonal until the step ends near the edge of the region.
    /// </summary>
    private static double[] StepWithin(Derivatives derivatives, double radius)
    {
        double[] gradient = derivatives.Gradient;
        double[]? best = ShiftedStep(derivatives, shift: 0);
        if (best is not null && Norm(best) <= radius)
            return best;

        // No eigenvalue exceeds the sum of the rows' lengths, so the larger shift gives a step inside the region.
        double enough = Norm(gradient) / radius + derivatives.Hessian.Sum(Norm);
        double tooLittle = 1e-17 * enough;
        best = null;
        for (int trial = 0; trial < MaxShifts && enough > 1.001 * tooLittle; trial++)
        {
            double shift = Math.Sqrt(tooLittle) * Math.Sqrt(enough);
            double[]? step = ShiftedStep(derivatives, shift);
            if (step is null || !(Norm(step) <= radius))
            {
                tooLittle = shift;
                continue;
            }

            enough = shift;
            best = step;
            if (Norm(step) > (1 - RadiusTolerance) * radius)
                break;
        }

        return best ?? Scale(gradient, 1 / enough);
    }

    /// <summary>
    /// Solves (shift·I − Hessian)·step = gradient by Cholesky factorisation; null unless that matrix is positive
    /// definite.
    /// </summary>
    private static double[]? ShiftedStep(Derivatives derivatives, double shift)
    {
        int size = derivatives.Gradient.Length;
        Span<double> factor = stackalloc double[size * size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = (i == j ? shift : 0) - derivatives.Hessian[i][j];
                for (int k = 0; k < j; k++)
                    rest -= factor[i * size + k] * factor[j * size + k];
                if (i == j && !(rest > 0))
                    return null;
                factor[i * size + j] = i == j ? Math.Sqrt(rest) : rest / factor[j * size + j];
            }
        }

        double[] step = [.. derivatives.Gradient];
        for (int i = 0; i < size; i++)
        {
            for (int k = 0; k < i; k++)
                step[i] -= factor[i * size + k] * step[k];
            step[i] /= factor[i * size + i];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            for (int k = i + 1; k < size; k++)
                step[i] -= factor[k * size + i] * step[k];
            step[i] /= factor[i * size + i];
        }

        return step;
    }
}
