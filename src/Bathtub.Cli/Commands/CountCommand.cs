using System.CommandLine;
using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class CountCommand : ReportCommand
{
    private readonly Argument<string> _model;
    private readonly Option<string> _at;

    public CountCommand()
        : base(
            "count",
            "Give binomial, Poisson or geometric probabilities for a number of failures or trials.",
            "bathtub count \"binomial(n=250, p=0.02)\" --at 0,3,10",
            "bathtub count \"poisson(rate=0.02, time=250)\" --at 8"
        )
    {
        _model = AddArgument(
            "COUNT",
            "binomial(n=, p=), geometric(p=), poisson(mean=) or poisson(rate=, time=), in quotes."
        );
        _at = AddOption("--at", "K,...", "Counts at which to give the probabilities.");
    }

    protected override Report Answer(Call call, ReportContext context) =>
        Report.Of(CountDistribution.Parse(call.Text(_model)!).Measure(call.Numbers(_at).Select(Whole)), context);

    private static long Whole(double count) =>
        double.IsInteger(count) && count is >= 0 and <= 1L << 53
            ? (long)count
            : throw new UsageException(
                FormattableString.Invariant($"--at needs whole numbers from 0 to 2^53, but got {count}.")
            );
}
