using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>A peak of a <see cref="ThresholdProfile"/>.</summary>
/// <param name="Threshold">The node of the grid at which it is highest.</param>
/// <param name="Lower">The node below that.</param>
/// <param name="Upper">The node above it.</param>
/// <param name="Ceiling">
/// The threshold at the lowest point between the peak and the first failure. Beyond it the likelihood rises without
/// limit, so the search and the bounds must stay below it.
/// </param>
internal readonly record struct ThresholdPeak(double Threshold, double Lower, double Upper, double Ceiling);

/// <summary>
/// How well a family fits at each threshold, on a grid that is even in the logarithm of the threshold's distance below
/// the first failure. The first node is the nearest to that failure.
/// </summary>
internal sealed class ThresholdProfile
{
    // The distance runs from e⁻¹⁶ to e⁶ times the range of the data.
    private const double NearestLogDistance = -16;
    private const double FurthestLogDistance = 6;
    private const double Step = 0.5;

    /// <summary>With a small shape, the peak can be this much nearer than the gap between the first failures.</summary>
    private const double NearestLogShareOfGap = -10;

    /// <summary>These place a peak to about 1e-9 of its distance from the first failure.</summary>
    private const int RefiningSteps = 42;

    private readonly Func<double, double> _heightAt;
    private readonly double[] _thresholds;
    private readonly double[] _heights;

    /// <param name="ages">The rows, on a linear axis.</param>
    /// <param name="heightAt">How well the family fits at a threshold; NaN where it has no fit.</param>
    /// <param name="cancellationToken">Checked before each node.</param>
    public ThresholdProfile(Sample ages, Func<double, double> heightAt, CancellationToken cancellationToken)
    {
        // The nearest distances can be lost in rounding.
        _heightAt = threshold => threshold < ages.EarliestFailure ? heightAt(threshold) : double.NaN;
        _thresholds = Grid(ages);
        _heights = Parallelism.Map(_thresholds.Length, node => _heightAt(_thresholds[node]), cancellationToken);
    }

    /// <summary>Whether the profile is still rising at the threshold furthest below the data.</summary>
    public bool RisesAtFarEnd =>
        Array.FindAll(_heights, double.IsFinite) is [.., double before, double last] && last > before;

    /// <summary>Whether it is still rising at the threshold nearest to the first failure.</summary>
    public bool RisesAtNearEnd =>
        Array.FindAll(_heights, double.IsFinite) is [double first, double next, ..] && first > next;

    /// <summary>The profile log-likelihood.</summary>
    public static ThresholdProfile OfLikelihood(Estimator estimator, FitData data, CancellationToken cancellationToken)
    {
        double HeightAt(double threshold) =>
            estimator.FitOrNull(data.After(threshold), cancellationToken)?.LogLikelihood ?? double.NaN;
        return new ThresholdProfile(data.LinearSample, HeightAt, cancellationToken);
    }

    /// <summary>The peaks in the interior of the grid, highest first.</summary>
    public ThresholdPeak[] Peaks() =>
        [
            .. Enumerable
                .Range(1, _heights.Length - 2)
                .Where(IsPeak)
                .OrderByDescending(node => _heights[node])
                .Select(PeakAt),
        ];

    /// <summary>The best threshold near a peak, found without derivatives.</summary>
    public double Refine(ThresholdPeak peak) =>
        GoldenSectionSearch.Maximize(_heightAt, peak.Lower, peak.Upper, RefiningSteps).Point;

    private static double[] Grid(Sample sample)
    {
        double first = sample.EarliestFailure;
        double range = sample.Highest - first;
        if (sample.LatestFailure > first)
            range = Math.Min(range, 10 * (sample.LatestFailure - first));

        // Widely spread failures can put the peak within the first failure's own distance from 0, however small that is
        // beside the range.
        double nearest = NearestLogDistance + Math.Clamp(Math.Log(first / range), -60, 0);
        if (sample.Widths.Length > 0)
            nearest = Math.Clamp(NearestLogShareOfGap + Math.Log(sample.Widths.Min() / range), -80, nearest);
        int nodes = (int)((FurthestLogDistance - nearest) / Step) + 1;
        return [.. Enumerable.Range(0, nodes).Select(node => first - range * Math.Exp(nearest + node * Step))];
    }

    private ThresholdPeak PeakAt(int node) =>
        new(_thresholds[node], _thresholds[node + 1], _thresholds[node - 1], _thresholds[TroughBefore(node)]);

    private bool IsPeak(int node)
    {
        double rounding = 1e-7 + 1e-13 * Math.Abs(Array.Find(_heights, double.IsFinite));
        double before = _heights[node - 1];
        double here = _heights[node];
        double after = _heights[node + 1];
        return here >= before && here >= after && 2 * here - before - after > rounding;
    }

    private int TroughBefore(int peak)
    {
        int node = peak - 1;
        while (node > 0 && _heights[node - 1] < _heights[node])
            node--;
        return node;
    }
}
