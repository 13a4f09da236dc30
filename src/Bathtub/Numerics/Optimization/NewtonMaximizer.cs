using static Bathtub.Numerics.SmallMatrix;

namespace Bathtub.Numerics;

/// <summary>
/// Maximises a log-likelihood by Newton's method with eigenvalue modification and step halving (Nocedal and Wright,
/// <i>Numerical Optimization</i>, 2006, chapter 3), and reports a maximum only where it has shown one.
/// </summary>
/// <remarks>
/// Derivatives that are not given are finite differences along axes that are rescaled at each step to one standard
/// error, so one step size suits a shape of 400 and a ridge 50 units long alike. Coordinates should be logarithms or
/// the like, in which 1 is a large change.
/// </remarks>
/// <param name="function">What to maximise; minus infinity where a point is not allowed.</param>
/// <param name="differentiate">Its exact derivatives, if they are known.</param>
internal sealed class NewtonMaximizer(Func<double[], double> function, Func<double[], Derivatives?>? differentiate)
{
    private const int MaxSteps = 300;
    private const int MaxHalvings = 40;
    private const int MaxStepsWithoutGain = 4;
    private const double FirstAxisLength = 0.1;
    private const double LongestAxis = 3;

    // In coordinates that are logarithms, a standard error beyond this belongs to a ridge that rises for ever.
    private const double LargestStandardError = 1000;

    /// <param name="start">An allowed point.</param>
    /// <param name="cancellationToken">Checked before each step.</param>
    public SearchResult Maximize(double[] start, CancellationToken cancellationToken)
    {
        var best = new SearchResult(start, function(start));
        double[][] axes = Diagonal(start.Length, FirstAxisLength);
        double longestStep = 2;
        int stepsWithoutGain = 0;
        for (int step = 0; step < MaxSteps && stepsWithoutGain < MaxStepsWithoutGain; step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (!double.IsFinite(best.Value))
                break;

            double noise = FiniteDifferences.RoundingNoise(best.Value);
            QuadraticModel? quadratic = Approximate(best, axes, noise);
            if (quadratic is null)
            {
                // A difference reached a point that is not allowed.
                axes = Array.ConvertAll(axes, axis => Scale(axis, 0.05));
                stepsWithoutGain++;
                continue;
            }

            axes = quadratic.PrincipalAxes(LongestAxis);
            double[] newtonStep = quadratic.NewtonStep();
            double length = Norm(newtonStep);
            bool isSmall = quadratic.PredictedGain < 1e-8 + 100 * noise && length < 0.02;

            // The first approximation is taken along arbitrary axes, so it proves nothing.
            if (isSmall && quadratic.IsConcave && step > 0)
                return Refine(best, axes, noise);

            double before = best.Value;
            if (HalveUntilHigher(best, newtonStep, Math.Min(1, longestStep / length)) is { } taken)
            {
                best = taken.Result;
                longestStep = Math.Max(1, 3 * taken.Share * length);
            }

            stepsWithoutGain = best.Value - before < 1e-10 + noise ? stepsWithoutGain + 1 : 0;
        }

        return best;
    }

    /// <summary>
    /// The principal axes at any point, each as long as the size of its curvature suggests. They are at right angles.
    /// </summary>
    public double[][]? PrincipalAxesAt(double[] point)
    {
        var at = new SearchResult(point, function(point));
        double[][] axes = Diagonal(point.Length, FirstAxisLength);
        return Approximate(at, axes, FiniteDifferences.RoundingNoise(at.Value))?.PrincipalAxes(double.PositiveInfinity);
    }

    // A step near the fourth root of the noise balances truncation against rounding in a second difference.
    private QuadraticModel? Approximate(SearchResult at, double[][] axes, double noise)
    {
        if (differentiate is not null)
            return Exact(at, axes);
        double step = 6 * Math.Pow(noise, 0.25);
        return QuadraticModel.Of(axes, axis => FiniteDifferences.Along(function, at.Point, at.Value, axis, step));
    }

    // With Richardson extrapolation the balance lies at the sixth root.
    private QuadraticModel? ApproximateClosely(SearchResult at, double[][] axes, double noise)
    {
        if (differentiate is not null)
            return Exact(at, axes);
        double step = 0.7 * Math.Pow(noise, 1.0 / 6);
        return QuadraticModel.Of(axes, axis =>
            FiniteDifferences.ExtrapolatedAlong(function, at.Point, at.Value, axis, step)
        );
    }

    private QuadraticModel? Exact(SearchResult at, double[][] axes) =>
        differentiate!(at.Point) is { } derivatives ? QuadraticModel.Of(axes, derivatives.Along) : null;

    /// <summary>The first higher point along a step, and the share of the step that reaches it.</summary>
    private (SearchResult Result, double Share)? HalveUntilHigher(SearchResult from, double[] step, double share)
    {
        for (int halving = 0; halving < MaxHalvings; halving++)
        {
            double[] point = AddScaled(from.Point, share, step);
            double value = function(point);
            if (value > from.Value)
                return (new SearchResult(point, value), share);
            share /= 2;
        }

        return null;
    }

    /// <summary>Two last steps, which make the point and its standard errors good to about 1e-8.</summary>
    private SearchResult Refine(SearchResult best, double[][] axes, double noise)
    {
        QuadraticModel? quadratic = null;
        for (int step = 0; step < 2; step++)
        {
            quadratic = ApproximateClosely(best, axes, noise);
            if (quadratic is not { IsConcave: true, PredictedGain: < 1e-3 })
                return best;
            double[] point = AddScaled(best.Point, 1, quadratic.NewtonStep());
            best = new SearchResult(point, function(point));
        }

        double[][] principalAxes = quadratic!.PrincipalAxes(longest: double.PositiveInfinity);
        bool isPeak = Array.TrueForAll(principalAxes, axis => Norm(axis) < LargestStandardError);
        return isPeak && double.IsFinite(best.Value) ? best with { Axes = principalAxes } : best;
    }
}
