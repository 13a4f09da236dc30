using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class AnalyzeCommand : ReportCommand
{
    private readonly EstimateOptions _estimate;
    private readonly DataOptions _data;

    public AnalyzeCommand()
        : base(
            "analyze",
            "Compare life distributions, recommend one, and say how long the units last.",
            "bathtub analyze fans.csv --report fans.html",
            "bathtub analyze pumps.xlsx --by supplier"
        )
    {
        _estimate = new EstimateOptions(this);
        _data = new DataOptions(this);
    }

    protected override Report Answer(Call call, ReportContext context)
    {
        var options = new AnalysisOptions
        {
            Bounds = _estimate.Bounds(call),
            Confidence = _estimate.Confidence(call),
            Figures = _estimate.Figures(call),
            Seed = _estimate.Seed(call),
        };
        LifeData data = _data.Read(call, call.Text(_estimate.By));
        using var progress = new ProgressBar(call.Terminal, "Analysing");
        return call.Has(_estimate.By)
            ? Report.Of(LifeAnalysis.OfGroups(data, options, progress, call.Cancellation), context)
            : Report.Of(LifeAnalysis.Of(data, options, progress, call.Cancellation), context);
    }
}
