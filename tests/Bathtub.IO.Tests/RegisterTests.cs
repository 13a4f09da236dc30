using static Bathtub.IO.Tests.Tables;

namespace Bathtub.IO.Tests;

public class RegisterTests
{
    private const string Header = "Install date,Failure date,Removal date¶";

    // 2020-01-13 to 2020-03-02 is 18 + 29 + 2 days.
    [Theory]
    [InlineData("2020-01-13,2020-03-02")]
    [InlineData("2020/1/13,2020/3/2")]
    [InlineData("13/01/2020,02/03/2020")]
    [InlineData("1/13/2020,3/2/2020")]
    [InlineData("13.01.2020,02.03.2020")]
    [InlineData("13/01/20,02/03/20")]
    [InlineData("13-Jan-20,2-Mar-20")]
    [InlineData("13 January 2020,2nd March 2020")]
    [InlineData("\"Jan 13, 2020\",\"Monday, March 2, 2020\"")]
    [InlineData("13JAN2020,02MAR2020")]
    [InlineData("20200113,20200302")]
    [InlineData("43843,43892")]
    [InlineData("2020-01-13 08:00,2020-03-02T08:00:00")]
    [InlineData("2020-01-13T08:00:00Z,2020-03-02T10:00:00+02:00")]
    [InlineData("1/13/2020 1:30 PM,3/2/2020 13:30")]
    public void Dates_are_read_in_the_usual_forms(string row) => Assert.Equal("49F", Read(Header + row).Shown());

    [Theory]
    [InlineData(
        Header + "2020-01-01,2020-01-11,¶2020-01-01,,¶2020-01-01,,2020-01-06¶2020-01-31,n/a,-",
        "",
        "10F 30S 5S@0 0S"
    )]
    [InlineData(
        Header + "2020-01-01,2020-01-11,2020-01-20¶2020-01-01,9999-12-31,¶2020-01-01,in service,",
        "",
        "10F 30S 30S"
    )]
    [InlineData(Header + "2020-01-01 06:00,2020-01-01 18:00,¶2020-01-30,2020-01-31 12:00,", "", "0.5F 1.5F")]
    [InlineData(
        Header + "2020-01-01,2020-01-21,¶2020-01-15,,¶2020-01-01,,",
        "observed-from=2020-01-11",
        "20F>10 16S 30S>10"
    )]
    [InlineData(
        Header + "2020-01-01,2020-01-05,¶2020-01-01,,2020-01-06¶2020-01-01,,",
        "observed-from=2020-01-11",
        "30S>10 !rows-skipped"
    )]
    [InlineData(Header + "01/02/2019,03/02/2019,", "date-format=dmy", "2F")]
    [InlineData(Header + "01/02/2019,03/02/2019,", "date-format=MM/dd/yyyy", "59F")]
    [InlineData(Header + "01/02/2019,03/02/2019,", "date-format=%d/%m/%Y", "2F")]
    [InlineData(Header + "19/02/01,19/02/03,", "date-format=ymd", "2F")]
    [InlineData(Header + "01/02/2019,03/02/2019,¶01/13/2019,01/14/2019,", "", "59F 1F")]
    [InlineData(Header + "01/01/2019,02/02/2019,", "", "32F")]
    [InlineData(Header + "31/12/65,02/01/66,", "", "2F")]
    [InlineData("Ordered,Installed,Failed¶25/12/2018,01/02/2019,03/02/2019", "", "2F")]
    [InlineData(
        "Tag,Commissioned,Date of failure,Status¶A,2020-01-01,2020-01-03,Replaced¶B,2020-01-01,,Active",
        "units",
        "2F#A 30S#B"
    )]
    [InlineData(
        "Start date,End date,Status¶2020-01-01,2020-01-03,F¶2020-01-01,2020-01-05,S¶2020-01-01,,S",
        "",
        "2F 4S@0 30S"
    )]
    [InlineData("In service date,Removal date,Failed¶2020-01-01,2020-01-03,1¶2020-01-01,2020-01-05,0", "", "2F 4S@0")]
    [InlineData("Installed,Failed,Last seen¶2020-01-01,,2020-01-08", "", "7S")]
    [InlineData(
        "Purchase date,Install date,Failure date,Failure mode¶2019-01-01,2020-01-01,2020-01-03,leak",
        "",
        "2F/leak"
    )]
    [InlineData("Installed,Failed,Ausbau¶2020-01-01,2020-01-03,¶2020-01-01,,2020-01-04", "", "2F 30S !column-ignored")]
    [InlineData("Installed,Failed,Hours,Status¶2020-01-01,2020-01-03,17,F", "time=hours", "17F !option-unused")]
    public void Ages_come_from_the_dates(string table, string flags, string rows) =>
        Assert.Equal(rows, Read(table, "as-of=2020-01-31 " + flags).Shown());

    [Theory]
    [InlineData(Header + "2020-01-05,2020-01-01,", "line 2…before the install date")]
    [InlineData(Header + "2020-01-05,2020-01-05,", "line 2…failed before the first check")]
    [InlineData(Header + "2020-01-05,2020-02-01,", "line 2…after --as-of")]
    [InlineData(Header + "2020-02-05,,", "line 2…after --as-of")]
    [InlineData(Header + "2020-01-01,2020-01-09,2020-01-05", "line 2…removed")]
    [InlineData(Header + "2020-01-01,,¶2019-02-30,,¶,2020-01-09,¶2020-01-01,soon,", "3 problems…line 3…line 4…line 5")]
    [InlineData(Header + "13/01/2019,,¶01/14/2019,,", "line 3…day first…line 2")]
    [InlineData(
        "Installed,Failure date,Status¶2020-01-01,,Failed¶2020-01-01,2020-01-02,Running¶2020-01-01,,Retired",
        "3 problems"
    )]
    [InlineData("Installed,Removed¶2020-01-01,2020-01-05", "failure date")]
    public void Impossible_dates_are_refused(string table, string says) =>
        Refused(() => Read(table, "as-of=2020-01-31"), says);

    [Fact]
    public void Day_numbers_are_said_to_count_from_1900()
    {
        Assert.Contains("from 1900", Read(Header + "43843,43892,").Description);
        Assert.DoesNotContain("from 1900", Read(Header + "20200113,20200302,").Description);
    }

    [Fact]
    public void Running_units_need_a_closing_date() =>
        Assert.Empty(
            Refused(
                () => Read(Header + "2020-01-01,2020-01-11,¶2020-01-01,,"),
                "line 3…--as-of",
                "as-of"
            ).Question.Choices
        );

    [Fact]
    public void One_late_date_settles_the_order_for_the_whole_file()
    {
        string table =
            "installed,failed¶"
            + string.Concat(Enumerable.Repeat("01/06/2020,02/01/2020¶", 5000))
            + "01/20/2020,01/21/2020";
        LifeData data = LifeDataReader.Read(new Pipe(Bytes(table), most: 999), "pipe").Data;
        Assert.Equal([26.0, 1.0], data.Select(row => row.Age).Distinct());
    }

    [Fact]
    public void Rare_failures_are_found_below_the_first_rows() =>
        Assert.Equal(
            1,
            Read(
                "installed,failed¶" + string.Concat(Enumerable.Repeat("2020-01-01,¶", 900)) + "2020-01-01,2020-01-02",
                "as-of=2020-01-31"
            ).Data.Failures
        );
}
