using System.IO.Compression;

namespace Bathtub.IO.Tests;

public class GzipTests
{
    private static readonly byte[] Member = Packed("time,state\n10,F\n");

    [Theory]
    [InlineData(1)]
    [InlineData(512)]
    [InlineData(100_000)]
    public void Zeros_after_the_last_member_are_padding(int zeros)
    {
        byte[] file = [.. Member, .. Packed("20,S\n"), .. new byte[zeros]];
        Assert.Equal("10F 20S", Tables.Read(file).Shown());
        Assert.Equal("10F 20S", LifeDataReader.Read(new Pipe(file, most: 1), "pipe").Shown());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100_000)]
    public void Anything_after_the_padding_could_be_lost_rows(int zeros) =>
        Tables.Refused(() => Tables.Read([.. Member, .. new byte[zeros], .. Member]), "damaged");

    [Fact]
    public void Padding_does_not_hide_a_cut()
    {
        // The last three bytes of the member are zeros themselves.
        for (int length = 2; length < Member.Length - 3; length++)
            Tables.Refused(() => Tables.Read([.. Member[..length], .. new byte[512]]), "cut short");
    }

    [Fact]
    public void A_member_with_a_damaged_header_is_not_taken_for_the_end() =>
        Tables.Refused(() => Tables.Read([.. Member, .. Member[1..]]), "damaged");

    private static byte[] Packed(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(Tables.Bytes(text));
        return packed.ToArray();
    }
}
