using System.Runtime.InteropServices;
using Bathtub.Cli;

using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    // Ctrl-C asks the work to stop and tidy up.
    signal.Cancel = true;
    new Thread(ExitSoon) { IsBackground = true }.Start();
    cancellation.Cancel();
});

Terminal terminal = Terminal.OfProcess();
try
{
    return App.Run(args, terminal, cancellation.Token);
}
catch (UsageException lastWriteFailed)
{
    // The end of standard output is written after the command has finished.
    terminal.Complain(lastWriteFailed.Message);
    return ExitCode.BadInput;
}

// Ends work that cannot be cancelled, such as a wait for standard input.
static void ExitSoon()
{
    Thread.Sleep(TimeSpan.FromSeconds(0.5));
    OutputFile.AbandonAndExit(ExitCode.Interrupted);
}
