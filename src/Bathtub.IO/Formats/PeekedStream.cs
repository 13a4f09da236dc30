namespace Bathtub.IO;

/// <summary>A stream whose first bytes can be looked at before they are read. It leaves the stream open.</summary>
internal sealed class PeekedStream : ForwardStream
{
    /// <summary>Enough to tell every format and encoding apart.</summary>
    private const int PeekedBytes = 8;

    private readonly Stream _rest;
    private readonly byte[] _start = new byte[PeekedBytes];
    private readonly int _startLength;
    private int _position;

    public PeekedStream(Stream stream)
    {
        _rest = stream;
        _startLength = stream.ReadAtLeast(_start, PeekedBytes, throwOnEndOfStream: false);
    }

    public ReadOnlySpan<byte> Start => _start.AsSpan(0, _startLength);

    public override int Read(Span<byte> buffer)
    {
        if (_position == _startLength)
            return _startLength < PeekedBytes ? 0 : _rest.Read(buffer);
        int count = Math.Min(buffer.Length, _startLength - _position);
        Start.Slice(_position, count).CopyTo(buffer);
        _position += count;
        return count;
    }
}
