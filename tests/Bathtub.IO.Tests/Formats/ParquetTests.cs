using System.Globalization;
using Apache.Arrow;
using Apache.Arrow.Types;
using ParquetSharp;
using ParquetSharp.Arrow;
using ArrowUnit = Apache.Arrow.Types.TimeUnit;
using Encoding = ParquetSharp.Encoding;

namespace Bathtub.IO.Tests;

/// <summary>
/// The fixtures are written by DuckDB, from tests/reference/parquet.sql. The other files are written here by Apache
/// Arrow's C++ writer, which is also that of pyarrow and pandas.
/// </summary>
public class ParquetTests
{
    /// <summary>Several batches, pages and row groups.</summary>
    private const int ManyRows = 10_000;

    [Theory]
    [InlineData("u32", "4294967295")]
    [InlineData("u64", "18446744073709551615")]
    [InlineData("u16", "65535")]
    [InlineData("i8", "-128")]
    [InlineData("identifier", "9007199254740993")]
    [InlineData("d9", "-12.345")]
    [InlineData("d18", "123456789012345.67")]
    [InlineData("d38", "-1.2345678901234567E+31")]
    [InlineData("guid", "00112233-4455-6677-8899-aabbccddeeff")]
    [InlineData("day", "1969-12-31")]
    [InlineData("ms", "1969-12-31 23:59:58")]
    [InlineData("us", "2020-02-29 01:02:03")]
    [InlineData("ns", "2020-02-29 01:02:03")]
    [InlineData("zoned", "2020-02-28 23:02:03")]
    [InlineData("clock", "13:04:05")]
    [InlineData("span", "49.5 h")]
    [InlineData("choice", "F")]
    [InlineData("nothing", "")]
    public void Each_logical_type_has_its_value(string column, string value) => Assert.Equal(value, Typed(column));

    [Theory]
    [InlineData("months", "counts months")]
    [InlineData("never", "years 1 to 9999")]
    [InlineData("list", "lists or structures")]
    [InlineData("structure", "lists or structures")]
    [InlineData("map", "lists or structures")]
    public void What_cannot_be_a_cell_is_a_fault_that_names_it(string column, string says) =>
        Assert.Matches($"^!.*{says}", Typed(column));

    [Fact]
    public void Only_timestamps_with_a_zone_are_noted()
    {
        using RowSource source = Cells.Open(Cells.Fixture("logical-types.parquet"));
        Assert.Equal(["zoned"], source.Schema.Where((_, column) => source.NoteOn(column) == "is taken in UTC"));
    }

    [Fact]
    public void The_version_2_encodings_of_DuckDB_are_read()
    {
        static string Expected(int index)
        {
            DateOnly day = new DateOnly(2020, 1, 1).AddDays(index);
            string flag = index % 5 == 0 ? "" : $"|{index % 3 == 0}";
            return FormattableString.Invariant($"{(index * 1000003) - 7}|{index / 8.0}|{day:O}|unit {index}{flag}");
        }

        Assert.Equal(Enumerable.Range(0, 400).Select(Expected), Cells.Rows(Cells.Fixture("version2.parquet")));
    }

    [Theory]
    [InlineData(Encoding.Plain, Encoding.Plain, Encoding.Plain, Compression.Uncompressed)]
    [InlineData(Encoding.DeltaBinaryPacked, Encoding.ByteStreamSplit, Encoding.DeltaByteArray, Compression.Zstd)]
    [InlineData(Encoding.ByteStreamSplit, Encoding.Plain, Encoding.DeltaLengthByteArray, Compression.Brotli)]
    [InlineData(null, null, null, Compression.Snappy)]
    [InlineData(null, null, null, Compression.Gzip)]
    [InlineData(null, null, null, Compression.Lz4)]
    [InlineData(null, null, null, Compression.Lz4Hadoop)]
    public void Encodings_and_compressions_are_read_in_both_page_versions(
        Encoding? integers,
        Encoding? fractions,
        Encoding? texts,
        Compression compression
    )
    {
        foreach (ParquetDataPageVersion version in Enum.GetValues<ParquetDataPageVersion>())
        {
            using var properties = new WriterPropertiesBuilder();
            properties.DataPageVersion(version).Compression(compression).DataPagesize(2000);
            if (integers is not null)
            {
                properties.DisableDictionary().Encoding("whole", integers.Value).Encoding("day", integers.Value);
                properties.Encoding("fraction", fractions.Value).Encoding("name", texts.Value);
                properties.Encoding("flag", Encoding.Rle);
            }

            Assert.Equal(Enumerable.Range(0, ManyRows).Select(MixedRow), Cells.Rows(MixedFile(properties)));
        }
    }

    [Theory]
    [InlineData(ArrowUnit.Second, 1)]
    [InlineData(ArrowUnit.Millisecond, 1_000)]
    [InlineData(ArrowUnit.Microsecond, 1_000_000)]
    [InlineData(ArrowUnit.Nanosecond, 1_000_000_000)]
    public void Durations_are_hours(ArrowUnit unit, long ticksPerSecond)
    {
        DurationArray ages = new DurationArray.Builder(DurationType.FromTimeUnit(unit))
            .Append(864_000 * ticksPerSecond)
            .Append(4050 * ticksPerSecond)
            .Build();
        byte[] file = Written(("count", new Int64Array.Builder().Append(1).Append(3).Build()), ("time", ages));
        Assert.Equal("240F 1.125F*3", Tables.Read(file).Shown());
    }

    [Fact]
    public void Half_floats_are_exact() =>
        Assert.Equal(
            ["1.5", "65504"],
            Cells.Rows(Written(("age", new HalfFloatArray.Builder().Append((Half)1.5).Append(Half.MaxValue).Build())))
        );

    [Fact]
    public void The_timestamps_of_Spark_are_read()
    {
        // Julian day 2,451,545 is 1 January 2000.
        const long Noon = 12 * 3_600_000_000_000;
        using var file = new MemoryStream();
        using (var writer = new ParquetFileWriter(file, [new ParquetSharp.Column<Int96>("installed")], leaveOpen: true))
        {
            using (var column = writer.AppendRowGroup().NextColumn().LogicalWriter<Int96>())
                column.WriteBatch([new Int96(unchecked((int)Noon), (int)(Noon >> 32), 2_451_545)]);
            writer.Close();
        }

        Assert.Equal(["2000-01-01 12:00:00"], Cells.Rows(file.ToArray()));
    }

    [Fact]
    public void A_damaged_column_spoils_only_its_own_cells()
    {
        using var properties = new WriterPropertiesBuilder();
        byte[] file = MixedFile(properties.EnablePageChecksum().Compression(Compression.Uncompressed));
        file[file.AsSpan().IndexOf("unit 100"u8)] ^= 1;
        using RowSource source = Cells.Open(file);
        Assert.True(source.Read());
        Assert.True(source.Read());
        Assert.Contains("damaged", source.Row.FaultOf(3));
        source.Keep([0]);
        Assert.Equal(
            Enumerable.Range(2, ManyRows - 2).Select(index => MixedRow(index).Split('|')[0]),
            Cells.Rows(source)
        );
    }

    [Fact]
    public void A_column_that_is_kept_again_resumes_at_its_row()
    {
        using var properties = new WriterPropertiesBuilder();
        using RowSource source = Cells.Open(MixedFile(properties));
        source.Keep([0]);
        for (int row = 0; row < 500; row++)
            source.Read();
        source.Keep([0, 1, 2, 3, 4]);
        Assert.Equal(Enumerable.Range(500, ManyRows - 500).Select(MixedRow), Cells.Rows(source));
    }

    [Fact]
    public void A_file_that_is_cut_short_is_refused() =>
        Tables.Refused(() => Cells.Rows(Cells.Fixture("version2.parquet")[..^20]), "Parquet…cut short");

    private static string Typed(string column)
    {
        using RowSource source = Cells.Open(Cells.Fixture("logical-types.parquet"));
        Assert.True(source.Read());
        return Cells.Shown(source.Row, System.Array.IndexOf(source.Schema, column));
    }

    private static string MixedRow(int index) =>
        index % 7 == 0
            ? ""
            : string.Create(
                CultureInfo.InvariantCulture,
                $"{index * -1001L}|{index / 4.0}|{DayOf(index):O}|unit {index}|{index / 20 % 3 == 0}"
            );

    private static DateOnly DayOf(int index) => new DateOnly(1960, 1, 1).AddDays(index);

    /// <summary>The rows of <see cref="MixedRow"/>, in which every seventh is null.</summary>
    private static byte[] MixedFile(WriterPropertiesBuilder properties)
    {
        var whole = new Int64Array.Builder();
        var fraction = new DoubleArray.Builder();
        var day = new Date32Array.Builder();
        var name = new StringArray.Builder();
        var flag = new BooleanArray.Builder();
        for (int index = 0; index < ManyRows; index++)
        {
            bool isNull = index % 7 == 0;
            whole.Append(isNull ? null : index * -1001L);
            fraction.Append(isNull ? null : index / 4.0);
            _ = isNull ? day.AppendNull() : day.Append(DayOf(index));
            name.Append(isNull ? null : $"unit {index}");
            flag.NullableAppend(isNull ? null : index / 20 % 3 == 0);
        }

        return Written(
            properties,
            ("whole", whole.Build()),
            ("fraction", fraction.Build()),
            ("day", day.Build()),
            ("name", name.Build()),
            ("flag", flag.Build())
        );
    }

    private static byte[] Written(params (string Name, IArrowArray Values)[] columns)
    {
        using var properties = new WriterPropertiesBuilder();
        return Written(properties, columns);
    }

    private static byte[] Written(WriterPropertiesBuilder builder, params (string Name, IArrowArray Values)[] columns)
    {
        var schema = new Schema(
            columns.Select(column => new Field(column.Name, column.Values.Data.DataType, true)),
            []
        );
        using var batch = new RecordBatch(schema, columns.Select(column => column.Values), columns[0].Values.Length);
        using WriterProperties properties = builder.Build();
        using var arrowBuilder = new ArrowWriterPropertiesBuilder();
        using ArrowWriterProperties arrowProperties = arrowBuilder.StoreSchema().Build();
        using var file = new MemoryStream();
        using (var writer = new FileWriter(file, schema, properties, arrowProperties, leaveOpen: true))
        {
            writer.WriteRecordBatch(batch, chunkSize: 6000);
            writer.Close();
        }

        return file.ToArray();
    }
}
