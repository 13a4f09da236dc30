namespace Bathtub.Cli.Tests;

public class ProgressBarTests
{
    [Fact]
    public void Progress_shows_after_one_second_and_never_goes_back()
    {
        var terminal = new Terminal(() => Stream.Null, TextWriter.Null, TextWriter.Null);
        using var progress = new ProgressBar(terminal, "Fitting");
        Assert.Null(progress.TextAfter(TimeSpan.FromSeconds(0.9)));
        Assert.Equal("Fitting... 2 s", progress.TextAfter(TimeSpan.FromSeconds(2.5)));

        progress.Report(0.5);
        progress.Report(0.4);
        Assert.Equal("Fitting [###############               ]  50%", progress.TextAfter(TimeSpan.FromSeconds(1)));
    }
}
