namespace Bathtub.Reporting;

/// <summary>The total rate of a parts list, and each part's share of it.</summary>
internal sealed class PartsSumView(PartsSum sum) : RateView(sum.Total)
{
    public override string Title => "Parts count";

    /// <summary>Parts' rates are usually quoted in FIT, which is defined only where age is a time.</summary>
    private bool ShowsFit => sum.Total.Basis.IsTime;

    public override void WriteJson(JsonFields json)
    {
        base.WriteJson(json);
        json.Array("parts", sum.Largest, line =>
        {
            json.Text("part", line.Part.Name).Number("quantity", line.Part.Quantity);
            WriteRate(json, line.Total);
            json.Number("share", line.Share);
        });
    }

    public override IEnumerable<string> Finding(Page page)
    {
        foreach (string sentence in base.Finding(page))
            yield return sentence;
        PartShare largest = sum.Largest[0];
        if (largest.Share > 0)
        {
            string share = Display.Percent(largest.Share);
            yield return $"The largest contributor is {largest.Part.Name}, with {share} of the failures.";
        }
    }

    public override void AddDetails(Page page)
    {
        page.DescribeInput(Display.Counted(sum.Parts.Count, "line"));
        base.AddDetails(page);
        AddParts(page);
        page.Methods.Add("The parts' rates are constant and add, since the failure of any part fails the system.");
    }

    public override IEnumerable<Plot> Plots(Page page) => RateCharts.Of(sum);

    private void AddParts(Page page)
    {
        string unit = ShowsFit ? "FIT" : page.PerUnit("Rate");
        Table table = page.AddMainTable(
            caption: null,
            Column.Text("Part"),
            "Quantity",
            $"{unit} each",
            Column.Number($"Total {unit}", csv: $"{unit} in all"),
            Column.Number("Share of the failures", csv: "Share")
        );
        foreach (PartShare line in sum.Largest)
        {
            table.AddRow(
                line.Part.Name,
                line.Part.Quantity,
                InShownUnit(line.Part.Rate),
                InShownUnit(line.Total),
                Cell.Probability(line.Share)
            );
        }
    }

    private double InShownUnit(FailureRate rate) => ShowsFit ? rate.Fit : rate.Rate;
}
