namespace Bathtub.Reporting;

/// <summary>A horizontal bar for each part's share of a system's failure rate.</summary>
internal static class PartsChart
{
    private const int MaxParts = 20;

    /// <summary>Half the thickness of a bar, as a share of its row.</summary>
    private const double HalfThickness = 0.35;

    public static Chart Of(PartsSum sum)
    {
        PartShare[] parts = [.. sum.Largest.Take(MaxParts)];
        double largestShare = parts[0].Share;
        if (double.IsNaN(largestShare) || largestShare <= 0)
            throw new NothingToDrawException("no part has a rate above 0");

        NumberAxis x = LinearAxis.PercentFromZero("Share of the failures", largestShare);
        var chart = new Chart(x, new CategoryAxis(Array.ConvertAll(parts, part => part.Part.Name)));
        chart.Add(new BarSeries(Label: null, Palette.Blue, parts.Select(DiagonalOfBar)));
        if (sum.Largest.Count > MaxParts)
            chart.AddNote($"The {MaxParts} largest are shown, of {Display.Count(sum.Largest.Count)}.");
        else
            chart.AddNote("The largest is at the top.");
        return chart;
    }

    private static Segment DiagonalOfBar(PartShare part, int row) =>
        new(new Point(0, row - HalfThickness), new Point(part.Share, row + HalfThickness));
}
