using System.Numerics;

namespace Bathtub.IO;

/// <summary>
/// Numbers the periods of a Nevada chart by their labels and not by their places, so that gaps and disorder cannot
/// shift an age.
/// </summary>
internal sealed class ChartCalendar
{
    private const int MonthsInYear = 12;
    private const int DaysInWeek = 7;

    private readonly string _name;

    /// <param name="name">The table's name.</param>
    /// <param name="returns">The labels of the columns.</param>
    /// <param name="shipments">The labels of the rows.</param>
    /// <param name="orders">The orders of day and month that are allowed.</param>
    public ChartCalendar(string name, List<Period> returns, List<Period> shipments, DateOrder orders)
    {
        _name = name;
        List<Period> periods = OfOneKind(returns, shipments, orders);
        Numbering numbering = periods[0].Kind switch
        {
            PeriodKind.Date => NumberDates(periods, orders),
            PeriodKind.Month => new(NumberMonths(periods, returns.Count), "months"),
            PeriodKind.Quarter => ByIndex(periods, "quarters"),
            PeriodKind.Week => ByIndex(periods, "weeks"),
            PeriodKind.Year => ByIndex(periods, "years"),
            _ => ByIndex(periods, unit: null),
        };
        Returns = numbering.Numbers[..returns.Count];
        Shipments = numbering.Numbers[returns.Count..];
        Unit = numbering.Unit;
        CheckColumnsAreConsecutive(returns);
    }

    /// <summary>The number of each column's period.</summary>
    public int[] Returns { get; }

    /// <summary>The number of each row's period.</summary>
    public int[] Shipments { get; }

    /// <summary>What the numbers count, such as "months"; null if the labels do not say.</summary>
    public string? Unit { get; }

    private static Numbering ByIndex(List<Period> periods, string? unit) =>
        new([.. periods.Select(period => period.Index)], unit);

    private static IEnumerable<DateOrder> Each(DateOrder orders) =>
        DateText.EachOrder.Where(order => orders.HasFlag(order));

    private static int MonthNumber(DateOnly day) => (MonthsInYear * day.Year) + day.Month - 1;

    private static DateOnly DayOf(Period period, DateOrder order) => DateText.DayOf(period.Date.Seconds(order));

    private static Period AsMonth(Period period, DateOrder orders)
    {
        if (period.Kind == PeriodKind.Month)
            return period;
        DateOrder order = Each(orders & period.Date.Orders).FirstOrDefault(DateOrder.DayFirst);
        return period with { Kind = PeriodKind.Month, Index = MonthNumber(DayOf(period, order)) };
    }

    /// <summary>
    /// Months with no year run forward from column to column, and from the month before the first column down the rows.
    /// </summary>
    private static int[] NumberMonths(List<Period> periods, int columns)
    {
        int[] numbers = new int[periods.Count];
        numbers[0] = MonthsInYear + (periods[0].Index % MonthsInYear);
        for (int column = 1; column < columns; column++)
            numbers[column] = NextSuchMonth(numbers[column - 1], periods[column]);
        for (int row = columns; row < periods.Count; row++)
        {
            // Only in a chart of a year or more can a name recur, and then the order of the rows decides.
            bool followsRowAbove = columns >= MonthsInYear && row > columns;
            numbers[row] = NextSuchMonth(followsRowAbove ? numbers[row - 1] : numbers[0] - 1, periods[row]);
        }

        // A month beyond the last column is more likely one from before the first.
        for (int row = columns; row < periods.Count; row++)
        {
            if (numbers[row] > numbers[columns - 1])
                numbers[row] -= MonthsInYear;
        }

        return numbers;
    }

    /// <summary>The first month with this period's name, from this month on.</summary>
    private static int NextSuchMonth(int from, Period period)
    {
        int ahead = (period.Index - from) % MonthsInYear;
        return from + (ahead < 0 ? ahead + MonthsInYear : ahead);
    }

    /// <summary>Whether each date stands for a month: no two share one, or all are a first or a last day.</summary>
    private static bool AreMonths(DateOnly[] days) =>
        days.Distinct().Count() == days.DistinctBy(MonthNumber).Count()
        || days.All(day => day.Day == 1 || day.Day == DateTime.DaysInMonth(day.Year, day.Month));

    private static Numbering InMonths(int[] months) =>
        Spacing(months) switch
        {
            MonthsInYear => InSteps(months, MonthsInYear, "years"),
            6 => InSteps(months, 6, "half-years"),
            3 => InSteps(months, 3, "quarters"),
            _ => InSteps(months, 1, "months"),
        };

    private static Numbering InDays(int[] days) =>
        Spacing(days) % DaysInWeek == 0 ? InSteps(days, DaysInWeek, "weeks") : InSteps(days, 1, "days");

    /// <summary>The greatest common divisor of the numbers' differences.</summary>
    private static int Spacing(int[] numbers) =>
        numbers.Aggregate(0, (divisor, number) => (int)BigInteger.GreatestCommonDivisor(divisor, number - numbers[0]));

    private static Numbering InSteps(int[] numbers, int step, string unit)
    {
        int least = numbers.Min();
        return new Numbering(Array.ConvertAll(numbers, number => (number - least) / step), unit);
    }

    /// <summary>The columns' periods and then the rows'. Beside names of months, dates count as months.</summary>
    private List<Period> OfOneKind(List<Period> returns, List<Period> shipments, DateOrder orders)
    {
        static bool IsDate(Period period) => period.Kind == PeriodKind.Date;
        static bool IsMonth(Period period) => period.Kind == PeriodKind.Month;

        List<Period> periods = [.. returns, .. shipments];
        if (periods.Exists(IsMonth) && periods.TrueForAll(period => IsMonth(period) || IsDate(period)))
        {
            periods = periods.ConvertAll(period => AsMonth(period, orders));
            if (shipments.TrueForAll(IsDate) || returns.TrueForAll(IsDate))
                CheckWithinOneYear(periods, returns.Count);
        }

        if (periods.Find(period => period.Kind != periods[0].Kind) is { } odd)
        {
            throw Refuse(
                $"{Phrases.Quoted(periods[0].Label)} and {Phrases.Quoted(odd.Label)} are different kinds of period. "
                    + "Label the rows and the columns alike, by when units were shipped and returned"
            );
        }

        return periods;
    }

    private void CheckWithinOneYear(List<Period> months, int columns)
    {
        int[] dated = [.. months.Select(month => month.Index).Where(index => index >= MonthsInYear)];
        if (columns >= MonthsInYear || (dated.Length > 0 && dated.Max() - dated.Min() >= MonthsInYear))
        {
            throw Refuse(
                "some months have a year and others have none, and the chart spans a year or more. "
                    + "Give every month its year"
            );
        }
    }

    private Numbering NumberDates(List<Period> periods, DateOrder allowed)
    {
        DateOrder orders = periods.Aggregate(allowed, (left, period) => left & period.Date.Orders);
        if (orders == DateOrder.None)
            throw Refuse("the dates do not all have one order of day and month. Write them as 2026-06");

        // 01/02/2026 and 01/03/2026 are the first of each month, and not a run of days in January.
        List<DateOnly[]> readings = [];
        foreach (DateOrder order in Each(orders))
            readings.Add([.. periods.Select(period => DayOf(period, order))]);
        bool isMonthly = readings.Exists(AreMonths);
        if (isMonthly)
            readings = readings.FindAll(AreMonths);

        DateOnly[] days = readings[0];
        if (readings.Exists(reading => !reading.SequenceEqual(days)))
        {
            string example = periods.Find(period => period.Date.Differs(orders))!.Label;
            throw DateOrders.Question(new CitedCell(_name, "the chart's periods", example), orders);
        }

        return isMonthly
            ? InMonths(Array.ConvertAll(days, MonthNumber))
            : InDays(Array.ConvertAll(days, day => day.DayNumber));
    }

    private void CheckColumnsAreConsecutive(List<Period> returns)
    {
        int[] columns = [.. Enumerable.Range(0, returns.Count).OrderBy(column => Returns[column])];
        foreach ((int earlier, int later) in columns.Zip(columns.Skip(1)))
        {
            string pair = $"{Phrases.Quoted(returns[earlier].Label)} and {Phrases.Quoted(returns[later].Label)}";
            int step = Returns[later] - Returns[earlier];
            if (step == 0)
                throw Refuse($"the columns {pair} are the same period. Add them into one");
            if (step > 1)
            {
                throw Refuse(
                    $"there is a gap between the columns {pair}. "
                        + "Give each period a column, in order, with zeros if nothing came back"
                );
            }
        }
    }

    private InputException Refuse(string complaint) => new($"{_name} is a Nevada chart, but {complaint}.");

    private sealed record Numbering(int[] Numbers, string? Unit);
}
