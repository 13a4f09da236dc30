using System.Runtime.InteropServices;

namespace Bathtub.IO;

/// <summary>One row of an event log. Names are positions in the log's lists, and times are in seconds.</summary>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct LogEvent(int Unit, double Time, EventKind Kind, RowPosition Position)
{
    public const int NoMode = -1;

    /// <summary>0 if the log names no parts.</summary>
    public int Part { get; init; }

    public int Mode { get; init; } = NoMode;

    /// <summary>The return to service; NaN if the row gives none.</summary>
    public double Returned { get; init; } = double.NaN;

    /// <summary>The meter's reading; NaN if ages are not taken from a meter.</summary>
    public double Meter { get; init; } = double.NaN;

    public bool IsFailure => Kind == EventKind.Failure;

    /// <summary>When the next life starts.</summary>
    public double Resumed => double.IsNaN(Returned) ? Time : Returned;
}
