using System.Globalization;

namespace Bathtub;

/// <summary>One life that was derived from a log, with the dates and the lines that it rests on.</summary>
/// <param name="Unit">The unit's identifier.</param>
/// <param name="Start">When the life began. For snapshots, it is when the unit was first seen.</param>
/// <param name="End">When the life, or its observation, ended.</param>
/// <param name="Age">The age at the end, in days or in the unit of the meter.</param>
/// <param name="EndedBy">What ended it.</param>
public readonly record struct LoggedLife(string Unit, DateTime Start, DateTime End, double Age, LifeEnd EndedBy)
{
    /// <summary>The part, if the log names parts.</summary>
    public string? Part { get; init; }

    /// <summary>The age at which observation began; 0 if the life was watched from its start.</summary>
    public double Entry { get; init; }

    /// <summary>Whether the age is an estimate, because the unit has no meter reading at its end.</summary>
    public bool IsAgeEstimated { get; init; }

    /// <summary>The days out of service that followed, while the unit was observed; null if that is unknown.</summary>
    public double? Downtime { get; init; }

    /// <summary>Whether observation ended before the return to service, which cut the downtime short.</summary>
    public bool IsStillDown { get; init; }

    /// <summary>The row that gives the start.</summary>
    public LogLine? StartLine { get; init; }

    /// <summary>The row that gives the end; null if no row does, as when the records close.</summary>
    public LogLine? EndLine { get; init; }

    /// <summary>The unit, the dates, the age and the end, in one line.</summary>
    public override string ToString()
    {
        string name = Part is null ? Unit : $"{Unit} ({Part})";
        string dates = string.Create(CultureInfo.InvariantCulture, $"{Start:yyyy-MM-dd} to {End:yyyy-MM-dd}");
        return $"{name}, {dates}: {(EndedBy == LifeEnd.Failure ? "failed" : "suspended")} at {Words.Rounded(Age)}";
    }
}
