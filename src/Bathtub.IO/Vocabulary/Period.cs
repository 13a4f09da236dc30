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
    public static Period? Parse(Row row, int column)
    {
        if (row.IsBlank(column) || row[column].Length > 40)
            return null;
        string label = row.Text(column),
            text = CellKinds.Narrowed(label).ToLowerInvariant().TrimEnd('.');
        if (
            NumberText.Parse(text) is { IsNumber: true } number
            && text is not [_, _, _, _, '.', _, _] and not [_, _, '.', _, _, _, _]
        )
        {
            return OfNumber(label, number.WithPoint);
        }

        if (DateText.Parse(label) is { } date)
            return new Period(PeriodKind.Date, label, Date: date);
        if (DateText.Month(text) is > 0 and var month)
            return new Period(PeriodKind.Month, label, month - 1);

        // Jan-26, 2026 Q1, Q1/26, 2026-W05, 2026M01, month 3.
        List<string> parts = [];
        for (int i = 0, start = 0; i < text.Length; start = i)
        {
            bool isDigit = char.IsAsciiDigit(text[i]);
            if (!char.IsLetterOrDigit(text[i++]))
                continue;
            while (i < text.Length && (isDigit ? char.IsAsciiDigit(text[i]) : char.IsLetter(text[i])))
                i++;
            parts.Add(text[start..i]);
        }

        return parts switch
        {
            [var name, { Length: 2 } year] when DateText.Month(name) is > 0 and var named => OfMonth(
                label,
                Year(year),
                named
            ),
            [{ Length: 2 } year, var name] when DateText.Month(name) is > 0 and var named => OfMonth(
                label,
                Year(year),
                named
            ),
            [{ Length: 4 } year, var part] when Whole(part) > 0 => OfPart(label, Whole(year), "m", Whole(part)),
            [var year, var word, var part] when Year(year) > 0 && Whole(word) == 0 => OfPart(
                label,
                Year(year),
                word,
                Whole(part)
            ),
            [var word, var part, var year] => OfPart(label, Year(year), word, Whole(part)),
            ["period" or "month" or "week" or "quarter" or "p" or "m" or "w" or "wk" or "q", var part]
                when Whole(part) > 0 => new Period(PeriodKind.Number, label, Whole(part)),
            _ => null,
        };
    }

    private static int Whole(string text) =>
        text.Length <= 4 && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value)
            ? value
            : 0;

    private static int Year(string text) =>
        text.Length == 4 ? Whole(text)
        : text.Length == 2 && char.IsAsciiDigit(text[0]) ? Whole(text) + (Whole(text) < 70 ? 2000 : 1900)
        : 0;

    private static Period? OfNumber(string label, double number) =>
        !double.IsInteger(number)
            ? null
            : number switch
            {
                >= 0 and < 1000 => new Period(PeriodKind.Number, label, (int)number),
                >= 1900 and <= 2200 => new Period(PeriodKind.Year, label, (int)number),
                >= 1900_01 and <= 2200_12 => OfMonth(label, (int)number / 100, (int)number % 100),
                _ => Dates.FromNumber(number) is > 0 and var date
                    ? new Period(PeriodKind.Date, label, Date: DateText.Parse(DateText.Show(date))!.Value)
                    : null,
            };

    private static Period? OfMonth(string label, int year, int month) =>
        DateText.Parse(FormattableString.Invariant($"{year:0000}-{month:00}-01")) is { } date
            ? new Period(PeriodKind.Date, label, Date: date)
            : null;

    private static Period? OfPart(string label, int year, string word, int part) =>
        year is < 1900 or > 2200
            ? null
            : word switch
            {
                "q" when part is >= 1 and <= 4 => new Period(PeriodKind.Quarter, label, (4 * year) + part - 1),
                "m" => OfMonth(label, year, part),
                "w" or "wk" or "cw" or "kw" or "week" when part >= 1 && part <= ISOWeek.GetWeeksInYear(year) =>
                    new Period(
                        PeriodKind.Week,
                        label,
                        DateOnly.FromDateTime(ISOWeek.ToDateTime(year, part, DayOfWeek.Monday)).DayNumber / 7
                    ),
                _ => null,
            };
}
