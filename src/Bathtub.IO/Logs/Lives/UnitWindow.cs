namespace Bathtub.IO;

/// <summary>A moment in a unit's history.</summary>
/// <param name="Time">The time, in seconds.</param>
/// <param name="Meter">The meter's reading; NaN if it is unknown or if ages are in days.</param>
/// <param name="Position">The row that gives the moment, if one does.</param>
internal readonly record struct LogPoint(double Time, double Meter, RowPosition Position)
{
    public static LogPoint At(in LogEvent logged) => new(logged.Time, logged.Meter, logged.Position);

    /// <summary>The return to service after an event.</summary>
    public static LogPoint After(in LogEvent logged) => new(logged.Resumed, logged.Meter, logged.Position);
}

/// <summary>From when to when a unit was observed.</summary>
/// <param name="Start">When it was new; null if that is unknown.</param>
/// <param name="End">When its observation ends. With a meter, that is its last reading.</param>
/// <param name="EndedBy">Why its observation ends.</param>
internal readonly record struct UnitWindow(LogPoint? Start, LogPoint End, LifeEnd EndedBy)
{
    /// <summary>Whether the unit ran on after its last meter reading, for a distance that no row gives.</summary>
    public bool LacksFinalReading { get; init; }

    /// <summary>Whether the reading at the end is an estimate.</summary>
    public bool IsEndEstimated { get; init; }
}
