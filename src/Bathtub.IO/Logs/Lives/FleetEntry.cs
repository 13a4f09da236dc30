namespace Bathtub.IO;

/// <summary>One unit of an asset list or a sales list. Times are in seconds.</summary>
internal readonly record struct FleetEntry(double InService, RowPosition Position)
{
    /// <summary>When the unit left service for good; infinity if it has not.</summary>
    public double Removed { get; init; } = double.PositiveInfinity;

    /// <summary>The meter's reading when the records close, or at removal; NaN if the list gives none.</summary>
    public double LastReading { get; init; } = double.NaN;

    /// <summary>Whether the list has the unit at all. It is false for the default value.</summary>
    public bool IsListed => Position.IsKnown;

    /// <summary>False for a unit whose row was filtered out or skipped, which is given no in-service date.</summary>
    public bool IsAnalysed => IsListed && !double.IsNaN(InService);
}
