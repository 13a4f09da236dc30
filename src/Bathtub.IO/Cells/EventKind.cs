namespace Bathtub.IO;

/// <summary>What a row of an event log records. Of two duplicates, the kind that is listed first is kept.</summary>
internal enum EventKind : byte
{
    Failure,

    /// <summary>A planned replacement, which suspends one life and starts the next.</summary>
    Replacement,

    /// <summary>A planned replacement, except that as a unit's last meter reading it only ends observation.</summary>
    Suspension,

    /// <summary>A report that the unit was running, which renews nothing.</summary>
    Reading,
}
