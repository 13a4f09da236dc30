namespace Bathtub;

/// <summary>Rows or units of a log that became neither a failure nor a suspension, for one reason.</summary>
/// <param name="Code">A stable name for programs, such as <c>duplicates</c>.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Description">The count and the reason in words, such as "2 duplicate events".</param>
public sealed record LogOmission(string Code, long Count, string Description)
{
    /// <summary>The count and the reason in words.</summary>
    public override string ToString() => Description;
}
