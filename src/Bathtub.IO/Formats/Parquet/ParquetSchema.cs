using System.Runtime.InteropServices;
using ParquetSharp;
using ParquetSharp.Schema;

namespace Bathtub.IO;

/// <summary>Chooses how each column is read, by the "Logical Type Definitions" of Apache Parquet's format.</summary>
internal static class ParquetSchema
{
    /// <summary>The names and columns of the schema's top level, where a nested field is one column.</summary>
    public static (string[] Names, ParquetColumn[] Columns) Read(string fileName, FileMetaData metadata)
    {
        SchemaDescriptor schema = metadata.Schema;
        using GroupNode root = schema.GroupNode;
        if (root.FieldCount > Limits.Columns)
            throw Limits.TooWide(fileName);

        Dictionary<string, long> durations = ArrowDurations.TicksPerSecond(metadata.KeyValueMetadata);
        var names = new string[root.FieldCount];
        var columns = new ParquetColumn[names.Length];
        for (int position = 0; position < names.Length; position++)
        {
            using Node field = root.Field(position);
            names[position] = field.Name;
            if (field is GroupNode || field.Repetition == Repetition.Repeated)
            {
                columns[position] = new UnsupportedParquetColumn("lists or structures");
                continue;
            }

            int index = schema.ColumnIndex(field);
            var leaf = new Leaf(index, schema.Column(index));
            columns[position] =
                durations.TryGetValue(names[position], out long ticksPerSecond) && leaf.IsBareInt64
                    ? leaf.As<long>((row, ticks) => ParquetCells.AddDuration(row, ticks, ticksPerSecond))
                    : OfLogicalType(leaf);
        }

        return (names, columns);
    }

    private static ParquetColumn OfLogicalType(Leaf leaf)
    {
        using LogicalType? type = leaf.KnownLogicalType();
        return type switch
        {
            null => new UnsupportedParquetColumn("values of an unknown type"),
            BsonLogicalType => new UnsupportedParquetColumn("BSON documents"),
            IntLogicalType { IsSigned: false, BitWidth: 32 } => leaf.As<int>((row, bits) => row.AddNumber((uint)bits)),
            IntLogicalType { IsSigned: false, BitWidth: 64 } => leaf.As<long>(ParquetCells.AddUnsigned),
            DecimalLogicalType number => OfDecimals(leaf, number.Scale),
            DateLogicalType => leaf.As<int>(ParquetCells.AddDate),
            TimestampLogicalType timestamp => OfTimestamps(leaf, timestamp),
            TimeLogicalType time => OfTimes(leaf, TicksPerSecond(time.TimeUnit)),
            IntervalLogicalType => leaf.AsBytes(ParquetCells.AddInterval),
            UuidLogicalType => leaf.AsBytes(ParquetCells.AddUuid),
            Float16LogicalType => leaf.AsBytes(ParquetCells.AddHalf),
            _ => OfPhysicalType(leaf),
        };
    }

    private static ParquetColumn OfPhysicalType(Leaf leaf) =>
        leaf.Descriptor.PhysicalType switch
        {
            PhysicalType.Boolean => leaf.As<bool>((row, flag) => row.AddBoolean(flag)),
            PhysicalType.Int32 => leaf.As<int>((row, number) => row.AddNumber(number)),
            PhysicalType.Int64 => leaf.As<long>((row, number) => row.AddInteger(number)),
            PhysicalType.Int96 => leaf.As<Int96>(ParquetCells.AddInt96Timestamp),
            PhysicalType.Float => leaf.As<float>((row, number) => row.AddSingle(number)),
            PhysicalType.Double => leaf.As<double>((row, number) => row.AddNumber(number)),
            _ => leaf.AsBytes((row, bytes) => row.AddBytes(bytes)),
        };

    private static ParquetColumn OfDecimals(Leaf leaf, int scale) =>
        leaf.Descriptor.PhysicalType switch
        {
            PhysicalType.Int32 => leaf.As<int>((row, digits) => ParquetCells.AddDecimal(row, digits, scale)),
            PhysicalType.Int64 => leaf.As<long>((row, digits) => ParquetCells.AddDecimal(row, digits, scale)),
            _ => leaf.AsBytes((row, digits) => ParquetCells.AddDecimal(row, digits, scale)),
        };

    private static ParquetColumn<long> OfTimestamps(Leaf leaf, TimestampLogicalType type)
    {
        long ticksPerSecond = TicksPerSecond(type.TimeUnit);
        return leaf.As<long>(
            (row, ticks) => ParquetCells.AddTimestamp(row, ticks, ticksPerSecond),
            note: type.IsAdjustedToUtc ? RowSource.UtcNote : null
        );
    }

    private static ParquetColumn OfTimes(Leaf leaf, long ticksPerSecond) =>
        leaf.Descriptor.PhysicalType == PhysicalType.Int32
            ? leaf.As<int>((row, ticks) => ParquetCells.AddTimeOfDay(row, ticks, ticksPerSecond))
            : leaf.As<long>((row, ticks) => ParquetCells.AddTimeOfDay(row, ticks, ticksPerSecond));

    private static long TicksPerSecond(ParquetSharp.TimeUnit unit) =>
        unit switch
        {
            ParquetSharp.TimeUnit.Millis => 1_000,
            ParquetSharp.TimeUnit.Micros => 1_000_000,
            ParquetSharp.TimeUnit.Nanos => 1_000_000_000,
            _ => throw new InvalidDataException("a column of times has an unknown unit"),
        };

    /// <summary>A column that is not nested, with its place among the leaves of the schema.</summary>
    private sealed record Leaf(int Index, ColumnDescriptor Descriptor)
    {
        private byte[] _copy = [];

        public bool IsBareInt64
        {
            get
            {
                using LogicalType? type = KnownLogicalType();
                return Descriptor.PhysicalType == PhysicalType.Int64 && type is NoneLogicalType or IntLogicalType;
            }
        }

        public LogicalType? KnownLogicalType()
        {
            try
            {
                return Descriptor.LogicalType;
            }
            catch (ArgumentOutOfRangeException)
            {
                return null;
            }
        }

        public ParquetColumn<T> As<T>(Action<Row, T> addCell, string? note = null)
            where T : unmanaged => new(Index, Descriptor.MaxDefinitionLevel, addCell) { Note = note };

        public ParquetColumn AsBytes(Action<Row, ReadOnlySpan<byte>> addCell)
        {
            if (Descriptor.PhysicalType == PhysicalType.ByteArray)
                return As<ByteArray>((row, bytes) => AddCopy(row, bytes.Pointer, bytes.Length, addCell));
            int length = Descriptor.TypeLength;
            return As<FixedLenByteArray>((row, bytes) => AddCopy(row, bytes.Pointer, length, addCell));
        }

        private void AddCopy(Row row, nint bytes, int length, Action<Row, ReadOnlySpan<byte>> addCell)
        {
            if (length is < 0 or > Limits.LineBytes)
            {
                row.AddFault("the value is longer than 1 MB, which is the limit.");
                return;
            }

            if (_copy.Length < length)
                _copy = new byte[2 * length];
            if (length > 0)
                Marshal.Copy(bytes, _copy, 0, length);
            addCell(row, _copy.AsSpan(0, length));
        }
    }
}
