namespace Bathtub.IO;

/// <summary>A stream that cannot seek, with its beginning remembered so that a reading can start again.</summary>
internal sealed class PipedBytes(Stream pipe) : ForwardStream
{
    private MemoryStream? _remembered = new();

    public bool CanRewind => _remembered is not null;

    /// <summary>Sees each byte once, however often the beginning is read.</summary>
    public InputHash? Hash { get; set; }

    public void Rewind() => _remembered!.Position = 0;

    public override int Read(Span<byte> buffer)
    {
        if (_remembered is not null && _remembered.Position < _remembered.Length)
            return _remembered.Read(buffer);
        int count = pipe.Read(buffer);
        Hash?.Append(buffer[..count]);
        if (_remembered?.Length + count > Limits.PipeBytesRemembered)
            _remembered = null;
        _remembered?.Write(buffer[..count]);
        return count;
    }
}
