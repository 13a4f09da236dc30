using static Bathtub.IO.Tests.Tables;

namespace Bathtub.IO.Tests;

/// <summary>Columns that only their values explain, and conditions that would bias the lives of a log.</summary>
public class LogColumnTests
{
    private const string Fleet = "Asset,Installed,Status¶A,@1,OPERATING¶B,@1,OPERATING";
    private const string Close = "as-of=@31 ";

    [Theory]
    [InlineData("Notifictn type")]
    [InlineData("Maintce. actvty type")]
    public void An_abbreviated_header_still_names_kinds_of_order(string header) =>
        Refused(() => Logs.Read(Log(header, day => $"M{day % 2}"), Fleet, Close), "'M0' and 'M1'…--failed");

    [Theory]
    [InlineData("comp", "comp", "")]
    [InlineData("failure", "comp", "")]
    [InlineData("Zq", "", "")]
    [InlineData("Zq", "M", "where=Zq!=M0")]
    public void Recurring_codes_are_named_under_any_header(string header, string prefix, string flags)
    {
        string log = Log(header, day => $"{prefix}{day % 3}");
        ResultWarning warning = Assert.Single(Logs.Read(log, Fleet, Close + flags).Warnings);
        Assert.Equal("mixed-events", warning.Code);
        Assert.Contains($"--state {header}", warning.Message);
        Assert.Contains($"--column part={header}", warning.Message);
        Assert.Equal("parts-pooled", Codes(log, $"{flags} column=part={header}"));
    }

    [Theory]
    [InlineData("Zq", "state=none", "parts-unused")]
    [InlineData("Zq", "state=none column=part=none", "")]
    [InlineData("Zq", "where=Zq=x1", "")]
    [InlineData("Technician", "", "")]
    [InlineData("Priority", "", "")]
    public void Codes_that_are_explained_draw_no_warning(string header, string flags, string expected) =>
        Assert.Equal(expected, Codes(Log(header, day => $"x{day % 3}"), flags));

    [Fact]
    public void Codes_that_describe_units_draw_no_warning() => Assert.Equal("", Codes(Log("Zq", UnitOn), ""));

    [Theory]
    [InlineData("where=Date>=@9", "--observed-from…--as-of")]
    [InlineData("where=Closed<@9", "--observed-from…--as-of")]
    [InlineData("where=km<50 column=meter=km", "--warranty")]
    [InlineData("where=Status=CLOSE", "no row of…fleet.csv…both have the column 'Status'…Status!=VALUE")]
    [InlineData("where=Status=OPERATING", "no row of log.csv…both have the column 'Status'")]
    public void Conditions_that_would_bias_the_lives_are_refused(string flags, string says)
    {
        const string Orders = "Asset,Date,Closed,km,Status¶A,@5,@6,10,CLOSE¶A,@15,@16,90,CLOSE";
        Refused(() => Logs.Read(Orders, Fleet, Close + flags), says);
    }

    [Fact]
    public void A_selection_of_units_counts_only_their_events()
    {
        const string Sites = "Asset,Installed,Site¶A,@1,x¶B,@1,y¶C,@1,z";
        LifeData data = Logs.Read("Asset,Date¶A,@5¶B,@6¶B,@9", Sites, Close + "where=Site=x").Data;
        Assert.StartsWith("1 event of 1 unit became 1 failure", data.Source.History.ToString());
        Assert.Equal("30S", Logs.Read("Asset,Date,Site¶A,@5,x", Sites, Close + "where=Site=z").Shown());
    }

    [Fact]
    public void Times_that_do_not_accumulate_are_not_taken_for_lives_in_silence()
    {
        static string Hours(int day) => $"{10 + day * 7 % 11}";
        string log = Log("Duration", Hours);
        const string Asks = "--layout event-log…--layout time-and-state";
        Refused(() => Logs.Read(log, ""), Asks, option: "layout");
        Refused(() => Logs.Read(log, "", "", new ReadOptions { AsRepairHistories = true }), Asks);
        Assert.Equal("event-log", Logs.Read(log, "", Close).Layout);
        Assert.Equal("ages", Logs.Read(log, "", "layout=time-and-state").Layout);
        Assert.Equal("ages", Logs.Read(Log("Time to failure", Hours), "").Layout);
    }

    [Fact]
    public void Times_that_rise_with_the_date_are_a_meter()
    {
        string log = Log("Operating hours", day => $"{day * 20}");
        Assert.Equal(Enumerable.Repeat(20.0, 10), Logs.Read(log, "").Data.Select(row => row.Age));
        Assert.Equal("meter-unused", Codes(log, ""));
        Assert.Equal("ages", Logs.Read(log, "", "", new ReadOptions { AsRepairHistories = true }).Layout);
    }

    [Theory]
    [InlineData("Operating hours")]
    [InlineData("Odometer")]
    public void A_planned_replacement_does_not_end_a_repair_history(string meter)
    {
        string log = Log($"{meter},Type", day => $"{day * 20},{(day == 4 ? "Planned" : "Failure")}");
        Assert.Equal("event-log", Logs.Read(log, "", "", new ReadOptions { AsRepairHistories = true }).Layout);
    }

    [Fact]
    public void A_distance_on_a_claim_is_offered_as_the_meter() =>
        Assert.Equal(
            "4F 30S !meter-unused",
            Logs.Read("Claim No,Chassis No,Date,Km at repair¶1,A,@5,900", Fleet, Close + "first-failure=yes").Shown()
        );

    [Theory]
    [InlineData("Asset,Date down,Date up¶A,@5,@7", "4F 24S 30S")]
    [InlineData(
        "Asset,Malfunct. start,Start Malfn (T),Malfunct.end,Malfn end (T)¶A,@5,06:00,@7,12:00",
        "4.25F 23.5S 30S"
    )]
    public void Outages_are_read_with_their_times(string log, string expected) =>
        Assert.Equal(expected, Logs.Read(log, Fleet, Close).Shown());

    [Fact]
    public void Identifiers_in_another_spelling_make_one_problem()
    {
        static void Read() => Logs.Read("Asset,Date¶01,@5¶01,@6¶02,@7", "Asset,Sold¶1,@1¶2,@1", Close);
        Assert.DoesNotContain('\n', Refused(Read, "line 2…leading zeros…1 other unit").Message);
    }

    // Of 200 units that have run 30 days, two claim on each day up to the last age.
    [Theory]
    [InlineData(20, "", "claims-stop")]
    [InlineData(20, "warranty=20", "")]
    [InlineData(28, "", "")]
    [InlineData(4, "", "")]
    public void Claims_that_stop_at_an_age_are_noticed(int lastAge, string flags, string expected)
    {
        string sales = "Asset,Sold" + string.Concat(Enumerable.Range(1, 200).Select(unit => $"¶U{unit},@1"));
        IEnumerable<string> rows = Enumerable
            .Range(1, lastAge)
            .Select(age => $"¶U{age},@{age + 1}¶U{age + 100},@{age + 1}");
        string claims = "Asset,Date" + string.Concat(rows);
        LifeDataReading reading = Logs.Read(claims, sales, $"{Close} first-failure=yes {flags}");
        Assert.Equal(expected, string.Join(' ', reading.Warnings.Select(warning => warning.Code)));
    }

    [Theory]
    [InlineData("REPORTDATE,ACTSTART,ACTFINISH", "@5,@6,@7", "--column return-date=ACTFINISH")]
    [InlineData("Date,Downtime (h)", "@5,12", "downtime=Downtime (h)")]
    [InlineData("Date,Last visit", "@5,@3", null)]
    [InlineData("Failure date,Created on", "@5,@6", null)]
    public void A_rate_names_the_column_that_could_give_the_MTTR(string headers, string cells, string? flag)
    {
        using var folder = new TemporaryFolder();
        string path = folder.Add("log.csv", $"Asset,{headers}¶A,{cells.Replace("@", "2020-01-0")}");
        InputReading reading = ExposureReader.Read([path], Options("as-of=2020-01-31"));
        ResultWarning offer = reading.Warnings.SingleOrDefault(warning => warning.Code == "outages-unused");
        Assert.Equal(flag is null, offer is null);
        Assert.Contains(flag ?? "", offer?.Message ?? "");
    }

    /// <summary>Six events of A and then six of B, on the days 2 to 13, with one more column.</summary>
    private static string Log(string header, Func<int, string> cellOn) =>
        $"Asset,Date,{header}"
        + string.Concat(Enumerable.Range(2, 12).Select(day => $"¶{UnitOn(day)},@{day},{cellOn(day)}"));

    private static string UnitOn(int day) => day < 8 ? "A" : "B";

    private static string Codes(string log, string flags) =>
        string.Join(' ', Logs.Read(log, Fleet, Close + flags).Warnings.Select(warning => warning.Code));
}
