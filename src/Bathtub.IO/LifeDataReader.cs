using System.Data.Common;

namespace Bathtub.IO;

/// <summary>
/// Reads life data as engineers keep it, from text, gzip, Excel and Parquet files and from database queries. It finds
/// the layout itself, and throws <see cref="InputException"/> where the input is bad or can be read in two ways.
/// </summary>
public static class LifeDataReader
{
    /// <summary>Reads a file, or all the files in a folder as one data set.</summary>
    public static LifeDataReading Read(
        string path,
        ReadOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(new[] { path }, options, progress, cancellationToken);
    }

    /// <summary>
    /// Reads several files or folders as one data set. Folders named key=value add a column to the files in them.
    /// </summary>
    public static LifeDataReading Read(
        IEnumerable<string> paths,
        ReadOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => Read(LifeInputs.Of(paths, cancellationToken), options, progress, cancellationToken);

    /// <summary>
    /// Reads a stream from its present position, and leaves it open. The name is for messages: the format is told from
    /// the bytes.
    /// </summary>
    public static LifeDataReading Read(
        Stream stream,
        string name,
        ReadOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => Read(LifeInputs.Of(stream, name), options, progress, cancellationToken);

    /// <summary>
    /// Reads the rows of a query, whose columns are named as a file's would be, and leaves the reader open.
    /// </summary>
    public static LifeDataReading Read(
        DbDataReader reader,
        ReadOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        // A query has no bytes to hash.
        options = (options ?? new ReadOptions()) with { ComputeHash = false };
        return Read(LifeInputs.Of(reader), options, progress, cancellationToken);
    }

    /// <summary>
    /// Decides from its first rows how a file or folder would be read, and converts nothing. Correct the plan if need
    /// be, and read with it as <see cref="ReadOptions.Plan"/>.
    /// </summary>
    public static TablePlan Inspect(
        string path,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        return InspectionPass.Run(LifeInputs.Of(new[] { path }, cancellationToken), options, cancellationToken);
    }

    /// <summary>
    /// Decides from its first rows how a stream would be read. It leaves the stream open, at some later position.
    /// </summary>
    public static TablePlan Inspect(
        Stream stream,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => InspectionPass.Run(LifeInputs.Of(stream, name), options, cancellationToken);

    private static LifeDataReading Read(
        LifeInputs inputs,
        ReadOptions? options,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    ) => (LifeDataReading)LifePass.Run(inputs, options, TablePurpose.Lives, progress, cancellationToken);
}
