using System.Text.Json.Serialization;

namespace Bathtub.IO;

/// <summary>What a column is used for.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ColumnRole>))]
public enum ColumnRole
{
    /// <summary>The column is not used.</summary>
    None,

    /// <summary>The age at failure or suspension, or an asset's time at risk.</summary>
    Time,

    /// <summary>Whether the unit failed or was suspended.</summary>
    State,

    /// <summary>The number of identical units.</summary>
    Count,

    /// <summary>The last age at which the unit was known to work.</summary>
    Lower,

    /// <summary>The first age at which the unit was known to have failed.</summary>
    Upper,

    /// <summary>The age at which observation began (left truncation).</summary>
    Entry,

    /// <summary>The failure mode.</summary>
    Mode,

    /// <summary>The age gained per unit of calendar time.</summary>
    Usage,

    /// <summary>The identifier of the unit or system.</summary>
    Unit,

    /// <summary>The unit of age, such as h or km, repeated on every row.</summary>
    TimeUnit,

    /// <summary>The ages of failures, or their number where another column gives the time.</summary>
    Failures,

    /// <summary>The ages of suspensions, or their number where another column gives the time.</summary>
    Suspensions,

    /// <summary>The number of identical units beside a list of the ages of suspensions.</summary>
    SuspensionCount,

    /// <summary>The date on which the unit went into service.</summary>
    InstallDate,

    /// <summary>The date of the failure.</summary>
    FailureDate,

    /// <summary>The date on which the unit left service without failing.</summary>
    RemovalDate,

    /// <summary>The date on which service ended, for the reason that the state gives.</summary>
    EndDate,

    /// <summary>The last date on which the unit was known to work.</summary>
    LastSeen,

    /// <summary>In a Nevada chart, the period of shipping.</summary>
    Period,

    /// <summary>In a Nevada chart, the number of units shipped.</summary>
    Shipped,

    /// <summary>
    /// In a Nevada chart, one period's returns. Every column that is headed by a period has this role.
    /// </summary>
    Returns,

    /// <summary>The date of an event or a snapshot.</summary>
    Date,

    /// <summary>The part of the unit that an event renews.</summary>
    Part,

    /// <summary>The reading of an odometer or an hour counter.</summary>
    Meter,

    /// <summary>The date on which the unit returned to service after an event.</summary>
    ReturnDate,

    /// <summary>The time out of service after an event, in the unit that its header names.</summary>
    Downtime,

    /// <summary>In the asset list of an event log, the identifier of the unit.</summary>
    FleetUnit,

    /// <summary>In the asset list of an event log, the meter's reading when the records close.</summary>
    FleetMeter,

    /// <summary>The meter's reading when the unit was installed, which is subtracted from the time.</summary>
    InstallMeter,
}
