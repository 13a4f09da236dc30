namespace Bathtub.Reporting;

/// <summary>What a report says about a result beyond the result itself.</summary>
/// <remarks>What is left unset is taken from the <see cref="LifeData.Source"/> of the result's data, if any.</remarks>
public sealed record ReportContext
{
    /// <summary>The unit of age, such as <c>hours</c> or <c>km</c>. It labels results and converts nothing.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>Where the data came from and how they were read.</summary>
    public ReportInput? Input { get; init; }

    /// <summary>The command line that repeats the result.</summary>
    public string? Command { get; init; }

    /// <summary>Warnings from before the result was computed, such as those from reading the file.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; init; } = [];

    /// <summary>
    /// Gives a sentence to add to a warning, or null. The library words its remedies without knowing the program that
    /// shows them, so this is where a program names its own command or control.
    /// </summary>
    public Func<ResultWarning, string?>? Advice { get; init; }

    /// <summary>How the data were derived, if they came from an event log or from snapshots.</summary>
    internal LogHistory? History { get; init; }

    /// <summary>
    /// A context with a source's description, unit of age and warnings. It is for results that do not hold the life
    /// data that they came from, such as the sum of a parts list.
    /// </summary>
    public static ReportContext Of(DataSource source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return new ReportContext().WithSource(source);
    }

    /// <summary>The input, the unit of age, the command and the number of warnings.</summary>
    public override string ToString()
    {
        List<string> parts = [];
        if (Input is not null)
            parts.Add($"input {Input.Name}");
        if (TimeUnit is not null)
            parts.Add($"ages in {TimeUnit}");
        if (Command is not null)
            parts.Add($"command {Command}");
        parts.Add(Display.Counted(Warnings.Count, "warning"));
        return PlainText.Harmless($"Report context: {string.Join(", ", parts)}");
    }

    /// <summary>Takes from a source whatever is unset here, and those of its warnings that are not here yet.</summary>
    internal ReportContext WithSource(DataSource? source)
    {
        if (source is null)
            return this;
        return this with
        {
            TimeUnit = TimeUnit ?? source.TimeUnit,
            Input = Input ?? ReportInput.Of(source),
            History = (Input?.Name ?? source.Name) == source.Name ? History ?? source.History : History,
            Warnings = [.. Warnings, .. source.Warnings.Except(Warnings)],
        };
    }
}
