using System.CommandLine;
using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class FitCommand : ReportCommand
{
    private readonly FamilyOptions _family;
    private readonly Option<string> _method;
    private readonly Option<string> _ranks;
    private readonly Option<bool> _test;
    private readonly EstimateOptions _estimate;
    private readonly DataOptions _data;

    public FitCommand()
        : base(
            "fit",
            "Fit one life distribution, with confidence bounds.",
            "bathtub fit fans.csv --dist lognormal --at 5000",
            "bathtub fit fans.csv --shape 1.5 --sided lower",
            "bathtub fit fans.csv --age 5000 --at 1000"
        )
    {
        _family = new FamilyOptions(this);
        _method = AddOption(
            "--method",
            "mle|rry|rrx",
            "Maximum likelihood (the default), or rank regression on Y or on X."
        );
        _ranks = AddOption("--ranks", "exact|benard", "The median ranks of a rank regression. Default: exact.");
        _test = AddSwitch("--goodness-of-fit", "Test whether the data could have come from this model.");
        _estimate = new EstimateOptions(this);
        _data = new DataOptions(this);
    }

    protected override Report Answer(Call call, ReportContext context)
    {
        call.AtMostOne(_test, _estimate.By);
        LifeFamily family = _family.Family(call);
        Figures figures = _estimate.Figures(call);
        FitOptions options = _family.Options(call) with
        {
            Method = (FitMethod)(call.Choice(_method, "mle", "rry", "rrx") ?? 0),
            Ranks = (RankMethod)(call.Choice(_ranks, "exact", "benard") ?? 0),
            Bounds = _estimate.Bounds(call),
            Confidence = _estimate.Confidence(call),
        };
        LifeData data = _data.Read(call, call.Text(_estimate.By));
        using var progress = new ProgressBar(call.Terminal, "Fitting");
        if (call.Has(_estimate.By))
        {
            GroupComparison<FitSummary> groups = family.FitGroups(data, options, figures, progress, call.Cancellation);
            return Report.Of(groups, With(context, PoorFitScreen.WarningsOfGroups(groups, call.Cancellation)));
        }

        LifeFit fit = family.Fit(data, options, call.Cancellation);
        GoodnessOfFit? test = call.Has(_test) ? fit.TestGoodnessOfFit(_estimate.Seed(call), call.Cancellation) : null;
        if (test is null)
            context = With(context, PoorFitScreen.Warnings(fit, call.Cancellation));
        return Report.Of(fit.Summarize(figures, call.Cancellation), context, test);
    }

    private static ReportContext With(ReportContext context, IReadOnlyList<ResultWarning> warnings) =>
        context with
        {
            Warnings = [.. context.Warnings, .. warnings],
        };
}
