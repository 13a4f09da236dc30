namespace Bathtub.IO;

/// <summary>The rows of an event log and of its asset list, as they were read.</summary>
internal sealed class EventLog
{
    public LogFiles Files { get; } = new();

    public NameList Units { get; } = new();

    public NameList Parts { get; } = new();

    public NameList Modes { get; } = new();

    public List<LogEvent> Events { get; } = [];

    /// <summary>Each unit's entry, by its number. Empty if there is no asset list.</summary>
    public List<FleetEntry> Fleet { get; } = [];

    /// <summary>The name of the asset list; null if there is none.</summary>
    public string? FleetName { get; private set; }

    public bool HasFleet => FleetName is not null;

    public bool HasParts => Parts.Count > 0;

    /// <summary>Whether ages are differences of meter readings, and not of dates.</summary>
    public bool HasMeter { get; set; }

    /// <summary>Whether the log gives returns to service.</summary>
    public bool HasReturns { get; set; }

    /// <summary>Ends the reading of the asset list. Each unit that it lacks gets an entry that says so.</summary>
    public void CompleteFleet(string name)
    {
        FleetName = name;
        while (Fleet.Count < Units.Count)
            Fleet.Add(default);
    }

    public string? PartName(int part) => HasParts ? Parts[part] : null;

    public string? ModeName(int mode) => mode == LogEvent.NoMode ? null : Modes[mode];

    public string QuotedUnit(int unit) => Phrases.Quoted(Units[unit]);
}
