using System.Runtime.InteropServices;

namespace Bathtub.IO;

/// <summary>One life of a unit or part. Its dates and lines stay with the events that it points to.</summary>
/// <param name="Unit">The unit's number.</param>
/// <param name="Part">The part's number.</param>
/// <param name="StartEvent">The event after which it began, or <see cref="NoEvent"/> for the window's start.</param>
/// <param name="EndEvent">The event that ended it, or <see cref="NoEvent"/> for the window's end.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct DerivedLife(int Unit, int Part, int StartEvent, int EndEvent)
{
    public const int NoEvent = -1;

    public double Age { get; init; }

    public double Entry { get; init; }

    public LifeEnd EndedBy { get; init; }
}
