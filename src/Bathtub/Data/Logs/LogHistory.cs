namespace Bathtub;

/// <summary>
/// How life data were derived from an event log or from snapshots: the events, the lives, and what was left out.
/// </summary>
/// <remarks>It describes the whole input, even where it is reached through one group of the data.</remarks>
public sealed class LogHistory
{
    /// <summary>Creates a history. The lists are kept and not copied, so they must not change.</summary>
    /// <param name="events">The failures and planned replacements.</param>
    /// <param name="lives">The lives. Those of one unit and part stand together, in order of time.</param>
    public LogHistory(IReadOnlyList<LoggedEvent> events, IReadOnlyList<LoggedLife> lives)
    {
        ArgumentNullException.ThrowIfNull(events);
        ArgumentNullException.ThrowIfNull(lives);
        Events = events;
        Lives = lives;
        Rows = events.Count;
    }

    /// <summary>The failures and planned replacements, without duplicates. Snapshots have none.</summary>
    public IReadOnlyList<LoggedEvent> Events { get; }

    /// <summary>The lives. Those of one unit and part stand together, in order of time.</summary>
    public IReadOnlyList<LoggedLife> Lives { get; }

    /// <summary>The number of events or snapshots that the input held, with those that were left out.</summary>
    public long Rows { get; init; }

    /// <summary>What became neither a failure nor a suspension, and why.</summary>
    public IReadOnlyList<LogOmission> LeftOut { get; init; } = [];

    /// <summary>Whether the data are repair histories, in which a failure does not reset the unit's age.</summary>
    public bool IsReadAsRepairs { get; init; }

    /// <summary>How many rows became how many failures and suspensions, in a sentence.</summary>
    public string? Summary { get; init; }

    /// <summary>The units that failed, with the most failures first.</summary>
    public IReadOnlyList<ParetoEntry> WorstUnits => field ??= ParetoRanking.Of(Events, each => each.Unit);

    /// <summary>The parts that failed, with the most failures first. Empty if the log names no parts.</summary>
    public IReadOnlyList<ParetoEntry> WorstParts => field ??= ParetoRanking.Of(Events, each => each.Part);

    /// <summary>The failure modes, with the most failures first. Empty if the log names no modes.</summary>
    public IReadOnlyList<ParetoEntry> WorstModes => field ??= ParetoRanking.Of(Events, each => each.Mode);

    /// <summary>
    /// The lives behind the data; null unless the data are all the lives of a log. One group of the data, and repair
    /// histories, are not. Where the rows keep their units, each life is at the position of its row.
    /// </summary>
    public static IReadOnlyList<LoggedLife>? LivesOf(LifeData data)
    {
        ArgumentNullException.ThrowIfNull(data);
        return data.Source?.History is { IsReadAsRepairs: false } history && history.Lives.Count == data.Units
            ? history.Lives
            : null;
    }

    /// <summary>The summary, and what was left out.</summary>
    public override string ToString()
    {
        string summary = Summary ?? $"The log has {Words.Counted(Events.Count, "event")}.";
        if (LeftOut.Count == 0)
            return summary;
        return $"{summary} Left out: {string.Join("; ", LeftOut)}.";
    }
}
