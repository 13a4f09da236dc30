namespace Bathtub.IO.Tests;

/// <summary>Reads small logs, which are written as <see cref="Tables"/> are. Dates are days of January 2020.</summary>
internal static class Logs
{
    /// <summary>Reads a log, with its asset list unless that is empty. In both, @5 stands for 2020-01-05.</summary>
    public static LifeDataReading Read(string log, string fleet, string flags = "", ReadOptions options = null)
    {
        using var folder = new TemporaryFolder();
        options ??= new ReadOptions();
        foreach (
            string[] flag in WithDates(flags)
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(flag => flag.Split('=', 2))
        )
            options = options.With(flag[0], flag[1]);
        if (fleet != "")
            options = options with { FleetPath = folder.Add("fleet.csv", WithDates(fleet)) };
        return LifeDataReader.Read(new MemoryStream(Tables.Bytes(WithDates(log))), "log.csv", options);
    }

    private static string WithDates(string text) =>
        System.Text.RegularExpressions.Regex.Replace(text, @"@(\d+)", match =>
            $"2020-01-{match.Groups[1].Value.PadLeft(2, '0')}"
        );
}
