using static Bathtub.IO.Tests.Tables;

namespace Bathtub.IO.Tests;

/// <summary>Which column gets which role, where the headers alone would mislead or say nothing.</summary>
public class RoleTests
{
    private const string Lives = "443,F¶866,S¶1078,S¶349,F¶1377,S¶1027,S¶935,F¶420,F¶364,S¶529,S¶39,F¶1534,F";
    private const string Small = "12 4 8 9 5 11 7 6 10 4 13 8";
    private const string Entries = "3 391 733 120 1100 0 602 255 301 97 11 1350";

    [Theory]
    [InlineData("Survival,Status,Tank Age", "")]
    [InlineData("Time to failure,Status,age", "")]
    [InlineData("week,Status,age", "column-assumed")]
    [InlineData("futime,Status,Patient age (years)", "column-assumed")]
    [InlineData("Hours,Status,Repair_Time", "")]
    [InlineData("Hours,Status,Month", "")]
    [InlineData("Age,Status,Thickness", "")]
    [InlineData("Age,Status,Xyz", "")]
    [InlineData("T,Status,Xyz", "")]
    [InlineData("Dauer,Status,Downtime", "column-assumed")]
    public void The_life_is_found_beside_other_numbers(string header, string warning)
    {
        string values = header.EndsWith("Month", StringComparison.Ordinal) ? Small.Replace("13", "1") : Small;
        LifeDataReading reading = Read(Beside(header, Lives, values));
        Assert.Equal(Read("time,state¶" + Lives).Data, reading.Data);
        Assert.Equal([header.Split(',')[2]], reading.UnusedColumns);
        Assert.Equal(warning, string.Join(' ', reading.Warnings.Select(found => found.Code)));
    }

    [Theory]
    [InlineData("Dauer,Status,age", "'age' and 'Dauer'")]
    [InlineData("Zeitraum,Status,Machine age", "'Machine age' and 'Zeitraum'")]
    [InlineData("Repair hours,Status,Cost", "'Repair hours'…how long the work took")]
    [InlineData("Downtime,Status,Price", "'Downtime' and 'Price'")]
    public void A_covariate_or_a_duration_is_never_taken_for_the_life_in_silence(string header, string says) =>
        Refused(() => Read(Beside(header, Lives, Small)), says + "…--time", "time");

    [Theory]
    [InlineData("id,start,stop,event,age¶a,3,10,1,61¶b,5,20,0,48", "10F>3 20S>5")]
    [InlineData("entry,exit,event¶3,10,1¶5,20,0", "10F>3 20S>5")]
    [InlineData("Shocks Lower,Shocks Upper¶4,6¶8,", "4-6 8S")]
    [InlineData("HoursL,HoursU,Status¶4,6,Interval¶8,8,Right", "4-6 8S")]
    [InlineData("Min cycles,Max cycles¶4,6¶8,9", "4-6 8-9")]
    [InlineData("Cycles,State,Load min,Load max¶10,F,4,6¶20,S,8,9", "10F 20S")]
    [InlineData("Odometer at install,Odometer at removal,Status¶100,520,F¶800,1310,S", "420F 510S !column-assumed")]
    [InlineData("Hours at purchase,Hours,Status¶45,47,F¶10,21,S", "47F 21S !column-ignored")]
    [InlineData("t0,Hours,Status¶4,47,F¶10,21,S", "47F 21S !column-ignored")]
    [InlineData("Previous inspection (h),Hours,Status¶4,47,F¶10,21,S", "47F 21S !column-ignored")]
    [InlineData("Hours,Status,Lot qty¶10,F,2¶20,S,94", "10F 20S !column-ignored")]
    [InlineData("Hours,Failures,Removed¶10,2,10¶20,3,0", "10F*2 10S*10 20F*3")]
    [InlineData("Cycle life,Status,Charge time (min)¶472,S,67¶122,F,50", "472S 122F")]
    [InlineData("lower,upper,Result,Censoring¶2,,Pass,Right¶3,3,Fail,Left", "2S 0-3")]
    [InlineData("Supplier,Hours¶A,30¶A,33", "30F 33F")]
    [InlineData("Hours,Mode¶10,Seal¶20,Unplanned stop", "10F/Seal 20F/Unplanned stop")]
    [InlineData("Repair time¶10¶20", "10F 20F !column-assumed")]
    [InlineData("time,state,No. of specimens¶10,F,3¶20,S,9", "10F*3 20S*9 !column-assumed")]
    [InlineData("time,state,nObs¶10,F,3¶20,S,9", "10F*3 20S*9 !column-assumed")]
    [InlineData("time,Cases¶10,3¶20,9", "10F*3 20F*9 !column-assumed")]
    [InlineData("time,state,n_events¶10,F,3¶20,S,0", "10F 20S !column-ignored")]
    [InlineData("serial,time,state,Cases¶A,10,F,3¶B,20,S,9", "10F 20S !column-ignored")]
    [InlineData("Hours,Temperature¶10,85¶20,85¶5,125", "10F 20F 5F")]
    public void Headers_and_values_decide_together(string table, string rows) =>
        Assert.Equal(rows, Read(table).Shown());

    [Theory]
    [InlineData("time,state,Wieviele¶120,F,3¶260,S,10¶410,F,2¶530,F,4¶700,S,25", "count", "Wieviele")]
    [InlineData("time,state,z¶530,F,1¶120,F,1¶700,S,25¶410,F,1¶260,F,2", "count", "z")]
    [InlineData("lower,upper,z¶0,5,41¶5,9,44¶9,20,24¶20,,9", "count", "z")]
    public void Unnamed_counts_are_questioned(string table, string option, string column)
    {
        InputQuestion question = Refused(() => Read(table), $"--count {column}…--count none", option).Question;
        Assert.Equal([column, "none"], question.Choices.Select(choice => choice.Value));
        Assert.Empty(Read(table, "count=" + column).Warnings);
        Assert.Empty(Read(table, "count=none").Warnings);
    }

    [Theory]
    [InlineData("Hours,Mode¶10,Seal¶20,End of test¶30,Not yet failed¶40,Sold", "", "3 problems…--state Mode…--failed")]
    [InlineData("From,To,Failures,Removed¶0,5,2,0¶5,9,3,4", "", "'Removed'…rows of their own")]
    [InlineData("Hours,Cumulative failures¶10,2¶20,5", "count=2", "running total")]
    [InlineData("Hours at install,Hours at failure¶50,20", "", "line 2…below the reading")]
    public void What_would_lose_or_multiply_units_is_refused(string table, string flags, string says) =>
        Refused(() => Read(table, flags), says);

    [Fact]
    public void Unnamed_ages_at_entry_are_questioned_and_then_only_warned_of()
    {
        string table = Beside("Hours,Status,W", Lives, Entries);
        Refused(() => Read(table), "--column entry=W…--column entry=none", "column");
        Assert.Contains("--column entry=W", Assert.Single(Read(table, "time=Hours").Warnings).Message);
        Assert.Equal(Entries, string.Join(' ', Read(table, "column=entry=W").Data.Select(row => row.Entry)));
        Assert.Empty(Read(table, "column=entry=none").Warnings);
    }

    [Fact]
    public void Systems_are_found_by_their_histories()
    {
        const string Table = "Lkw,Days,State¶7,10,F¶8,15,F¶7,30,F¶9,12,F¶7,90,S¶8,80,S¶9,70,S";
        Assert.Equal(["column-assumed", "repeated-failures"], Read(Table).Warnings.Select(warning => warning.Code));
        Assert.Equal("7 8 7 9 7 8 9", string.Join(' ', Read(Table, "units").Data.Select(row => row.Unit)));
        Assert.Empty(Read(Table + "¶9,75,S").Warnings);
    }

    [Theory]
    [InlineData("Nr,Days¶1,10¶1,30¶2,5¶2,20", "10F#1 30F#1 5F#2 20F#2 !column-assumed")]
    [InlineData("Nr,Days¶1,5¶2,10¶1,20¶2,30", "5F 10F 20F 30F !column-ignored")]
    public void Repairs_are_never_pooled_in_silence(string table, string rows)
    {
        ReadOptions options = Options("units state=none") with { WarnOfRepeatedFailures = false };
        Assert.Equal(rows, LifeDataReader.Read(new MemoryStream(Bytes(table)), "data.csv", options).Shown());
    }

    [Fact]
    public void One_double_entry_is_not_called_a_repair_history()
    {
        string rows = string.Concat(Enumerable.Range(1, 50).Select(unit => $"¶P{unit},{unit * 7},F"));
        Assert.Equal("repeated-units", Assert.Single(Read($"serial,time,state{rows}¶P3,21,F").Warnings).Code);
    }

    [Theory]
    [InlineData("Figure,Estimate,Lower,Upper¶shape,1.06,0.65,1.52¶scale,26297,15132,87700")]
    [InlineData("Age,At risk,Failures,Reliability¶10,9,1,0.89¶20,7,1,0.76")]
    [InlineData("Time (hours),Reliability¶100,0.9")]
    [InlineData("Measure,Value¶MTTF,887¶Variance,144147")]
    [InlineData("Period,From,To,Expected,Lower,Upper¶1,0,500,1.2,0,3")]
    public void Results_are_not_records(string table) => Refused(() => Read(table), "table of results…--time");

    [Theory]
    [InlineData("Cycles,Mean stress,Median load¶10,3.5,4.5¶20,2.5,3.5", "10F 20F")]
    [InlineData("Hours,Failed,Cost estimate¶10,1,35¶20,0,0", "10F 20S")]
    [InlineData("Hours,State,Median rank,Reliability¶10,F,0.3,0.7¶20,S,,", "10F 20S")]
    public void Records_with_statistics_beside_them_are_records(string table, string rows) =>
        Assert.Equal(rows, Read(table).Shown());

    [Fact]
    public void Ordinary_columns_draw_no_question_and_no_warning()
    {
        const string Header = "No,Hours,State,Lot,Temperature (C),Xa,Xb,Operator,Cost";
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            IEnumerable<int> ages = Enumerable.Range(0, random.Next(8, 80)).Select(_ => random.Next(20, 5000));
            IEnumerable<string> rows = (seed % 2 == 0 ? ages.Order() : ages).Select(
                (age, row) =>
                    $"¶{row + 1},{age},{"FS"[random.Next(2)]},{random.Next(1, 9)},{85 + (20 * random.Next(3))},"
                    + $"{random.Next(1, 4)},{random.Next(40, 60)},{"JKL"[random.Next(3)]},{random.Next(900)}"
            );
            LifeDataReading reading = Read(Header + string.Concat(rows));
            Assert.Empty(reading.Warnings);
            Assert.Equal(Header.Split(',').Order(), reading.UnusedColumns.Concat(["Hours", "State"]).Order());
        }
    }

    /// <summary>The table with one more column, whose values have spaces between them.</summary>
    private static string Beside(string header, string rows, string values) =>
        header + string.Concat(rows.Split('¶').Zip(values.Split(' '), (row, value) => $"¶{row},{value}"));
}
