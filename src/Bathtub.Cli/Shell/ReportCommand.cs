using System.CommandLine;
using Bathtub.Reporting;

namespace Bathtub.Cli;

/// <summary>A command whose answer is a <see cref="Report"/>. The output flags are the same for all of them.</summary>
internal abstract class ReportCommand : BathtubCommand
{
    private readonly Option<bool> _json,
        _csv;
    private readonly Option<string> _report,
        _plots,
        _timeUnit;

    protected ReportCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        _json = AddSwitch("--json", "Print one JSON object.");
        _csv = AddSwitch("--csv", "Print the main table as CSV.");
        _report = AddOption(
            "--report",
            "OUT.html",
            "Also write a report with plots, as one HTML file that needs no network."
        );
        _plots = AddOption("--plots", "DIR", "Also write each plot into this folder as SVG.");
        _timeUnit = AddOption(
            "--time-unit",
            "WORD",
            "The unit of age, such as hours or km. It labels the output and converts nothing."
        );
    }

    public sealed override void Execute(Call call)
    {
        call.AtMostOne(_json, _csv);
        (string? reportPath, string? plotFolder) = (Destination(call, _report), Destination(call, _plots));
        call.WantsInputHash = reportPath is not null;
        Report report = Answer(call);

        // The numbers go out first, so that nothing that happens to a plot or a file can cost them.
        call.Terminal.Output.Write(
            call.Has(_json) ? report.ToJson()
            : call.Has(_csv) ? report.ToCsv()
            : report.ToText()
        );
        call.Terminal.Flush();
        if (call.Has(_csv))
        {
            // CSV has no place for warnings, and they must not be lost.
            foreach (ResultWarning warning in report.Warnings)
                call.Terminal.Tell("Warning: " + warning.Message);
        }

        if (reportPath is not null || plotFolder is not null)
            WriteFiles(call, report, reportPath, plotFolder);
    }

    /// <summary>The answer alone, with nothing printed or written.</summary>
    public Report Answer(Call call) => Answer(call, ContextOf(call));

    public ReportContext ContextOf(Call call) =>
        new()
        {
            TimeUnit = call.Text(_timeUnit),
            Command = call.CommandLine,
            Advice = warning => WarningAdvice.For(warning, call),
        };

    protected abstract Report Answer(Call call, ReportContext context);

    /// <summary>The parser would take the next flag for a missing name, and write a file called --json.</summary>
    private static string? Destination(Call call, Option<string> option) =>
        call.Text(option) is var path && path is "" or ['-', ..]
            ? throw new UsageException(
                $"{option.Name} needs a name to write to, as in {option.Name} {option.HelpName}, but got '{path}'."
            )
            : path;

    private static void WriteFiles(Call call, Report report, string? reportPath, string? plotFolder)
    {
        IReadOnlyList<ReportPlot> plots = report.ToPlots(call.Cancellation);
        foreach (ReportPlot plot in plots)
        {
            if (plot.Problem is { } problem)
                call.Terminal.Tell(problem);
        }

        // The folder comes first, since the report may be meant to go in it.
        if (plotFolder is not null)
            WritePlots(call, [.. plots.Where(plot => plot.Svg is not null)], plotFolder);
        if (reportPath is null)
            return;
        string html = report.ToHtml(call.Cancellation);
        OutputFile.Write(call, reportPath, writer => writer.Write(html));
        call.Terminal.Tell($"Wrote {reportPath}.");
    }

    private static void WritePlots(Call call, ReportPlot[] plots, string folder)
    {
        if (plots.Length == 0)
        {
            call.Terminal.Tell("This result has no plot to write.");
            return;
        }

        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new UsageException(
                $"Cannot make the folder '{folder}': it is a file, or its place is not writable. Choose another place."
            );
        }

        foreach (ReportPlot plot in plots)
        {
            OutputFile.Write(call, Path.Combine(folder, plot.Name + ".svg"), writer => writer.Write(plot.Svg));
        }

        call.Terminal.Tell($"Wrote {string.Join(", ", plots.Select(plot => plot.Name + ".svg"))} in {folder}.");
    }
}
