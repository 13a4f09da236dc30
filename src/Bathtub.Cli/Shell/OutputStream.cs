using System.Text;

namespace Bathtub.Cli;

/// <summary>Passes bytes to an unbuffered stream, and turns a failure to write them into a plain error.</summary>
internal sealed class OutputStream : Stream
{
    private const int BufferLength = 1 << 14;

    private readonly Stream _target;
    private readonly string _name;
    private bool _hasFailed;

    private OutputStream(Stream target, string name)
    {
        _target = target;
        _name = name;
    }

    /// <summary>Output is UTF-8 in every locale, with no byte order mark.</summary>
    public static UTF8Encoding Encoding { get; } = new(encoderShouldEmitUTF8Identifier: false);

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>A writer that leaves the stream open.</summary>
    public static StreamWriter WriterTo(Stream target, string name) =>
        new(new OutputStream(target, name), Encoding, BufferLength);

    /// <summary>The console passes over a closed pipe, as it should when the output goes into <c>head</c>.</summary>
    public static StreamWriter WriterToStandardOutput() => WriterTo(Console.OpenStandardOutput(), "standard output");

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        // Closing a writer flushes it, which must not report the same failure a second time.
        if (_hasFailed || buffer.IsEmpty)
            return;
        try
        {
            _target.Write(buffer);
        }
        catch (Exception exception)
            when (WriteFailure.IsFromSystem(exception) || exception is ArgumentOutOfRangeException)
        {
            _hasFailed = true;
            throw WriteFailure.Explain(_name, exception);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
