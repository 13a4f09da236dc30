using System.Runtime.CompilerServices;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// Replaces a large sample by a small one with almost the same likelihood, for searches that evaluate it thousands of
/// times. A log-likelihood that is reported always comes from the rows themselves.
/// </summary>
/// <remarks>
/// The rows in each narrow bin become the two weighted points that share their first four moments, which is two-point
/// Gaussian quadrature for that bin. A smooth term then has the same sum to about (1/64)⁴/4320, or 1e-11, of its size.
/// </remarks>
internal static class SampleCondenser
{
    public const int RowsWorthCondensing = 4000;

    private const int MaxBins = 1 << 15;
    private const double BinsPerScale = 64;

    /// <param name="sample">The sample. A small one is returned as it is.</param>
    /// <param name="scale">The distance on its axis over which a row's term in the likelihood is smooth.</param>
    /// <param name="fewestRows">The size below which a sample is small.</param>
    public static Sample Condense(Sample sample, double scale, int fewestRows = RowsWorthCondensing)
    {
        if (sample.Count < fewestRows)
            return sample;
        if (sample.PooledFor is null || sample.Values.Length > 0)
            return CondenseRows(sample, scale / BinsPerScale);

        // The values have gone back to the pool, so they are made again.
        Sample rebuilt = SampleBuilder.BuildPooled(sample.PooledFor, sample.Axis);
        Sample condensed = CondenseRows(rebuilt, scale / BinsPerScale);
        rebuilt.ReturnValuesToPool();
        return condensed;
    }

    /// <summary>The sample with equal rows merged into one, which leaves its likelihood exactly as it is.</summary>
    public static Sample MergeTies(Sample sample) => Reduce(sample, rows => Distinct(sample, rows));

    private static Sample CondenseRows(Sample sample, double binWidth) =>
        Reduce(sample, rows => Bin(sample, rows, binWidth));

    private static List<(double Value, double Weight)> Distinct(Sample sample, RowRange rows)
    {
        var tally = Tally.Of(sample, rows);
        var points = new List<(double, double)>(tally.Ages.Length);
        for (int i = 0; i < tally.Ages.Length; i++)
            points.Add((tally.Ages[i], tally.Weights[i]));
        return points;
    }

    /// <summary>Replaces the rows of each kind by some weighted points, and merges equal intervals.</summary>
    private static Sample Reduce(Sample sample, Func<RowRange, List<(double Value, double Weight)>> pointsFor)
    {
        List<(double Value, double Weight)> failures = pointsFor(sample.Failures);
        List<(double Value, double Weight)> suspensions = pointsFor(sample.Suspensions);
        List<(double Value, double Weight)> leftCensored = pointsFor(sample.LeftCensored);
        List<(double Value, double Weight)> entries = pointsFor(sample.Entries);
        Dictionary<(double Lower, double Width), double> intervals = MergeEqualIntervals(sample);

        var layout = new SampleLayout(
            failures.Count,
            suspensions.Count,
            leftCensored.Count,
            intervals.Count,
            entries.Count
        );
        var condensed = new Sample(layout, sample.Axis, isWeighted: true);
        int position = 0;
        foreach ((double value, double weight) in failures.Concat(suspensions).Concat(leftCensored))
            condensed.SetRow(position++, value, weight);
        foreach (((double lower, double width), double weight) in intervals)
        {
            condensed.Widths[position - condensed.Intervals.Start] = width;
            condensed.SetRow(position++, lower, weight);
        }

        foreach ((double value, double weight) in entries)
            condensed.SetRow(position++, value, weight);
        condensed.CompleteLike(sample);
        return condensed;
    }

    private static Dictionary<(double Lower, double Width), double> MergeEqualIntervals(Sample sample)
    {
        var weights = new Dictionary<(double Lower, double Width), double>();
        for (int row = sample.Intervals.Start; row < sample.Intervals.End; row++)
        {
            (double, double) interval = (sample.Values[row], sample.WidthOf(row));
            weights[interval] = weights.GetValueOrDefault(interval) + sample.WeightOf(row);
        }

        return weights;
    }

    [MethodImpl(VectorMath.HotLoop)]
    private static List<(double Value, double Weight)> Bin(Sample sample, RowRange rows, double binWidth)
    {
        var points = new List<(double, double)>();
        if (rows.Count == 0)
            return points;

        // Bins run down from the highest value. Rows below the last bin are few, and are kept as they are.
        double top = sample.Highest;
        double binsPerUnit = 1 / binWidth;
        var bins = new TwoPointGaussRule[(int)Math.Min(MaxBins, (top - sample.Lowest) / binWidth + 2)];
        double[] values = sample.Values;
        for (int row = rows.Start; row < rows.End; row++)
        {
            double position = (top - values[row]) * binsPerUnit;
            if (position < bins.Length)
                bins[(int)position].Add(position - (int)position, sample.WeightOf(row));
            else
                points.Add((values[row], sample.WeightOf(row)));
        }

        for (int bin = 0; bin < bins.Length; bin++)
            bins[bin].AppendTo(points, top - bin * binWidth, -binWidth);
        return points;
    }
}
