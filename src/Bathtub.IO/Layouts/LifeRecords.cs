namespace Bathtub.IO;

/// <summary>What the layouts of one pass fill: the rows, and what is learnt across tables.</summary>
internal sealed class LifeRecords(ReadOptions options)
{
    public LifeDataBuilder Builder { get; } = new() { MergeEqualRows = !options.KeepUnits };

    public Labels Modes { get; } = new("failure modes");

    public Labels Groups { get; } = new("groups");

    /// <summary>Null if no extra columns are wanted.</summary>
    public ExtraColumns? ExtraColumns { get; } = ExtraColumns.For(options);

    /// <summary>Null if no sample is wanted.</summary>
    public UnusedSample? UnusedSample { get; } = options.SampleUnusedColumns ? new() : null;

    public RepeatedUnits Repeats { get; } = new();

    /// <summary>Where a register has its first running unit, if there is no closing date to give it an age.</summary>
    public string? FirstRunning { get; set; }

    /// <summary>The age at which the records of every unit stop, if they do.</summary>
    public double? Warranty { get; set; }
}
