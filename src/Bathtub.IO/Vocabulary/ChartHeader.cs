namespace Bathtub.IO;

/// <summary>Recognises the header of a Nevada chart: a label or two, and a run of periods.</summary>
internal static class ChartHeader
{
    /// <summary>The columns that are headed by a period.</summary>
    public static List<int> PeriodColumns(Row header) =>
        header.Filled.FindAll(column => Period.Parse(header, column) is not null);

    /// <summary>Whether a row is such a header, judged with the row below it.</summary>
    public static bool Matches(Row header, Row next)
    {
        if (header.Count < 3)
            return false;
        List<int> periods = PeriodColumns(header);
        if (periods.Count == 0 || header.Count - periods.Count < 2)
            return false;
        if (periods.Exists(column => CellKinds.IsDate(next, column)))
            return false;

        var isPeriod = new bool[header.Count + next.Count];
        foreach (int column in periods)
            isPeriod[column] = true;
        List<int> labels = header.Filled.FindAll(column => !isPeriod[column]);
        if (labels.Exists(column => CellKinds.IsValue(header, column)))
            return false;

        // There are three signs, and any two will do: a name such as "shipped", periods from the calendar, and a
        // shipment in the next row.
        bool isNamed = labels.Exists(column => new ColumnName(header.Text(column)).Meaning is HeaderMeaning.Shipped);
        bool isCalendar = periods.TrueForAll(column =>
            Period.Parse(header, column)!.Kind is not (PeriodKind.Number or PeriodKind.Year)
        );
        if (isNamed == isCalendar)
            return isNamed;
        return (isNamed || periods.Count > 1) && IsShipment(next, next.Filled.FindAll(column => !isPeriod[column]));
    }

    /// <summary>Whether one of these cells is a period, and another a number.</summary>
    private static bool IsShipment(Row row, List<int> cells) =>
        cells.Exists(period =>
            Period.Parse(row, period) is not null
            && cells.Exists(count => count != period && CellKinds.IsNumber(row, count))
        );
}
