namespace Bathtub.IO;

/// <summary>What was understood of an input.</summary>
public abstract class InputReading
{
    private protected InputReading(DataSource source) => Source = source;

    /// <summary>The input's name.</summary>
    public string Name => Source.Name;

    /// <summary>The layout's name, such as <c>time-and-state</c>, <c>intervals</c> or <c>parts-list</c>.</summary>
    public string Layout => Source.Layout!;

    /// <summary>The layout and the columns in words, to follow "Read FILE as".</summary>
    public string Description => Source.Description!;

    /// <summary>
    /// The columns used: each one's role, such as <c>time</c>, and its header, or its number if it has none.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string>> Columns => Source.Columns;

    /// <summary>The headers of the columns that were not used, or their numbers if they have none.</summary>
    public IReadOnlyList<string> UnusedColumns => Source.UnusedColumns;

    /// <summary>What the user should know about the reading, such as rows that were skipped.</summary>
    public IReadOnlyList<ResultWarning> Warnings => Source.Warnings;

    /// <summary>
    /// The SHA-256 hash of the input's bytes, file after file, if <see cref="ReadOptions.ComputeHash"/> asked for it.
    /// </summary>
    public string? Sha256 => Source.Sha256;

    /// <summary>All of these together, in the form that a report takes.</summary>
    public DataSource Source { get; }

    /// <summary>The name, how the input was read, and the number of warnings if there are any.</summary>
    public override string ToString() => PlainText.Harmless(Source.ToString());
}
