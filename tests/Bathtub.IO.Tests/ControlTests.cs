using System.Text.Json;
using static Bathtub.IO.Tests.Tables;

namespace Bathtub.IO.Tests;

/// <summary>The options with which a user says how a table is read, and which of its rows.</summary>
public sealed class ControlTests : IDisposable
{
    private const string Sites =
        "Tag,Site,Hours,State,Temp (C),Fitted¶007,North,10,F,-5,2020-01-13 14:00¶7,south,20,S,20.0,2020-01-14¶"
        + "08,North,30,F,,2020-02-01¶9,,40,S,35,2020-01-13";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a,b,c¶4,6,1¶8,,2", "column=lower=a column=upper=2 column=entry=C", "4-6>1 8S>2")]
    [InlineData("a,b¶10,30¶20,", "column=failures=a column=suspensions=b", "10F 30S 20F")]
    [InlineData("a,b,c¶10,2,3", "time=a column=failures=b column=suspensions=c", "10F*2 10S*3")]
    [InlineData("hours,failures,survivors¶10,3,97", "column=suspensions=survivors", "10F*3 10S*97")]
    [InlineData("a,b¶2020-01-01,2020-01-11", "column=install-date=a column=failureDate=b", "10F")]
    [InlineData("start,end,status¶5,10,F¶7,7,S", "layout=intervals", "5-10 7S")]
    [InlineData("time,state,entry,mode¶10,F,2,seal", "column=entry=none column=mode=none", "10F")]
    [InlineData("time,state,why¶10,F,seal", "column=mode=why", "10F/seal")]
    [InlineData("time,why¶10,seal¶20,ok", "state=why column=mode=why failed=seal", "10F/seal 20S")]
    [InlineData("Start,End,Status¶100.1,100.4,F", "time=end column=install-meter=start", "0.3F")]
    [InlineData("Previous inspection,Hours,State¶4,6,F¶5,7,S", "column=lower=1 column=upper=2", "4-6 7S")]
    [InlineData("Time,At risk,Events¶10,50,2¶20,47,3", "time=Time count=Events", "10F*2 20F*3 !column-ignored")]
    [InlineData("Alpha,Beta¶10,7¶20,3", "time=1", "10F 20F")]
    [InlineData("Rig 4¶x,y¶10,F¶20,S", "column=time=1 column=state=2", "10F 20S !rows-skipped")]
    [InlineData("Age,Unreliability¶10,0.3", "time=Age", "10F")]
    public void Any_role_and_layout_can_be_named(string table, string flags, string rows) =>
        Assert.Equal(rows, Read(table, flags).Shown());

    [Theory]
    [InlineData("column=speed=a", "no role 'speed'…entry")]
    [InlineData("column=entry", "--column entry=Start")]
    [InlineData("column=entry=z", "no column 'z'…--column entry=")]
    [InlineData("time=time column=entry=1", "--time time and --column entry=time…one role")]
    [InlineData("time=time column=time=state", "given to both")]
    [InlineData("layout=ledger", "no layout 'ledger'…intervals")]
    [InlineData("layout=intervals", "lower end…--column lower=")]
    [InlineData("layout=ages column=shipped=x", "no use for --column shipped=x")]
    [InlineData("layout=time-at-risk", "rate estimate")]
    public void A_wrong_choice_is_refused(string flags, string says) =>
        Refused(() => Read("time,state,x¶10,F,1.5", flags), says);

    [Theory]
    [InlineData("site=north", "10F 30F")]
    [InlineData("Site!=North", "20S 40S")]
    [InlineData("Site=", "40S")]
    [InlineData("Tag=007", "10F")]
    [InlineData("Tag=7", "20S")]
    [InlineData("temp=20", "20S")]
    [InlineData("Temp<0", "10F")]
    [InlineData("Temp>=20", "20S 40S")]
    [InlineData("Temp<=20 where=hours>10", "20S !biased-selection")]
    [InlineData("Temp=>35 where=hours>0", "40S")]
    [InlineData("State=F", "10F 30F !biased-selection")]
    [InlineData("3==30", "30F !biased-selection")]
    [InlineData("Fitted=2020-01-13", "10F 40S")]
    [InlineData("Fitted>2020-01-13", "20S 30F")]
    [InlineData("Site<>West", "10F 20S 30F 40S !option-unused")]
    public void Conditions_keep_the_rows_that_meet_them(string condition, string rows) =>
        Assert.Equal(rows, Read(Sites, "where=" + condition).Shown());

    [Theory]
    [InlineData("Site=West", "'West'…blank, 'North' and 'south'")]
    [InlineData("Town=x", "no column 'Town'…'Site'")]
    [InlineData("Hours>99", "No row…Hours>99")]
    [InlineData("Site=North where=State=S", "No row…Site=North…State=S")]
    [InlineData("Site>M", "needs a number")]
    [InlineData("Fitted>2020", "holds dates")]
    [InlineData("Site>3", "line 2…'North' is not a number")]
    [InlineData("Site", "--where needs a column")]
    public void A_condition_that_cannot_be_meant_is_refused(string condition, string says) =>
        Refused(() => Read(Sites, "where=" + condition), says);

    [Fact]
    public void Conditions_hold_below_the_first_rows_and_hide_bad_cells()
    {
        string rows = string.Concat(Enumerable.Range(1, 2000).Select(age => $"¶{age},F"));
        LifeDataReading reading = Read($"hours,state{rows}¶lost,Scrapped", "where=state=F where=hours>1500");
        Assert.Equal(500, reading.Data.Units);
        Assert.Contains("500 of 2,001 rows with state=F and hours>1500", reading.Description);
        Assert.Equal(
            new RowFilter("Status (1 = failed)", RowComparison.NotEqual, "0"),
            RowFilter.Parse("Status (1 = failed) != '0'")
        );
    }

    [Theory]
    [InlineData("time,state¶10,F¶,F¶tbd,S¶0,F¶20,S", "10F 20S", "3 rows…line 3…blank…line 4…'tbd'…line 5…age 0")]
    [InlineData("time,state¶10,F¶15,Pending¶20,S", "10F 20S", "1 row…line 3…Pending")]
    [InlineData("time,state¶10,F¶15,¶20,S", "10F 20S", "1 row…line 3…blank")]
    [InlineData("time,state,entry¶10,F,x¶15,F,16¶20,S,1", "20S>1", "2 rows…line 2…line 3")]
    [InlineData("time,unit,state¶10,h,F¶15,d,F", "10F", "1 row…days")]
    [InlineData("time,state¶10,F¶1,534,F", "10F", "1 row…3 cells")]
    [InlineData("hours,failures,suspensions¶10,2,x¶20,1,5", "20F 20S*5", "1 row…line 2")]
    [InlineData("lower,upper¶5,3¶1,2", "1-2", "1 row…line 2")]
    [InlineData("installed,failed¶2020-01-05,2020-01-01¶2020-01-01,2020-01-03", "2F", "1 row…before the install")]
    [InlineData("Month,Shipped,Feb,Mar¶Jan,3,2,2¶Feb,9,,1", "0-1 1S*8", "1 row…line 2…fewer")]
    public void Bad_rows_are_left_out_whole_and_listed(string table, string rows, string says)
    {
        Refused(() => Read(table), "--skip-bad-rows");
        LifeDataReading reading = Read(table, "skip-bad-rows=yes");
        Assert.Equal(rows + " !rows-skipped", reading.Shown());
        Assert.All(says.Split('…'), part => Assert.Contains(part, reading.Warnings[0].Message));
    }

    [Theory]
    [InlineData("time,status¶10,0¶20,1", "--failed 0")]
    [InlineData("time,status¶10,Replaced¶20,Running", "--failed")]
    [InlineData("time,state¶x,F¶y,S¶-3,F", "No row can be read")]
    public void Skipping_never_answers_a_question(string table, string says) =>
        Refused(() => Read(table, "skip-bad-rows=yes"), says);

    [Fact]
    public void Any_number_of_bad_rows_can_be_skipped()
    {
        string rows = string.Concat(Enumerable.Range(1, 3000).Select(age => age % 3 == 0 ? "¶-1,F" : $"¶{age},F"));
        LifeDataReading reading = Read("hours,state" + rows, "skip-bad-rows=yes");
        Assert.Equal(2000, reading.Data.Units);
        Assert.Contains("Left out 1,000 rows", reading.Warnings[0].Message);
        Assert.Contains("line 601 and 800 more", reading.Warnings[0].Message);
    }

    [Theory]
    [InlineData("10¶20", "30¶40", "", "10F 20F 30S 40S")]
    [InlineData("Failure time,Cause¶10,seal", "Suspensions,Qty¶30,4", "", "10F/seal 30S*4")]
    [InlineData("Rig,Dauer¶1.5,10", "Hours¶30", "time=Dauer", "10F 30S")]
    [InlineData("hours,site¶10,a¶11,b", "hours,site¶30,a¶31,b", "where=site=a by=site", "10F~a 30S~a")]
    [InlineData("hours¶10", "hours", "", "10F")]
    [InlineData("serial,hours¶A,10", "serial,hours¶A,30¶B,40", "", "10F 30S 40S !repeated-units")]
    [InlineData("installed,failed¶2020-01-01,2020-01-03", "installed¶2020-01-21", "as-of=2020-01-31", "2F 10S")]
    public void A_second_file_holds_the_suspensions(string failures, string suspensions, string flags, string rows) =>
        Assert.Equal(rows, ReadPair(failures, suspensions, flags).Shown());

    [Theory]
    [InlineData("hours¶10", "hours,state¶30,S¶40,F", "", "b.csv, line 3…--suspensions")]
    [InlineData("hours¶10", "days¶30", "", "same unit")]
    [InlineData("hours,site¶10,a", "hours¶30", "where=site=a", "b.csv has no column 'site'")]
    public void A_second_file_that_does_not_fit_is_refused(
        string failures,
        string suspensions,
        string flags,
        string says
    ) => Refused(() => ReadPair(failures, suspensions, flags), says);

    [Fact]
    public void Files_with_no_states_are_not_all_failures_in_silence()
    {
        string failures = _folder.Add("a.csv", "10");
        ResultWarning warning = Assert.Single(LifeDataReader.Read([failures, _folder.Add("b.csv", "30")]).Warnings);
        Assert.Contains("--suspensions", warning.Message);
        string survivors = _folder.Add("survivors.csv", "30");
        Refused(() => LifeDataReader.Read([failures, survivors]), "survivors.csv…--suspensions");
        Assert.Equal("10F 30F", LifeDataReader.Read([failures, survivors], Options("state=none")).Shown());
        Refused(() => LifeDataReader.Read(failures, new ReadOptions { SuspensionsPath = failures }), "twice");
    }

    [Theory]
    [InlineData("Serial,Hours,State,Qty,Site¶a,10,F,2,x¶b,20,S,3,y")]
    [InlineData("Hours,Mode¶10,seal¶20,")]
    [InlineData("Hours,Hours,State,¶1,10,F,a¶2,20,S,b")]
    [InlineData("10,F¶20,S")]
    [InlineData("start,stop,event,age¶3,10,1,61¶5,20,0,48")]
    [InlineData("Last Inspected,State F or S,State End Time¶5,F,10¶20,S,30")]
    [InlineData("Hours,Failures,Suspensions¶10,2,5")]
    [InlineData("Failed (h),Qty,Suspended (h),Qty¶10,2,30,5")]
    [InlineData("Tag,Installed,Failed,Status¶A,2020-01-01,2020-01-03,Replaced")]
    [InlineData("Month,Shipped,Feb,Mar,Total¶Jan,12,1,2,3")]
    public void A_saved_plan_reads_the_table_the_same_way(string table)
    {
        ReadOptions options = table.StartsWith("Hours,Hours", StringComparison.Ordinal) ? Options("time=2") : new();
        LifeDataReading first = LifeDataReader.Read(new MemoryStream(Bytes(table)), "data.csv", options);
        Assert.Equal(first.Plan, LifeDataReader.Inspect(new MemoryStream(Bytes(table)), "data.csv", options));

        TablePlan saved = JsonSerializer.Deserialize<TablePlan>(JsonSerializer.Serialize(first.Plan));
        LifeDataReading again = LifeDataReader.Read(new MemoryStream(Bytes(table)), "data.csv", new() { Plan = saved });
        Assert.Equal(first.Data, again.Data);
        Assert.Equal(first.Plan, again.Plan);
        Assert.Equal(saved.Columns.Count(column => column.Role == ColumnRole.None), again.UnusedColumns.Count);
    }

    [Fact]
    public void A_plan_carries_its_question_and_can_be_corrected()
    {
        string path = _folder.Add("a.csv", "Cycles,Hours,State,Qty¶1,10,F,4");
        TablePlan plan = LifeDataReader.Inspect(path);
        Assert.Equal("time", plan.Question.Option);
        plan = plan.With("cycles", ColumnRole.Time).With("hours", ColumnRole.Time).With("State", ColumnRole.State);
        Assert.Equal("10F", LifeDataReader.Read(path, new ReadOptions { Plan = plan }).Shown());
        Assert.Equal("1F*4", LifeDataReader.Read(path, Options("time=1 count=qty") with { Plan = plan }).Shown());
        Assert.StartsWith(
            """{"Layout":"Ages","Columns":[{"Name":"Cycles","Role":"None"}""",
            JsonSerializer.Serialize(plan)
        );
    }

    [Theory]
    [InlineData("Asset,Calendar Days,Failures¶A,3000,5¶B,1500,0", "", 5, 4500, "")]
    [InlineData("Line,Exposure (h),Number of breakdowns,Repair hours¶x,70,2,9¶y,30,3,4", "", 5, 100, "")]
    [InlineData("Lot,Units,Hours,Failures¶a,77,1000,2¶b,77,500,0", "", 2, 115500, "column-assumed")]
    [InlineData("Lot,Units,Hours,Device hours,Failures¶a,77,1000,77000,2", "", 2, 77000, "")]
    [InlineData("hours,failures¶10,3¶20,1", "", 4, 30, "column-assumed")]
    [InlineData("a,b,c¶10,3,x¶20,1,y", "time=a column=failures=b where=c=x", 3, 10, "")]
    public void Times_at_risk_and_failures_are_summed(
        string table,
        string flags,
        long failures,
        double time,
        string warning
    )
    {
        InputReading reading = ExposureReader.Read(new MemoryStream(Bytes(table)), "data.csv", Options(flags));
        var exposure = Assert.IsType<ExposureReading>(reading);
        Assert.Equal((failures, time), (exposure.Failures, exposure.TotalTime));
        Assert.Equal(warning, string.Join(' ', reading.Warnings.Select(found => found.Code)));
    }

    [Theory]
    [InlineData("hours,failed¶10,1¶20,0", "", "10F 20S")]
    [InlineData("hours,failures¶10,3¶20,1", "count=failures", "10F*3 20F")]
    [InlineData("hours,failures,suspensions¶10,3,2", "", "10F*3 10S*2")]
    public void Lives_stay_lives_when_read_for_a_rate(string table, string flags, string rows)
    {
        InputReading reading = ExposureReader.Read(new MemoryStream(Bytes(table)), "data.csv", Options(flags));
        Assert.Equal(rows, Assert.IsType<LifeDataReading>(reading).Shown());
    }

    [Fact]
    public void Readings_of_a_meter_are_not_summed()
    {
        byte[] table = Bytes("Asset,Hours,Failures¶A,10,0¶B,5,2¶A,20,1¶B,15,0¶A,30,0¶B,25,0¶A,40,3");
        Refused(() => ExposureReader.Read(new MemoryStream(table), "data.csv"), "meter…--layout time-at-risk");
    }

    private LifeDataReading ReadPair(string failures, string suspensions, string flags) =>
        LifeDataReader.Read(
            _folder.Add("a.csv", failures),
            Options(flags) with
            {
                SuspensionsPath = _folder.Add("b.csv", suspensions),
            }
        );
}
