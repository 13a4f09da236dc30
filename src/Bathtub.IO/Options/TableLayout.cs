using System.Text.Json.Serialization;

namespace Bathtub.IO;

/// <summary>What the rows of a table stand for.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<TableLayout>))]
public enum TableLayout
{
    /// <summary>An age on each row, with or without a state.</summary>
    Ages,

    /// <summary>An age on each row, with the numbers of units that failed and that were suspended at it.</summary>
    TimeAndCounts,

    /// <summary>The ages of failures in one column, and those of suspensions in another.</summary>
    SideBySide,

    /// <summary>The ages between which each unit failed.</summary>
    Intervals,

    /// <summary>The dates on which each unit was installed, and on which it failed or was removed.</summary>
    AssetRegister,

    /// <summary>A row for each period's shipments, and a column for each period's returns.</summary>
    NevadaChart,

    /// <summary>Each asset's time at risk and number of failures. It gives a failure rate, but no lives.</summary>
    TimeAtRisk,

    /// <summary>A row for each dated event of a unit.</summary>
    EventLog,

    /// <summary>A row for each unit on each day, with a meter and a failure flag.</summary>
    Snapshots,
}
