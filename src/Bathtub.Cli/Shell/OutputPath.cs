using System.Globalization;

namespace Bathtub.Cli;

/// <summary>Where a path leads once its links are followed.</summary>
/// <param name="FullPath">The path with no links in it, so that two names for one file compare equal.</param>
/// <param name="Descriptor">The open file descriptor that the path names, as /dev/stdout names 1; usually null.</param>
internal sealed record OutputPath(string FullPath, int? Descriptor)
{
    /// <summary>The name that stands for standard output.</summary>
    public const string Dash = "-";

    /// <summary>Linux gives up on a chain of links at this length.</summary>
    private const int MostLinks = 40;

    private const string WindowsDevicePrefix = @"\\.\";

    public bool IsStandardOutput => Descriptor == 1;

    public bool IsStandardError => Descriptor == 2;

    /// <summary>Whether the name alone shows a device or a named pipe, such as /dev/null or Windows' NUL.</summary>
    public bool NamesDevice => IsWindowsDevice(FullPath) || Path.GetDirectoryName(FullPath) == "/dev";

    public static OutputPath Of(string path) => path == Dash ? new(Dash, Descriptor: 1) : Follow(path, MostLinks);

    public bool IsSameFile(string otherPath)
    {
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return string.Equals(FullPath, Follow(otherPath, MostLinks).FullPath, comparison);
    }

    private static OutputPath Follow(string path, int linksLeft)
    {
        string fullPath = Path.GetFullPath(path);
        if (IsWindowsDevice(fullPath) || Path.GetDirectoryName(fullPath) is not { } parent)
            return new OutputPath(fullPath, Descriptor: null);

        var file = new FileInfo(fullPath);
        string folder = Follow(parent, linksLeft).FullPath;
        int? descriptor = DescriptorAt(folder, file.Name);
        if (linksLeft == 0 || file.LinkTarget is not { } link)
            return new OutputPath(Path.Combine(folder, file.Name), descriptor);

        OutputPath target = Follow(Path.Combine(folder, link), linksLeft - 1);
        return target with { Descriptor = descriptor ?? target.Descriptor };
    }

    /// <summary>Linux lists the open descriptors of a process under /proc, and macOS under /dev/fd.</summary>
    private static int? DescriptorAt(string folder, string name)
    {
        bool listsDescriptors = folder == "/dev/fd" || folder == $"/proc/{Environment.ProcessId}/fd";
        return listsDescriptors && int.TryParse(name, CultureInfo.InvariantCulture, out int number) ? number : null;
    }

    /// <summary>An ordinary file can be named with the same prefix, but then a drive letter follows.</summary>
    private static bool IsWindowsDevice(string fullPath) =>
        fullPath.StartsWith(WindowsDevicePrefix, StringComparison.Ordinal) && !fullPath.Contains(':');
}
