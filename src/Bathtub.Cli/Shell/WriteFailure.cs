namespace Bathtub.Cli;

/// <summary>Says in plain words why the system refused to write an output.</summary>
internal static class WriteFailure
{
    // An IOException's HResult is the system's own error number.
    private const int UnixDiskFull = 28;
    private const int UnixReadOnlyDisk = 30;
    private const int UnixClosedPipe = 32;
    private const int MacQuotaExceeded = 69;
    private const int LinuxQuotaExceeded = 122;
    private const int WindowsFileInUse = unchecked((int)0x80070020);
    private const int WindowsDiskFull = unchecked((int)0x80070070);
    private const int WindowsClosedPipe = unchecked((int)0x800700E8);

    public static bool IsFromSystem(Exception exception) => exception is IOException or UnauthorizedAccessException;

    /// <param name="output">What the message calls the output: a path in quotes, or "standard output".</param>
    /// <param name="exception">What the system reported.</param>
    public static UsageException Explain(string output, Exception exception) =>
        new($"Cannot write {output}: {ReasonAndRemedy(exception)}");

    private static string ReasonAndRemedy(Exception exception) =>
        exception switch
        {
            DirectoryNotFoundException or FileNotFoundException => "its folder does not exist. Choose another place.",
            UnauthorizedAccessException or { HResult: UnixReadOnlyDisk } =>
                "it or its folder is not writable. Choose another place.",
            { HResult: UnixDiskFull or WindowsDiskFull or LinuxQuotaExceeded or MacQuotaExceeded } =>
                "the disk is full. Free some space, or choose another place.",
            { HResult: WindowsFileInUse } => "another program has it open. Close it there.",
            ArgumentOutOfRangeException => "the file would be larger than the disk allows. Choose another place.",
            { HResult: UnixClosedPipe or WindowsClosedPipe } => "the program that was reading it has closed the pipe.",
            _ => $"{exception.Message.TrimEnd('.')}. Choose another place.",
        };
}
