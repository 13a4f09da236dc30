using System.CommandLine;
using Bathtub.Reporting;

namespace Bathtub.Cli;

/// <summary>A command whose answer is a <see cref="Report"/>. All of them have the same output flags.</summary>
internal abstract class ReportCommand : BathtubCommand
{
    private readonly Option<bool> _json;
    private readonly Option<bool> _csv;
    private readonly Option<string> _report;
    private readonly Option<string> _plots;
    private readonly Option<string> _timeUnit;

    protected ReportCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        _json = AddSwitch("--json", "Print one JSON object.");
        _csv = AddSwitch("--csv", "Print the main table as CSV.");
        _report = AddOption(
            "--report",
            "OUT.html",
            "Also write a report with plots, as one HTML file that needs no network. Give - to print it instead."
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
        string? reportPath = call.Text(_report) == OutputPath.Dash ? OutputPath.Dash : Destination(call, _report);
        string? plotFolder = Destination(call, _plots);
        bool printsHtml = reportPath is not null && OutputFile.IsStandardOutput(reportPath);
        if (printsHtml && (call.Has(_json) || call.Has(_csv)))
        {
            throw new UsageException(
                $"--report {reportPath} prints the report, so it cannot be used with --json or --csv. "
                    + "Name a file, as in --report OUT.html."
            );
        }

        call.WantsInputHash = reportPath is not null;
        Report report = Answer(call);

        // The numbers go out first, so that they are not lost if a plot or a file fails.
        if (!printsHtml)
            Print(call, report);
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
    private static string? Destination(Call call, Option<string> option)
    {
        string? path = call.Text(option);
        if (path is "" or ['-', ..])
        {
            throw new UsageException(
                $"{option.Name} needs a name to write to, as in {option.Name} {option.HelpName}, but got '{path}'."
            );
        }

        return path;
    }

    private void Print(Call call, Report report)
    {
        call.Terminal.Output.Write(Formatted(call, report));
        call.Terminal.Flush();
        if (call.Has(_csv))
        {
            // CSV has no place for warnings, and they must not be lost.
            foreach (ResultWarning warning in report.Warnings)
                call.Terminal.Tell("Warning: " + warning.Message);
        }
    }

    private string Formatted(Call call, Report report)
    {
        using var progress = new ProgressBar(call.Terminal, "Finding bounds");
        if (call.Has(_json))
            return report.ToJson();
        return call.Has(_csv) ? report.ToCsv() : report.ToText();
    }

    private static void WriteFiles(Call call, Report report, string? reportPath, string? plotFolder)
    {
        IReadOnlyList<ReportPlot> plots;
        using (new ProgressBar(call.Terminal, "Drawing plots"))
            plots = report.ToPlots(call.Cancellation);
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
        if (!OutputFile.IsStandardOutput(reportPath))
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
        catch (Exception exception) when (WriteFailure.IsFromSystem(exception))
        {
            throw File.Exists(folder)
                ? new UsageException($"Cannot make the folder '{folder}': it is a file. Choose another place.")
                : WriteFailure.Explain($"the folder '{folder}'", exception);
        }

        foreach (ReportPlot plot in plots)
            OutputFile.Write(call, Path.Combine(folder, plot.Name + ".svg"), writer => writer.Write(plot.Svg));

        call.Terminal.Tell($"Wrote {string.Join(", ", plots.Select(plot => plot.Name + ".svg"))} in {folder}.");
    }
}
