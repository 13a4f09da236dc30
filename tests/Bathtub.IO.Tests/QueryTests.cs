using Microsoft.Data.Sqlite;
using static Bathtub.IO.Tests.Tables;

namespace Bathtub.IO.Tests;

public sealed class QueryTests : IDisposable
{
    private readonly SqliteConnection _database = new("Data Source=:memory:");

    public QueryTests() => _database.Open();

    public void Dispose() => _database.Dispose();

    [Fact]
    public void The_documented_query_reduces_units_to_counts() =>
        Assert.Equal(
            "1F 10S*2 10F*2",
            Query(
                    "CREATE TABLE units(hours REAL, failed INTEGER); INSERT INTO units VALUES (0.2, 1), (9.5, 1), (10, 1), (9.1, 0), (10, 0);"
                        + Documented(0)
                )
                .Shown()
        );

    [Fact]
    public void The_documented_query_reduces_daily_snapshots_to_lives()
    {
        // Each unit runs 24 hours a day from an age of its own, and is reported for two more days after it fails.
        var random = new Random(5);
        List<string> snapshots = [];
        List<Observation> lives = [];
        for (int serial = 0; serial < 300; serial++)
        {
            int entry = 24 * random.Next(3),
                days = random.Next(1, 12),
                failsOn = random.Next(20);
            for (int day = 0; day < Math.Min(days, failsOn + 3); day++)
            {
                snapshots.Add($"({serial}, {day}, {entry + (24 * day)}, {(day >= failsOn ? 1 : 0)})");
            }

            int watched = 24 * Math.Min(failsOn, days - 1);
            if (watched > 0)
            {
                lives.Add(
                    (
                        failsOn < days ? Observation.Failure(entry + watched) : Observation.Suspension(entry + watched)
                    ) with
                    {
                        Entry = entry,
                    }
                );
            }
        }

        LifeData data = Query(
            "CREATE TABLE snapshots(serial, day, hours, failed); INSERT INTO snapshots VALUES "
                + $"{string.Join(',', snapshots)};"
                + Documented(1)
        ).Data;
        Assert.Equal(
            lives
                .CountBy(row => (row.Lower, row.Upper, row.Entry))
                .Select(pair => (pair.Key, (long)pair.Value))
                .Order(),
            data.Select(row => ((row.Lower, row.Upper, row.Entry), row.Count)).Order()
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_documented_query_and_the_reader_of_snapshots_agree(int seed)
    {
        var random = new Random(seed);
        List<string> rows = [];
        for (int serial = 0; serial < 200; serial++)
        {
            int hours = random.Next(100);
            int failsOn = random.Next(1, 60);
            int lastDay = random.Next(1, 29);
            for (int day = random.Next(1, 10); day <= lastDay; day++)
            {
                hours += random.Next(25);
                rows.Add($"({serial}, '2020-01-{day:00}', {hours}, {(day >= failsOn ? 1 : 0)})");
            }
        }

        string table = "CREATE TABLE snapshots(serial, day, hours, failed); INSERT INTO snapshots VALUES ";
        LifeData reduced = Query($"{table}{string.Join(',', rows)};{Documented(1)}").Data;
        using SqliteCommand command = _database.CreateCommand();
        command.CommandText = "SELECT * FROM snapshots ORDER BY (rowid * 7919) % 1009";
        using SqliteDataReader shuffled = command.ExecuteReader();
        LifeData read = LifeDataReader.Read(shuffled, new ReadOptions { Layout = TableLayout.Snapshots }).Data;

        static IEnumerable<(double, double, double)> Lives(LifeData data) =>
            data.SelectMany(row => Enumerable.Repeat((row.Entry, row.Lower, row.Upper), (int)row.Count)).Order();
        Assert.InRange(read.Failures, 10, 100);
        Assert.Equal(Lives(reduced), Lives(read));
    }

    [Fact]
    public void Nulls_and_dates_as_text_are_read()
    {
        Assert.Equal("5S 0-7", Query("SELECT 5 AS lower, NULL AS upper UNION ALL SELECT NULL, 7").Shown());
        Assert.Equal("3F", Query("SELECT '2020-01-01' AS install_date, '2020-01-04' AS failure_date").Shown());
    }

    [Fact]
    public void A_bad_value_names_its_row()
    {
        Refused(
            () => Query("SELECT 5 AS hours, 1 AS failed UNION ALL SELECT NULL, 1 UNION ALL SELECT -2, 0"),
            "row 2…row 3…negative"
        );
        Refused(() => Query("SELECT 5 AS hours WHERE 0"), "no rows");
    }

    private static string Documented(int index) =>
        File.ReadAllText(Repository.PathOf("docs/large-data.md")).Split("```sql\n")[index + 1].Split("```")[0];

    private LifeDataReading Query(string sql)
    {
        using SqliteCommand command = _database.CreateCommand();
        command.CommandText = sql;
        using SqliteDataReader rows = command.ExecuteReader();
        return LifeDataReader.Read(rows);
    }
}
