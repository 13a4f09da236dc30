using System.Globalization;

namespace Bathtub.Reporting;

/// <summary>The records themselves, row by row.</summary>
internal sealed class LifeDataView(LifeData data) : View
{
    public override string Title => "Life data";

    public override IEnumerable<ResultWarning> Warnings => [];

    public override IEnumerable<DataSource?> Sources => [data.Source];

    public override void WriteJson(JsonFields json)
    {
        json.Data(data);
        IReadOnlyList<LoggedLife>? lives = LogHistory.LivesOf(data);
        json.Array("rows", data.Index(), row =>
        {
            WriteRow(json, row.Item);
            if (lives is not null && row.Item.Unit is not null)
                json.Object("life", () => WriteLife(json, lives[row.Index]));
        });
    }

    public override IEnumerable<string> Finding(Page page) => [];

    public override void AddDetails(Page page)
    {
        page.DescribeInput(data);
        Table table = page.AddTable(
            caption: null,
            page.InUnit("Last known to work"),
            page.InUnit("Failed by"),
            "Units",
            page.InUnit("Entry"),
            Column.Text("Mode")
        );
        foreach (Observation row in data)
        {
            double failedBy = row.HasFailed ? row.Upper : double.NaN;
            table.AddRow(row.Lower, failedBy, row.Count, row.Entry, row.Mode ?? "");
        }
    }

    private static void WriteLife(JsonFields json, LoggedLife life) =>
        json.Text("unit", life.Unit)
            .Text("part", life.Part)
            .Text("start", life.Start.ToString("s", CultureInfo.InvariantCulture))
            .Text("end", life.End.ToString("s", CultureInfo.InvariantCulture))
            .Text("endedBy", NameOf(life.EndedBy))
            .Boolean("ageEstimated", life.IsAgeEstimated)
            .Text("startLine", life.StartLine?.ToString())
            .Text("endLine", life.EndLine?.ToString());

    private static string NameOf(LifeEnd end) =>
        end switch
        {
            LifeEnd.Failure => "failure",
            LifeEnd.PlannedReplacement => "planned-replacement",
            LifeEnd.Removed => "removed",
            LifeEnd.WarrantyExpired => "warranty-expired",
            _ => "still-running",
        };

    private static void WriteRow(JsonFields json, Observation row)
    {
        json.Number("lower", row.Lower)
            .Number("upper", row.Upper)
            .Integer("count", row.Count)
            .Number("entry", row.Entry)
            .Number("usage", row.Usage);
        if (row.Mode is not null)
            json.Text("mode", row.Mode);
        if (row.Unit is not null)
            json.Text("unit", row.Unit);
        if (row.Group is not null)
            json.Text("group", row.Group);
    }
}
