namespace Bathtub.IO;

/// <summary>Lists the files in and below a folder that hold data, in the order of their names.</summary>
internal static class DataFolder
{
    /// <summary>No data set is partitioned this deeply.</summary>
    private const int DeepestFolder = 32;

    private static readonly string[] DocumentExtensions =
        ".md .html .htm .pdf .png .jpg .svg .docx .log .crc .sql .py .bak .tmp".Split(' ');

    /// <param name="folder">The folder.</param>
    /// <param name="skipped">Takes the documents and unfinished parts, of which the user must be told.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static List<string> Files(string folder, List<string> skipped, CancellationToken cancellation)
    {
        List<string> files = [];
        AddFiles(folder, depth: 0);
        return files;

        void AddFiles(string parent, int depth)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (string entry in Entries(parent, depth))
            {
                string name = Path.GetFileName(entry);
                RefuseTableFormats(parent, name);
                if (name == "_temporary")
                    skipped.Add(entry);
                else if (IsBookkeeping(entry))
                    continue;
                else if (Directory.Exists(entry))
                    AddFiles(UnlessLink(entry), depth + 1);
                else if (DocumentExtensions.Contains(Path.GetExtension(name).ToLowerInvariant()))
                    skipped.Add(entry);
                else
                    files.Add(entry);
            }
        }
    }

    private static string[] Entries(string folder, int depth)
    {
        if (depth > DeepestFolder)
        {
            throw new InputException(
                $"{folder} lies more than {DeepestFolder} folders deep. Does a link lead in a circle?"
            );
        }

        try
        {
            string[] entries = Directory.GetFileSystemEntries(folder);
            Array.Sort(entries, StringComparer.Ordinal);
            return entries;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Input.Unreadable(folder, exception);
        }
    }

    private static void RefuseTableFormats(string folder, string entryName)
    {
        if (entryName is "_delta_log" or ".hoodie" || entryName.EndsWith(".metadata.json", StringComparison.Ordinal))
        {
            throw new InputException(
                $"{folder} is part of a Delta, Hudi or Iceberg table, whose folder also keeps rows that were changed "
                    + "or deleted. Export it as plain Parquet."
            );
        }
    }

    /// <summary>_SUCCESS, .crc files and Excel's lock files, but not a partition whose key begins so.</summary>
    private static bool IsBookkeeping(string entry)
    {
        string name = Path.GetFileName(entry);
        bool isPartition = name.Contains('=') && Directory.Exists(entry);
        return name is ['_' or '.', ..] or ['~', '$', ..] && !isPartition;
    }

    private static string UnlessLink(string folder) =>
        new DirectoryInfo(folder).LinkTarget is null
            ? folder
            : throw new InputException(
                $"{folder} is a link to a folder, which is not followed. Name the folders themselves."
            );
}
