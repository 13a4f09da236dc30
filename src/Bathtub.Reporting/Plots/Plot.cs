namespace Bathtub.Reporting;

/// <summary>A plot that a view offers. Nothing is computed for it until it is drawn.</summary>
/// <param name="Name">The name of its file, which never holds a user's text.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Build">Makes its chart.</param>
/// <param name="IsWide">Whether it takes the whole width of a page, and not half.</param>
internal sealed record Plot(string Name, string Title, Func<Chart> Build, bool IsWide = false)
{
    /// <summary>Draws the plot, or says why it cannot be drawn. Only a cancellation is thrown.</summary>
    public ReportPlot Draw(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            return new ReportPlot(Name, Title, Render(Build()), problem: null);
        }
        catch (Exception exception) when (!cancellationToken.IsCancellationRequested)
        {
            // Whatever went wrong, the results and the other plots are still worth having.
            return new ReportPlot(Name, Title, drawing: null, Explain(exception));
        }
    }

    /// <summary>The same plot, with one more note after its own.</summary>
    public Plot WithNote(string sentence)
    {
        Chart BuildWithNote()
        {
            Chart chart = Build();
            chart.AddNote(sentence);
            return chart;
        }

        return this with
        {
            Build = BuildWithNote,
        };
    }

    private RenderedChart Render(Chart chart)
    {
        ChartSize narrowSize = IsWide ? ChartSize.NarrowAndTall : ChartSize.Narrow;
        Markup narrow = SvgChart.Inline(chart, Name, Title, narrowSize);
        Markup? wide = IsWide ? SvgChart.Inline(chart, Name, Title, ChartSize.Wide) : null;
        return new RenderedChart(chart, narrow, wide);
    }

    private string Explain(Exception exception)
    {
        string opening = $"The plot “{Title}” is not drawn";
        return exception switch
        {
            AggregateException { InnerException: { } inner } => Explain(inner),
            NothingToDrawException => $"{opening}, since {exception.Message}.",
            NoAnswerException => $"{opening}. {exception.Message}",
            _ => $"{opening}, because of a bug in Bathtub ({exception.GetType().Name}: {exception.Message}). "
                + "The results do not depend on it.",
        };
    }
}

/// <summary>A chart with its SVG elements for a page.</summary>
/// <param name="Chart">The chart.</param>
/// <param name="Narrow">The element for a phone, or for half of a page's width.</param>
/// <param name="Wide">The element for the whole of a page's width, or null if the plot takes half.</param>
internal sealed record RenderedChart(Chart Chart, Markup Narrow, Markup? Wide)
{
    public string Caption => Chart.Caption;
}
