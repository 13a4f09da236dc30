namespace Bathtub.IO;

/// <summary>
/// Reads a parts list, in any format that <see cref="LifeDataReader"/> takes: a row for each part, with its name, its
/// quantity, and one of rate, MTBF, FIT, failures per million hours and AFR.
/// </summary>
public static class PartsListReader
{
    /// <summary>Reads a file. Of the options, those that name columns or concern lives do not apply.</summary>
    public static PartsListReading Read(
        string path,
        RateBasis? basis = null,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        if (!File.Exists(path))
            throw new InputException($"There is no file named '{path}'.");
        return Read(new Input(path, [], []), basis, options, cancellationToken);
    }

    /// <summary>Reads a stream from its present position, and leaves it open. The name is for messages.</summary>
    public static PartsListReading Read(
        Stream stream,
        string name,
        RateBasis? basis = null,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return Read(new Input(stream, name), basis, options, cancellationToken);
    }

    private static PartsListReading Read(
        Input input,
        RateBasis? basis,
        ReadOptions? options,
        CancellationToken cancellationToken
    )
    {
        options ??= new ReadOptions();
        var runner = new PassRunner([input], options, progress: null, cancellationToken);
        PartsPass pass = runner.Run(context => new PartsPass(context, basis ?? new RateBasis()));
        return new PartsListReading(pass.Describe(input.Name) with { Sha256 = runner.Sha256 }, pass.Parts);
    }
}

/// <summary>A parts list, and what was understood of the input that held it.</summary>
public sealed class PartsListReading : InputReading
{
    internal PartsListReading(DataSource source, IReadOnlyList<Part> parts)
        : base(source) => Parts = parts;

    /// <summary>The lines of the list, in order.</summary>
    public IReadOnlyList<Part> Parts { get; }
}
