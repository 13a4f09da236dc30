using System.Buffers.Binary;
using System.Text;

namespace Bathtub.IO;

/// <summary>
/// Finds the columns that hold durations. Parquet has no such type, so Arrow, pandas and Polars store plain integers
/// and give the unit only in a copy of their own schema: a FlatBuffers message, as Apache Arrow's Message.fbs and
/// Schema.fbs define it. Arrow's library would refuse the whole schema over one type that it does not know.
/// </summary>
internal static class ArrowDurations
{
    private const string MetadataKey = "ARROW:schema";

    // The numbers of the fields in their tables.
    private const int MessageHeader = 2;
    private const int SchemaFields = 1;
    private const int FieldName = 0;
    private const int FieldTypeKind = 2;
    private const int FieldType = 3;
    private const int DurationUnit = 0;

    private const byte DurationKind = 18;
    private const byte Milliseconds = 1;

    /// <summary>By the unit's number: seconds, milliseconds, microseconds and nanoseconds.</summary>
    private static ReadOnlySpan<long> TicksOfUnit => [1, 1_000, 1_000_000, 1_000_000_000];

    /// <summary>The ticks in a second of each column of durations, by its name.</summary>
    public static Dictionary<string, long> TicksPerSecond(IReadOnlyDictionary<string, string> metadata)
    {
        Dictionary<string, long> durations = [];
        if (!metadata.TryGetValue(MetadataKey, out string? encoded))
            return durations;

        // The message follows its length, and in all but the oldest files a marker of -1 comes before that.
        byte[] bytes = Convert.FromBase64String(encoded);
        int start = BinaryPrimitives.ReadInt32LittleEndian(bytes) == -1 ? 8 : 4;
        Place message = new Place(bytes, start).Target();
        Place fields = message.Child(MessageHeader).Child(SchemaFields);
        for (int index = 0; index < fields.Int32(); index++)
        {
            Place field = fields.Item(index);
            if (field.Field(FieldTypeKind)?.Byte() != DurationKind)
                continue;
            byte unit = field.Child(FieldType).Field(DurationUnit)?.Byte() ?? Milliseconds;
            durations[field.Field(FieldName)?.Target().Text() ?? ""] = TicksOfUnit[unit];
        }

        return durations;
    }

    /// <summary>A position in a FlatBuffer.</summary>
    private sealed class Place(byte[] bytes, int position)
    {
        public byte Byte() => bytes[position];

        public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(position));

        public string Text() => Encoding.UTF8.GetString(bytes, position + 4, Int32());

        /// <summary>What the offset at this position points to.</summary>
        public Place Target() => new(bytes, position + Int32());

        /// <summary>An item of the vector that begins here with its length.</summary>
        public Place Item(int index) => new Place(bytes, position + 4 + (4 * index)).Target();

        /// <summary>What a field of the table that begins here points to.</summary>
        public Place Child(int number) =>
            Field(number)?.Target() ?? throw new InvalidDataException("its Arrow schema is incomplete");

        /// <summary>A field of the table that begins here; null if it has its default value.</summary>
        public Place? Field(int number)
        {
            // A table points back to its vtable, which holds its own size, the table's size and each field's offset.
            int vtable = position - Int32();
            int entry = 4 + (2 * number);
            int offset = entry < UInt16At(vtable) ? UInt16At(vtable + entry) : 0;
            return offset == 0 ? null : new Place(bytes, position + offset);
        }

        private int UInt16At(int index) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(index));
    }
}
