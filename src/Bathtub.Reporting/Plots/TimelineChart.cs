namespace Bathtub.Reporting;

/// <summary>An event timeline: a row for each unit, with its time in service and its events by date.</summary>
internal static class TimelineChart
{
    private const int MaxUnits = 40;

    /// <summary>Half the thickness of the bar of a unit's time in service, as a share of its row.</summary>
    private const double HalfThickness = 0.12;

    public static Chart Of(LogHistory history)
    {
        IEnumerable<string> worstFirst = history.WorstUnits.Select(entry => entry.Name);
        string[] units = [.. worstFirst.Concat(history.Lives.Select(life => life.Unit)).Distinct()];
        string[] shown = [.. units.Take(MaxUnits)];
        Dictionary<string, int> rows = shown.Index().ToDictionary(each => each.Item, each => each.Index);
        LoggedLife[] lives = [.. history.Lives.Where(life => rows.ContainsKey(life.Unit))];
        LoggedEvent[] events = [.. history.Events.Where(logged => rows.ContainsKey(logged.Unit))];

        DateTime[] dates =
        [
            .. lives.Select(ObservedFrom),
            .. lives.Select(life => life.End),
            .. events.Select(logged => logged.Date),
        ];
        var chart = new Chart(new DateAxis(dates.Min(), dates.Max()), new CategoryAxis(shown));
        IEnumerable<Segment> bars = lives.GroupBy(life => rows[life.Unit]).SelectMany(unit => BarsOf(unit, unit.Key));
        chart.Add(new BarSeries("Observed in service", Palette.Grey, [.. bars]));
        AddEvents(chart, history, events, rows);

        if (units.Length > MaxUnits)
            chart.AddNote($"These are the {MaxUnits} units with the most failures, of {Display.Count(units.Length)}.");
        else
            chart.AddNote("The units with the most failures are at the top.");
        return chart;
    }

    private static DateTime ObservedFrom(LoggedLife life) => life.Start.AddDays(life.Entry);

    /// <summary>A bar for each stretch in which a unit has some life running, so that outages show as gaps.</summary>
    private static List<Segment> BarsOf(IEnumerable<LoggedLife> lives, int row)
    {
        List<Segment> bars = [];
        foreach (LoggedLife life in lives.OrderBy(ObservedFrom))
        {
            var start = new Point(DateAxis.ValueOf(ObservedFrom(life)), row - HalfThickness);
            var end = new Point(DateAxis.ValueOf(life.End), row + HalfThickness);
            if (bars.Count == 0 || start.X > bars[^1].To.X)
                bars.Add(new Segment(start, end));
            else if (end.X > bars[^1].To.X)
                bars[^1] = bars[^1] with { To = end };
        }

        return bars;
    }

    /// <summary>
    /// Marks the failures, by part where the parts are few enough to tell apart, and the replacements.
    /// </summary>
    private static void AddEvents(Chart chart, LogHistory history, LoggedEvent[] events, Dictionary<string, int> rows)
    {
        void Mark(string label, string colour, MarkerShape shape, Func<LoggedEvent, bool> isIncluded)
        {
            Point[] points =
            [
                .. events.Where(isIncluded).Select(each => new Point(DateAxis.ValueOf(each.Date), rows[each.Unit])),
            ];
            if (points.Length > 0)
                chart.Add(new ScatterSeries(label, colour, points, shape));
        }

        int parts = history.WorstParts.Count;
        if (parts > 1 && parts <= Palette.CountBesideTotal)
        {
            foreach ((int index, ParetoEntry part) in history.WorstParts.Index())
            {
                string label = $"Failure: {part.Name}";
                Mark(label, Palette.Colour(index), Palette.Marker(index), each =>
                    each.IsFailure && each.Part == part.Name
                );
            }
        }
        else
        {
            Mark("Failure", Palette.Vermilion, MarkerShape.Circle, each => each.IsFailure);
        }

        Mark("Planned replacement", Palette.Ink, MarkerShape.TriangleLeft, each => !each.IsFailure);
    }
}
