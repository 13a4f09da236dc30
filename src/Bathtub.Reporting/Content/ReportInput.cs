namespace Bathtub.Reporting;

/// <summary>The input behind a result, and what was understood from it.</summary>
/// <param name="Name">The file's name.</param>
public sealed record ReportInput(string Name)
{
    /// <summary>The layout that was recognised, such as <c>time-and-state</c>.</summary>
    public string? Layout { get; init; }

    /// <summary>The columns used: each one's role, such as <c>time</c>, and its header.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Columns { get; init; } = [];

    /// <summary>The headers of the columns that were not used.</summary>
    public IReadOnlyList<string> UnusedColumns { get; init; } = [];

    /// <summary>How the input was read, in words: the layout and the columns used.</summary>
    public string? Description { get; init; }

    /// <summary>The SHA-256 hash of the input's bytes, in hexadecimal.</summary>
    public string? Sha256 { get; init; }

    /// <summary>The name, and how the input was read.</summary>
    public override string ToString() =>
        PlainText.Harmless(Description is null ? Name : $"{Name}, read as {Description}");

    internal static ReportInput Of(DataSource source) =>
        new(source.Name)
        {
            Layout = source.Layout,
            Columns = source.Columns,
            UnusedColumns = source.UnusedColumns,
            Description = source.Description,
            Sha256 = source.Sha256,
        };
}
