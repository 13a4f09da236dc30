using System.Runtime.CompilerServices;
using System.Security.Cryptography;

namespace Bathtub.IO;

/// <summary>
/// The SHA-256 of all inputs in turn. Nothing here is inlined, so that the cryptography library loads only when it is
/// wanted.
/// </summary>
internal sealed class InputHash : IDisposable
{
    private readonly IncrementalHash _hash;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public InputHash() => _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    /// <summary>Reads the stream to its end. A pipe can be read only once, so it is hashed as it is read.</summary>
    public void Add(Stream stream, CancellationToken cancellation)
    {
        if (stream is PipedBytes pipe)
        {
            pipe.Hash = this;
            return;
        }

        byte[] buffer = new byte[1 << 16];
        for (int count = stream.Read(buffer); count > 0; count = stream.Read(buffer))
        {
            cancellation.ThrowIfCancellationRequested();
            Append(buffer.AsSpan(0, count));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Append(ReadOnlySpan<byte> bytes) => _hash.AppendData(bytes);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public string Finish() => Convert.ToHexStringLower(_hash.GetHashAndReset());

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Dispose() => _hash.Dispose();
}
