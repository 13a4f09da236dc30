using System.Globalization;

namespace Bathtub;

/// <summary>A row of a log or of its asset list.</summary>
/// <param name="File">The name of the file or query.</param>
/// <param name="Number">The line of the file, or the row of the sheet or query, counted from 1.</param>
public readonly record struct LogLine(string File, long Number)
{
    /// <summary>The file and the line, as in <c>orders.csv:12</c>.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{File}:{Number}");
}
