namespace Bathtub.Reporting;

/// <summary>The adjusted ranks and plotting positions of the failures.</summary>
internal sealed class RanksView(PlottingPositions positions) : View
{
    public override string Title => "Plotting positions";

    public override IEnumerable<ResultWarning> Warnings => positions.Warnings;

    public override IEnumerable<DataSource?> Sources => [positions.Data.Source];

    private string Method =>
        positions.Basis is { } basis
            ? $"the {EmpiricalWords.Name(basis)} estimate"
            : $"Johnson's adjusted ranks and {FitWords.Ranks(positions.Ranks)}";

    public override void WriteJson(JsonFields json)
    {
        json.Data(positions.Data);
        json.Text("method", "ranks");
        json.Text("ranks", positions.Basis is null ? JsonNames.Of(positions.Ranks) : null);
        json.Array("rows", positions.Points, point =>
            json.Number("time", point.Age).Number("rank", point.Rank).Number("unreliability", point.Unreliability)
        );
    }

    public override IEnumerable<string> Finding(Page page)
    {
        string points = Display.Counted(positions.Points.Count, "point");
        return [$"A probability plot of these data has {points}, placed by {Method}."];
    }

    public override void AddDetails(Page page)
    {
        page.DescribeInput(positions.Data);
        Table table = page.AddTable(
            caption: null,
            page.InUnit("Age"),
            Column.Number("Adjusted rank", csv: "Rank"),
            "Unreliability"
        );
        foreach (PlottingPosition point in positions.Points)
            table.AddRow(point.Age, point.Rank, Cell.Probability(point.Unreliability));
        page.Methods.Add($"Plotting positions from {Method}.");
    }

    public override IEnumerable<Plot> Plots(Page page) => EmpiricalCharts.Of(page, positions);
}
