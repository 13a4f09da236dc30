using System.Globalization;

namespace Bathtub.IO;

internal enum PeriodKind
{
    /// <summary>A date or a month with its year.</summary>
    Date,

    /// <summary>A month's name with no year.</summary>
    Month,
    Quarter,
    Week,
    Year,

    /// <summary>1, 2, 3.</summary>
    Number,
}

/// <summary>The label of a row or a column of a Nevada chart.</summary>
/// <param name="Kind">What kind of label it is.</param>
/// <param name="Label">Its text.</param>
/// <param name="Index">Its place in a count of such periods, for all kinds but dates.</param>
/// <param name="Date">The date, whose order of day and month may be open.</param>
internal sealed record Period(PeriodKind Kind, string Label, int Index = 0, DateText Date = default)
{
    /// <summary>Longer text is a remark.</summary>
    private const int LongestLabel = 40;

    private const int FirstYear = 1900;
    private const int LastYear = 2200;

    /// <summary>A year of two digits is in the 1900s from here on.</summary>
    private const int FirstShortYearOf1900s = 70;

    /// <summary>The period that a cell names, or null if it names none.</summary>
    public static Period? Parse(Row row, int column)
    {
        if (row.IsBlank(column) || row[column].Length > LongestLabel)
            return null;
        string label = row.Text(column);
        string text = CellKinds.Narrowed(label).ToLowerInvariant().TrimEnd('.');
        NumberText number = NumberText.Parse(text);

        // 2026.01 and 01.2026 are months, and not numbers.
        bool isDottedMonth = text is [_, _, _, _, '.', _, _] or [_, _, '.', _, _, _, _];
        if (number.IsNumber && !isDottedMonth)
            return OfNumber(label, number.WithPoint);
        if (DateText.Parse(label) is { } date)
            return new Period(PeriodKind.Date, label, Date: date);
        int month = DateParts.Month(text);
        if (month > 0)
            return new Period(PeriodKind.Month, label, month - 1);

        return WordsAndNumbers(text) switch
        {
            [string first, string second] => OfTwoParts(label, first, second),
            [string first, string second, string third] => OfThreeParts(label, first, second, third),
            _ => null,
        };
    }

    private static List<string> WordsAndNumbers(string text)
    {
        List<string> parts = [];
        int end = 0;
        while (end < text.Length)
        {
            int start = end++;
            if (!char.IsLetterOrDigit(text[start]))
                continue;
            bool isNumber = char.IsAsciiDigit(text[start]);
            while (end < text.Length && (isNumber ? char.IsAsciiDigit(text[end]) : char.IsLetter(text[end])))
                end++;
            parts.Add(text[start..end]);
        }

        return parts;
    }

    /// <summary>Jan-26, 26 Jan, 2026_01 or month 3.</summary>
    private static Period? OfTwoParts(string label, string first, string second)
    {
        if (second.Length == 2 && DateParts.Month(first) > 0)
            return OfMonth(label, Year(second), DateParts.Month(first));
        if (first.Length == 2 && DateParts.Month(second) > 0)
            return OfMonth(label, Year(first), DateParts.Month(second));
        int number = WholeNumber(second);
        if (number == 0)
            return null;
        if (first is "period" or "month" or "week" or "quarter" or "p" or "m" or "w" or "wk" or "q")
            return new Period(PeriodKind.Number, label, number);
        return first.Length == 4 ? OfPartOfYear(label, WholeNumber(first), "m", number) : null;
    }

    /// <summary>2026 Q1, 2026-W05, 2026M01 or Q1/26.</summary>
    private static Period? OfThreeParts(string label, string first, string second, string third) =>
        Year(first) > 0 && WholeNumber(second) == 0
            ? OfPartOfYear(label, Year(first), word: second, WholeNumber(third))
            : OfPartOfYear(label, Year(third), word: first, WholeNumber(second));

    private static Period? OfNumber(string label, double number)
    {
        if (!double.IsInteger(number))
            return null;
        return number switch
        {
            >= 0 and < 1000 => new Period(PeriodKind.Number, label, (int)number),
            >= FirstYear and <= LastYear => new Period(PeriodKind.Year, label, (int)number),
            >= 1900_01 and <= 2200_12 => OfMonth(label, (int)number / 100, (int)number % 100),
            _ => OfSeconds(label, DateText.FromNumber(number)),
        };
    }

    private static Period? OfSeconds(string label, double seconds) =>
        double.IsNaN(seconds) ? null : OfDate(label, DateText.Show(seconds));

    private static Period? OfMonth(string label, int year, int month) =>
        OfDate(label, FormattableString.Invariant($"{year:0000}-{month:00}-01"));

    private static Period? OfDate(string label, string isoDate) =>
        DateText.Parse(isoDate) is { } date ? new Period(PeriodKind.Date, label, Date: date) : null;

    private static Period? OfPartOfYear(string label, int year, string word, int number)
    {
        if (year is < FirstYear or > LastYear || number < 1)
            return null;
        return word switch
        {
            "q" when number <= 4 => new Period(PeriodKind.Quarter, label, (4 * year) + number - 1),
            "m" => OfMonth(label, year, number),
            "w" or "wk" or "cw" or "kw" or "week" => OfWeek(label, year, number),
            _ => null,
        };
    }

    private static Period? OfWeek(string label, int year, int week)
    {
        if (week > ISOWeek.GetWeeksInYear(year))
            return null;
        var monday = DateOnly.FromDateTime(ISOWeek.ToDateTime(year, week, DayOfWeek.Monday));
        return new Period(PeriodKind.Week, label, monday.DayNumber / 7);
    }

    /// <summary>A number of up to four digits; 0 for any other text.</summary>
    private static int WholeNumber(string text) =>
        text.Length <= 4 && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value)
            ? value
            : 0;

    /// <summary>A year of two or four digits; 0 for any other text.</summary>
    private static int Year(string text)
    {
        int number = WholeNumber(text);
        if (text.Length == 2 && char.IsAsciiDigit(text[0]))
            return number + (number < FirstShortYearOf1900s ? 2000 : 1900);
        return text.Length == 4 ? number : 0;
    }
}
