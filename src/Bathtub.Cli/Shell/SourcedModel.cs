using Bathtub.Reporting;

namespace Bathtub.Cli;

/// <summary>The model that a command was given or has fitted, and the report's context with what was read.</summary>
internal abstract record SourcedModel(ReportContext Context);

/// <summary>Model text, or the model of a saved result.</summary>
internal sealed record KnownModel(LifeDistribution Distribution, ReportContext Context) : SourcedModel(Context);

/// <summary>The model that the analysis of the data recommends.</summary>
internal sealed record RecommendedModel(LifeAnalysis Analysis, ReportContext Context) : SourcedModel(Context);

/// <summary>The model that the flags name, fitted to the data.</summary>
internal sealed record NamedModel(LifeFit Fit, ReportContext Context) : SourcedModel(Context)
{
    /// <summary>The context, with a warning if a model that fits about as well gives another answer.</summary>
    /// <param name="call">The run of the command.</param>
    /// <param name="compareWith">Compares the answer under this model with those under an analysis's models.</param>
    public ReportContext ContextWithRivals(
        Call call,
        Func<LifeAnalysis, CancellationToken, IReadOnlyList<ResultWarning>> compareWith
    )
    {
        // A known shape is knowledge from outside the data, which the other models lack.
        if (Fit.Options.Shape is not null)
            return Context;

        try
        {
            LifeAnalysis analysis = ModelSource.Analyze(call, Fit.Data);
            return Context with { Warnings = [.. Context.Warnings, .. compareWith(analysis, call.Cancellation)] };
        }
        catch (NoAnswerException)
        {
            // The data determine no other model, so none can disagree.
            return Context;
        }
    }
}
