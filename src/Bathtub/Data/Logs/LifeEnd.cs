namespace Bathtub;

/// <summary>What ended a life that was derived from a log. Every end but a failure is a suspension.</summary>
public enum LifeEnd
{
    /// <summary>The unit or part failed.</summary>
    Failure,

    /// <summary>The unit or part was replaced before it failed.</summary>
    PlannedReplacement,

    /// <summary>The records closed while the unit or part was still running.</summary>
    StillRunning,

    /// <summary>The unit left service, or stopped being reported.</summary>
    Removed,

    /// <summary>The warranty ran out, so a later failure would not have been recorded.</summary>
    WarrantyExpired,
}
