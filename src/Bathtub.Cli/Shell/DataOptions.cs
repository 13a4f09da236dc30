using System.CommandLine;
using Bathtub.IO;

namespace Bathtub.Cli;

/// <summary>
/// The FILE argument and the flags that settle how it is read, for every command that takes life data.
/// </summary>
internal sealed class DataOptions
{
    public const string StandardInputName = "standard input";

    private readonly BathtubCommand _command;
    private readonly Argument<string[]> _paths;
    private readonly ReadingFlags _flags;
    private readonly RoundingOptions _rounding;

    public DataOptions(BathtubCommand command, bool optional = false, string argumentName = "FILE")
    {
        _command = command;
        _paths = new Argument<string[]>(argumentName)
        {
            Description =
                "Failure records: a text, Excel or Parquet file, several files, a folder, or - for standard input.",
            Arity = optional ? ArgumentArity.ZeroOrMore : ArgumentArity.OneOrMore,
        };
        command.Arguments.Add(_paths);
        _flags = ReadingFlags.ForLifeData(command);
        _rounding = new RoundingOptions(command);
    }

    /// <summary>Whether a unit may fail many times, as it does in a repair history.</summary>
    public bool ExpectsRepairs { get; init; }

    /// <summary>The commands that choose a model also check that no unused column explains the lives.</summary>
    private bool ChecksConditions => _command.Name is "analyze" or "forecast" or "replace" or "burn-in" or "model";

    public string[] Paths(Call call) => call.Texts(_paths);

    public LifeData Read(Call call, string? groupColumn = null, bool keepUnits = false) =>
        Read(call, Paths(call), groupColumn, keepUnits);

    /// <summary>Reads files that another argument names, with the same flags.</summary>
    public LifeData Read(Call call, string[] paths, string? groupColumn = null, bool keepUnits = false)
    {
        if (paths is ["-"])
            return Read(call, call.Terminal.OpenInput(), call.Terminal.InputName, groupColumn, keepUnits);
        CheckPaths(paths);
        ReadOptions options = OptionsOf(call, groupColumn, keepUnits);
        using var progress = new ProgressBar(call.Terminal, "Reading");
        return DataOf(call, LifeDataReader.Read(paths, options, progress, call.Cancellation));
    }

    /// <summary>Reads a stream that the command has opened itself, with the same flags.</summary>
    public LifeData Read(Call call, Stream stream, string name, string? groupColumn = null, bool keepUnits = false)
    {
        ReadOptions options = OptionsOf(call, groupColumn, keepUnits);
        using var progress = new ProgressBar(call.Terminal, "Reading");
        return DataOf(call, LifeDataReader.Read(stream, name, options, progress, call.Cancellation));
    }

    /// <summary>Reads a table of times at risk, or else life data, which <see cref="DataOf"/> then gives.</summary>
    public InputReading ReadExposure(Call call)
    {
        string[] paths = Paths(call);
        ReadOptions options = OptionsOf(call, groupColumn: null, keepUnits: false);
        using var progress = new ProgressBar(call.Terminal, "Reading");
        Terminal terminal = call.Terminal;
        if (paths is ["-"])
            return ExposureReader.Read(terminal.OpenInput(), terminal.InputName, options, progress, call.Cancellation);
        CheckPaths(paths);
        InputReading reading = ExposureReader.Read(paths, options, progress, call.Cancellation);
        if (reading is ExposureReading exposure)
            call.InputPaths.AddRange(exposure.Files);
        return reading;
    }

    /// <summary>A reading's data, with their ages rounded as the flags say.</summary>
    public LifeData DataOf(Call call, LifeDataReading reading)
    {
        call.InputPaths.AddRange(reading.Files);
        return _rounding.Apply(call, reading.Data);
    }

    private void CheckPaths(string[] paths)
    {
        if (paths.Length == 0)
            throw new UsageException($"{_paths.Name} is required. {_paths.Description}");

        // A list of files would otherwise swallow a mistyped flag.
        if (Array.Find(paths, path => path.StartsWith('-') && !Path.Exists(path)) is not { } stray)
            return;
        if (stray == "-")
            throw new UsageException("Standard input (-) cannot be read together with files.");
        string? nearest = NearestName.Find(stray, [.. _command.Options.Select(option => option.Name)]);
        string remedy = nearest is null ? "See --help." : $"Did you mean {nearest}?";
        throw new UsageException($"There is no option {stray}. {remedy}");
    }

    private ReadOptions OptionsOf(Call call, string? groupColumn, bool keepUnits)
    {
        ReadOptions options = _flags.Read(call) with
        {
            GroupColumn = groupColumn,
            KeepUnits = keepUnits,
            WarnOfRepeatedFailures = !ExpectsRepairs,
            AsRepairHistories = ExpectsRepairs,
            SampleUnusedColumns = ChecksConditions,
        };
        return _rounding.Adjust(call, options);
    }
}
