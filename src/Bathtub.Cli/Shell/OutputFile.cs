namespace Bathtub.Cli;

/// <summary>
/// Writes an output, and never over an input. A file is replaced whole or not at all. A pipe or a device is written
/// into.
/// </summary>
internal static class OutputFile
{
    private static volatile string? _unfinished;

    /// <summary>Ends the process, and deletes the unfinished file that it was writing.</summary>
    public static void AbandonAndExit(int exitCode)
    {
        DeleteUnfinished(_unfinished);
        Environment.Exit(exitCode);
    }

    /// <summary>Whether the path is "-", or another name for standard output such as /dev/stdout.</summary>
    public static bool IsStandardOutput(string path) => Resolve(path).IsStandardOutput;

    public static void Write(Call call, string path, Action<TextWriter> write)
    {
        OutputPath target = Resolve(path);
        try
        {
            RefuseInput(call, path, target);
            if (target.IsStandardOutput || target.IsStandardError)
            {
                // Opening the path again would lose the position in a file that the shell has opened.
                TextWriter writer = target.IsStandardOutput ? call.Terminal.Output : call.Terminal.Error;
                write(writer);
                writer.Flush();
                return;
            }

            if (Directory.Exists(target.FullPath))
                throw new UsageException($"Cannot write '{path}': it is a folder. Name a file.");
            using FileStream? device = OpenUnlessRegularFile(path, target);
            if (device is not null)
                WriteInto(device, path, write);
            else
                Replace(target.FullPath, file => WriteInto(file, path, write), call.Cancellation);
        }
        catch (Exception exception) when (WriteFailure.IsFromSystem(exception))
        {
            throw WriteFailure.Explain($"'{path}'", exception);
        }
    }

    private static OutputPath Resolve(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new UsageException("The output's name is empty. Name a file, or give - for standard output.");
        try
        {
            return OutputPath.Of(path);
        }
        catch (Exception exception) when (WriteFailure.IsFromSystem(exception))
        {
            throw WriteFailure.Explain($"'{path}'", exception);
        }
    }

    private static void RefuseInput(Call call, string path, OutputPath target)
    {
        bool isStandardInput = call.Terminal.OpenedInputPath is { } input && target.IsSameFile(input);
        if (isStandardInput || call.InputPaths.Exists(target.IsSameFile))
            throw new UsageException($"{path} is an input, and Bathtub never changes an input. Choose another name.");
    }

    /// <summary>Opens a pipe, a device or an open descriptor. Null means a regular file, new or old.</summary>
    private static FileStream? OpenUnlessRegularFile(string path, OutputPath target)
    {
        if (target.Descriptor is not null)
            return Open(path, FileMode.Append);
        if (OperatingSystem.IsWindows() && target.NamesDevice)
            return Open(target.FullPath, FileMode.Open);
        if (!Path.Exists(target.FullPath))
            return null;

        // .NET does not tell a file's type, so it is learnt from how the open file behaves.
        FileStream stream = Open(target.FullPath, FileMode.Open);
        if (!stream.CanSeek || target.NamesDevice || RefusesTruncation(stream))
            return stream;
        stream.Dispose();
        return null;
    }

    /// <summary>A device looks like an empty file, but it cannot be given a length.</summary>
    private static bool RefusesTruncation(FileStream stream)
    {
        if (stream.Length > 0)
            return false;
        try
        {
            stream.SetLength(0);
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    private static void WriteInto(FileStream stream, string path, Action<TextWriter> write)
    {
        using StreamWriter writer = OutputStream.WriterTo(stream, $"'{path}'");
        write(writer);
    }

    private static void Replace(string target, Action<FileStream> write, CancellationToken cancellation)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(target) ?? "", $".bathtub-{Path.GetRandomFileName()}");
        _unfinished = temporary;
        try
        {
            using (FileStream file = CreateWithPermissionsOf(target, temporary))
                write(file);
            cancellation.ThrowIfCancellationRequested();

            // On Windows it is File.Replace that keeps the old file's permissions.
            if (OperatingSystem.IsWindows() && File.Exists(target))
                File.Replace(temporary, target, destinationBackupFileName: null, ignoreMetadataErrors: true);
            else
                File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            DeleteUnfinished(temporary);
        }
    }

    private static FileStream CreateWithPermissionsOf(string target, string temporary)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (OperatingSystem.IsWindows() || !File.Exists(target))
            return new FileStream(temporary, options);

        // Private data are private from the first byte. The umask may then have removed permissions that must be kept.
        UnixFileMode permissions = File.GetUnixFileMode(target);
        options.UnixCreateMode = permissions;
        var file = new FileStream(temporary, options);
        if (File.GetUnixFileMode(temporary) != permissions)
            File.SetUnixFileMode(temporary, permissions);
        return file;
    }

    private static void DeleteUnfinished(string? path)
    {
        if (File.Exists(path))
            File.Delete(path);
    }
}
