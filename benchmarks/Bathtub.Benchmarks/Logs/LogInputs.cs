using System.Globalization;

namespace Bathtub.Benchmarks;

/// <summary>Writes seeded synthetic registers, event logs and snapshots.</summary>
internal static class LogInputs
{
    public const string AsOf = "2026-06-30";

    private const int DaysObserved = 3650;

    private static readonly string[] Dates =
    [
        .. Enumerable
            .Range(-DaysObserved, DaysObserved + 1)
            .Select(days => new DateOnly(2026, 6, 30).AddDays(days).ToString("O", CultureInfo.InvariantCulture)),
    ];

    /// <summary>A register in which about nine units in ten have failed, as in the log.</summary>
    public static string WriteRegister(string folder, int rows)
    {
        var random = new Random(1);
        var model = new WeibullDistribution(1.8, 350);
        IEnumerable<string> lines = Enumerable
            .Range(0, rows)
            .Select(unit =>
            {
                int installed = random.Next(DaysObserved);
                int failed = installed + 1 + (int)model.Sample(random);
                return $"P-{unit:D7},{Dates[installed]},{(failed < DaysObserved ? Dates[failed] : "")}";
            });
        return Write(folder, "register.csv", "Asset,Installed,Failed", lines);
    }

    /// <summary>A shuffled log with exactly this many events, and its asset list.</summary>
    public static (string Log, string Fleet) WriteLog(string folder, int events)
    {
        var random = new Random(1);
        var model = new WeibullDistribution(1.8, 350);
        List<string> fleet = [];
        List<string> orders = [];
        while (orders.Count < events)
        {
            string unit = $"P-{fleet.Count:D7}";
            int day = random.Next(DaysObserved / 4);
            fleet.Add($"{unit},{Dates[day]}");
            day += 1 + (int)model.Sample(random);
            while (day < DaysObserved && orders.Count < events)
            {
                orders.Add($"{unit},{Dates[day]}");
                day += 1 + (int)model.Sample(random);
            }
        }

        string[] shuffled = [.. orders];
        random.Shuffle(shuffled);
        IEnumerable<string> numbered = shuffled.Select((order, index) => $"WO{index:D7},{order}");
        return (
            Write(folder, "orders.csv", "Work order,Asset,Date", numbered),
            Write(folder, "assets.csv", "Asset,In service", fleet)
        );
    }

    /// <summary>
    /// A folder with a file for each day. Every unit is in every file, and a few fail on the last day.
    /// </summary>
    public static string WriteSnapshots(string folder, int units, int days)
    {
        string daily = Directory.CreateDirectory(Path.Combine(folder, $"daily-{days}")).FullName;
        var random = new Random(1);
        int[] hours = [.. Enumerable.Range(0, units).Select(_ => random.Next(40_000))];
        for (int day = 0; day < days; day++)
        {
            double hazard = day == days - 1 ? 1e-6 : 0;
            IEnumerable<string> lines = hours.Select(
                (start, unit) =>
                    $"{Dates[day]},Z{unit:D7},{(random.NextDouble() < hazard * start ? 1 : 0)},{start + 24 * day}"
            );
            Write(daily, Dates[day] + ".csv", "date,serial_number,failure,power_on_hours", lines);
        }

        return daily;
    }

    private static string Write(string folder, string name, string header, IEnumerable<string> lines)
    {
        string path = Path.Combine(folder, name);
        File.WriteAllLines(path, lines.Prepend(header));
        return path;
    }
}
