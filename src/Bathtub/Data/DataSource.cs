namespace Bathtub;

/// <summary>Where life data came from and how they were read, so that a report can say so.</summary>
/// <param name="Name">The name of the file or query.</param>
public sealed record DataSource(string Name)
{
    /// <summary>How the input was read, in words: the layout and the columns used.</summary>
    public string? Description { get; init; }

    /// <summary>The layout that was recognised, such as <c>time-and-state</c>.</summary>
    public string? Layout { get; init; }

    /// <summary>The SHA-256 hash of the input's bytes, in hexadecimal.</summary>
    public string? Sha256 { get; init; }

    /// <summary>The unit of age, such as <c>hours</c> or <c>km</c>. It labels results and converts nothing.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The columns used: each one's role, such as <c>time</c>, and its header.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Columns { get; init; } = [];

    /// <summary>The headers of the columns that were not used.</summary>
    public IReadOnlyList<string> UnusedColumns { get; init; } = [];

    /// <summary>
    /// Some or all of the rows, with the unused columns as their extra columns. An analysis warns if one of those
    /// clearly explains the lives.
    /// </summary>
    public LifeData? UnusedSample { get; init; }

    /// <summary>
    /// The age past which no unit's failures were recorded, such as the end of a warranty; usually null.
    /// </summary>
    public double? Warranty { get; init; }

    /// <summary>How the data were derived from an event log or from snapshots; null for any other input.</summary>
    public LogHistory? History { get; init; }

    /// <summary>The warnings from reading the input.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; init; } = [];

    /// <summary>The name, how the input was read, and the number of warnings if there are any.</summary>
    public override string ToString()
    {
        string? reading = Description ?? Layout;
        string text = reading is null ? Name : $"{Name}: {reading}";
        return Warnings.Count == 0 ? text : $"{text} ({Words.Counted(Warnings.Count, "warning")})";
    }
}
