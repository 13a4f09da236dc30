using static Bathtub.IO.Tests.Tables;

namespace Bathtub.IO.Tests;

/// <summary>The expected lives are worked out by hand. A suspension marked @0 is over, and is not running.</summary>
public class EventLogTests
{
    private const string Fleet = "Asset,In service,Site¶B,@2,South¶A,@1,North";
    private const string NoFleet = "";
    private const string Close = "as-of=@31 ";

    [Theory]
    [InlineData("Asset,Date¶A,@15¶A,@5", "", "4F 10F 16S 29S")]
    [InlineData("Asset,Date¶A,@15¶A,@5¶A,@5", "", "4F 10F 16S 29S !duplicate-events")]
    [InlineData("Asset,Date¶A,@31", "", "30F 0S 29S")]
    [InlineData("Asset,Date¶A,@31 12:00", "", "30.5F 0S 29S")]
    [InlineData("Asset,Date¶A,@5¶A,2020-02-01", "", "4F 26S 29S !after-as-of")]
    [InlineData("Asset,Date¶A,@15¶A,@5", "first-failure=yes", "4F 29S")]
    [InlineData("Asset,Date¶A,@21¶B,@23", "first-failure=yes warranty=20", "20F 20S@0")]
    [InlineData("Asset,Date¶A,@5¶A,@25", "warranty=20", "4F 16S@0 20S@0")]
    [InlineData("Asset,Date¶A,@5¶A,@15", "observed-from=@10", "10F>5 16S 29S>8 !earlier-events-unknown")]
    [InlineData("Asset,Date¶A,@5¶B,@9", "where=Site=South", "7F 22S")]
    [InlineData("Asset,Date¶A,@5", "by=Site", "4F~North 26S~North 29S~South")]
    [InlineData("Asset,Date,Mode¶A,@5,leak", "", "4F/leak 26S 29S")]
    [InlineData("Asset,Date,Type¶A,@5,Preventive¶A,@8,Corrective", "", "4S@0 3F 23S 29S !replacements-assumed")]
    [InlineData("Asset,Date,Type¶A,@5,P¶A,@5,C¶A,@9,I", "failed=C where=Type!=I", "4F 26S 29S !duplicate-events")]
    [InlineData("Asset,Date,Type¶A,@5,Inspection¶A,@8,C", "failed=C", "4S@0 3F 23S 29S !replacements-assumed")]
    [InlineData("Asset,Date,Type¶A,@5,M2¶A,@8,M2", "", "4F 3F 23S 29S")]
    [InlineData("Asset,Date,State¶A,@5,running¶A,@8,failed", "", "7F 23S 29S")]
    [InlineData("Asset,Date,Text¶A,@5,annual inspection", "", "4F 26S 29S !mixed-events")]
    [InlineData(
        "Asset,Date,Part¶A,@5,seal¶A,@5,belt¶A,@9,seal",
        "by=Part",
        "4F~belt 26S~belt 4F~seal 4F~seal 22S~seal 29S~belt 29S~seal"
    )]
    [InlineData("Asset,Date,Part¶A,@5,seal¶B,@5,belt", "", "30S 4F 26S 3F 26S 29S !parts-pooled")]
    [InlineData("Asset,Failed,Restored¶A,@5,@7¶A,@10,@20", "", "4F 3F 11S 29S")]
    [InlineData(
        "Asset,Failed,Restored¶A,@5,¶A,@10,@12¶B,@30,",
        "",
        "4F 5F 19S 28F !open-outages !no-return-to-service"
    )]
    [InlineData("Asset,Date,Back in service¶A,43835,43837", "", "4F 24S 29S")]
    [InlineData("Asset,Failed,Restored¶A,@5,@7¶A,@7,@9", "", "4F 22S 29S !failures-at-restart")]
    [InlineData("Asset,Date,Down(h)¶A,@5,36", "column=downtime=3", "4F 24.5S 29S")]
    [InlineData("Asset,Date,Area¶A,@5,x¶B,@9,y", "where=Area=x", "4F 26S 29S !filter-not-on-fleet")]
    [InlineData("Asset,Date,Area¶A,@5,x", "by=Area", "4F~x 26S~x 29S !column-not-on-fleet")]
    [InlineData("Asset,Date¶A,@5¶B,@1¶C,@9", "skip-bad-rows=yes", "4F 26S 29S !rows-skipped")]
    public void Lives_run_between_events(string log, string flags, string expected) =>
        Assert.Equal(expected, Logs.Read(log, Fleet, Close + flags).Shown());

    [Theory]
    [InlineData("Asset,Date¶A,@5¶A,@15¶B,@30", NoFleet, Close, "10F 16S 1S !no-fleet")]
    [InlineData("Asset,Date¶a,@5¶A,@15", NoFleet, Close, "16S 26S !no-fleet !similar-labels")]
    [InlineData("Tag,Date¶7,@5", "No,Sold,Built,Retired¶007,@2,@1,@12¶7,@3,@1,", Close, "10S@0 2F 26S")]
    [InlineData(
        "Asset,Date,Odometer,State¶A,@5,100,failed¶A,@9,250,failed¶A,@31,400,running",
        NoFleet,
        "",
        "150F 150S !no-fleet"
    )]
    [InlineData("Asset,Date,Odometer,State¶A,@1,0,running¶A,@9,250,failed¶A,@31,400,S", NoFleet, "", "250F 150S")]
    [InlineData("Asset,Date,Odometer¶A,@5,100¶A,@9,250", NoFleet, "", "150F !no-fleet !no-final-reading")]
    [InlineData("Asset,Date,Odometer¶A,@5,100", Fleet, Close, "4F 26S 29S !meter-unused")]
    [InlineData(
        "Asset,Date,km¶A,@5,100",
        "Asset,Sold,Odometer¶A,@1,500¶B,@1,70",
        Close + "column=meter=km",
        "100F 400S 70S"
    )]
    [InlineData(
        "Asset,Date,km¶A,@5,100",
        Fleet,
        Close + "column=meter=km",
        "100F !units-without-reading !no-final-reading"
    )]
    public void Asset_lists_and_meters_give_the_ends(string log, string fleet, string flags, string expected) =>
        Assert.Equal(expected, Logs.Read(log, fleet, flags).Shown());

    // A claims after 4 days at 25 km a day, so B is taken to cover 25 km on each of its 29 days.
    [Theory]
    [InlineData("", "100F 725S")]
    [InlineData("warranty=600", "100F 600S@0")]
    [InlineData("warranty-days=10", "100F 250S@0")]
    public void The_mileage_of_units_without_claims_is_estimated(string flags, string expected) =>
        Assert.Equal(
            expected + " !mileage-estimated",
            Logs.Read("Asset,Date,km¶A,@5,100", Fleet, $"{Close} first-failure=yes column=meter=km {flags}").Shown()
        );

    [Theory]
    [InlineData("Asset,Date¶A,@5", "", "--as-of")]
    [InlineData("Asset,Date¶A,@5¶B,@1", Close, "log.csv, line 3…before it entered service…line 2 of…--skip-bad-rows")]
    [InlineData("Asset,Date¶B,@2", Close, "line 2…age of 0")]
    [InlineData("Asset,Date¶A,@5¶X-9,@6", Close, "line 3…'X-9' is not in")]
    [InlineData("Asset,Date¶a,@5", Close, "which has 'A'…only in case.")]
    [InlineData("Asset,Date¶A,@5¶,@6", Close, "line 3…names no unit")]
    [InlineData("Asset,Date,Note¶A,@5,x¶A,,y", Close, "line 3…blank")]
    [InlineData("Asset,Failed,Restored¶A,@8,@12¶A,@5,@9", Close, "line 2…overlap…line 3")]
    [InlineData("Asset,Failed,Restored¶A,@8,@6", Close, "line 2…before the event")]
    [InlineData("Asset,Date,km¶A,@5,90¶A,@9,80", Close + "column=meter=km", "line 3…runs backwards…line 2")]
    [InlineData("Asset,Date,Type¶A,@5,Corrective¶A,@9,Inspection", Close, "--failed Corrective…Type!=Inspection")]
    [InlineData("Asset,Date,Type¶A,@5,Inspection", Close, "'Inspection'")]
    [InlineData("Asset,Date,Type¶A,@5,CM", Close + "failed=XM", "No row…'CM'")]
    [InlineData("Asset,Date,Crew¶A,@5,x¶A,@9,y", Close + "by=Crew", "line 2…line 3…describes events")]
    [InlineData("Asset,Date¶A,@5", Close + "by=Crew", "no column 'Crew'")]
    public void Contradictions_name_their_lines(string log, string flags, string says) =>
        Refused(() => Logs.Read(log, Fleet, flags), says);

    [Fact]
    public void An_asset_list_must_be_sound()
    {
        Refused(() => Logs.Read("Asset,Date¶P 7,@5", "Asset,Sold¶P007,@1", Close), "only in spaces and leading zeros");
        Refused(() => Logs.Read("Asset,Date¶A,@5", "Asset,Sold¶A,@1¶A,@2", Close), "line 3…also on line 2");
        Refused(() => Logs.Read("Asset,Date¶A,@9", "Asset,Sold,Retired¶A,@1,@5", Close), "after it was removed");
        Refused(() => Logs.Read("Asset,Date¶A,@9", NoFleet, Close + "first-failure=yes"), "--fleet");
    }

    [Theory]
    [InlineData(
        "WONUM,DESCRIPTION,ASSETNUM,LOCATION,WORKTYPE,STATUS,REPORTDATE,ACTSTART,ACTLABHRS¶"
            + "1,leak,A,L1,CM,CLOSE,@5,@6,2¶2,noise,A,L1,EM,COMP,@9,@9,3",
        "4F 22S"
    )]
    [InlineData(
        "Notification,Notifictn type,Functional loc.,Equipment,Created on,Malfunct. start,"
            + "Start of Malfunctn (Time),Malfunct.end¶"
            + "1,M2,F1,A,@6,@5,06:00:00,@6¶2,M2,F1,A,@10,@9,12:00:00,@11",
        "3.5F 20S"
    )]
    [InlineData("Order,Equipment,Actual start,Actual finish,Total costs¶1,A,@5,@6,90¶2,A,@9,@10,70", "3F 21S")]
    [InlineData("Failure report¶¶Machine;Datum;Downtime (h)¶A;05.01.2020;1,5¶A;15.01.2020;2", "10F 16S")]
    public void Exports_need_no_flags(string log, string expected) =>
        Assert.StartsWith(expected + " !", Logs.Read(log, NoFleet, Close).Shown());

    [Theory]
    [InlineData("Unit,Date,Hours,State¶A,@5,10,F¶A,@9,20,S", "time-and-state")]
    [InlineData("Serial,Date,Odometer,State¶A,@5,10,F¶B,@9,20,S", "time-and-state")]
    [InlineData("Serial,Date,Hours,Failed¶A,@5,10,1¶B,@5,20,0", "time-and-state")]
    [InlineData("Asset,Start,Failure date¶A,@1,@5¶A,@5,@9", "asset-register")]
    public void Tables_of_lives_are_not_taken_for_logs(string table, string layout) =>
        Assert.Equal(layout, Logs.Read(table, NoFleet).Layout);

    [Fact]
    public void Repair_histories_run_from_the_in_service_date()
    {
        const string Log = "Asset,Date,State¶A,@5,F¶A,@9,S¶A,@15,F";
        var repairs = new ReadOptions { AsRepairHistories = true };
        Assert.Equal("4F#A 14F#A 30S#A 29S#B", Logs.Read(Log, Fleet, Close, repairs).Shown());
        Assert.Equal("14F>9#A 30S>9#A 29S>8#B", Logs.Read(Log, Fleet, Close + "observed-from=@10", repairs).Shown());
        Assert.Equal("10F#A 26S#A !no-fleet", Logs.Read(Log, NoFleet, Close, repairs).Shown());
        Assert.ThrowsAny<ArgumentException>(() =>
            ReliabilityGrowth.Of(Logs.Read("Asset,Date¶A,@5", Fleet, Close).Data)
        );
    }

    [Fact]
    public void The_history_shows_the_working()
    {
        const string Log = "Asset,Date¶A,@15¶A,@5¶A,@5";
        LifeData data = Logs.Read(Log, NoFleet, Close, new ReadOptions { KeepUnits = true }).Data;
        Assert.Equal(
            "3 events of 1 unit became 1 failure and 1 suspension (1 still running). "
                + "Left out: 1 duplicate event; 1 event at the end of a life whose start is unknown.",
            data.Source.History.ToString()
        );
        using var csv = new StringWriter();
        LifeDataWriter.WriteCsv(data, csv);
        Assert.Contains("\n10,F,A,2020-01-05,2020-01-15,failure,log.csv:3,log.csv:2\n", csv.ToString());
        Assert.Equal("10F 16S", Read(csv.ToString()).Shown());
        Refused(() => Logs.Read(csv.ToString(), NoFleet, "", new() { AsRepairHistories = true }), "the log itself");
    }

    [Fact]
    public void Columns_of_the_asset_list_stay_with_each_life()
    {
        var options = new ReadOptions { ExtraColumns = ["celsius"] };
        LifeData data = Logs.Read("Asset,Date¶A,@5", "Asset,Sold,Celsius¶A,@1,-5¶B,@1,80", Close, options).Data;
        Assert.Equal([-5, -5, 80], data.Select(row => row["celsius"].Number));
    }

    [Fact]
    public void A_log_that_begins_long_after_its_units_is_noticed()
    {
        string log =
            "Asset,Date¶" + string.Join('¶', Enumerable.Range(1, 30).Select(day => $"{"ABC"[day % 3]},@{day}"));
        const string Old = "Asset,Installed¶A,2010-01-01¶B,2011-01-01¶C,2012-01-01";
        Assert.Contains("!log-starts-late", Logs.Read(log, Old, Close).Shown());
        Assert.DoesNotContain("!log-starts-late", Logs.Read(log, Old, Close + "observed-from=@1").Shown());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Any_order_of_rows_gives_the_same_lives_and_they_fill_the_time_observed(int seed)
    {
        var random = new Random(seed);
        string[] events =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(_ => $"U{random.Next(20)},@{random.Next(2, 32)},{"xyz"[random.Next(3)]}"),
        ];
        string fleet = "Asset,Installed¶" + string.Join('¶', Enumerable.Range(0, 25).Select(unit => $"U{unit},@1"));
        LifeData first = Logs.Read("Asset,Date,Part¶" + string.Join('¶', events), fleet, Close).Data;
        random.Shuffle(events);
        Assert.Equal(first, Logs.Read("Asset,Date,Part¶" + string.Join('¶', events), fleet, Close).Data);
        Assert.Equal(events.Distinct().Count(), first.Failures);
        Assert.Equal(25 * 3 * 30, first.Sum(row => row.Age));
    }
}
