using System.Globalization;

namespace Bathtub.IO;

/// <summary>Settles what an input leaves open. An ordinary file needs none of these.</summary>
public sealed record ReadOptions
{
    /// <summary>The header of the column of ages, in any case, or its number from 1.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>The column that tells failures from suspensions.</summary>
    public string? StateColumn { get; init; }

    /// <summary>The column with the number of identical units.</summary>
    public string? CountColumn { get; init; }

    /// <summary>The column that fills <see cref="Observation.Group"/>.</summary>
    public string? GroupColumn { get; init; }

    /// <summary>
    /// Other columns to keep with each row, each named as <see cref="TimeColumn"/> is. They become the data's
    /// <see cref="LifeData.ExtraColumns"/>, under the names that are given here.
    /// </summary>
    public IReadOnlyList<string> ExtraColumns { get; init; } = [];

    /// <summary>The state that marks a failure, or several with commas between. Every other state is then a suspension.</summary>
    public string? FailedValue { get; init; }

    /// <summary>The name of the workbook's sheet, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The day on which the records close, which gives running units their age.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>The day on which the records begin. Units installed earlier are left-truncated.</summary>
    public DateOnly? ObservedFrom { get; init; }

    /// <summary>The order of a date's parts: <c>dmy</c>, <c>mdy</c> or <c>ymd</c>, or a pattern such as <c>dd/MM/yyyy</c>.</summary>
    public string? DateFormat { get; init; }

    /// <summary>The decimal mark: a point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The name of a text file's encoding, such as <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>Fills <see cref="Observation.Unit"/> from the column of identifiers, and keeps every row in its order.</summary>
    public bool KeepUnits { get; init; }

    /// <summary>
    /// Gives the warning <c>repeated-failures</c> when one unit fails more than once. Turn it off to read repair histories.
    /// </summary>
    public bool WarnOfRepeatedFailures { get; init; } = true;

    /// <summary>Fills <see cref="InputReading.Sha256"/>.</summary>
    public bool ComputeHash { get; init; }

    /// <summary>These options with one set from text, as a command line or an answer to an <see cref="InputQuestion"/> gives it.</summary>
    /// <param name="option">time, state, count, by, failed, sheet, as-of, observed-from, date-format, decimal or encoding.</param>
    /// <param name="value">Its value. Dates are written as 2026-06-30.</param>
    /// <exception cref="InputException">There is no such option, or the value does not suit it.</exception>
    public ReadOptions With(string option, string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return option switch
        {
            "time" => this with { TimeColumn = value },
            "state" => this with { StateColumn = value },
            "count" => this with { CountColumn = value },
            "by" => this with { GroupColumn = value },
            "failed" => this with { FailedValue = value },
            "sheet" => this with { Sheet = value },
            "as-of" => this with { AsOf = Day(option, value) },
            "observed-from" => this with { ObservedFrom = Day(option, value) },
            "date-format" => this with { DateFormat = value },
            "decimal" => this with { DecimalMark = Mark(value) },
            "encoding" => this with { Encoding = value },
            _ => throw new InputException($"There is no reading option named '{option}'."),
        };
    }

    private static DateOnly Day(string option, string value) =>
        DateOnly.TryParseExact(
            value.Trim(),
            "yyyy-M-d",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateOnly day
        )
            ? day
            : throw new InputException($"--{option} needs a date such as 2026-06-30, but got '{value}'.");

    private static char Mark(string value) =>
        value.Trim().ToLowerInvariant() switch
        {
            "." or "point" or "dot" or "period" => '.',
            "," or "comma" => ',',
            _ => throw new InputException($"--decimal must be point or comma, but got '{value}'."),
        };
}
