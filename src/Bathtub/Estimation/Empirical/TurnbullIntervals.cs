using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// Units that failed in one of the intervals from <paramref name="First"/> up to, but not including,
/// <paramref name="End"/>.
/// </summary>
internal readonly record struct FailureRange(int First, int End, double Count);

/// <summary>
/// The innermost intervals of a data set, which are the only places where Turnbull's estimate can fall, and what the
/// rows say about each. An entry age counts as a right end, as in Frydman (1994), "A note on nonparametric estimation
/// of the distribution function from interval-censored and truncated observations".
/// </summary>
internal sealed class TurnbullIntervals
{
    private readonly List<double> _starts;
    private readonly double[] _ends;

    /// <param name="rows">The rows, from <see cref="RowsOf"/>.</param>
    /// <param name="uncounted">Rows that only add their ends, so that <see cref="With"/> can count them later.</param>
    public TurnbullIntervals(Observation[] rows, params Observation[] uncounted)
    {
        // An innermost interval is a left end that is followed at once by a right end.
        List<(double Age, EndKind Kind)> sorted = SortedEnds([.. rows, .. uncounted]);
        _starts = [];
        List<double> ends = [];
        for (int i = 1; i < sorted.Count; i++)
        {
            if (sorted[i - 1].Kind != EndKind.Right && sorted[i].Kind == EndKind.Right)
            {
                _starts.Add(sorted[i - 1].Age);
                ends.Add(sorted[i].Age);
            }
        }

        _ends = [.. ends];
        Survivors = new double[Count + 1];
        Failures = [];
        CountRows(rows);
    }

    private TurnbullIntervals(TurnbullIntervals other)
    {
        _starts = other._starts;
        _ends = other._ends;
        Survivors = [.. other.Survivors];
        Failures = [.. other.Failures];
    }

    /// <summary>
    /// The ends at one age sort in this order, since an interval holds its right end but not its left.
    /// </summary>
    private enum EndKind
    {
        ExactFailure,
        Right,
        Left,
    }

    public int Count => _ends.Length;

    public IReadOnlyList<double> Starts => _starts;

    public IReadOnlyList<double> Ends => _ends;

    /// <summary>For each interval, the units that are known to have survived it under observation.</summary>
    public double[] Survivors { get; }

    /// <summary>For each row of failures, the intervals in which they may lie.</summary>
    public List<FailureRange> Failures { get; }

    /// <summary>Whether some failure could lie in more than one interval.</summary>
    public bool HasOverlaps => Failures.Exists(range => range.End - range.First > 1);

    /// <summary>The distinct rows that say something about life.</summary>
    public static Observation[] RowsOf(LifeData data) => DistinctLives.Of(data.Where(row => row.Age > row.Entry));

    /// <summary>A copy that counts one of the uncounted rows as so many units.</summary>
    public TurnbullIntervals With(Observation row, double units)
    {
        var copy = new TurnbullIntervals(this);
        int firstNotSurvived = FirstNotSurvived(row);
        for (int j = FirstEndingAfter(row.Entry); j < firstNotSurvived; j++)
            copy.Survivors[j] += units;
        if (row.HasFailed)
            copy.Failures.Add(new FailureRange(firstNotSurvived, FirstEndingAfter(row.Upper), units));
        return copy;
    }

    /// <summary>The hazard of the terminal interval is infinite, so the solver has only those before it.</summary>
    public TurnbullSolver CreateSolver()
    {
        int terminal = FindTerminalInterval();
        return new TurnbullSolver(Survivors[..terminal], [.. Failures.Where(range => range.End <= terminal)]);
    }

    /// <summary>The first interval that ends after an age, which is the number that have ended by then.</summary>
    public int FirstEndingAfter(double age) => Sorted.FirstAbove(_ends, age);

    /// <summary>
    /// The interval in which the estimate falls to 0, or <see cref="Count"/> if it never does. It is the first that may
    /// hold a failure and that no unit is known to survive.
    /// </summary>
    private int FindTerminalInterval()
    {
        int terminal = Count;
        foreach (FailureRange range in Failures)
        {
            if (Survivors[range.End - 1] == 0)
                terminal = Math.Min(terminal, range.End - 1);
        }

        while (terminal > 0 && terminal < Count && Survivors[terminal - 1] == 0 && SharesRangeWithPrevious(terminal))
            terminal--;
        return terminal;
    }

    private static List<(double Age, EndKind Kind)> SortedEnds(Observation[] rows)
    {
        List<(double Age, EndKind Kind)> ends = [];
        foreach (Observation row in rows)
        {
            if (row.Kind == ObservationKind.Failure)
                ends.Add((row.Lower, EndKind.ExactFailure));
            else
                ends.Add((Math.Max(row.Lower, row.Entry), EndKind.Left));
            if (row.HasFailed)
                ends.Add((row.Upper, EndKind.Right));
            if (row.Entry > 0)
                ends.Add((row.Entry, EndKind.Right));
        }

        ends.Sort();
        return ends;
    }

    /// <summary>
    /// Each row survives some intervals after its entry and, if it failed, fails in one of the next few.
    /// </summary>
    private void CountRows(Observation[] rows)
    {
        foreach (Observation row in rows)
        {
            int firstNotSurvived = FirstNotSurvived(row);
            Survivors[FirstEndingAfter(row.Entry)] += row.Count;
            Survivors[firstNotSurvived] -= row.Count;
            if (row.HasFailed)
                Failures.Add(new FailureRange(firstNotSurvived, FirstEndingAfter(row.Upper), row.Count));
        }

        // So far the array holds the changes from one interval to the next.
        for (int j = 1; j < Survivors.Length; j++)
            Survivors[j] += Survivors[j - 1];
    }

    private int FirstNotSurvived(Observation row) =>
        row.Kind == ObservationKind.Failure
            ? FirstEndingAfter(row.Upper) - 1
            : FirstEndingAfter(Math.Max(row.Lower, row.Entry));

    private bool SharesRangeWithPrevious(int interval) =>
        Failures.Exists(range => range.First < interval && range.End > interval);
}
