namespace Bathtub.Benchmarks;

/// <summary>Measures the command on a large event log and on many snapshots, and fails if it misses a target.</summary>
internal static class LogRun
{
    private const int Events = 1_000_000;
    private const double MaxTimesRegister = 3;

    private const int SnapshotUnits = 100_000;
    private const int SnapshotDays = 200;
    private const double MaxSnapshotMegabytes = 200;

    /// <summary>How much the time for each row may grow from a quarter of the rows to all of them.</summary>
    private const double MaxGrowthOfTimePerRow = 1.25;

    /// <param name="tool">The path of the command.</param>
    public static int Run(string tool)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("bathtub-logs");
        try
        {
            Markdown.Header("Whole process", "Time", "Processor time", "Peak memory");
            bool isLogFast = MeasureLog(tool, scratch.FullName);
            bool areSnapshotsLean = MeasureSnapshots(tool, scratch.FullName);
            return isLogFast && areSnapshotsLean ? 0 : 1;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static bool MeasureLog(string tool, string folder)
    {
        string[] closing = ["--as-of", LogInputs.AsOf];
        string register = LogInputs.WriteRegister(folder, Events);
        (string orders, string fleet) = LogInputs.WriteLog(folder, Events);
        Usage reference = Measure($"`fit`, a register of {Events:N0} rows", [tool, "fit", register, .. closing]);
        Usage log = Measure(
            $"`fit`, {Events:N0} shuffled events with their asset list",
            [tool, "fit", orders, "--fleet", fleet, .. closing]
        );
        return log.CpuSeconds <= MaxTimesRegister * reference.CpuSeconds;
    }

    private static bool MeasureSnapshots(string tool, string folder)
    {
        Usage MeasureDays(int days) =>
            Measure(
                $"`fit`, {days * SnapshotUnits:N0} snapshots of {SnapshotUnits:N0} units",
                [tool, "fit", LogInputs.WriteSnapshots(folder, SnapshotUnits, days)]
            );

        Usage quarter = MeasureDays(SnapshotDays / 4);
        Usage all = MeasureDays(SnapshotDays);
        return all.Megabytes <= MaxSnapshotMegabytes
            && all.CpuSeconds <= 4 * MaxGrowthOfTimePerRow * quarter.CpuSeconds;
    }

    private static Usage Measure(string work, string[] command)
    {
        Usage usage = Processes.Measure(3, command);
        Markdown.Row(work, $"{usage.Seconds:F2} s", $"{usage.CpuSeconds:F2} s", $"{usage.Megabytes:F0} MB");
        return usage;
    }
}
