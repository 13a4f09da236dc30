namespace Bathtub.IO;

/// <summary>A row of a Nevada chart.</summary>
/// <param name="Row">Its cells.</param>
/// <param name="Period">When the units were shipped.</param>
/// <param name="Shipped">How many.</param>
/// <param name="Returns">The units that came back in each column's period; null for a blank.</param>
internal sealed record Shipment(Row Row, Period Period, long Shipped, long?[] Returns);

/// <summary>Tells from a Nevada chart's blanks how long its units were watched.</summary>
internal sealed class ChartExtent(List<Shipment> shipments, ChartCalendar calendar)
{
    /// <summary>The last period with any entry; null if none has one.</summary>
    public int? LastPeriod { get; } = LastWithEntry(calendar, shipments);

    /// <summary>The age at which the entries stop in every row that is old enough: the end of the warranty.</summary>
    public int? Warranty()
    {
        int last = LastPeriod!.Value;
        int[] rows = [.. Enumerable.Range(0, shipments.Count)];
        int oldest = rows.Max(AgeOfLastEntry);
        int[] oldEnough = Array.FindAll(rows, row => last - calendar.Shipments[row] >= oldest);
        bool anyIsOlder = last - calendar.Shipments.Min() > oldest;
        bool allStopThere = oldEnough.Length >= 2 && Array.TrueForAll(oldEnough, row => AgeOfLastEntry(row) == oldest);
        return oldest >= 1 && anyIsOlder && allStopThere ? oldest : null;
    }

    private static int? LastWithEntry(ChartCalendar calendar, List<Shipment> rows) =>
        calendar
            .Returns.Where((_, column) => rows.Exists(row => row.Returns[column] is not null))
            .Max(period => (int?)period);

    private int AgeOfLastEntry(int row) => (LastWithEntry(calendar, [shipments[row]]) ?? 0) - calendar.Shipments[row];
}
