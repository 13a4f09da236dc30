namespace Bathtub.Reporting;

/// <summary>Failures, fitted lines and their confidence bands on probability paper.</summary>
internal static class ProbabilityChart
{
    /// <summary>More bands than this would hide each other.</summary>
    public const int MaxBands = 3;

    /// <summary>More markers than this run together.</summary>
    private const int MaxDistinctMarkers = 150;

    /// <summary>One or more fits with their data, on the paper that they share.</summary>
    public static Chart Of(Page page, IReadOnlyList<PlottedFit> fits)
    {
        ProbabilityPaper paper = ProbabilityPaper.For([.. fits.Select(fit => fit.Fit)]);
        Chart chart = PaperAxes.EmptyChart(page, paper, fits);

        // Paper for a fitted shape ends where the model does, and a Gompertz with a falling rate never reaches 100%.
        if (chart.Y is ProbabilityAxis { CanBeDrawn: false })
        {
            paper = ProbabilityPaper.Weibull;
            chart = PaperAxes.EmptyChart(page, paper, fits);
        }

        chart.AddNote($"The plot is on {paper.Name}.");
        AddNotesOnPoints(chart, fits);
        foreach (PlottedFit fit in fits)
        {
            if (fit.Fit.HasEstimate)
                AddPointsAndLine(chart, fit);

            // A fit with no failures has only its bound to show, so that is never left out.
            if (fits.Count <= MaxBands || !fit.Fit.HasEstimate)
            {
                string? label = fit.Name is null ? ChartText.ReliabilityBounds(fit.Fit) : null;
                ConfidenceBand.AddToUnreliabilityChart(chart, fit, label, page.CancellationToken);
            }
        }

        chart.AddNote(BandNote(fits));
        return chart;
    }

    /// <summary>Plotting positions with no model, on Weibull paper.</summary>
    public static Chart Of(Page page, PlottingPositions positions)
    {
        if (positions.Points.Count == 0)
            throw new NothingToDrawException("there are no points");

        var ages = new DataAges(positions.Data);
        ProbabilityPaper paper = ProbabilityPaper.Weibull;
        PlottingPosition first = positions.Points[0];
        PlottingPosition last = positions.Points[^1];
        double[] requiredAges = [first.Age, positions.Data.OldestAge];
        NumberAxis x = PaperAxes.Age(page, paper, requiredAges, optional: ages.Suspensions, endMargin: 0.05);
        ProbabilityAxis y = PaperAxes.Unreliability(paper, [first.Unreliability, last.Unreliability], optional: []);

        var chart = new Chart(x, y);
        chart.Add(Failures(positions, Palette.Blue));
        chart.AddNote($"The plot is on {paper.Name}, where a Weibull is a straight line.");
        chart.AddNote($"{OriginOfPoints(positions)}.");
        ages.AddSuspensionsTo(chart);
        return chart;
    }

    /// <summary>A marker at the plotting position of each failure.</summary>
    public static ScatterSeries Failures(PlottingPositions positions, string colour) =>
        new("Failures", colour, positions.Points.Select(point => new Point(point.Age, point.Unreliability)))
        {
            IsCrowded = positions.Points.Count > MaxDistinctMarkers,
        };

    private static void AddPointsAndLine(Chart chart, PlottedFit fit)
    {
        if (fit.Name is null)
            chart.Add(Failures(fit.Positions, Palette.Ink));
        else
            chart.Add(Failures(fit.Positions, fit.Colour) with { Label = fit.Name, Shape = fit.Marker });
        chart.Add(fit.Curve(chart.X, (model, age) => model.Unreliability(age)));
    }

    private static void AddNotesOnPoints(Chart chart, IReadOnlyList<PlottedFit> fits)
    {
        PlottedFit? first = fits.FirstOrDefault(fit => fit.Fit.HasEstimate);
        if (first is not null)
        {
            string thinning = fits.Any(IsThinned) ? ", and are thinned where they overlap" : "";
            chart.AddNote($"{OriginOfPoints(first.Positions)}{thinning}.");
        }

        if (fits.Any(LastIntervalIsOffPaper))
            chart.AddNote("Its last step reaches 100%, which probability paper cannot show.");
    }

    /// <summary>A sentence, without its full stop, on how the plotting positions were found.</summary>
    private static string OriginOfPoints(PlottingPositions positions)
    {
        if (positions.Basis is { } basis)
            return $"The points come from the {EmpiricalWords.Name(basis)} estimate";

        string adjustment = positions.Data.Suspensions > 0 ? ", adjusted for suspensions" : "";
        return $"Failures are plotted at their {FitWords.Ranks(positions.Ranks)}{adjustment}";
    }

    private static bool IsThinned(PlottedFit fit) =>
        fit.Positions.Basis is null && fit.Positions.Points.Count < fit.Fit.Data.Failures;

    /// <summary>Whether the points come from an estimate whose last interval takes reliability to 0.</summary>
    private static bool LastIntervalIsOffPaper(PlottedFit fit)
    {
        if (fit.Positions.Basis is null || fit.Empirical.Steps.Count == 0)
            return false;

        EmpiricalStep last = fit.Empirical.Steps[^1];
        return last.Reliability.Value == 0 && last.From < last.Age;
    }

    private static string BandNote(IReadOnlyList<PlottedFit> fits)
    {
        LifeFit first = fits[0].Fit;
        if (fits.Any(fit => !fit.Fit.HasEstimate))
        {
            return fits.Count > 1
                ? "Where no unit has failed, a thin line is the upper bound on unreliability."
                : "No unit has failed, so there is no fitted line. This is the upper bound on unreliability.";
        }

        if (first.BoundsMethod == BoundsMethod.None)
            return "No bounds were asked for.";

        return fits.Count switch
        {
            1 => $"The band is for reliability at each age: {FitWords.Bounds(first)}.",
            > MaxBands => "Bands are left out, since so many would hide each other.",
            _ => $"Each band gives the {ChartText.Bounds(first.Options.Confidence)} on reliability at each age.",
        };
    }
}
