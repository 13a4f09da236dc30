using System.CommandLine;
using Bathtub.IO;
using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class RateSumCommand : ReportCommand
{
    private readonly Argument<string> _path;
    private readonly RateBasisOptions _basis;
    private readonly ReadingFlags _format;

    public RateSumCommand()
        : base(
            "sum",
            "Sum the failure rates of a parts list, and show the largest contributors.",
            "bathtub rate sum examples/parts.csv"
        )
    {
        _path = AddArgument(
            "FILE",
            "Columns part, quantity and any of rate, mtbf, fit, per million hours and afr; or - for standard input."
        );
        _basis = new RateBasisOptions(this);
        _format = ReadingFlags.ForFormat(this);
    }

    protected override Report Answer(Call call, ReportContext context)
    {
        (string path, RateBasis basis, ReadOptions options) = (
            call.Text(_path)!,
            _basis.Read(call, context),
            _format.Read(call)
        );
        if (path != "-")
            call.InputPaths.Add(path);
        PartsListReading list =
            path == "-"
                ? PartsListReader.Read(
                    call.Terminal.OpenInput(),
                    DataOptions.StandardInputName,
                    basis,
                    options,
                    call.Cancellation
                )
                : PartsListReader.Read(path, basis, options, call.Cancellation);
        return Report.Of(PartsSum.Of(list.Parts), context.WithSource(list.Source));
    }
}
