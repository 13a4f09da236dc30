namespace Bathtub.IO;

/// <summary>Life data, and what was understood of the input that held them.</summary>
public sealed class LifeDataReading : InputReading
{
    internal LifeDataReading(DataSource source, IReadOnlyList<string> files, LifeData data, TablePlan plan)
        : base(source)
    {
        Files = files;
        Data = data.WithSource(source);
        Plan = plan;
    }

    /// <summary>
    /// The records. Their <see cref="LifeData.Source"/> is this reading's, so reports on them show its warnings.
    /// </summary>
    public LifeData Data { get; }

    /// <summary>The layout and the roles by which the first table was read.</summary>
    public TablePlan Plan { get; }

    /// <summary>The unit of age, if the input names one.</summary>
    public string? TimeUnit => Source.TimeUnit;

    /// <summary>The files that were read, in order. A stream or a query is not among them.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>How the input was read, and the numbers of units, failures and suspensions.</summary>
    public override string ToString() => $"{base.ToString()}; {Data}";
}
