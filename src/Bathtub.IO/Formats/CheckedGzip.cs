using System.IO.Compression;

namespace Bathtub.IO;

/// <summary>
/// Unpacks gzip, and refuses a file that expands too far or is cut short. GZipStream ends silently both when its input
/// runs out and when it meets a byte that begins no member, and either could lose rows. So one zero is put after the
/// file, and the file is whole if GZipStream stops at a zero that only zeros follow.
/// </summary>
internal sealed class CheckedGzip : ForwardStream
{
    private readonly string _name;
    private readonly PackedBytes _packed;
    private readonly GZipStream _gzip;
    private long _unpackedCount;
    private bool _isAtEnd;

    public CheckedGzip(string name, Stream packed)
    {
        _name = name;
        _packed = new PackedBytes(packed);
        _gzip = new GZipStream(_packed, CompressionMode.Decompress);
    }

    public override int Read(Span<byte> buffer)
    {
        if (buffer.IsEmpty || _isAtEnd)
            return 0;
        int count = Unpack(buffer);
        _isAtEnd = count == 0;
        if (_isAtEnd && !_packed.TrySkipPadding())
            throw Damaged();

        _unpackedCount += count;
        if (Limits.ExpandsTooFar(_packed.Count, _unpackedCount))
        {
            throw new InputException(
                $"{_name} expands to {Limits.Expansion}, which is the limit. If you trust it, unpack it first."
            );
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _gzip.Dispose();
            _packed.Dispose();
        }

        base.Dispose(disposing);
    }

    private int Unpack(Span<byte> buffer)
    {
        try
        {
            return _gzip.Read(buffer);
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    private InputException Damaged() =>
        new($"{_name} is a gzip file that is damaged or cut short. Copy or export it again.");

    /// <summary>
    /// The file and then one zero. The zeros that end a block are given in a read of their own, so the last read shows
    /// whether GZipStream stopped among zeros.
    /// </summary>
    private sealed class PackedBytes(Stream file) : ForwardStream
    {
        private int _heldZeros;
        private bool _isPastFile;
        private bool _lastReadWasZeros;

        public long Count { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            if (_heldZeros == 0 && !_isPastFile)
            {
                int read = file.Read(buffer);
                int beforeZeros = buffer[..read].TrimEnd((byte)0).Length;
                Count += read;
                _isPastFile = read == 0;
                _heldZeros = _isPastFile ? 1 : read - beforeZeros;
                _lastReadWasZeros = false;
                if (beforeZeros > 0)
                    return beforeZeros;
            }

            int zeros = Math.Min(_heldZeros, buffer.Length);
            buffer[..zeros].Clear();
            _heldZeros -= zeros;
            _lastReadWasZeros = zeros > 0;
            return zeros;
        }

        /// <summary>Reads to the end, and returns whether the last read and all that followed it were zeros.</summary>
        public bool TrySkipPadding()
        {
            byte[] buffer = new byte[1 << 12];
            while (_lastReadWasZeros && !_isPastFile)
                _ = Read(buffer);
            return _lastReadWasZeros;
        }
    }
}
