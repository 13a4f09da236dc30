using System.CommandLine;
using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class GrowthCommand : ReportCommand
{
    private readonly Option<string> _end;
    private readonly ConfidenceOptions _confidence;
    private readonly DataOptions _data;

    public GrowthCommand()
        : base(
            "growth",
            "Tell whether repaired or maturing systems are getting better or worse.",
            "bathtub growth repairs.csv",
            "bathtub growth prototype.csv --end 4000",
            "bathtub growth work-orders.csv --fleet assets.csv --as-of 2026-06-30"
        )
    {
        _end = AddOption(
            "--end",
            "T",
            "The age at which observation ended, for systems with no S row. Default: their last repair."
        );
        _confidence = new ConfidenceOptions(this);
        _data = new DataOptions(this) { ExpectsRepairs = true };
    }

    protected override Report Answer(Call call, ReportContext context)
    {
        LifeData repairs = _data.Read(call, keepUnits: true);
        return Report.Of(ReliabilityGrowth.Of(repairs, call.Number(_end), _confidence.Read(call)), context);
    }
}
