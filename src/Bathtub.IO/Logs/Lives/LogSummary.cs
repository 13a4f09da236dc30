using System.Globalization;

namespace Bathtub.IO;

/// <summary>What the histories of event logs and of snapshots share.</summary>
internal static class LogSummary
{
    public static DateTime DateOf(double seconds) =>
        new(Math.Min((long)Math.Round(seconds * 1000) * TimeSpan.TicksPerMillisecond, DateTime.MaxValue.Ticks));

    /// <summary>Says how many failures and suspensions of each kind some rows became.</summary>
    /// <param name="rows">The rows in words, such as "90 events of 30 units".</param>
    /// <param name="ends">What ended each life.</param>
    public static string Of(string rows, IEnumerable<LifeEnd> ends)
    {
        LifeEnd[] kinds = Enum.GetValues<LifeEnd>();
        long[] counts = new long[kinds.Length];
        foreach (LifeEnd end in ends)
            counts[(int)end]++;

        long failures = counts[(int)LifeEnd.Failure];
        string totals =
            $"{Words.Counted(failures, "failure")} and {Words.Counted(counts.Sum() - failures, "suspension")}";
        List<string> suspensions =
        [
            .. kinds
                .Where(kind => kind != LifeEnd.Failure && counts[(int)kind] > 0)
                .Select(kind => Describe(kind, counts[(int)kind])),
        ];
        string details = suspensions.Count > 0 ? $" ({string.Join(", ", suspensions)})" : "";
        return $"{rows} became {totals}{details}.";
    }

    private static string Describe(LifeEnd end, long count)
    {
        string number = count.ToString("N0", CultureInfo.InvariantCulture);
        return end switch
        {
            LifeEnd.PlannedReplacement => Words.Counted(count, "planned replacement"),
            LifeEnd.Removed => $"{number} out of service",
            LifeEnd.WarrantyExpired => $"{number} at the end of the warranty",
            _ => $"{number} still running",
        };
    }
}
