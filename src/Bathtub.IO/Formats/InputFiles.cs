namespace Bathtub.IO;

/// <summary>Turns paths into the files of one data set, as Spark, Trino, Hive and DuckDB lay them out.</summary>
internal static class InputFiles
{
    private const int SkippedFilesShown = 5;

    public static List<Input> Find(string[] paths, List<ResultWarning> warnings, CancellationToken cancellation)
    {
        if (paths.Length == 0)
            throw new InputException("No file was named.");
        List<Input> inputs = [];
        List<string> skipped = [];
        foreach (string path in paths)
        {
            foreach (string file in FilesAt(path, skipped, cancellation))
            {
                // Folders above a lone path are no part of the data set. Several paths come from a pattern such as
                // site=*/, and then they are.
                string partitioned = paths.Length > 1 ? file : file[Math.Min(path.Length, file.Length)..];
                inputs.Add(WithPartitions(file, partitioned));
            }
        }

        if (inputs.Count > 1)
            RefuseRepeats(inputs);
        if (skipped.Count > 0)
        {
            string names = Phrases.List(skipped, most: SkippedFilesShown);
            warnings.Add(new("files-skipped", $"Not read, as they are not finished tables: {names}."));
        }

        return inputs;
    }

    private static List<string> FilesAt(string path, List<string> skipped, CancellationToken cancellation)
    {
        if (File.Exists(path))
            return [path];
        if (!Directory.Exists(path))
            throw new InputException($"There is no file or folder named '{path}'.");
        List<string> files = DataFolder.Files(path, skipped, cancellation);
        return files.Count > 0 ? files : throw new InputException($"The folder {path} holds no data files.");
    }

    private static void RefuseRepeats(List<Input> inputs)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (Input input in inputs)
        {
            if (!seen.Add(Path.GetFullPath(input.Name)))
                throw new InputException($"{input.Name} is named twice, which would count its units twice.");
        }
    }

    /// <param name="path">The file.</param>
    /// <param name="partitioned">The part of its path in which key=value folders count.</param>
    private static Input WithPartitions(string path, string partitioned)
    {
        if (!partitioned.Contains('='))
            return new Input(path, [], []);
        List<string> keys = [];
        List<string> values = [];
        string folders = Path.GetDirectoryName(partitioned) ?? "";
        foreach (string folder in folders.Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar))
        {
            if (folder.Split('=', 2) is not [{ Length: > 0 } key, string value])
                continue;
            keys.Add(Uri.UnescapeDataString(key));
            values.Add(value is "__HIVE_DEFAULT_PARTITION__" or "NULL" ? "" : Uri.UnescapeDataString(value));
        }

        return new Input(path, [.. keys], [.. values]);
    }
}
