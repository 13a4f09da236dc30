namespace Bathtub.IO;

/// <summary>A file's number and a line of it, in 8 bytes, because every event has one. The default is no row.</summary>
internal readonly record struct RowPosition
{
    private const int LineBits = 40;

    public RowPosition(int file, long line) => Order = ((long)file << LineBits) | line;

    /// <summary>A number that rises through the lines of each file in turn.</summary>
    public long Order { get; }

    public int File => (int)(Order >> LineBits);

    public long Line => Order & ((1L << LineBits) - 1);

    public bool IsKnown => Line > 0;
}
