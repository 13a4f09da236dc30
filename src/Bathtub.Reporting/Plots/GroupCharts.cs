namespace Bathtub.Reporting;

/// <summary>The plots that compare groups.</summary>
internal static class GroupCharts
{
    private const int MaxB10Rows = 40;

    /// <summary>The overlays of the largest groups, followed by the B10 life of each group.</summary>
    /// <param name="page">The page that the plots are for.</param>
    /// <param name="comparison">The groups, each with a fit or an analysis.</param>
    /// <param name="summaryOf">Gives the fit that stands for a group's result.</param>
    public static IEnumerable<Plot> Of<T>(Page page, GroupComparison<T> comparison, Func<T, FitSummary> summaryOf)
        where T : class
    {
        List<NamedFit> fitted = [];
        Dictionary<FitSummary, LifeAnalysis> analyses = [];
        foreach (GroupResult<T> group in comparison.Groups)
        {
            if (group.Result is null)
                continue;
            string name = group.Name.Length == 0 ? "(blank)" : group.Name;
            FitSummary summary = summaryOf(group.Result);
            fitted.Add(new NamedFit(name, summary));
            if (group.Result is LifeAnalysis analysis)
                analyses[summary] = analysis;
        }

        if (fitted.Count == 0)
            return [new Plot("probability", "Probability plot", NoGroupFitted)];

        PlottedFit[] shown = PlottedFit.Overlay(fitted, Palette.Count, page.CancellationToken);
        List<Plot> plots = Overlays(page, shown, ContourFits(shown, analyses));
        if (OmissionNote(shown.Length, fitted.Count, comparison.Groups.Count) is { } omission)
            plots = plots.ConvertAll(plot => plot.WithNote(omission));
        plots.Add(new Plot("group-lives", "B10 life of each group", () => B10Lives(page, fitted), IsWide: true));
        return plots;
    }

    private static Chart NoGroupFitted() => throw new NothingToDrawException("no group could be fitted");

    /// <summary>The plots in which each group has a colour.</summary>
    private static List<Plot> Overlays(Page page, PlottedFit[] groups, List<ContourFit> contourFits)
    {
        List<Plot> plots =
        [
            new Plot("probability", "Probability plot of each group", () => Probability(page, groups), IsWide: true),
        ];
        if (contourFits.Count > 0)
        {
            string title = $"Likelihood contours: {contourFits[0].Fit.Description}";
            plots.Add(new Plot("contours", title, () => ContourChart.Of(page, contourFits), IsWide: true));
        }

        plots.AddRange(new LifeCharts(page, groups).Plots());
        return plots;
    }

    private static List<ContourFit> ContourFits(PlottedFit[] groups, Dictionary<FitSummary, LifeAnalysis> analyses)
    {
        List<ContourFit> contourFits = [];
        foreach (PlottedFit group in groups)
        {
            // Analyses may recommend a different model for each group, and contours need the same one for all.
            LifeAnalysis? analysis = analyses.GetValueOrDefault(group.Summary);
            LifeFit? fit = analysis is null ? group.Fit : PlainWeibull(analysis);
            if (fit is not null && ContourChart.CanShow(fit))
                contourFits.Add(new ContourFit(group, fit));
        }

        return contourFits;
    }

    private static LifeFit? PlainWeibull(LifeAnalysis analysis) =>
        analysis.CandidateFits.FirstOrDefault(fit =>
            fit.Family == LifeFamily.Weibull && fit.Options.Structure == ModelStructure.Plain
        );

    /// <summary>Says which groups the overlays leave out, or is null if they show them all.</summary>
    private static string? OmissionNote(int shown, int fitted, int all)
    {
        if (shown == all)
            return null;
        if (shown == fitted)
            return "Groups that could not be fitted are left out.";
        return $"The {shown} groups with the most failures are shown, of {Display.Count(all)}.";
    }

    private static Chart Probability(Page page, PlottedFit[] groups)
    {
        Chart chart = ProbabilityChart.Of(page, groups);
        PlottedFit[] withSuspensions = Array.FindAll(groups, group => group.Ages.HasSuspensions);
        if (withSuspensions.Length > 0)
            chart.AddNote("Ticks along the bottom mark suspensions.");
        foreach ((int row, PlottedFit group) in withSuspensions.Index())
            group.Ages.AddSuspensionsTo(chart, label: null, group.Colour, row);

        chart.AddNote("A line is dashed beyond its group's oldest unit.");
        return chart;
    }

    private static Chart B10Lives(Page page, List<NamedFit> groups)
    {
        // A group with no failures has no estimate, and goes last.
        static double SortKey(NamedLife row) => double.IsNaN(row.Life.Value) ? double.PositiveInfinity : row.Life.Value;
        IEnumerable<NamedLife> lives = groups.Select(group => new NamedLife(group.Name, group.Summary.B10));
        NamedLife[] shortest = [.. lives.OrderBy(SortKey).Take(MaxB10Rows)];

        Confidence confidence = groups[0].Summary.Fit.Options.Confidence;
        double oldestAge = groups.Max(group => group.Summary.Fit.Data.OldestAge);
        Chart chart = IntervalChart.Of(page.InUnit("B10 life"), shortest, confidence, oldestAge);
        if (groups.Count > MaxB10Rows)
            chart.AddNote($"The {MaxB10Rows} shortest lives are shown, of {Display.Count(groups.Count)}.");
        else
            chart.AddNote("The B10 life is the age by which 10% have failed. The shortest is at the top.");
        return chart;
    }
}
