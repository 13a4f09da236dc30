namespace Bathtub;

/// <summary>
/// The storage behind <see cref="LifeData"/>. A column is null when every row has its default value. Nothing writes to
/// these arrays.
/// </summary>
internal sealed record LifeColumns
{
    /// <summary>Each row's <see cref="Observation.Age"/>.</summary>
    public required double[] Ages { get; init; }

    /// <summary>
    /// Null when the first <see cref="LeadingFailures"/> rows are exact failures and the rest are suspensions.
    /// </summary>
    public ObservationKind[]? Kinds { get; init; }

    public int LeadingFailures { get; init; }

    /// <summary>The lower ends of interval-censored rows; 0 in other rows.</summary>
    public double[]? IntervalStarts { get; init; }

    /// <summary>Whole numbers, held as doubles because they weight sums.</summary>
    public double[]? Counts { get; init; }

    public double[]? Entries { get; init; }

    public double[]? Usages { get; init; }

    public string?[]? Modes { get; init; }

    public string?[]? Units { get; init; }

    public string?[]? Groups { get; init; }

    /// <summary>The rows' lines and extra values.</summary>
    public ContextColumns? Context { get; init; }

    public ObservationKind KindAt(int row)
    {
        if (Kinds is not null)
            return Kinds[row];
        return row < LeadingFailures ? ObservationKind.Failure : ObservationKind.Suspension;
    }

    public Observation RowAt(int row)
    {
        (double lower, double upper) = Observation.Ends(KindAt(row), Ages[row], IntervalStarts?[row] ?? 0);
        long count = (long)(Counts?[row] ?? 1);
        return new Observation(lower, upper, count, Entries?[row] ?? 0, Usages?[row] ?? 1)
        {
            Mode = Modes?[row],
            Unit = Units?[row],
            Group = Groups?[row],
            Context = RowContext.Of(Context, row),
        };
    }
}
