using System.CommandLine;
using Bathtub.IO;
using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class ConvertCommand : BathtubCommand
{
    private readonly DataOptions _data;
    private readonly Option<string> _output;
    private readonly Option<string> _by;
    private readonly Option<bool> _json;
    private readonly Option<bool> _noUnits;

    public ConvertCommand()
        : base(
            "convert",
            "Write the records as clean CSV, to check how a file is read.",
            "bathtub convert examples/register.csv --as-of 2026-06-30",
            "bathtub convert examples/workbook.xlsx --output clean.csv"
        )
    {
        _output = AddOption("--output", "FILE", "Write the CSV to this file. Default: -, which is standard output.");
        _json = AddSwitch("--json", "Print one JSON object.");
        _by = AddOption("--by", "COLUMN", "Keep this column, under the name group.");
        _noUnits = AddSwitch(
            "--no-identifiers",
            "Leave out the units' identifiers, which lets the equal rows of a large file merge."
        );
        _data = new DataOptions(this);
    }

    public override void Execute(Call call)
    {
        LifeData data = _data.Read(call, call.Text(_by), keepUnits: !call.Has(_noUnits));
        string path = call.Text(_output) ?? OutputPath.Dash;
        if (Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xls" or ".ods" or ".parquet" or ".gz")
            call.Terminal.Tell($"Warning: {path} will hold CSV text, whatever its name. Name it .csv to open it.");

        // Standard output holds either the JSON or the CSV, and nothing else.
        if (!(call.Has(_json) && OutputFile.IsStandardOutput(path)))
            OutputFile.Write(call, path, writer => LifeDataWriter.WriteCsv(data, writer, call.Cancellation));
        if (call.Has(_json))
        {
            call.Terminal.Output.Write(Report.Of(data).ToJson());
            return;
        }

        DataSource source = data.Source!;
        string contents = source.History?.ToString() ?? $"{data}.";
        call.Terminal.Tell($"Read {source.Name} as {source.Description}: {contents}");
        foreach (ResultWarning warning in source.Warnings)
            call.Terminal.Tell("Warning: " + warning.Message);
    }
}
