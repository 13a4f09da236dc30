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

    /// <summary>The warnings from finding the files.</summary>
    public List<ResultWarning> Warnings { get; }

    /// <summary>The inputs in the order in which they are read.</summary>
    public List<Input> All => [.. Main, .. Suspensions];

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

    /// <summary>Finds the files that the options name.</summary>
    public void AddFilesOf(ReadOptions options, CancellationToken cancellationToken)
    {
        if (options.SuspensionsPath is not { } path)
            return;
        Suspensions = InputFiles.Find([path], Warnings, cancellationToken);
        HashSet<string> main = [.. Main.Select(input => input.Path).OfType<string>().Select(Path.GetFullPath)];
        if (Suspensions.Find(input => main.Contains(Path.GetFullPath(input.Name))) is { } twice)
        {
            throw new InputException(
                $"{twice.Name} is given both as records and as --suspensions, which would count its units twice."
            );
        }
    }
}
