namespace Bathtub.Reporting;

/// <summary>A life table.</summary>
internal sealed class LifeTableView(LifeTable lifeTable) : View
{
    public override string Title => "Life table";

    public override IEnumerable<ResultWarning> Warnings => lifeTable.Warnings;

    public override IEnumerable<DataSource?> Sources => [lifeTable.Data.Source];

    /// <summary>A life table warns exactly when its plain density is biased and the adjusted one is needed.</summary>
    private bool ShowsAdjustedDensity => lifeTable.Warnings.Count > 0;

    public override void WriteJson(JsonFields json)
    {
        json.Data(lifeTable.Data);
        json.Text("method", "life-table");
        json.Array("rows", lifeTable.Rows, row =>
            json.Number("from", row.From)
                .Number("to", row.To)
                .Number("atRisk", row.AtRisk)
                .Integer("failures", row.Failures)
                .Number("density", row.Density)
                .Number("adjustedDensity", row.AdjustedDensity)
                .Number("hazard", row.Hazard)
                .Number("reliability", row.Reliability)
        );
    }

    public override IEnumerable<string> Finding(Page page)
    {
        LifeTableRow first = lifeTable.Rows[0];
        LifeTableRow last = lifeTable.Rows[^1];
        return
        [
            $"The failure rate is {Display.Number(first.Hazard)} in the first interval "
                + $"and {Display.Number(last.Hazard)} in the last. "
                + $"The reliability at {page.LabelledAge(last.To)} is {Display.Percent(last.Reliability)}.",
        ];
    }

    public override void AddDetails(Page page)
    {
        page.DescribeInput(lifeTable.Data);
        Table table = page.AddTable(caption: null, Columns(page));
        foreach (LifeTableRow row in lifeTable.Rows)
            table.AddRow(CellsOf(row));
        page.Methods.Add(
            "Life table: units suspended inside an interval count as half at risk. "
                + "Reliability is given at the end of each interval."
        );
    }

    public override IEnumerable<Plot> Plots(Page page) => EmpiricalCharts.Of(page, lifeTable);

    private List<Column> Columns(Page page)
    {
        List<Column> columns = [page.InUnit("From"), "To", "At risk", "Failures", "Density"];
        if (ShowsAdjustedDensity)
            columns.Add("Adjusted density");
        columns.Add(page.PerUnit("Failure rate"));
        columns.Add("Reliability");
        return columns;
    }

    private List<Cell> CellsOf(LifeTableRow row)
    {
        List<Cell> cells = [row.From, row.To, row.AtRisk, row.Failures, row.Density];
        if (ShowsAdjustedDensity)
            cells.Add(row.AdjustedDensity);
        cells.Add(row.Hazard);
        cells.Add(Cell.Probability(row.Reliability));
        return cells;
    }
}
