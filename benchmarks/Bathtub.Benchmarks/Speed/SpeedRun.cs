using Bathtub.Numerics;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Bathtub.Benchmarks;

/// <summary>
/// Measures Bathtub beside R on the same data, and prints the ratios. Run it from the repository's root, on an idle
/// machine.
/// </summary>
internal sealed class SpeedRun(string folder)
{
    private const int Million = 1_000_000;
    private static readonly string[] Parts = ["arrays", "command", "models", "scale"];
    private static readonly string Script = Path.Combine(AppContext.BaseDirectory, "Speed", "survreg.R");

    /// <summary>
    /// The tool as a user has it: packed and installed. BATHTUB_TOOL names one that is installed already.
    /// </summary>
    private string Tool => field ??= Environment.GetEnvironmentVariable("BATHTUB_TOOL") ?? Install();

    private bool HasMissedTarget { get; set; }

    /// <param name="parts">The parts to run, or none for all. A folder of files may follow "models".</param>
    public static int Run(string[] parts)
    {
        if (Array.Find(parts, part => IsFolder(part) && !Directory.Exists(part)) is { } unknown)
        {
            Console.Error.WriteLine($"'{unknown}' is neither a part ({string.Join(", ", Parts)}) nor a folder.");
            return 2;
        }

        DirectoryInfo scratch = Directory.CreateTempSubdirectory("bathtub-speed");
        try
        {
            var run = new SpeedRun(scratch.FullName);
            Console.WriteLine(
                $"{Environment.ProcessorCount} cores, {RowSums.WidestBits}-bit vectors, .NET {Environment.Version}, "
                    + $"{Processes.Run("Rscript", "--version").Trim()}"
            );
            if (parts.Length == 0 || parts.Contains("arrays"))
                run.Arrays();
            if (parts.Length == 0 || parts.Contains("command"))
                run.Commands();
            if (parts.Length == 0 || parts.Contains("models"))
                run.RicherModels(userFolder: Array.Find(parts, IsFolder));
            if (parts.Length == 0 || parts.Contains("scale"))
                run.Scale();
            return run.HasMissedTarget ? 1 : 0;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            Console.Error.WriteLine("This needs Rscript with the survival and data.table packages, and GNU time.");
            return 2;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static bool IsFolder(string argument) => !Parts.Contains(argument);

    private static string Time(double seconds) =>
        seconds switch
        {
            < 1e-3 => $"{seconds * 1e6:G3} µs",
            < 1 => $"{seconds * 1e3:G3} ms",
            _ => $"{seconds:G3} s",
        };

    private static string Times(double ratio) => ratio >= 100 ? $"{ratio:F0}×" : $"{ratio:G3}×";

    private void Arrays()
    {
        IConfig config = ManualConfig
            .CreateEmpty()
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath(folder)
            .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithMaxIterationCount(20));
        Summary summary = BenchmarkRunner.Run<FitBenchmarks>(config);
        double Seconds(string method, int rows) =>
            1e-9
            * summary
                .Reports.Single(report =>
                    report.BenchmarkCase.Descriptor.WorkloadMethod.Name == method
                    && report.BenchmarkCase.Parameters["Rows"].Equals(rows)
                )
                .ResultStatistics!.Median;

        Markdown.Header("Fit with covariance, from arrays", "Bathtub", "R", "Ratio");
        foreach ((string family, int rows) in new[] { ("Weibull", 20), ("Weibull", Million), ("Lognormal", Million) })
        {
            double[] r = Processes.Numbers(
                Processes.Run(
                    "Rscript",
                    Script,
                    "time",
                    Ages.Write(folder, rows),
                    family.ToLowerInvariant(),
                    rows < 100 ? "1000" : "1"
                )
            );
            (double[] failures, double[] suspensions) = Ages.Arrays(rows);
            double own = LifeFamily.Parse(family).Fit(LifeData.Create(failures, suspensions)).LogLikelihood;
            if (Math.Abs(own / r[1] - 1) > 1e-9)
                throw new InvalidOperationException($"The fits disagree: {own} against {r[1]}.");
            Markdown.Row(
                $"{family}, {rows:N0} rows",
                Time(Seconds(family, rows)),
                Time(r[0]),
                Times(r[0] / Seconds(family, rows))
            );
        }

        double floor = Seconds(nameof(FitBenchmarks.ExpPass), Million);
        Console.WriteLine(
            $"\nOne vector exp pass over {Million:N0} rows takes {Time(floor)} on one thread. "
                + $"The Weibull fit takes {Times(Seconds("Weibull", Million) / floor)} that."
        );
    }

    private void Commands()
    {
        string small = Ages.Write(folder, 20);
        string large = Ages.Write(folder, Million);
        Usage rSmall = Processes.Measure(7, "Rscript", Script, "command", small);
        Usage rLarge = Processes.Measure(3, "Rscript", Script, "command", large);
        Markdown.Header("Whole process", "Bathtub", "R", "Ratio");
        void Compare(string work, Usage r, params string[] args)
        {
            Usage own = Processes.Measure(11, [Tool, .. args]);
            Markdown.Row(
                work,
                $"{Time(own.Seconds)}, {own.Megabytes:F0} MB",
                $"{Time(r.Seconds)}, {r.Megabytes:F0} MB",
                Times(r.Seconds / own.Seconds)
            );
        }

        Compare("`fit`, 20 rows", rSmall, "fit", small);
        Compare("`fit`, 1,000,000 rows", rLarge, "fit", large);
        Compare(
            "`analyze --report`, 100 rows, beside R's one fit of 20",
            rSmall,
            "analyze",
            Ages.Write(folder, 100),
            "--report",
            Path.Combine(folder, "report.html")
        );
        Compare("`analyze`, 1,000,000 rows, beside R's one Weibull fit", rLarge, "analyze", large);

        string fleet = Ages.Write(folder, Million, failedInFifty: 1);
        double fit = Processes.Measure(11, Tool, "fit", fleet).Seconds;
        string[] ahead = ["--model", "weibull(shape=1.8, scale=8800)", "--horizon", "360", "--periods", "12"];
        double forecast = Processes.Measure(11, [Tool, "forecast", fleet, .. ahead]).Seconds;
        Console.WriteLine(
            $"\nOn 1,000,000 units of which 98% are running, `forecast` of 12 periods with a known Weibull takes "
                + $"{Time(forecast)}, {Times(forecast / fit)} the `fit`."
        );
    }

    /// <summary>Files that need the richer models. None may take longer than R's one Weibull fit of 20 rows.</summary>
    private void RicherModels(string? userFolder)
    {
        Usage r = Processes.Measure(7, "Rscript", Script, "command", Ages.Write(folder, 20));
        Console.WriteLine($"\nR's one Weibull fit of 20 rows takes {Time(r.Seconds)}.");
        Markdown.Header("Whole process", "Time", "Processor time", "Share of R's time");
        void Measure(string work, params string[] args)
        {
            Usage own = Processes.Measure(5, [Tool, .. args]);
            HasMissedTarget |= own.Seconds > r.Seconds;
            Markdown.Row(work, Time(own.Seconds), Time(own.CpuSeconds), $"{100 * own.Seconds / r.Seconds:F0}%");
        }

        string report = Path.Combine(folder, "report.html");
        foreach (FieldFile file in FieldFile.ForAnalysis)
            Measure($"`analyze --report`, {file.Description}", "analyze", file.Write(folder), "--report", report);
        Measure("`fit --competing 2`, 40 rows", "fit", FieldFile.FortyRows.Write(folder), "--competing", "2");

        string[] userFiles = userFolder is null ? [] : Directory.GetFiles(userFolder);
        foreach (string path in userFiles.Order(StringComparer.Ordinal))
            Measure($"`analyze --report`, {Path.GetFileName(path)}", "analyze", path, "--report", report);
    }

    private void Scale()
    {
        Markdown.Header("Whole process", "Time", "Cores busy", "Peak memory");
        foreach (
            (string work, string file, string[] flags) in new (string, string, string[])[]
            {
                ("`fit`, 1,000,000 untied rows", Ages.Write(folder, Million), []),
                ("`fit`, 10,000,000 untied rows", Ages.Write(folder, 10 * Million), []),
                ("`fit`, 100,000,000 units in whole hours", Ages.Write(folder, 100 * Million, wholeHours: true), []),
                ("`fit --by`, 10,000 groups of 30", Ages.Write(folder, 300_000, groupSize: 30), ["--by", "site"]),
            }
        )
        {
            Usage usage = Processes.Measure(3, [Tool, "fit", file, .. flags]);
            Markdown.Row(
                work,
                Time(usage.Seconds),
                $"{usage.CpuSeconds / usage.Seconds:F1}",
                $"{usage.Megabytes:F0} MB"
            );
        }
    }

    private string Install()
    {
        string packages = Path.Combine(folder, "packages");
        string tools = Path.Combine(folder, "tools");
        Processes.Run("dotnet", "pack", "src/Bathtub.Cli", "--output", packages);
        Processes.Run("dotnet", "tool", "install", "Bathtub.Cli", "--tool-path", tools, "--source", packages);
        return Path.Combine(tools, "bathtub");
    }
}
