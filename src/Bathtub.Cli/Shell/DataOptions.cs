using System.CommandLine;
using Bathtub.IO;

namespace Bathtub.Cli;

/// <summary>The FILE argument and the flags that settle how it is read, for every command that takes life data.</summary>
internal sealed class DataOptions
{
    public const string StandardInputName = "standard input";

    private readonly Argument<string[]> _paths;
    private readonly Option<string>[] _flags;
    private readonly RoundingOptions _rounding;

    public DataOptions(BathtubCommand command, bool optional = false, string argumentName = "FILE")
    {
        _paths = new Argument<string[]>(argumentName)
        {
            Description =
                "Failure records: a text, Excel or Parquet file, several files, a folder, or - for standard input.",
            Arity = optional ? ArgumentArity.ZeroOrMore : ArgumentArity.OneOrMore,
        };
        command.Arguments.Add(_paths);
        _flags =
        [
            command.AddOption("--time", "COLUMN", "The column of ages."),
            command.AddOption("--state", "COLUMN", "The column that tells failures from suspensions."),
            command.AddOption("--count", "COLUMN", "The column with the number of identical units."),
            command.AddOption(
                "--failed",
                "VALUE",
                "The state that marks a failure, or several with commas. All others are suspensions."
            ),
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
            .. AddFormatFlags(command),
        ];
        _rounding = new RoundingOptions(command);
    }

    /// <summary>The flags that concern the file's format and not its layout.</summary>
    public static Option<string>[] AddFormatFlags(BathtubCommand command) =>
        [
            command.AddOption("--sheet", "NAME", "The workbook's sheet, by name or number."),
            command.AddOption("--decimal", "point|comma", "The decimal mark of the file's numbers."),
            command.AddOption("--encoding", "NAME", "A text file's encoding, such as windows-1250."),
        ];

    public static ReadOptions OptionsOf(Call call, Option<string>[] flags)
    {
        var options = new ReadOptions { ComputeHash = call.WantsInputHash };
        foreach (Option<string> flag in flags)
        {
            if (call.Text(flag) is { } value)
                options = options.With(flag.Name[2..], value);
        }

        return options;
    }

    /// <summary>Whether a unit may fail many times, as it does in a repair history.</summary>
    public bool ExpectsRepairs { get; init; }

    public string[] Paths(Call call) => call.Texts(_paths);

    public LifeData Read(Call call, string? groupColumn = null, bool keepUnits = false) =>
        Read(call, Paths(call), groupColumn, keepUnits);

    /// <summary>Reads files that another argument names, with the same flags.</summary>
    public LifeData Read(Call call, string[] paths, string? groupColumn = null, bool keepUnits = false)
    {
        if (paths is ["-"])
            return Read(call, call.Terminal.OpenInput(), call.Terminal.InputName, groupColumn, keepUnits);
        if (paths.Length == 0)
            throw new UsageException($"{_paths.Name} is required. {_paths.Description}");

        // A list of files would otherwise swallow a mistyped flag.
        if (Array.Find(paths, path => path.StartsWith('-') && !Path.Exists(path)) is { } stray)
        {
            throw new UsageException(
                stray == "-"
                    ? "Standard input (-) cannot be read together with files."
                    : $"There is no option {stray}. See --help."
            );
        }

        using var progress = new ProgressBar(call.Terminal, "Reading");
        LifeDataReading reading = LifeDataReader.Read(
            paths,
            OptionsOf(call, groupColumn, keepUnits),
            progress,
            call.Cancellation
        );
        call.InputPaths.AddRange(reading.Files);
        return _rounding.Apply(call, reading.Data);
    }

    /// <summary>Reads a stream that the command has opened itself, with the same flags.</summary>
    public LifeData Read(Call call, Stream stream, string name, string? groupColumn = null, bool keepUnits = false)
    {
        using var progress = new ProgressBar(call.Terminal, "Reading");
        LifeDataReading reading = LifeDataReader.Read(
            stream,
            name,
            OptionsOf(call, groupColumn, keepUnits),
            progress,
            call.Cancellation
        );
        return _rounding.Apply(call, reading.Data);
    }

    private ReadOptions OptionsOf(Call call, string? groupColumn, bool keepUnits) =>
        OptionsOf(call, _flags) with
        {
            GroupColumn = groupColumn,
            KeepUnits = keepUnits,
            WarnOfRepeatedFailures = !ExpectsRepairs,
        };
}
