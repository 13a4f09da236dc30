namespace Bathtub.Cli;

/// <summary>The streams that a command talks through, so that tests can supply their own.</summary>
internal sealed class Terminal(Func<Stream> openInput, TextWriter output, TextWriter error, bool showsProgress = false)
{
    private bool _hasOpenedInput;

    public TextWriter Output => output;

    public TextWriter Error => error;

    /// <summary>What messages and reports call the input stream.</summary>
    public string InputName { get; init; } = DataOptions.StandardInputName;

    /// <summary>Whether standard error is a terminal that a person is watching.</summary>
    public bool ShowsProgress => showsProgress;

    /// <summary>A path that leads to the input stream, once that has been read and where the system has one.</summary>
    public string? OpenedInputPath => _hasOpenedInput && IsOfProcess && Console.IsInputRedirected ? "/dev/stdin" : null;

    private bool IsOfProcess { get; init; }

    public static Terminal OfProcess()
    {
        // A Windows console needs telling to expect UTF-8.
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
            Console.OutputEncoding = OutputStream.Encoding;
        return new Terminal(
            Console.OpenStandardInput,
            OutputStream.WriterToStandardOutput(),
            new StreamWriter(Console.OpenStandardError(), OutputStream.Encoding) { AutoFlush = true },
            showsProgress: !Console.IsErrorRedirected
        )
        {
            IsOfProcess = true,
        };
    }

    public Stream OpenInput()
    {
        _hasOpenedInput = true;
        return openInput();
    }

    /// <summary>Writes to standard error. A message may quote a user's file, so it loses control characters.</summary>
    public void Tell(string message)
    {
        try
        {
            foreach (string line in message.Split('\n'))
                error.Write(PlainText.Harmless(line) + "\n");
        }
        catch (Exception exception) when (WriteFailure.IsFromSystem(exception))
        {
            // There is nowhere left to report that standard error cannot be written.
        }
    }

    public void Complain(string message) => Tell("bathtub: " + message);

    public void Flush() => output.Flush();
}
