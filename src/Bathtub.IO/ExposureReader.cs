namespace Bathtub.IO;

/// <summary>
/// Reads what a failure rate is estimated from. That is a table of each asset's time at risk and number of failures,
/// which gives an <see cref="ExposureReading"/>, or any life data, which give a <see cref="LifeDataReading"/>.
/// </summary>
public static class ExposureReader
{
    /// <summary>Reads files or folders as one data set.</summary>
    public static InputReading Read(
        IEnumerable<string> paths,
        ReadOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        LifePass.Run(
            LifeInputs.Of(paths, cancellationToken),
            options,
            TablePurpose.FailureRate,
            progress,
            cancellationToken
        );

    /// <summary>Reads a stream from its present position, and leaves it open. The name is for messages.</summary>
    public static InputReading Read(
        Stream stream,
        string name,
        ReadOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => LifePass.Run(LifeInputs.Of(stream, name), options, TablePurpose.FailureRate, progress, cancellationToken);
}

/// <summary>The sums of a table of times at risk and numbers of failures, and what was understood of it.</summary>
public sealed class ExposureReading : InputReading
{
    internal ExposureReading(DataSource source, IReadOnlyList<string> files, long failures, double totalTime)
        : base(source)
    {
        Files = files;
        Failures = failures;
        TotalTime = totalTime;
    }

    /// <summary>The number of failures of all the assets.</summary>
    public long Failures { get; }

    /// <summary>The time at risk of all the assets, in the source's <see cref="DataSource.TimeUnit"/>.</summary>
    public double TotalTime { get; }

    /// <summary>The files that were read, in order. A stream is not among them.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>How the input was read, and the two sums.</summary>
    public override string ToString() =>
        $"{base.ToString()}; {Words.Counted(Failures, "failure")} in a time at risk of {Words.Rounded(TotalTime)}";
}
