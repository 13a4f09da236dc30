namespace Bathtub.IO;

/// <summary>Recognises the header of a Nevada chart: a label or two, and a run of periods.</summary>
internal static class ChartHeader
{
    public static Row RowOf(Table table)
    {
        if (table.Header.Row is { } cells)
            return cells;
        var row = new Row();
        row.Begin(0);
        foreach (string name in table.Header.Names)
            row.AddText(name);
        return row;
    }

    /// <summary>The columns that are headed by a period.</summary>
    public static List<int> PeriodColumns(Row header) =>
        header.Filled.FindAll(column => Period.Parse(header, column) is not null);

    public static bool Matches(Row header, Row next)
    {
        if (
            header.Count < 3
            || PeriodColumns(header) is not { Count: > 0 } periods
            || periods.Exists(column => CellKinds.IsDate(next, column))
        )
        {
            return false;
        }

        var isPeriod = new bool[header.Count + next.Count];
        foreach (int column in periods)
            isPeriod[column] = true;
        List<int> labels = header.Filled.FindAll(column => !isPeriod[column]),
            cells = next.Filled.FindAll(column => !isPeriod[column]);
        if (labels.Exists(column => CellKinds.IsValue(header, column)) || header.Count - periods.Count < 2)
            return false;

        // A name such as "shipped", periods from the calendar, and a period with a number in the next row: any two will do.
        bool isNamed = labels.Exists(column => new ColumnName(header.Text(column)).Role is Role.Shipped);
        bool isCalendar = periods.TrueForAll(column =>
            Period.Parse(header, column)!.Kind is not (PeriodKind.Number or PeriodKind.Year)
        );
        if (isNamed == isCalendar)
            return isNamed;
        return (isNamed || periods.Count > 1)
            && cells.Exists(period =>
                Period.Parse(next, period) is not null
                && cells.Exists(count => count != period && CellKinds.IsNumber(next, count))
            );
    }
}
