namespace Bathtub.IO;

/// <summary>
/// What is kept of one unit's snapshots. It is a mutable value, so that a list of them is one block of memory.
/// </summary>
internal struct UnitSnapshots
{
    private LogPoint _lowest;
    private LogPoint _highest;

    /// <summary>The snapshots that have a reading.</summary>
    public long Count { get; private set; }

    public LogPoint First { get; private set; }

    public LogPoint Last { get; private set; }

    public LogPoint FirstFailure { get; private set; }

    public readonly bool HasFailed => FirstFailure.Position.IsKnown;

    /// <summary>
    /// The snapshot at which the unit's life ends. A unit that has failed often gives no reading, and its last then
    /// serves, unless that was taken later.
    /// </summary>
    public readonly LogPoint End
    {
        get
        {
            if (!HasFailed)
                return Last;
            bool takesLastReading = double.IsNaN(FirstFailure.Meter) && Last.Time <= FirstFailure.Time;
            return takesLastReading ? FirstFailure with { Meter = Last.Meter } : FirstFailure;
        }
    }

    /// <summary>
    /// Two snapshots between which the meter runs backwards, if any reading is below the first or above the last. A dip
    /// that stays between those two changes no life, and cannot be found without keeping every row.
    /// </summary>
    public readonly (LogPoint Earlier, LogPoint Later)? Backwards
    {
        get
        {
            if (_lowest.Meter < First.Meter)
                return (First, _lowest);
            return _highest.Meter > Last.Meter ? (_highest, Last) : null;
        }
    }

    public void Add(in LogPoint snapshot, EventKind kind)
    {
        if (kind == EventKind.Failure && (!HasFailed || IsBefore(snapshot, FirstFailure)))
            FirstFailure = snapshot;
        if (double.IsNaN(snapshot.Meter))
            return;

        bool isOnly = Count == 0;
        Count++;
        if (isOnly || IsBefore(snapshot, First))
            First = snapshot;
        if (isOnly || IsBefore(Last, snapshot))
            Last = snapshot;
        if (isOnly || snapshot.Meter < _lowest.Meter)
            _lowest = snapshot;
        if (isOnly || snapshot.Meter > _highest.Meter)
            _highest = snapshot;
    }

    private static bool IsBefore(in LogPoint first, in LogPoint second) =>
        first.Time < second.Time || (first.Time == second.Time && first.Meter < second.Meter);
}
