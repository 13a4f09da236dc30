using Bathtub.Reporting;

namespace Bathtub.Cli;

/// <summary>The MODEL argument of a command, with the flags for reading and fitting data.</summary>
internal sealed class ModelArgument
{
    public const string Description =
        "Model text in quotes, the saved JSON of fit or analyze, or failure records to fit.";

    public const string DefaultModel = "the model that analyze recommends";

    private readonly DataOptions _data;
    private readonly ModelSource _source;

    public ModelArgument(BathtubCommand command)
    {
        var family = new FamilyOptions(command, DefaultModel);
        _data = new DataOptions(command, argumentName: "MODEL");
        _source = new ModelSource(family, _data);
        command.Arguments[^1].Description = Description;
    }

    public SourcedModel Read(Call call, ReportContext context)
    {
        string[] words = _data.Paths(call);
        if (words is [string source])
            return _source.Read(call, context, source);
        if (IsUnquotedModelText(words))
            throw new UsageException("The shell split the model text into several arguments. Put it in quotes.");
        return _source.Fitted(call, context, _data.Read(call));
    }

    /// <summary>A word that starts with dashes is a mistyped flag, which has a message of its own.</summary>
    private static bool IsUnquotedModelText(string[] words) =>
        words is [string first, ..]
        && first.Contains('(')
        && !Path.Exists(first)
        && !Array.Exists(words, word => word.StartsWith("--", StringComparison.Ordinal));
}
