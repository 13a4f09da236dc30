using System.CommandLine;
using System.Diagnostics;
using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class ReplaceCommand : ReportCommand
{
    private readonly Option<string> _plannedCost;
    private readonly Option<string> _failureCost;
    private readonly ConfidenceOptions _confidence;
    private readonly ModelArgument _model;

    public ReplaceCommand()
        : base(
            "replace",
            "Find the age at which replacing a working unit costs least.",
            "bathtub replace bearings.csv --planned-cost 100 --failure-cost 2000",
            "bathtub replace \"weibull(shape=2.5, scale=1000)\" --planned-cost 1 --failure-cost 5"
        )
    {
        _plannedCost = AddOption("--planned-cost", "C", "The cost of replacing a unit that still works.");
        _failureCost = AddOption("--failure-cost", "C", "The whole cost of a failure, with the replacement.");
        _confidence = new ConfidenceOptions(this);
        _model = new ModelArgument(this);
    }

    protected override Report Answer(Call call, ReportContext context)
    {
        double planned = call.Number(_plannedCost) ?? throw Call.Missing(_plannedCost);
        double failure = call.Number(_failureCost) ?? throw Call.Missing(_failureCost);
        Confidence confidence = _confidence.Read(call);
        switch (_model.Read(call, context))
        {
            case RecommendedModel model:
                var recommended = AgeReplacement.Of(model.Analysis, planned, failure, confidence, call.Cancellation);
                return Report.Of(recommended, model.Context);
            case NamedModel model:
                var named = AgeReplacement.Of(model.Fit.WithBounds(confidence), planned, failure, call.Cancellation);
                return Report.Of(named, model.ContextWithRivals(call, named.CompareWith));
            case KnownModel model:
                return Report.Of(AgeReplacement.Of(model.Distribution, planned, failure), model.Context);
            default:
                throw new UnreachableException();
        }
    }
}
