using System.Collections.ObjectModel;
using System.Globalization;

namespace Bathtub.IO;

/// <summary>Settles what an input leaves open. An ordinary file needs none of these.</summary>
public sealed record ReadOptions
{
    // Null until it is set, because even an empty dictionary of an enum has to be compiled at start-up.
    private readonly IReadOnlyDictionary<ColumnRole, string>? _columns;

    /// <summary>The header of the column of ages, in any case, or its number from 1.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>The column that tells failures from suspensions.</summary>
    public string? StateColumn { get; init; }

    /// <summary>The column with the number of identical units.</summary>
    public string? CountColumn { get; init; }

    /// <summary>
    /// Columns for any roles, each named as <see cref="TimeColumn"/> is. The name <c>none</c> gives a role to no
    /// column. The other roles are found as usual.
    /// </summary>
    public IReadOnlyDictionary<ColumnRole, string> Columns
    {
        get => _columns ?? ReadOnlyDictionary<ColumnRole, string>.Empty;
        init => _columns = value;
    }

    /// <summary>The layout, in place of the one that would be recognised.</summary>
    public TableLayout? Layout { get; init; }

    /// <summary>
    /// The layout and all the roles, so that nothing is guessed. The other options can still overrule it.
    /// </summary>
    public TablePlan? Plan { get; init; }

    /// <summary>The conditions that a row must all meet to be read.</summary>
    public IReadOnlyList<RowFilter> Where { get; init; } = [];

    /// <summary>The path of a second file or folder, whose rows are all suspensions.</summary>
    public string? SuspensionsPath { get; init; }

    /// <summary>
    /// The path of an event log's asset list or sales list, which has every unit with its in-service date. Its columns
    /// serve as conditions, groups and extra columns too.
    /// </summary>
    public string? FleetPath { get; init; }

    /// <summary>The sheet of <see cref="FleetPath"/>, by name or by number from 1.</summary>
    public string? FleetSheet { get; init; }

    /// <summary>Keeps only the first life of each unit of an event log, as for warranty claims.</summary>
    public bool FirstFailureOnly { get; init; }

    /// <summary>The age since new, in days or on the meter, at which observation of an event log's unit ends.</summary>
    public double? Warranty { get; init; }

    /// <summary>The days in service at which observation ends, where ages are taken from a meter.</summary>
    public double? WarrantyDays { get; init; }

    /// <summary>
    /// Reads an event log as the repair histories that <see cref="ReliabilityGrowth"/> takes: a unit's age runs from
    /// its in-service date, and no event resets it.
    /// </summary>
    public bool AsRepairHistories { get; init; }

    /// <summary>Leaves out the rows that cannot be read, and lists them in the warning <c>rows-skipped</c>.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>Reads a failure at age 0, which is otherwise refused, as a failure before this age.</summary>
    public double? FailureAtZeroBefore { get; init; }

    /// <summary>
    /// Fills <see cref="DataSource.UnusedSample"/>, from which an analysis tells whether an unused column explains the
    /// lives. A Parquet file is then decoded in all its columns.
    /// </summary>
    public bool SampleUnusedColumns { get; init; }

    /// <summary>The column that fills <see cref="Observation.Group"/>.</summary>
    public string? GroupColumn { get; init; }

    /// <summary>
    /// Other columns to keep with each row, each named as <see cref="TimeColumn"/> is. They become the data's
    /// <see cref="LifeData.ExtraColumns"/>, under the names that are given here.
    /// </summary>
    public IReadOnlyList<string> ExtraColumns { get; init; } = [];

    /// <summary>
    /// The state that marks a failure, or several with commas between. Every other state is then a suspension.
    /// </summary>
    public string? FailedValue { get; init; }

    /// <summary>The name of the workbook's sheet, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The day on which the records close, which gives running units their age.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>The day on which the records begin. Units installed earlier are left-truncated.</summary>
    public DateOnly? ObservedFrom { get; init; }

    /// <summary>
    /// The order of a date's parts: <c>dmy</c>, <c>mdy</c> or <c>ymd</c>, or a pattern such as <c>dd/MM/yyyy</c>.
    /// </summary>
    public string? DateFormat { get; init; }

    /// <summary>The decimal mark: a point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The name of a text file's encoding, such as <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// Fills <see cref="Observation.Unit"/> from the column of identifiers, and keeps every row in its order.
    /// </summary>
    public bool KeepUnits { get; init; }

    /// <summary>
    /// Gives the warning <c>repeated-failures</c> when one unit fails more than once. Turn it off to read
    /// repair histories.
    /// </summary>
    public bool WarnOfRepeatedFailures { get; init; } = true;

    /// <summary>Fills <see cref="InputReading.Sha256"/>.</summary>
    public bool ComputeHash { get; init; }

    /// <summary>
    /// These options with one set from text, as a command line or an answer to an <see cref="InputQuestion"/> gives it.
    /// </summary>
    /// <param name="option">
    /// The name of a reading flag without its dashes, such as time, column, where or as-of. Each column and each where
    /// adds to those before it.
    /// </param>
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
            "column" => WithColumn(value),
            "layout" => this with { Layout = OptionNames.ParseLayout(value) },
            "where" => this with { Where = [.. Where, RowFilter.Parse(value)] },
            "suspensions" => this with { SuspensionsPath = value },
            "fleet" => this with { FleetPath = value },
            "fleet-sheet" => this with { FleetSheet = value },
            "first-failure" => this with { FirstFailureOnly = IsYes(option, value) },
            "warranty" => this with { Warranty = Age(option, value) },
            "warranty-days" => this with { WarrantyDays = Age(option, value) },
            "skip-bad-rows" => this with { SkipBadRows = IsYes(option, value) },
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

    /// <summary>The column that was named for a role; null if none was.</summary>
    internal string? ColumnFor(ColumnRole role)
    {
        string? shortForm = role switch
        {
            ColumnRole.Time => TimeColumn,
            ColumnRole.State => StateColumn,
            ColumnRole.Count => CountColumn,
            _ => null,
        };
        return shortForm ?? _columns?.GetValueOrDefault(role);
    }

    /// <summary>The columns that were named for any role.</summary>
    internal IEnumerable<string> NamedColumns() => _columns?.Values ?? [];

    private ReadOptions WithColumn(string value)
    {
        if (value.Split('=', 2, StringSplitOptions.TrimEntries) is not [string name, { Length: > 0 } column])
        {
            throw new InputException(
                $"--column needs a role and a column, as in --column entry=Start, but got {Phrases.Quoted(value)}."
            );
        }

        ColumnRole role = OptionNames.ParseRole(name);
        if (ColumnFor(role) is { } earlier && !earlier.Equals(column, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"The role {OptionNames.Of(role)} is given to both {Phrases.Quoted(earlier)} and "
                    + $"{Phrases.Quoted(column)}. Give it to one column."
            );
        }

        return this with
        {
            Columns = new Dictionary<ColumnRole, string>(Columns) { [role] = column },
        };
    }

    private static bool IsYes(string option, string value) =>
        StateWords.Flag(value)
        ?? throw new InputException($"--{option} is yes or no, but got {Phrases.Quoted(value)}.");

    private static double Age(string option, string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double age) && age > 0
            ? age
            : throw new InputException($"--{option} needs a number above 0, but got {Phrases.Quoted(value)}.");

    private static DateOnly Day(string option, string value)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        if (DateOnly.TryParseExact(value.Trim(), "yyyy-M-d", culture, DateTimeStyles.None, out DateOnly day))
            return day;
        throw new InputException($"--{option} needs a date such as 2026-06-30, but got '{value}'.");
    }

    private static char Mark(string value) =>
        value.Trim().ToLowerInvariant() switch
        {
            "." or "point" or "dot" or "period" => '.',
            "," or "comma" => ',',
            _ => throw new InputException($"--decimal must be point or comma, but got '{value}'."),
        };
}
