namespace Bathtub.Reporting;

/// <summary>A Pareto chart: a bar for each name's share of the failures, and a line for the cumulative share.</summary>
internal static class ParetoChart
{
    private const int MaxBars = 15;

    /// <summary>Half the thickness of a bar, as a share of its row.</summary>
    private const double HalfThickness = 0.35;

    /// <param name="ranking">The entries, with the most failures first.</param>
    /// <param name="noun">What is ranked, in the singular.</param>
    public static Chart Of(IReadOnlyList<ParetoEntry> ranking, string noun)
    {
        ParetoEntry[] shown = [.. ranking.Take(MaxBars)];
        NumberAxis x = LinearAxis.PercentFromZero("Share of the failures", shown[^1].CumulativeShare);
        string[] names = Array.ConvertAll(shown, entry => $"{entry.Name} ({Display.Count(entry.Failures)})");
        var chart = new Chart(x, new CategoryAxis(names));
        chart.Add(new BarSeries("Share", Palette.Blue, shown.Select(DiagonalOfBar)));

        Point[] cumulative = [.. shown.Select((entry, row) => new Point(entry.CumulativeShare, row))];
        chart.Add(new LineSeries("Cumulative share", Palette.Vermilion, cumulative) { Width = LineSeries.ThinWidth });
        chart.Add(new ScatterSeries("Cumulative share", Palette.Vermilion, cumulative));

        chart.AddNote("The number of failures follows each name.");
        if (ranking.Count > MaxBars)
            chart.AddNote($"These are the worst {MaxBars} of {Display.Counted(ranking.Count, noun)} with failures.");
        return chart;
    }

    private static Segment DiagonalOfBar(ParetoEntry entry, int row) =>
        new(new Point(0, row - HalfThickness), new Point(entry.Share, row + HalfThickness));
}
