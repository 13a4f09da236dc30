using System.Globalization;

namespace Bathtub.IO;

[Flags]
internal enum DateOrder
{
    None = 0,
    DayFirst = 1,
    MonthFirst = 2,
    YearFirst = 4,
    Any = DayFirst | MonthFirst | YearFirst,
}

/// <summary>A cell's text as a date, which may be read under more than one order of day, month and year.</summary>
internal readonly struct DateText
{
    /// <summary>The seconds in a day.</summary>
    public const double Day = 86_400;

    private readonly int _first;
    private readonly int _second;
    private readonly int _third;
    private readonly double _timeOfDay;

    // The order that the text itself shows, with a four-digit year in front or a month's name.
    private readonly DateOrder _ownOrder;

    private DateText(int first, int second, int third, double timeOfDay, DateOrder ownOrder, DateOrder tried)
    {
        _first = first;
        _second = second;
        _third = third;
        _timeOfDay = timeOfDay;
        _ownOrder = ownOrder;
        foreach (DateOrder order in EachOrder)
        {
            if ((tried & order) != 0 && !double.IsNaN(Seconds(order)))
                Orders |= order;
        }
    }

    public static DateOrder[] EachOrder { get; } = [DateOrder.DayFirst, DateOrder.MonthFirst, DateOrder.YearFirst];

    /// <summary>The orders under which it is a real date.</summary>
    public DateOrder Orders { get; }

    /// <summary>Seconds since the start of the year 1, which is how dates are held.</summary>
    public static double SecondsOf(DateOnly day) => day.DayNumber * Day;

    public static DateOnly DayOf(double seconds) =>
        DateOnly.FromDayNumber(Math.Clamp((int)(seconds / Day), 0, DateOnly.MaxValue.DayNumber));

    /// <summary>The date as 2026-06-30, with its time of day unless that is midnight.</summary>
    public static string Show(double seconds)
    {
        string day = DayOf(seconds).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        if (seconds % Day == 0)
            return day;
        return day + TimeSpan.FromSeconds(seconds % Day).ToString(@"\ hh\:mm\:ss", CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// The seconds of a number that stands for a date: 20260630, or days since 1899-12-30 as a spreadsheet shows a date
    /// that has lost its format. NaN for any other number.
    /// </summary>
    public static double FromNumber(double number)
    {
        const double SerialIn1927 = 10_000;
        const double SerialIn2119 = 80_000;
        if (number is >= SerialIn1927 and <= SerialIn2119)
            return SecondsOf(new DateOnly(1899, 12, 30)) + Math.Round(number * Day);
        if (!double.IsInteger(number) || number is < 1900_00_00 or > 9999_12_31)
            return double.NaN;
        return Parse(FormattableString.Invariant($"{number:0000-00-00}"))?.Seconds(DateOrder.YearFirst) ?? double.NaN;
    }

    /// <summary>The date that the text gives, or null if it is no date under any order.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="yearMayLead">Whether 21/03/04 may be 2021, which is otherwise considered only with dashes.</param>
    public static DateText? Parse(ReadOnlySpan<char> text, bool yearMayLead = false)
    {
        if (!System.Text.Ascii.IsValid(text))
            text = CellKinds.Narrowed(text.ToString());
        int timeStart = DateParts.StartOfTime(text);
        double time = DateParts.SecondsOfTime(text[timeStart..]);
        ReadOnlySpan<char> day = timeStart < text.Length ? text[..timeStart].TrimEnd('T') : text;
        if (double.IsNaN(time) || DateParts.Split(day) is not { } parts)
            return null;

        DateText? date = parts.Third is { } third
            ? OfDay(parts.First, parts.Second, third, time, new YearHints(yearMayLead, day.Contains('-')))
            : OfMonth(parts.First, parts.Second, time);
        return date?.Orders == DateOrder.None ? null : date;
    }

    /// <summary>Seconds since the start of the year 1, or NaN if there is no such date.</summary>
    /// <param name="order">One order.</param>
    /// <param name="latestYear">The last of the hundred years that two digits can mean.</param>
    public double Seconds(DateOrder order, int latestYear = 2049)
    {
        (int year, int month, int day) = (_ownOrder == DateOrder.None ? order : _ownOrder) switch
        {
            DateOrder.DayFirst => (_third, _second, _first),
            DateOrder.MonthFirst => (_third, _first, _second),
            _ => (_first, _second, _third),
        };
        if (year < 100)
            year = latestYear - ((latestYear - year + 100) % 100);
        bool exists = year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? SecondsOf(new DateOnly(year, month, day)) + _timeOfDay : double.NaN;
    }

    /// <summary>Whether these orders give different dates.</summary>
    public bool Differs(DateOrder orders)
    {
        bool hasChoice = _ownOrder == DateOrder.None && int.PopCount((int)orders) > 1;
        bool yearCouldMove = (orders & DateOrder.YearFirst) != 0 && _first != _third;
        return hasChoice && (_first != _second || yearCouldMove);
    }

    /// <summary>A month with its year stands for its first day.</summary>
    private static DateText? OfMonth(DatePart first, DatePart second, double time)
    {
        if (first.IsFullYear == second.IsFullYear)
            return null;
        (DatePart year, DatePart month) = first.IsFullYear ? (first, second) : (second, first);
        return new DateText(year.Value, month.Value, 1, time, DateOrder.YearFirst, DateOrder.Any);
    }

    private static DateText? OfDay(DatePart first, DatePart second, DatePart third, double time, YearHints hints)
    {
        // Four digits are a year as it stands, so 0000-00-00 and 0021-03-04 are no dates.
        DatePart year = first.IsFullYear ? first : third;
        if (second.IsFullYear || third.IsMonthName || year.Digits == 1 || (year.IsFullYear && year.Value < 100))
            return null;

        DateOrder own = OwnOrder(first, second, third, hints);
        bool mayBeYearFirst = first.Digits == 2 && third.Digits == 2 && (hints.MayLead || hints.HasDashes);
        DateOrder tried =
            own != DateOrder.None || mayBeYearFirst ? DateOrder.Any : DateOrder.DayFirst | DateOrder.MonthFirst;
        return new DateText(first.Value, second.Value, third.Value, time, own, tried);
    }

    private static DateOrder OwnOrder(DatePart first, DatePart second, DatePart third, YearHints hints)
    {
        if (first.IsFullYear)
            return DateOrder.YearFirst;
        if (second.IsMonthName)
            return hints.MayLead && !third.IsFullYear ? DateOrder.YearFirst : DateOrder.DayFirst;
        return first.IsMonthName ? DateOrder.MonthFirst : DateOrder.None;
    }

    /// <summary>What suggests that a year of two digits comes first.</summary>
    private readonly record struct YearHints(bool MayLead, bool HasDashes);
}
