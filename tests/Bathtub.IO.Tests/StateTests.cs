using static Bathtub.IO.Tests.Tables;

namespace Bathtub.IO.Tests;

public class StateTests
{
    [Theory]
    [InlineData("50,50,Left", "0-50")]
    [InlineData("0,50,Left", "0-50")]
    [InlineData(",50,Left", "0-50")]
    [InlineData("50,,Left", "0-50")]
    [InlineData("50,50,Right", "50S")]
    [InlineData("50,,Right", "50S")]
    [InlineData(",50,Right", "50S")]
    [InlineData("0,50,Suspended", "50S")]
    [InlineData("50,50,Exact", "50F")]
    [InlineData("50,,Exact", "50F")]
    [InlineData("50,50,Failed", "50F")]
    [InlineData("20,50,Failed", "20-50")]
    [InlineData("20,50,Interval", "20-50")]
    [InlineData(",50,Interval", "0-50")]
    public void The_state_settles_what_the_ends_mean(string row, string expected) =>
        Assert.Equal("1-2 " + expected, Read("lower,upper,state¶1,2,Interval¶" + row).Shown());

    [Theory]
    [InlineData("20,50,Left")]
    [InlineData("20,50,Right")]
    [InlineData("0,50,Right")]
    [InlineData("20,50,Running")]
    [InlineData("20,50,Exact")]
    [InlineData("0,50,Exact")]
    [InlineData("50,50,Interval")]
    [InlineData("50,,Interval")]
    [InlineData("50,,Failed")]
    public void A_state_that_contradicts_its_ends_is_refused(string row) =>
        Refused(() => Read("lower,upper,state¶1,2,Interval¶" + row), "line 3, column 'state'…Correct the state");

    [Fact]
    public void Naming_the_failed_state_does_not_suspend_the_censored_failures() =>
        Assert.Equal("5F 0-6 6-7 8S", Read("lower,upper,state¶5,5,X¶6,6,Left¶6,7,Interval¶8,8,Y", "failed=X").Shown());

    [Theory]
    [InlineData("failed", "f", "t", 2)]
    [InlineData("event", "F", "T", 2)]
    [InlineData("censored", "f", "t", 5000)]
    public void A_late_T_makes_every_F_false(string header, string no, string yes, int failures)
    {
        string rows = string.Concat(Enumerable.Range(1, 5000).Select(age => $"¶{age},{no}"));
        byte[] table = Bytes($"hours,{header}{rows}¶7,{yes}¶9,{yes}");
        Assert.Equal(failures, Read(table).Data.Failures);
        Assert.Equal(failures, LifeDataReader.Read(new Pipe(table, most: 999), "pipe").Data.Failures);
    }

    [Fact]
    public void Nothing_but_F_under_failed_is_questioned()
    {
        const string Table = "hours,failed¶10,f¶20,f";
        Refused(() => Read(Table), "--failed f…--failed t", "failed");
        Assert.Equal("10F 20F", Read(Table, "failed=f").Shown());
        Assert.Equal("10S 20S", Read(Table, "failed=t").Shown());
        Assert.Equal("10F 20F", Read("hours,state¶10,f¶20,f").Shown());
    }
}
