namespace Bathtub.IO;

/// <summary>The time out of service after an event, in a log that gives returns to service.</summary>
internal static class Outage
{
    /// <summary>
    /// Whether the outage after a part's last event outlasts the unit's observation. A failure with no return to
    /// service does, unless the meter has advanced since.
    /// </summary>
    public static bool IsOpen(in LogEvent last, in UnitWindow window, LogRules rules)
    {
        if (window.End.Meter > last.Meter)
            return false;
        return double.IsNaN(last.Returned) ? last.IsFailure : rules.IsAfterClosing(last.Returned);
    }
}
