using System.Globalization;

namespace Bathtub.IO;

/// <summary>The order of day, month and year, as the user gives it and is asked for it.</summary>
internal static class DateOrders
{
    /// <summary>The order in <c>dmy</c>, <c>day first</c>, <c>dd/MM/yyyy</c> or <c>%d/%m/%Y</c>.</summary>
    public static DateOrder Parse(string format)
    {
        string text = format
            .ToLowerInvariant()
            .Replace("day", "d")
            .Replace("month", "m")
            .Replace("year", "y")
            .Replace("%b", "m")
            .Replace("iso", "y");
        int first = text.AsSpan().IndexOfAny("dmy");
        if (first < 0 || !text.Replace("first", "").All("dmyhst%-/.,:_ ".Contains))
        {
            throw new InputException(
                $"--date-format must be dmy, mdy or ymd, or a pattern such as dd/MM/yyyy, but got '{format}'."
            );
        }

        return text[first] switch
        {
            'd' => DateOrder.DayFirst,
            'm' => DateOrder.MonthFirst,
            _ => DateOrder.YearFirst,
        };
    }

    /// <summary>The first of several orders, which is their lowest bit.</summary>
    public static DateOrder FirstOf(DateOrder orders) => orders & (DateOrder)(-(int)orders);

    /// <summary>Asks which of these orders a date is written in.</summary>
    public static InputException Question(CitedCell cell, DateOrder orders)
    {
        DateText date = DateText.Parse(cell.Text, yearMayLead: true)!.Value;
        List<InputChoice> choices = [];
        void Offer(DateOrder order, string format)
        {
            if ((orders & date.Orders & order) == 0)
                return;
            DateOnly day = DateText.DayOf(date.Seconds(order));
            choices.Add(new(format, day.ToString("d MMMM yyyy", CultureInfo.InvariantCulture)));
        }

        Offer(DateOrder.DayFirst, "dmy");
        Offer(DateOrder.MonthFirst, "mdy");
        Offer(DateOrder.YearFirst, "ymd");
        IEnumerable<string> remedies = choices.Select(choice => $"--date-format {choice.Value} for {choice.Label}");
        return new InputException(
            $"{cell.Table}, {cell.Place}: the date {cell.Quoted} can be read in more than one way. "
                + $"Give {string.Join(", or ", remedies)}.",
            new InputQuestion("date-format", $"Which day is {cell.Quoted}?", choices)
        );
    }
}
