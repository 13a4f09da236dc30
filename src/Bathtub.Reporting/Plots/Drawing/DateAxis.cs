using System.Globalization;

namespace Bathtub.Reporting;

/// <summary>An axis of dates, with ticks on whole days, months or years. A value is a number of days.</summary>
internal sealed class DateAxis(DateTime first, DateTime last)
    : NumberAxis("Date", Math.Floor(ValueOf(first)), Math.Floor(ValueOf(last)) + 1)
{
    /// <summary>More ticks than this never have room for their labels.</summary>
    private const int MaxTicks = 20;

    private const int MonthsInYear = 12;

    private static readonly int[] DaySteps = [1, 2, 7, 14];
    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000, 24_000];

    public static double ValueOf(DateTime date) => (date - DateTime.MinValue).TotalDays;

    public override double Position(double value) => (value - Minimum) / (Maximum - Minimum);

    public override double ValueAt(double position) => Minimum + position * (Maximum - Minimum);

    public override List<Tick> Ticks(AxisSpace space)
    {
        IEnumerable<IEnumerable<Tick>> finestFirst = DaySteps.Select(DayTicks).Concat(MonthSteps.Select(MonthTicks));
        return finestFirst
            .Select(ticks => ticks.Take(MaxTicks + 1).ToList())
            .FirstOrDefault(ticks => ticks.Count <= MaxTicks && space.HasRoomFor(this, ticks))
            ?? [];
    }

    private static Tick TickAt(DateTime date, string format) =>
        new(ValueOf(date), date.ToString(format, CultureInfo.InvariantCulture));

    private static int MonthNumber(DateTime date) => MonthsInYear * date.Year + date.Month - 1;

    private IEnumerable<Tick> DayTicks(int step)
    {
        for (int days = 0; days <= (last.Date - first.Date).Days; days += step)
            yield return TickAt(first.Date.AddDays(days), "yyyy-MM-dd");
    }

    private IEnumerable<Tick> MonthTicks(int step)
    {
        int firstMonth = first.Day == 1 ? MonthNumber(first) : MonthNumber(first) + 1;
        for (int month = (firstMonth + step - 1) / step * step; month <= MonthNumber(last); month += step)
        {
            var date = new DateTime(month / MonthsInYear, month % MonthsInYear + 1, 1);
            yield return TickAt(date, step < MonthsInYear ? "yyyy-MM" : "yyyy");
        }
    }
}
