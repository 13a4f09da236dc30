using System.Data.Common;

namespace Bathtub.IO;

/// <summary>The inputs of one reading of life data: the main ones, and those that the options name.</summary>
internal sealed class LifeInputs
{
    private LifeInputs(string name, List<Input> main, List<ResultWarning> warnings)
    {
        Name = name;
        Main = main;
        Warnings = warnings;
    }

    /// <summary>The name of the whole, for messages and reports.</summary>
    public string Name { get; }

    public List<Input> Main { get; }

    /// <summary>The files of <see cref="ReadOptions.SuspensionsPath"/>.</summary>
    public List<Input> Suspensions { get; private set; } = [];

    /// <summary>The files of <see cref="ReadOptions.FleetPath"/>.</summary>
    public List<Input> Fleet { get; private set; } = [];

    /// <summary>Set once a pass has read all the rows and found that no unit has two.</summary>
    public bool HasOneRowForEachUnit { get; set; }

    /// <summary>The warnings from finding the files.</summary>
    public List<ResultWarning> Warnings { get; }

    /// <summary>The inputs in the order in which they are read.</summary>
    public List<Input> All => [.. Main, .. Suspensions, .. Fleet];

    public static LifeInputs Of(IEnumerable<string> paths, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(paths);
        string[] named = paths as string[] ?? [.. paths];
        List<ResultWarning> warnings = [];
        List<Input> files = InputFiles.Find(named, warnings, cancellationToken);
        string name = named[0];
        if (named.Length > 1)
            name += $" and {named.Length - 1} more";
        else if (files[0].Name != name)
            name += $" ({Words.Counted(files.Count, "file")})";
        return new LifeInputs(name, files, warnings);
    }

    public static LifeInputs Of(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return new LifeInputs(name, [new Input(stream, name)], []);
    }

    public static LifeInputs Of(DbDataReader reader)
    {
        ArgumentNullException.ThrowIfNull(reader);
        var query = new Input(reader);
        return new LifeInputs(query.Name, [query], []);
    }

    /// <summary>Whether rows beyond a table's first ones may show a unit again, as snapshots would.</summary>
    public bool MayRepeatUnitsAfter(Table table) => !HasOneRowForEachUnit && (Main.Count > 1 || !table.IsShort);

    /// <summary>Finds the files that the options name.</summary>
    public void AddFilesOf(ReadOptions options, CancellationToken cancellationToken)
    {
        if (options.FleetPath is { } fleet)
            Fleet = InputFiles.Find([fleet], Warnings, cancellationToken);
        if (options.FleetSheet is null && FirstAlsoInMain(Fleet) is { } log)
        {
            throw new InputException(
                $"{log.Name} is given both as the event log and as --fleet. If they are two sheets of it, name them "
                    + "with --sheet and --fleet-sheet."
            );
        }

        if (options.SuspensionsPath is { } suspensions)
            Suspensions = InputFiles.Find([suspensions], Warnings, cancellationToken);
        if (FirstAlsoInMain(Suspensions) is { } twice)
        {
            throw new InputException(
                $"{twice.Name} is given both as records and as --suspensions, which would count its units twice."
            );
        }
    }

    private Input? FirstAlsoInMain(List<Input> others)
    {
        if (others.Count == 0)
            return null;
        HashSet<string> main = [.. Main.Select(input => input.Path).OfType<string>().Select(Path.GetFullPath)];
        return others.Find(input => main.Contains(Path.GetFullPath(input.Name)));
    }
}
