using System.Runtime.InteropServices;

namespace Bathtub.IO;

/// <summary>A log's events in one array, with each unit's together and the units in order of name.</summary>
internal sealed class EventsByUnit
{
    private readonly LogEvent[] _events;
    private readonly int[] _starts;
    private readonly int[] _counts;

    /// <summary>Groups by a counting sort, whose time is in proportion to the events.</summary>
    public EventsByUnit(EventLog log)
    {
        ReadOnlySpan<LogEvent> unsorted = CollectionsMarshal.AsSpan(log.Events);
        Units = log.Units.InOrderOfName();
        _events = GC.AllocateUninitializedArray<LogEvent>(unsorted.Length);
        _starts = new int[Units.Length];
        _counts = new int[Units.Length];
        foreach (ref readonly LogEvent each in unsorted)
            _counts[each.Unit]++;

        int start = 0;
        foreach (int unit in Units)
        {
            _starts[unit] = start;
            start += _counts[unit];
        }

        int[] next = [.. _starts];
        foreach (ref readonly LogEvent each in unsorted)
            _events[next[each.Unit]++] = each;
    }

    /// <summary>The units' numbers, in order of name.</summary>
    public int[] Units { get; }

    public Span<LogEvent> Of(int unit) => _events.AsSpan(_starts[unit], _counts[unit]);

    /// <summary>The position in the whole array of a unit's first event.</summary>
    public int StartOf(int unit) => _starts[unit];

    public ref readonly LogEvent this[int index] => ref _events[index];

    /// <summary>Whether the event at this position is the last of its unit and part.</summary>
    public bool IsLastOfPart(int index)
    {
        int unit = _events[index].Unit;
        return index + 1 == _starts[unit] + _counts[unit] || _events[index + 1].Part != _events[index].Part;
    }

    /// <summary>Drops all of a unit's events but the first so many.</summary>
    public void Truncate(int unit, int count) => _counts[unit] = count;
}
