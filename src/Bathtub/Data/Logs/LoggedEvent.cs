using System.Globalization;

namespace Bathtub;

/// <summary>A failure or a planned replacement in a log.</summary>
/// <param name="Unit">The unit's identifier.</param>
/// <param name="Date">When it happened.</param>
/// <param name="IsFailure">Whether it is a failure.</param>
public readonly record struct LoggedEvent(string Unit, DateTime Date, bool IsFailure)
{
    /// <summary>The part, if the log names parts.</summary>
    public string? Part { get; init; }

    /// <summary>The failure mode, if the log gives one.</summary>
    public string? Mode { get; init; }

    /// <summary>The unit, the date and the kind of event, in one line.</summary>
    public override string ToString()
    {
        string name = Part is null ? Unit : $"{Unit} ({Part})";
        string kind = IsFailure ? "failure" : "planned replacement";
        return string.Create(CultureInfo.InvariantCulture, $"{name}, {Date:yyyy-MM-dd}: {kind}");
    }
}
