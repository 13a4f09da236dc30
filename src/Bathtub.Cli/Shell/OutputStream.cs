using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Bathtub.Cli;

/// <summary>Passes bytes to an unbuffered stream, and turns a failure to write them into a plain error.</summary>
internal sealed class OutputStream : Stream
{
    private const int BufferLength = 1 << 14;
    private const int StandardOutputDescriptor = 1;

    private readonly Stream _target;
    private readonly string _name;
    private readonly FileStream? _pipe;
    private bool _hasFailed;

    private OutputStream(Stream target, string name, FileStream? pipe)
    {
        _target = target;
        _name = name;
        _pipe = pipe;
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
        new(new OutputStream(target, name, pipe: null), Encoding, BufferLength);

    public static StreamWriter WriterToStandardOutput()
    {
        var stream = new OutputStream(Console.OpenStandardOutput(), "standard output", StandardOutputAsPipe());
        return new StreamWriter(stream, Encoding, BufferLength);
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        // Closing a writer flushes it, which must not report the same failure a second time.
        if (_hasFailed || buffer.IsEmpty)
            return;
        try
        {
            _target.Write(buffer[ProbePipe(buffer)..]);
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

    private static FileStream? StandardOutputAsPipe()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return null;
        var handle = new SafeFileHandle(StandardOutputDescriptor, ownsHandle: false);
        var stream = new FileStream(handle, FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? null : stream;
    }

    /// <summary>
    /// The console's stream hides a closed pipe, and a file stream cannot wait for a non-blocking pipe that is full.
    /// So the first byte goes through a file stream, to learn whether the pipe is open, and the console takes the rest.
    /// </summary>
    /// <returns>The number of bytes that were written.</returns>
    private int ProbePipe(ReadOnlySpan<byte> buffer)
    {
        if (_pipe is null)
            return 0;
        try
        {
            _pipe.Write(buffer[..1]);
            return 1;
        }
        catch (IOException exception) when (!WriteFailure.IsClosedPipe(exception))
        {
            return 0;
        }
    }
}
