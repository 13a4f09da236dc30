using System.Data.Common;
using System.Text;

namespace Bathtub.IO;

/// <summary>One file, stream or query. Its format is told from its first bytes and never from its name.</summary>
internal sealed class Input : IDisposable
{
    private readonly DbDataReader? _query;

    /// <summary>Where the input begins in its stream.</summary>
    private long _origin;
    private Stream? _stream;
    private FileStream? _file;
    private bool _isHashed;

    public Input(string path, string[] keys, string[] values)
    {
        Name = path;
        Path = path;
        PartitionKeys = keys;
        PartitionValues = values;
    }

    public Input(Stream stream, string name)
    {
        Name = name;
        _stream = stream.CanSeek ? stream : new PipedBytes(stream);
        _origin = stream.CanSeek ? stream.Position : 0;
    }

    public Input(DbDataReader query)
    {
        Name = "the query";
        _query = query;
    }

    public string Name { get; }

    public string? Path { get; }

    /// <summary>The keys of the key=value folders above the file.</summary>
    public string[] PartitionKeys { get; } = [];

    public string[] PartitionValues { get; } = [];

    public bool CanReadAgain => _query is null && _stream is not PipedBytes { CanRewind: false };

    /// <summary>The share of the bytes that have been read, or 0 where their number is unknown.</summary>
    public double Progress => _stream is { CanSeek: true, Length: > 0 } ? (double)_stream.Position / _stream.Length : 0;

    public static InputException Unreadable(string name, Exception exception) =>
        exception is UnauthorizedAccessException
            ? new($"Cannot read {name}: permission is denied.")
            : new($"Cannot read {name}: {exception.Message} If another program has it open, close it there.");

    /// <summary>Begins to read the rows, from the first.</summary>
    /// <param name="options">The flags.</param>
    /// <param name="hash">Takes the bytes, the first time that they are read.</param>
    /// <param name="sheetRank">How much a workbook's sheet looks like the wanted data; 0 for not at all.</param>
    /// <param name="cancellation">Stops the work.</param>
    public RowSource Open(
        ReadOptions options,
        InputHash? hash,
        Func<RowSource, int> sheetRank,
        CancellationToken cancellation
    )
    {
        if (_query is not null)
            return new QueryRows(Name, _query);
        _stream ??= OpenFile();
        if (hash is not null && !_isHashed)
        {
            hash.Add(Rewound(), cancellation);
            _isHashed = true;
        }

        var bytes = new PeekedStream(Rewound());
        return FileSignatures.FormatOf(bytes.Start) switch
        {
            FileFormat.Workbook => Workbook.Open(Name, Seekable(cancellation), options.Sheet, sheetRank, cancellation),
            FileFormat.Parquet => ParquetRows.Open(Name, Seekable(cancellation), cancellation),
            FileFormat.Gzip => OpenText(new PeekedStream(new CheckedGzip(Name, bytes)), options),
            _ => OpenText(bytes, options),
        };
    }

    /// <summary>Closes a file that can be opened again, because a data set may have thousands.</summary>
    public void Release()
    {
        if (_file is null || _stream != _file)
            return;
        _file.Dispose();
        _file = null;
        _stream = null;
    }

    public void Dispose() => _file?.Dispose();

    private Stream OpenFile()
    {
        // Excel keeps a workbook open for writing while it shows it.
        const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
        _file = new FileStream(Path!, FileMode.Open, FileAccess.Read, Sharing, bufferSize: 0);
        return _file.CanSeek ? _file : new PipedBytes(_file);
    }

    private TextRows OpenText(PeekedStream bytes, ReadOptions options)
    {
        if (options.Sheet is not null)
            throw new InputException($"--sheet is for workbooks, and {Name} is text.");
        Encoding? encoding = TextEncodings.Detect(bytes.Start, options.Encoding);
        Stream utf8 = encoding is null ? bytes : Encoding.CreateTranscodingStream(bytes, encoding, Encoding.UTF8);
        return new TextRows(Name, utf8, options);
    }

    private Stream Rewound()
    {
        if (_stream is PipedBytes pipe)
            pipe.Rewind();
        else
            _stream!.Position = _origin;
        return _stream;
    }

    /// <summary>Workbooks and Parquet are read from their end, so a pipe is first copied into memory.</summary>
    private Stream Seekable(CancellationToken cancellation)
    {
        Stream source = Rewound();
        if (source.CanSeek && source.Position == 0)
            return source;

        var copy = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count = source.Read(buffer); count > 0; count = source.Read(buffer))
        {
            cancellation.ThrowIfCancellationRequested();
            if (copy.Length + count > Limits.BytesInMemory)
            {
                throw new InputException(
                    $"{Name} is over 1 GB, the limit for a piped workbook or Parquet file. Name the file."
                );
            }

            copy.Write(buffer, 0, count);
        }

        _stream = copy;
        _origin = 0;
        return Rewound();
    }
}
