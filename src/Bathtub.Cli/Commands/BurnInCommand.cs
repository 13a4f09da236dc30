using System.CommandLine;
using System.Diagnostics;
using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class BurnInCommand : ReportCommand
{
    private readonly Option<string> _mission;
    private readonly Option<string> _target;
    private readonly ModelArgument _model;

    public BurnInCommand()
        : base(
            "burn-in",
            "Find how long to run units before delivery.",
            "bathtub burn-in boards.csv --mission 1000",
            "bathtub burn-in \"weibull(shape=0.4, scale=5e5)\" --mission 1000 --target 0.95"
        )
    {
        _mission = AddOption(
            "--mission",
            "T",
            "The length of the mission. Without it, the mean residual life is maximised."
        );
        _target = AddOption(
            "--target",
            "R",
            "The mission reliability to reach. Without it, the mission reliability is maximised."
        );
        _model = new ModelArgument(this);
    }

    protected override Report Answer(Call call, ReportContext context)
    {
        double? mission = call.Number(_mission);
        double? target = call.Probability(_target);
        if (target is not null && mission is null)
            throw new UsageException("--mission is required with --target, which is a reliability over that time.");

        SourcedModel model = _model.Read(call, context);
        BurnIn burnIn =
            mission is { } time && target is { } reliability
                ? ToReach(model, time, reliability, call.Cancellation)
                : Best(model, mission, call.Cancellation);

        context = model is NamedModel named ? named.ContextWithRivals(call, burnIn.CompareWith) : model.Context;
        if (burnIn.Fit is not null)
            context = context with
            {
                Warnings = [ModelSource.TakenAsKnown("The model was fitted to data"), .. context.Warnings],
            };
        return Report.Of(burnIn, context);
    }

    private static BurnIn ToReach(SourcedModel model, double mission, double target, CancellationToken cancellation) =>
        model switch
        {
            RecommendedModel recommended => BurnIn.ToReach(recommended.Analysis, mission, target, cancellation),
            NamedModel named => BurnIn.ToReach(named.Fit, mission, target, cancellation),
            KnownModel known => BurnIn.ToReach(known.Distribution, mission, target),
            _ => throw new UnreachableException(),
        };

    private static BurnIn Best(SourcedModel model, double? mission, CancellationToken cancellation) =>
        model switch
        {
            RecommendedModel recommended => BurnIn.Best(recommended.Analysis, mission, cancellation),
            NamedModel named => BurnIn.Best(named.Fit, mission, cancellation),
            KnownModel known => BurnIn.Best(known.Distribution, mission),
            _ => throw new UnreachableException(),
        };
}
