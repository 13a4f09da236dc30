using System.CommandLine;
using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class EmpiricalCommand : ReportCommand
{
    private const int RanksChoice = 3,
        LifeTableChoice = 4;

    private readonly Option<string> _method,
        _at,
        _ranks,
        _width;
    private readonly ConfidenceOptions _confidence;
    private readonly DataOptions _data;

    public EmpiricalCommand()
        : base(
            "empirical",
            "Estimate reliability without assuming a distribution.",
            "bathtub empirical fans.csv --at 5000",
            "bathtub empirical fans.csv --method life-table --width 2000"
        )
    {
        _method = AddOption(
            "--method",
            "NAME",
            "kaplan-meier, nelson-aalen, turnbull, ranks or life-table. Default: kaplan-meier, or turnbull for intervals."
        );
        _at = AddOption("--at", "T,...", "Ages at which to give the reliability.");
        _ranks = AddOption("--ranks", "exact|benard", "With --method ranks: the median ranks. Default: exact.");
        _width = AddOption(
            "--width",
            "W",
            "With --method life-table: the width of each row. Without it, a row ends at each failure."
        );
        _confidence = new ConfidenceOptions(this);
        _data = new DataOptions(this);
    }

    protected override Report Answer(Call call, ReportContext context)
    {
        int? method = call.Choice(_method, "kaplan-meier", "nelson-aalen", "turnbull", "ranks", "life-table");
        if (call.Has(_ranks) && method != RanksChoice)
            throw new UsageException("--ranks goes with --method ranks.");
        if (call.Has(_width) && method != LifeTableChoice)
            throw new UsageException("--width goes with --method life-table.");
        if (call.Has(_at) && method >= RanksChoice)
        {
            throw new UsageException("--at goes with --method kaplan-meier, nelson-aalen or turnbull.");
        }

        LifeData data = _data.Read(call);
        return method switch
        {
            RanksChoice => Report.Of(
                PlottingPositions.Of(
                    data,
                    (RankMethod)(call.Choice(_ranks, "exact", "benard") ?? 0),
                    maxPoints: null,
                    call.Cancellation
                ),
                context
            ),
            LifeTableChoice => Report.Of(LifeTable.Of(data, call.Number(_width)), context),
            _ => Report.Of(
                EmpiricalReliability.Of(
                    data,
                    (EmpiricalMethod?)method,
                    _confidence.Read(call),
                    call.Numbers(_at),
                    call.Cancellation
                ),
                context
            ),
        };
    }
}
