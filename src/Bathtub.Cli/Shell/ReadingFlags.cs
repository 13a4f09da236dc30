using System.CommandLine;
using Bathtub.IO;

namespace Bathtub.Cli;

/// <summary>Flags that each set the reading option of the same name.</summary>
internal sealed class ReadingFlags
{
    private const string Warranty = "--warranty";

    private readonly Option[] _flags;

    /// <summary>A command's own --warranty, which also ends observation where the input has an asset list.</summary>
    private Option<string>? _sharedWarranty;

    private ReadingFlags(Option[] flags) => _flags = flags;

    /// <summary>Adds the flags that concern a file's format and not its layout.</summary>
    public static ReadingFlags ForFormat(BathtubCommand command) => new(AddFormatFlags(command));

    /// <summary>Adds all the flags for life data.</summary>
    public static ReadingFlags ForLifeData(BathtubCommand command)
    {
        Option<string>? warranty = command
            .Options.OfType<Option<string>>()
            .FirstOrDefault(flag => flag.Name == Warranty);
        Option[] flags =
        [
            .. AddRoleFlags(command),
            .. AddRowFlags(command),
            .. AddDateFlags(command),
            .. AddLogFlags(command),
            .. warranty is null ? [AddWarranty(command)] : Array.Empty<Option>(),
            .. AddFormatFlags(command),
        ];
        return new ReadingFlags(flags) { _sharedWarranty = warranty };
    }

    public ReadOptions Read(Call call)
    {
        var options = new ReadOptions { ComputeHash = call.WantsInputHash };
        foreach (Option flag in Array.FindAll(_flags, call.Has))
        {
            string[] values = flag switch
            {
                Option<string[]> repeated => call.Texts(repeated),
                Option<string> single => [call.Text(single)!],
                _ => ["yes"],
            };
            foreach (string value in values)
                options = options.With(flag.Name[2..], value);
        }

        if (_sharedWarranty is not null && options.FleetPath is not null)
            return options with { Warranty = call.Number(_sharedWarranty) };
        return options;
    }

    private static Option[] AddRoleFlags(BathtubCommand command) =>
        [
            command.AddOption("--time", "COLUMN", "The column of ages, by its header or its number."),
            command.AddOption("--state", "COLUMN", "The column that tells failures from suspensions."),
            command.AddOption("--count", "COLUMN", "The column with the number of identical units."),
            command.AddRepeatedOption(
                "--column",
                "ROLE=COLUMN",
                "Gives a column a role, such as lower, upper, entry, mode, unit, date, part or meter. "
                    + "ROLE=none removes a guess. It may be repeated."
            ),
            command.AddOption(
                "--layout",
                "NAME",
                "The layout, in place of the one that is recognised: time-and-state, time-and-counts, side-by-side, "
                    + "intervals, asset-register, nevada-chart, time-at-risk, event-log or snapshots."
            ),
            command.AddOption(
                "--failed",
                "VALUE",
                "The state that marks a failure, or several with commas. All others are suspensions."
            ),
        ];

    private static Option[] AddRowFlags(BathtubCommand command) =>
        [
            command.AddRepeatedOption(
                "--where",
                "CONDITION",
                "Reads only the rows that meet a condition, such as \"site=North\" or \"hours>=300\". "
                    + "It may be repeated, and then all must hold."
            ),
            command.AddOption("--suspensions", "FILE", "A second file, whose rows are all suspensions."),
            command.AddSwitch("--skip-bad-rows", "Leave out the rows that cannot be read, and list them in a warning."),
        ];

    private static Option[] AddDateFlags(BathtubCommand command) =>
        [
            command.AddOption(
                "--as-of",
                "DATE",
                "The day the records close, such as 2026-06-30. It gives running units their age."
            ),
            command.AddOption(
                "--observed-from",
                "DATE",
                "The day the records begin. Units installed earlier are left-truncated."
            ),
            command.AddOption("--date-format", "dmy|mdy|ymd", "The order of day, month and year in the file's dates."),
        ];

    private static Option[] AddLogFlags(BathtubCommand command) =>
        [
            command.AddOption(
                "--fleet",
                "FILE",
                "An event log's asset list or sales list: every unit with its in-service date."
            ),
            command.AddOption("--fleet-sheet", "NAME", "The sheet of --fleet, by name or number."),
            command.AddSwitch("--first-failure", "Keep only each unit's first life, as for warranty claims."),
            command.AddOption(
                "--warranty-days",
                "DAYS",
                "The days in service at which observation ends, where ages are taken from a meter."
            ),
        ];

    private static Option<string> AddWarranty(BathtubCommand command) =>
        command.AddOption(Warranty, "AGE", "The age at which observation of an event log's units ends.");

    private static Option[] AddFormatFlags(BathtubCommand command) =>
        [
            command.AddOption("--sheet", "NAME", "The workbook's sheet, by name or number."),
            command.AddOption("--decimal", "point|comma", "The decimal mark of the file's numbers."),
            command.AddOption("--encoding", "NAME", "A text file's encoding, such as windows-1250."),
        ];
}
