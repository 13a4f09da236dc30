namespace Bathtub.Reporting;

/// <summary>What every report adds when its data came from a log: the counts, the rankings and the timeline.</summary>
internal sealed class LogSection(LogHistory history)
{
    /// <summary>The entries of each ranking that JSON and the tables give.</summary>
    private const int MaxEntries = 20;

    public void WriteJson(JsonFields json) => json.Object("log", () =>
        {
            json.Integer("rows", history.Rows).Text("summary", history.Summary);
            json.Array("leftOut", history.LeftOut, each =>
                json.Text("code", each.Code).Integer("count", each.Count).Text("description", each.Description)
            );
            WriteRanking(json, "worstUnits", history.WorstUnits);
            WriteRanking(json, "worstParts", history.WorstParts);
            WriteRanking(json, "worstModes", history.WorstModes);
        });

    /// <summary>Adds the rankings as tables of the HTML report.</summary>
    public void AddTables(Page page)
    {
        foreach ((string noun, IReadOnlyList<ParetoEntry> entries) in Rankings())
        {
            Table table = page.AddTable(
                $"The {noun}s with the most failures",
                Column.Text(char.ToUpperInvariant(noun[0]) + noun[1..]),
                "Failures",
                "Share",
                "Cumulative share"
            );
            table.Audience = Audience.Report;
            foreach (ParetoEntry entry in entries.Take(MaxEntries))
                table.AddRow(
                    entry.Name,
                    entry.Failures,
                    Cell.Probability(entry.Share),
                    Cell.Probability(entry.CumulativeShare)
                );
        }
    }

    public IEnumerable<Plot> Plots()
    {
        foreach ((string noun, IReadOnlyList<ParetoEntry> entries) in Rankings())
        {
            string name = $"pareto-{noun.Replace(' ', '-')}s";
            yield return new Plot(name, $"Pareto chart of {noun}s", () => ParetoChart.Of(entries, noun));
        }

        if (history.Events.Count > 0)
            yield return new Plot("timeline", "Event timeline", () => TimelineChart.Of(history), IsWide: true);
    }

    private static void WriteRanking(JsonFields json, string key, IReadOnlyList<ParetoEntry> entries) =>
        json.Array(key, entries.Take(MaxEntries), entry =>
            json.Text("name", entry.Name)
                .Integer("failures", entry.Failures)
                .Number("share", entry.Share)
                .Number("cumulativeShare", entry.CumulativeShare)
        );

    /// <summary>The rankings that tell something: those with several entries, of which some failed twice.</summary>
    private IEnumerable<(string Noun, IReadOnlyList<ParetoEntry> Entries)> Rankings()
    {
        (string Noun, IReadOnlyList<ParetoEntry> Entries)[] rankings =
        [
            ("unit", history.WorstUnits),
            ("part", history.WorstParts),
            ("failure mode", history.WorstModes),
        ];
        return rankings.Where(ranking => ranking.Entries is [{ Failures: > 1 }, _, ..]);
    }
}
