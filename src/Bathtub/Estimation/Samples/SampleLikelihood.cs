using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// The log-likelihood of any distribution on a sample, on the time scale and with no combinatorial constants.
/// </summary>
internal sealed class SampleLikelihood
{
    private readonly double[] _ages;
    private readonly double[] _upperEnds;
    private readonly double _threshold;
    private Sample? _linearSample;
    private Sample? _logSample;

    /// <param name="sample">The rows.</param>
    /// <param name="threshold">The age that was subtracted when the sample was made, to be added again.</param>
    public SampleLikelihood(Sample sample, double threshold = 0)
    {
        Sample = sample;
        _threshold = threshold;
        _ages =
            sample.IsLogarithmic || threshold != 0
                ? Array.ConvertAll(sample.Values, value => sample.AgeOf(value) + threshold)
                : sample.Values;
        _upperEnds = new double[sample.Intervals.Count];
        for (int i = 0; i < _upperEnds.Length; i++)
            _upperEnds[i] = sample.AgeOf(sample.Values[sample.Intervals.Start + i] + sample.Widths[i]) + threshold;
    }

    public Sample Sample { get; }

    /// <summary>The same rows on an axis, with the threshold added again.</summary>
    public Sample SampleOn(AgeAxis axis)
    {
        if (axis == Sample.Axis && _threshold == 0)
            return Sample;
        return axis == AgeAxis.Linear ? _linearSample ??= Rearranged(axis) : _logSample ??= Rearranged(axis);
    }

    /// <summary>The terms of the left- and interval-censored rows alone.</summary>
    public double OfIntervals(LifeDistribution distribution) =>
        OfRows(distribution, Sample.LeftCensored.Start, Sample.Intervals.End);

    /// <summary>Minus infinity where the distribution cannot have produced the data.</summary>
    public double Of(LifeDistribution distribution)
    {
        double total = RowSums.OfScalarTerms(0, Sample.Count, (start, end) => OfRows(distribution, start, end));
        return double.IsFinite(total) ? total : double.NegativeInfinity;
    }

    /// <summary>The term of one unit at a position. A row's entry is a term of its own.</summary>
    public double OfRow(LifeDistribution distribution, int row)
    {
        double age = _ages[row];
        if (row >= Sample.Entries.Start)
            return -distribution.LogReliability(age);
        return Sample.KindOf(row) switch
        {
            ObservationKind.Failure => distribution.LogDensity(age),
            ObservationKind.Suspension => distribution.LogReliability(age),
            ObservationKind.LeftCensored => distribution.LogUnreliability(age),
            _ => distribution.LogProbabilityBetween(age, _upperEnds[row - Sample.Intervals.Start]),
        };
    }

    private Sample Rearranged(AgeAxis axis)
    {
        var rearranged = new Sample(Sample.Layout, axis, isWeighted: Sample.Weights is not null);
        for (int row = 0; row < Sample.Count; row++)
            rearranged.SetRow(row, rearranged.ValueOf(_ages[row]), Sample.WeightOf(row));
        for (int i = 0; i < Sample.Widths.Length; i++)
        {
            // The width is converted by itself, since the difference of the two ends would lose a narrow one.
            int row = Sample.Intervals.Start + i;
            double width = Sample.IsLogarithmic
                ? Math.Exp(Sample.Values[row]) * Special.Expm1(Sample.Widths[i])
                : Sample.Widths[i];
            rearranged.Widths[i] = rearranged.IsLogarithmic ? Special.Log1p(width / _ages[row]) : width;
        }

        rearranged.Complete();
        return rearranged;
    }

    private double OfRows(LifeDistribution distribution, int start, int end)
    {
        double sum = 0;
        for (int row = start; row < end; row++)
            sum += Sample.WeightOf(row) * OfRow(distribution, row);
        return sum;
    }
}
