using System.Diagnostics;
using System.Globalization;

namespace Bathtub.Cli;

/// <summary>
/// A line on standard error that shows work going on. It appears only on a terminal, and only once the command has run
/// for a second. It is a bar if the work reports its progress, and otherwise counts the seconds.
/// </summary>
internal sealed class ProgressBar : IProgress<double>, IDisposable
{
    private const int Width = 30;
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Refresh = TimeSpan.FromSeconds(0.2);

    // The delay counts from the first step, so that a command of several short steps shows progress too.
    private static readonly long Start = Stopwatch.GetTimestamp();

    private readonly Terminal _terminal;
    private readonly string _task;
    private readonly ManualResetEventSlim _finished = new();
    private readonly Lock _lock = new();
    private readonly Thread? _drawing;
    private double? _share;

    public ProgressBar(Terminal terminal, string task)
    {
        _terminal = terminal;
        _task = task;
        if (!terminal.ShowsProgress)
            return;

        // A timer would wait for the thread pool, which the work keeps busy.
        long start = Start;
        _drawing = new Thread(() => DrawUntilFinished(start)) { IsBackground = true };
        _drawing.Start();
    }

    public void Report(double value)
    {
        lock (_lock)
            _share = Math.Clamp(value, _share ?? 0, 1);
    }

    /// <summary>The line to show, or null while it is too early.</summary>
    public string? TextAfter(TimeSpan elapsed)
    {
        if (elapsed < Delay)
            return null;
        lock (_lock)
        {
            if (_share is not { } share)
                return string.Create(CultureInfo.InvariantCulture, $"{_task}... {(long)elapsed.TotalSeconds} s");
            string bar = new string('#', (int)(share * Width)).PadRight(Width);
            return string.Create(CultureInfo.InvariantCulture, $"{_task} [{bar}] {(int)(100 * share), 3}%");
        }
    }

    public void Dispose()
    {
        _finished.Set();
        _drawing?.Join();
        _finished.Dispose();
    }

    private void DrawUntilFinished(long start)
    {
        try
        {
            string shown = "";
            while (!_finished.Wait(Refresh))
            {
                if (TextAfter(Stopwatch.GetElapsedTime(start)) is { } text && text != shown)
                {
                    _terminal.Error.Write($"\r{text}");
                    shown = text;
                }
            }

            if (shown.Length > 0)
                _terminal.Error.Write($"\r{new string(' ', shown.Length)}\r");
        }
        catch (Exception exception) when (WriteFailure.IsFromSystem(exception))
        {
            // The work goes on without its progress if the terminal has gone.
        }
    }
}
