namespace Bathtub.IO;

/// <summary>What the first rows of a log show when each unit's events are put in order.</summary>
internal sealed class LogSample
{
    private readonly List<Row> _rows;
    private readonly double[] _dates;

    /// <summary>The positions of each row and of the same unit's next row.</summary>
    private readonly List<(int Earlier, int Later)> _steps = [];

    public LogSample(Table table, Column unit, Column date)
    {
        _rows = table.Sample;
        _dates = DatesOf(date);
        IEnumerable<int> inOrder = Enumerable
            .Range(0, _rows.Count)
            .Where(row => !double.IsNaN(_dates[row]) && !_rows[row].IsBlank(unit.Index))
            .OrderBy(row => _dates[row]);
        foreach (IGrouping<string, int> events in inOrder.GroupBy(row => _rows[row].Text(unit.Index)))
            _steps.AddRange(events.Zip(events.Skip(1)));
    }

    /// <summary>The number of rows whose unit has an earlier row.</summary>
    public int Repeats => _steps.Count;

    /// <summary>Whether two rows of one unit differ in the column.</summary>
    public bool VariesWithinUnits(Column column) =>
        _steps.Exists(step => _rows[step.Earlier].Text(column.Index) != _rows[step.Later].Text(column.Index));

    /// <summary>How often the column's number rises, and how often it falls, from a unit's date to its next.</summary>
    public (int Rises, int Falls) Changes(Column column)
    {
        double[] values = column.Values;
        List<double> changes = _steps
            .FindAll(step => _dates[step.Later] > _dates[step.Earlier])
            .ConvertAll(step => values[step.Later] - values[step.Earlier]);
        return (changes.Count(change => change > 0), changes.Count(change => change < 0));
    }

    /// <summary>Whether the column's dates are never on a day before the event's, and are sometimes later.</summary>
    public bool FollowsEvents(Column column)
    {
        List<(double Other, double Event)> pairs = [.. DatesOf(column).Zip(_dates)];
        return pairs.Exists(pair => pair.Other > pair.Event)
            && !pairs.Exists(pair => Math.Floor(pair.Other / DateText.Day) < Math.Floor(pair.Event / DateText.Day));
    }

    /// <summary>Each row's date in seconds, or NaN, under an order of day and month that suits them all.</summary>
    private double[] DatesOf(Column column)
    {
        DateOrder orders = DateOrder.Any;
        foreach (string text in column.Texts)
            orders &= DateText.Parse(text)?.Orders ?? DateOrder.Any;
        DateOrder order = DateOrders.FirstOf(orders == DateOrder.None ? DateOrder.Any : orders);

        double DateOf(Row row)
        {
            if (row.TypeOf(column.Index) == CellType.Date)
                return row.ValueOf(column.Index);
            string text = row.Text(column.Index);
            return DateText.Parse(text)?.Seconds(order) ?? Dates.FromNumber(text);
        }

        return [.. _rows.Select(DateOf)];
    }
}
