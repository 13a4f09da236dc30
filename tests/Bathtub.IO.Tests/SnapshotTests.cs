using static Bathtub.IO.Tests.Tables;

namespace Bathtub.IO.Tests;

public class SnapshotTests
{
    private const string Header = "date,serial,failure,hours¶";
    private const string Running = "¶@1,Z,0,1¶@2,Z,0,2¶@3,Z,0,3";

    [Theory]
    [InlineData("@3,A,1,58¶@1,A,0,10¶@2,A,0,34", "58F>10 3S>1")]
    [InlineData("@1,A,0,10¶@2,A,0,34", "34S>10@0 3S>1")]
    [InlineData("@1,A,0,10¶@2,A,1,34¶@3,A,0,58", "34F>10 3S>1 !running-after-failure")]
    [InlineData("@1,A,0,10¶@2,A,0,34¶@3,A,1,", "34F>10 3S>1 !failure-without-reading")]
    [InlineData("@1,A,0,¶@2,A,0,34¶@3,A,0,58", "58S>34 3S>1")]
    [InlineData("@1,A,1,10¶@3,B,0,10", "3S>1 !failed-at-first-reading")]
    public void Each_unit_is_one_left_truncated_life(string rows, string expected) =>
        Assert.Equal(expected, Logs.Read(Header + rows + Running, fleet: "").Shown());

    [Fact]
    public void A_meter_that_runs_backwards_names_both_lines() =>
        Refused(() => Logs.Read(Header + "@1,A,0,10¶@2,A,0,99¶@3,A,0,58", fleet: ""), "line 4…runs backwards…line 3");

    [Fact]
    public void A_folder_has_a_file_for_each_day_and_its_columns_give_groups()
    {
        using var folder = new TemporaryFolder();
        const string Drives = "date,serial_number,model,failure,smart_5_raw,smart_9_raw¶";
        folder.Add("1.csv", Drives + "2020-01-01,A,x,0,0,10¶2020-01-01,B,y,0,8,50");
        folder.Add("2.csv", Drives + "2020-01-02,B,y,1,9,70¶2020-01-02,A,x,0,0,34");
        LifeDataReading reading = LifeDataReader.Read(folder.Root, new ReadOptions { GroupColumn = "model" });
        Assert.Equal("34S>10~x 70F>50~y", reading.Shown());
        Assert.Equal("hours", reading.TimeUnit);
    }

    [Fact]
    public void A_long_table_in_which_no_unit_repeats_holds_ages()
    {
        IEnumerable<string> rows = Enumerable.Range(1, 400).Select(unit => $"@1,U{unit},{unit % 2},{unit}");
        LifeDataReading reading = Logs.Read(Header + string.Join('¶', rows), fleet: "");
        Assert.Equal("time-and-state", reading.Layout);
        Assert.Equal(200, reading.Data.Failures);
    }
}
