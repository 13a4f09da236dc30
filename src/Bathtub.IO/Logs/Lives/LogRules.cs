namespace Bathtub.IO;

/// <summary>How lives are to be derived from a log. Times are in seconds, and infinity means no limit.</summary>
internal sealed record LogRules
{
    public double AsOf { get; init; } = double.PositiveInfinity;

    public double ObservedFrom { get; init; } = double.NegativeInfinity;

    public bool FirstFailureOnly { get; init; }

    /// <summary>The days in service at which a unit's observation ends.</summary>
    public double WarrantyDays { get; init; } = double.PositiveInfinity;

    /// <summary>The meter reading at which a unit's observation ends.</summary>
    public double WarrantyReading { get; init; } = double.PositiveInfinity;

    /// <summary>Whether a row that contradicts the others is left out with a warning, and is not an error.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>Whether the data are to be repair histories, and not lives.</summary>
    public bool AsRepairs { get; init; }

    /// <summary>Whether a time is later than the whole day on which the records close.</summary>
    public bool IsAfterClosing(double time) => time >= AsOf + DateText.Day;
}
