using System.Buffers;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>The scale on which a <see cref="Sample"/> holds its ages.</summary>
internal enum AgeAxis
{
    Linear,
    Logarithmic,
}

/// <summary>
/// Life data arranged for a likelihood: one array that holds the rows of each kind side by side, as ages or as their
/// logarithms. Labels are gone, and so are suspensions at age 0, which say nothing. <see cref="SampleBuilder"/> and
/// <see cref="SampleCondenser"/> fill it, and it does not change after that.
/// </summary>
internal sealed class Sample
{
    /// <summary>
    /// An empty sample, to be filled with <see cref="SetRow"/> and finished with <see cref="Complete"/>.
    /// </summary>
    /// <param name="layout">Its size.</param>
    /// <param name="axis">The scale of its values.</param>
    /// <param name="isWeighted">Whether a row may stand for several units.</param>
    /// <param name="pooledFor">The data, if the values are to be rented from the shared pool.</param>
    public Sample(in SampleLayout layout, AgeAxis axis, bool isWeighted, LifeData? pooledFor = null)
    {
        Failures = new RowRange(0, layout.Failures);
        Suspensions = Failures.Next(layout.Suspensions);
        LeftCensored = Suspensions.Next(layout.LeftCensored);
        Intervals = LeftCensored.Next(layout.Intervals);
        Entries = Intervals.Next(layout.Entries);
        Axis = axis;
        PooledFor = pooledFor;

        int length = layout.Count + RowSums.Slack;
        Values = pooledFor is null
            ? GC.AllocateUninitializedArray<double>(length)
            : ArrayPool<double>.Shared.Rent(length);
        Weights = isWeighted ? new double[Values.Length] : null;
        Widths = layout.Intervals == 0 ? [] : new double[layout.Intervals];
    }

    /// <summary>
    /// The ages on the axis. An interval has its lower end here, and a left-censored row its upper end.
    /// </summary>
    public double[] Values { get; private set; }

    /// <summary>The number of units in each row; null when every row is one unit.</summary>
    public double[]? Weights { get; }

    /// <summary>Each interval's width on the axis. The difference of two logarithms would lose a narrow one.</summary>
    public double[] Widths { get; }

    public RowRange Failures { get; }

    public RowRange Suspensions { get; }

    public RowRange LeftCensored { get; }

    public RowRange Intervals { get; }

    /// <summary>
    /// The ages at which truncated rows came under observation. Their reliability divides the likelihood.
    /// </summary>
    public RowRange Entries { get; }

    public SampleLayout Layout =>
        new(Failures.Count, Suspensions.Count, LeftCensored.Count, Intervals.Count, Entries.Count);

    /// <summary>The number of positions in use, entries included.</summary>
    public int Count => Entries.End;

    /// <summary>
    /// For each row, the position of its entry, or 0. Null without entries, and in a condensed sample.
    /// </summary>
    public int[]? EntryOfRow { get; init; }

    public AgeAxis Axis { get; }

    public bool IsLogarithmic => Axis == AgeAxis.Logarithmic;

    /// <summary>The width of the vectors used on this sample.</summary>
    public int VectorBits { get; init; } = RowSums.WidestBits;

    /// <summary>
    /// Where the values are rented: the data from which they can be made again once they are returned.
    /// </summary>
    public LifeData? PooledFor { get; }

    /// <summary>
    /// The failures' mean value, which is subtracted from every value to keep a fit well conditioned.
    /// </summary>
    public double Centre { get; private set; }

    /// <summary>The standard deviation of the exact failures' values.</summary>
    public double FailureSpread { get; private set; }

    /// <summary>The lowest value that is not an entry.</summary>
    public double Lowest { get; private set; }

    public double Highest { get; private set; }

    /// <summary>The number of units that failed at a known age.</summary>
    public double ExactFailures { get; private set; }

    /// <summary>The number of units that failed.</summary>
    public double AllFailures { get; private set; }

    /// <summary>The number of units that were suspended.</summary>
    public double SuspendedUnits { get; private set; }

    /// <summary>What turns a log-likelihood on this axis into one on the time scale.</summary>
    public double LogJacobian { get; private set; }

    /// <summary>The highest value that some unit is known to have reached.</summary>
    public double LatestSurvival { get; private set; }

    /// <summary>The lowest value by which some unit is known to have failed.</summary>
    public double EarliestFailure { get; private set; }

    public double LatestFailure { get; private set; }

    /// <summary>
    /// Whether all units failed, or the others were all suspended at the last failure (Type II censoring).
    /// </summary>
    public bool IsFailureTerminated { get; private set; }

    /// <summary>Whether there are no intervals and no entries.</summary>
    public bool IsExactOrSuspended => Entries.End == Suspensions.End;

    /// <summary>Whether any row is left- or interval-censored.</summary>
    public bool HasIntervals => Intervals.End > Suspensions.End;

    /// <summary>The kind of a row that is not an entry.</summary>
    public ObservationKind KindOf(int row)
    {
        if (row < Failures.End)
            return ObservationKind.Failure;
        if (row < Suspensions.End)
            return ObservationKind.Suspension;
        return row < LeftCensored.End ? ObservationKind.LeftCensored : ObservationKind.IntervalCensored;
    }

    public double WeightOf(int row) => Weights?[row] ?? 1;

    /// <summary>The width of an interval's row.</summary>
    public double WidthOf(int row) => Widths[row - Intervals.Start];

    public double AgeOf(double value) => IsLogarithmic ? Math.Exp(value) : value;

    public double ValueOf(double age) => IsLogarithmic ? Math.Log(age) : age;

    public void SetRow(int row, double value, double weight)
    {
        Values[row] = value;
        Weights?[row] = weight;
    }

    /// <summary>Computes the summaries, once the rows are in place.</summary>
    public void Complete()
    {
        // A vector that reaches past the last row must find a harmless value there.
        for (int i = 0; i < RowSums.Slack; i++)
            Values[Count + i] = Count > 0 ? Values[0] : 0;

        var failures = ValueSummary.Of(this, Failures);
        var suspensions = ValueSummary.Of(this, Suspensions);
        ExactFailures = failures.Weight;
        AllFailures = failures.Weight;
        SuspendedUnits = suspensions.Weight;
        Centre = failures.Mean;
        FailureSpread = failures.StandardDeviation;
        LogJacobian = IsLogarithmic && ExactFailures > 0 ? -ExactFailures * failures.Mean : 0;
        EarliestFailure = failures.Minimum;
        LatestFailure = failures.Maximum;
        Lowest = double.MinNative(failures.Minimum, suspensions.Minimum);
        Highest = double.MaxNative(failures.Maximum, suspensions.Maximum);
        LatestSurvival = Highest;

        bool endsAtLastFailure = Highest == failures.Maximum && suspensions.Minimum >= failures.Maximum;
        IsFailureTerminated = IsExactOrSuspended && ExactFailures > 0 && endsAtLastFailure;
        if (HasIntervals)
            IncludeIntervals();
        if (AllFailures == 0)
            Centre = SuspendedUnits > 0 ? Highest : 0;
    }

    /// <summary>Completes a sample that stands in for another.</summary>
    public void CompleteLike(Sample original)
    {
        Complete();

        // Lines are measured from the centre, so it must be the very same number in both samples.
        Centre = original.Centre;
        IsFailureTerminated = original.IsFailureTerminated;
    }

    /// <summary>Returns rented values to the pool. The summaries stay, and the sample can still be condensed.</summary>
    public void ReturnValuesToPool()
    {
        if (PooledFor is null)
            return;
        ArrayPool<double>.Shared.Return(Values);
        Values = [];
    }

    private void IncludeIntervals()
    {
        for (int row = LeftCensored.Start; row < Intervals.End; row++)
        {
            bool hasLowerEnd = row >= Intervals.Start;
            double lower = Values[row];
            double upper = hasLowerEnd ? lower + WidthOf(row) : lower;
            AllFailures += WeightOf(row);
            Centre += ((lower + upper) / 2 - Centre) * (WeightOf(row) / AllFailures);
            Lowest = Math.Min(Lowest, lower);
            Highest = Math.Max(Highest, upper);
            EarliestFailure = Math.Min(EarliestFailure, upper);
            LatestFailure = Math.Max(LatestFailure, upper);
            if (hasLowerEnd)
                LatestSurvival = Math.Max(LatestSurvival, lower);
        }
    }
}
