using System.Data;

namespace Bathtub.IO.Tests;

public class QueryNoteTests
{
    [Fact]
    public void An_instant_with_an_offset_is_taken_in_UTC_and_noted()
    {
        using var table = new DataTable();
        table.Columns.Add("local", typeof(DateTime));
        table.Columns.Add("zoned", typeof(DateTimeOffset));
        var local = new DateTime(2020, 3, 1, 1, 0, 0);
        table.Rows.Add(local, new DateTimeOffset(local, TimeSpan.FromHours(2)));
        using var source = new QueryRows("the query", table.CreateDataReader());
        Assert.Equal(["2020-03-01 01:00:00|2020-02-29 23:00:00"], Cells.Rows(source));
        Assert.Null(source.NoteOn(0));
        Assert.Equal("is taken in UTC", source.NoteOn(1));
    }
}
