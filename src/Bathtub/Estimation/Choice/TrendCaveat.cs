namespace Bathtub;

/// <summary>Why an analysis states no trend in the failure rate, although its model has one.</summary>
public enum TrendCaveat
{
    /// <summary>The trend depends on how the failure ages were rounded.</summary>
    CoarseAges,

    /// <summary>The rate rises at later ages, but the data cannot show whether it first falls.</summary>
    EarlyFailures,

    /// <summary>The rows look like repairs of the same systems, and not like the lives of separate units.</summary>
    RepairHistories,
}
