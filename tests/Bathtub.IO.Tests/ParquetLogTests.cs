using ParquetSharp;

namespace Bathtub.IO.Tests;

/// <summary>Logs and snapshots whose dates, flags and readings are typed cells, and not text.</summary>
public class ParquetLogTests
{
    [Fact]
    public void An_event_log_is_read()
    {
        byte[] log = Written(
            Values("asset", "A", "A"),
            Values("failure_date", Day(15), Day(5)),
            Values("restored", Day(16).AddHours(12), Day(7))
        );
        Assert.Equal("8F 14.5S !no-fleet", Tables.Read(log, "as-of=2020-01-31").Shown());
    }

    [Fact]
    public void Snapshots_are_read()
    {
        byte[] snapshots = Written(
            Values("date", Day(1), Day(1), Day(2), Day(2)),
            Values("serial_number", "A", "B", "A", "B"),
            Values("failure", false, false, true, false),
            Values("smart_9_raw", 10L, 50L, 34L, 74L)
        );
        Assert.Equal("34F>10 74S>50", Tables.Read(snapshots).Shown());
    }

    private static DateTime Day(int day) => new(2020, 1, day);

    private static ColumnValues Values<T>(string name, params T[] values) => new(new Column<T>(name), group =>
        {
            using LogicalColumnWriter<T> writer = group.NextColumn().LogicalWriter<T>();
            writer.WriteBatch(values);
        });

    private static byte[] Written(params ColumnValues[] columns)
    {
        using var file = new MemoryStream();
        using (var writer = new ParquetFileWriter(file, [.. columns.Select(each => each.Column)], leaveOpen: true))
        {
            using RowGroupWriter group = writer.AppendRowGroup();
            Array.ForEach(columns, column => column.Write(group));
            writer.Close();
        }

        return file.ToArray();
    }

    private sealed record ColumnValues(ParquetSharp.Column Column, Action<RowGroupWriter> Write);
}
