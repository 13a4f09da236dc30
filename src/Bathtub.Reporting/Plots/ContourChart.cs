namespace Bathtub.Reporting;

/// <summary>A group, and its fit of the two-parameter model whose contours are compared.</summary>
internal sealed record ContourFit(PlottedFit Group, LifeFit Fit);

/// <summary>The likelihood contours of several groups: a joint confidence region for each one's parameters.</summary>
internal static class ContourChart
{
    private const int ContourPoints = 120;
    private const int ContourPointsForManyRows = 36;

    /// <summary>Positive values that differ by this ratio or more get a logarithmic axis.</summary>
    private const double MinLogRatio = 8;

    /// <summary>A contour that goes beyond all the estimates by a larger factor runs off a logarithmic axis.</summary>
    private const double MaxContourRatio = 1000;

    // The margins at each end of an axis, as shares of its range.
    private const double LinearMargin = 0.06;
    private const double LogMargin = 0.05;

    /// <summary>Whether a fit has a contour, which takes exactly two parameters that were both estimated.</summary>
    public static bool CanShow(LifeFit fit) => fit is { HasEstimate: true, FreeParameters: 2, Parameters.Count: 2 };

    public static Chart Of(Page page, IReadOnlyList<ContourFit> fits)
    {
        Contour[] contours = [.. fits.Select(fit => Compute(fit, page.CancellationToken))];
        Point[] estimates = Array.ConvertAll(contours, contour => contour.Estimate);
        Point[] outlines = [.. contours.SelectMany(contour => contour.Outline)];

        LifeFit first = fits[0].Fit;
        int xParameter = HorizontalParameter(first);
        string xTitle = ParameterWords.Label(page, first, xParameter);
        string yTitle = ParameterWords.Label(page, first, 1 - xParameter);
        var chart = new Chart(
            ParameterAxis(xTitle, outlines, estimates, point => point.X),
            ParameterAxis(yTitle, outlines, estimates, point => point.Y)
        );
        foreach ((PlottedFit group, Point estimate, Point[] outline) in contours)
        {
            chart.Add(new LineSeries(group.Name, group.Colour, outline));
            chart.Add(new ScatterSeries(group.Name, group.Colour, [estimate], group.Marker));
        }

        string level = Display.Percent(first.Options.Confidence.Level);
        chart.AddNote($"Each contour is a {level} likelihood-ratio confidence region for a group's two parameters.");
        chart.AddNote("Separate contours suggest a difference, but the likelihood-ratio test decides.");
        if (!outlines.All(chart.Contains))
        {
            chart.AddNote(
                "A contour that leaves the plot belongs to a group with too few failures to bound its parameters."
            );
        }

        return chart;
    }

    /// <summary>Engineers expect the parameter that measures life on the horizontal axis, and not the shape.</summary>
    private static int HorizontalParameter(LifeFit fit) => fit.Parameters[0].Name == "shape" ? 1 : 0;

    private static Contour Compute(ContourFit contourFit, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        (PlottedFit group, LifeFit fit) = contourFit;
        bool isSwapped = HorizontalParameter(fit) == 1;
        Point ToPoint(double first, double second) => isSwapped ? new Point(second, first) : new Point(first, second);

        int points = group.HasManyRows ? ContourPointsForManyRows : ContourPoints;
        Point estimate = ToPoint(fit.Parameters[0].Estimate.Value, fit.Parameters[1].Estimate.Value);
        Point[] outline = [.. fit.LikelihoodContour(points).Select(pair => ToPoint(pair.First, pair.Second))];
        return new Contour(group, estimate, outline);
    }

    private static NumberAxis ParameterAxis(
        string title,
        Point[] outlines,
        Point[] estimates,
        Func<Point, double> coordinate
    )
    {
        double[] values = [.. outlines.Concat(estimates).Select(coordinate).Where(double.IsFinite)];
        double lowest = values.Min();
        double highest = values.Max();
        if (lowest <= 0 || highest < MinLogRatio * lowest)
        {
            double margin = LinearMargin * (highest - lowest);
            return LinearAxis.Between(title, lowest - margin, highest + margin);
        }

        lowest = Math.Max(lowest, estimates.Min(coordinate) / MaxContourRatio);
        highest = Math.Min(highest, estimates.Max(coordinate) * MaxContourRatio);
        double marginFactor = Math.Pow(highest / lowest, LogMargin);
        return LogAxis.Between(title, lowest / marginFactor, highest * marginFactor);
    }

    private sealed record Contour(PlottedFit Group, Point Estimate, Point[] Outline);
}
