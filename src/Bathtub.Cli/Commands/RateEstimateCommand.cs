using System.CommandLine;
using Bathtub.IO;
using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class RateEstimateCommand : ReportCommand
{
    private readonly DataOptions _data;
    private readonly Option<string> _failures;
    private readonly Option<string> _totalTime;
    private readonly Option<bool> _failureTerminated;
    private readonly ConfidenceOptions _confidence;
    private readonly RateBasisOptions _basis;

    public RateEstimateCommand()
        : base(
            "estimate",
            "Estimate a constant rate, with exact bounds, from a file or from totals.",
            "bathtub rate estimate fans.csv",
            "bathtub rate estimate work-orders.csv --fleet assets.csv --as-of 2026-06-30",
            "bathtub rate estimate --failures 0 --total-time 50000 --sided lower"
        )
    {
        _failures = AddOption("--failures", "N", "The number of failures, in place of a file. It may be 0.");
        _totalTime = AddOption("--total-time", "T", "The time at risk, summed over all units.");
        _failureTerminated = AddSwitch(
            "--failure-terminated",
            "Observation stopped at a failure, and not at a time chosen beforehand."
        );
        _confidence = new ConfidenceOptions(this);
        _basis = new RateBasisOptions(this);
        _data = new DataOptions(this, optional: true);
    }

    protected override Report Answer(Call call, ReportContext context)
    {
        bool fromTotals = call.Has(_failures) || call.Has(_totalTime);
        if (fromTotals == _data.Paths(call).Length > 0)
            throw new UsageException("Give either a FILE, or --failures and --total-time.");
        var options = new RateEstimateOptions
        {
            Confidence = _confidence.Read(call),
            FailureTerminated = call.Has(_failureTerminated),
        };
        if (fromTotals)
        {
            long failures = call.Integer(_failures) ?? throw Call.Missing(_failures);
            double totalTime = call.Number(_totalTime) ?? throw Call.Missing(_totalTime);
            return Report.Of(
                RateEstimate.Of(failures, totalTime, options with { Basis = _basis.Read(call, context) }),
                context
            );
        }

        // The file may name the unit of age, which the basis needs.
        InputReading reading = _data.ReadExposure(call);
        context = context.WithSource(reading.Source);
        options = options with { Basis = _basis.Read(call, context) };
        RateEstimate estimate = reading is ExposureReading totals
            ? RateEstimate.Of(totals.Failures, totals.TotalTime, options)
            : RateEstimate.Of(_data.DataOf(call, (LifeDataReading)reading), options);
        return Report.Of(estimate, context);
    }
}
