using static Bathtub.IO.Tests.Tables;

namespace Bathtub.IO.Tests;

public class NevadaTests
{
    private const string Header = "Month,Shipped,2026-02,2026-03,2026-04¶";

    [Theory]
    [InlineData("2025-11", "2025-12", "2026-01", "months")]
    [InlineData("Nov", "Dec", "Jan", "months")]
    [InlineData("November 2025", "December 2025", "January 2026", "months")]
    [InlineData("Nov-25", "Dec-25", "Jan-26", "months")]
    [InlineData("11/2025", "12/2025", "1/2026", "months")]
    [InlineData("2025_11", "2025_12", "2026 01", "months")]
    [InlineData("202511", "202512", "202601", "months")]
    [InlineData("2025-12-31", "2026-01-31", "2026-02-28", "months")]
    [InlineData("01/02/2026", "01/03/2026", "01/04/2026", "months")]
    [InlineData("2/1/2026", "3/1/2026", "4/1/2026", "months")]
    [InlineData("2025-Q3", "Q4 2025", "2026Q1", "quarters")]
    [InlineData("2025-07-01", "2025-10-01", "2026-01-01", "quarters")]
    [InlineData("2026-W52", "2026-W53", "2027-W01", "weeks")]
    [InlineData("2026-01-19", "2026-01-26", "2026-02-02", "weeks")]
    [InlineData("2023", "2024", "2025", "years")]
    [InlineData("1", "2", "3", null)]
    public void Periods_may_be_dates_or_names(string first, string second, string third, string? unit)
    {
        LifeDataReading reading = Read($"Period,Units sold,{second},{third}¶{first},100,1,2¶{second},50,,3");
        Assert.Equal("0-1 1-2*2 2S*97 0-1*3 1S*47", reading.Shown());
        Assert.Equal((unit, "nevada-chart"), (reading.TimeUnit, reading.Layout));
    }

    [Theory]
    [InlineData(Header + "2026-01,10,1,0,2¶2026-03,20,,,3", "0-1 2-3*2 3S*7 0-1*3 1S*17")]
    [InlineData(Header + "2026-03,20,-,-,3¶2026-01,10,1,0,2¶2026-04,5,,,", "0-1*3 1S*17 0-1 2-3*2 3S*7 0S*5")]
    [InlineData("2026-03,2026-02,Shipped,Month¶2,1,10,2026-01", "1-2*2 0-1 2S*7")]
    [InlineData("Month,Shipped,Jan,Feb,Total¶Jan,10,0,1,1¶Feb,20,,0,0¶Total,30,0,1,1", "0-1 1S*9 0S*20 !rows-skipped")]
    [InlineData("Month,Shipped,Feb,Mar,Apr¶Mar,20,,,3¶Jan,10,1,0,2", "0-1*3 1S*17 0-1 2-3*2 3S*7")]
    [InlineData(",,Feb,Mar¶Jan,10,1,2", "0-1 1-2*2 2S*7")]
    [InlineData("Month,Shipped,Feb,Mar¶Jan 2026,10,1,2", "0-1 1-2*2 2S*7")]
    [InlineData(Header + "2026-01,10,1,2,¶2026-02,20,,3,", "0-1 1-2*2 2S*7 0-1*3 1S*17 !blank-returns")]
    [InlineData(Header + "2026-01,10,1,,2", "0-1 2-3*2 3S*7 !blank-returns")]
    [InlineData(Header + "2026-01,10,1,2,¶2026-02,20,,3,4", "0-1 1-2*2 2S*7 0-1*3 1-2*4 2S*13 !blank-returns")]
    public void Ages_come_from_the_labels_and_not_from_the_places(string table, string rows) =>
        Assert.Equal(rows, Read(table).Shown());

    [Theory]
    [InlineData("Month,Shipped,2026-02,2026-04¶2026-01,10,1,2", "gap…2026-02…2026-04")]
    [InlineData("Month,Shipped,Mar,Feb¶Jan,10,2,1", "in order")]
    [InlineData("Month,Shipped,Feb,Apr¶Jan,10,1,2", "gap")]
    [InlineData("Month,Shipped,2026-02,2026-02¶2026-01,10,1,2", "same period")]
    [InlineData(Header + "2025-11,10,1,2,3", "line 2…first returns")]
    [InlineData("Month,Shipped,Feb,Mar¶Nov,10,1,2", "line 2…first returns")]
    [InlineData(Header + "2026-01,5,1,2,3", "line 2…fewer")]
    [InlineData(Header + "2026-02,10,1,2,3", "line 2…failed before the first check")]
    [InlineData(Header + "2026-03,10,1,,3", "line 2…before they were shipped")]
    [InlineData(Header + "2026-01,n/a,1,x,3¶later,10,,,1", "3 problems")]
    [InlineData("Month,Shipped,1,2¶2026-01,10,1,2¶2026-02,10,3,", "different kinds")]
    public void A_chart_that_does_not_add_up_is_refused(string table, string says) => Refused(() => Read(table), says);

    [Fact]
    public void Survivors_keep_their_shipping_period() =>
        Assert.Equal("2026-01", Read(Header + "2026-01,10,1,2,3", "units").Data[^1].Unit);

    [Fact]
    public void Month_names_may_run_over_more_than_a_year()
    {
        string[] months =
        [
            .. Enumerable
                .Range(0, 15)
                .Select(month =>
                    new DateOnly(2025, 1, 1)
                        .AddMonths(month)
                        .ToString("MMM", System.Globalization.CultureInfo.InvariantCulture)
                ),
        ];
        IEnumerable<string> rows = Enumerable
            .Range(0, 14)
            .Select(row =>
                $"{months[row]},100,{string.Join(',', Enumerable.Range(1, 14).Select(column => column > row ? "1" : ""))}"
            );
        LifeData data = Read($"Month,Shipped,{string.Join(',', months[1..])}¶{string.Join('¶', rows)}").Data;
        Assert.Equal(
            Enumerable.Range(1, 14).Reverse().Select(age => (double)age),
            data.Where(row => !row.HasFailed).Select(row => row.Age)
        );
    }
}
