namespace Bathtub;

/// <summary>Something that the reader of a result should know before relying on it.</summary>
/// <param name="Code">A stable name for programs, such as <c>few-failures</c>.</param>
/// <param name="Message">What it means, in plain words.</param>
public sealed record ResultWarning(string Code, string Message)
{
    /// <summary>The header of the input's column that the warning is about, if it is about one.</summary>
    public string? Column { get; init; }

    /// <summary>
    /// A condition on <see cref="Column"/> that selects one part of the data, such as <c>site=North</c>.
    /// </summary>
    public string? Condition { get; init; }

    /// <summary>The code and the message.</summary>
    public override string ToString() => $"{Code}: {Message}";
}
