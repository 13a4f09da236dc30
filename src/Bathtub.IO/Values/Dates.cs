namespace Bathtub.IO;

/// <summary>
/// Reads dates, with one order of day and month for the whole input. Like <see cref="DecimalMark"/>, it assumes until a cell proves.
/// </summary>
internal sealed class Dates
{
    private readonly int _latestYear;
    private readonly bool _isGiven;
    private string? _proof,
        _name,
        _place;
    private string _example = "";
    private DateOrder _hint = DateOrder.Any;
    private int _typedEarly,
        _typedLate,
        _textLate;

    public Dates(ReadOptions options)
    {
        _isGiven = options.DateFormat is not null;
        Orders = options.DateFormat is { } format ? OrderOf(format) : DateOrder.Any;
        _latestYear = options.AsOf is { Year: >= 200 and < 9000 } day ? day.Year + 10 : 2049;
    }

    /// <summary>The orders that every date so far allows.</summary>
    public DateOrder Orders { get; private set; }

    public bool IsInDoubt => _place is not null && (Orders & (Orders - 1)) != 0;

    /// <summary>The order in words, if it mattered.</summary>
    public string? Description =>
        _place is null && _proof is null && !_isGiven
            ? null
            : Assumed switch
            {
                DateOrder.DayFirst => "day first",
                DateOrder.MonthFirst => "month first",
                _ => "year first",
            };

    private DateOrder Assumed => Orders & (DateOrder)(-(int)Orders);

    /// <summary>
    /// Days since 1899-12-30, as a spreadsheet shows a date that has lost its format (1927 to 2119), or 20260630; otherwise NaN.
    /// </summary>
    public static double FromNumber(double number)
    {
        if (number is >= 10_000 and <= 80_000)
            return DateText.SecondsOf(new DateOnly(1899, 12, 30)) + Math.Round(number * DateText.Day);
        return double.IsInteger(number) && number is >= 1900_00_00 and <= 9999_12_31
            ? DateText.Parse(FormattableString.Invariant($"{number:0000-00-00}"))?.Seconds(DateOrder.YearFirst)
                ?? double.NaN
            : double.NaN;
    }

    public static double FromNumber(string text) =>
        NumberText.Parse(text) is { Sign: '\0', Unit: null } number
            ? FromNumber(number.WithPoint) is var date && double.IsNaN(date)
                ? FromNumber(number.WithComma)
                : date
            : double.NaN;

    public static InputException Question(string name, string place, string example, DateOrder orders)
    {
        DateText date = DateText.Parse(example, yearMayLead: true)!.Value;
        List<InputChoice> choices = [];
        (DateOrder, string)[] flags =
        [
            (DateOrder.DayFirst, "dmy"),
            (DateOrder.MonthFirst, "mdy"),
            (DateOrder.YearFirst, "ymd"),
        ];
        foreach ((DateOrder order, string value) in flags)
        {
            if ((orders & date.Orders & order) == 0)
                continue;
            choices.Add(
                new(
                    value,
                    DateText
                        .DayOf(date.Seconds(order))
                        .ToString("d MMMM yyyy", System.Globalization.CultureInfo.InvariantCulture)
                )
            );
        }

        return new InputException(
            $"{name}, {place}: the date {Phrases.Quoted(example)} can be read in more than one way. "
                + $"Give {string.Join(", or ", choices.Select(choice => $"--date-format {choice.Value} for {choice.Label}"))}.",
            new InputQuestion("date-format", $"Which day is {Phrases.Quoted(example)}?", choices)
        );
    }

    /// <summary>Seconds since the year 1. A bad cell is noted and comes back as NaN.</summary>
    public double Read(Row row, Column column, Findings findings)
    {
        int index = column.Index;
        if (row.TypeOf(index) == CellType.Date)
        {
            _ = DateText.DayOf(row.ValueOf(index)).Day <= 12 ? _typedEarly++ : _typedLate++;
            return row.ValueOf(index);
        }

        string text = row.Text(index);
        if (DateText.Parse(text, yearMayLead: Orders == DateOrder.YearFirst && _isGiven) is not { } date)
        {
            return FromNumber(text) is var serial && double.IsNaN(serial)
                ? findings.Problem(
                    row,
                    column,
                    text == ""
                        ? "the date is blank. Fill it in, or remove the row."
                        : $"{Phrases.Quoted(text)} is not a date. Write it as 2026-06-30."
                )
                : serial;
        }

        if ((date.Orders & Orders) == 0)
        {
            return findings.Problem(
                row,
                column,
                $"{Phrases.Quoted(text)} is not a date with the {Description} ({_proof ?? "as --date-format says"}). "
                    + "Write all dates one way."
            );
        }

        if (date.Orders is DateOrder.DayFirst or DateOrder.MonthFirst)
            _textLate++;
        if ((date.Orders & Orders) != Orders)
        {
            Narrow(date.Orders, findings);
            if (Orders == Assumed)
                _proof = $"since {findings.Place(row)} has {Phrases.Quoted(text)}";
        }

        if (_place is null && date.Differs(Orders))
            (_name, _place, _example) = (findings.Table.Name, findings.Place(row, column), text);
        return date.Seconds(Assumed, _latestYear);
    }

    /// <summary>Takes note of dates in a column that is not used, in case those that are used leave the order open.</summary>
    public void Glance(Column column)
    {
        foreach (string text in column.Texts)
            _hint &= DateText.Parse(text)?.Orders ?? DateOrder.Any;
    }

    public void Settle(Findings findings)
    {
        if (IsInDoubt && (_hint & Orders) != 0)
            Narrow(_hint, findings);
        if (IsInDoubt && findings.Overturned is null)
            throw Question(_name!, _place!, _example, Orders);
        if (_typedEarly >= 3 && _typedLate == 0 && _textLate > 0)
        {
            findings.Warn(
                "dates-may-be-swapped",
                "Every date cell has a day of 12 or less, and the later days are stored as text. "
                    + "A spreadsheet does that when it imports dates "
                    + "with day and month the wrong way round. Check the date cells against their source."
            );
        }
    }

    private static DateOrder OrderOf(string format)
    {
        string text = format
            .ToLowerInvariant()
            .Replace("day", "d")
            .Replace("month", "m")
            .Replace("year", "y")
            .Replace("%b", "m")
            .Replace("iso", "y");
        return
            text.AsSpan().IndexOfAny("dmy") is >= 0 and var first
            && text.Replace("first", "").All("dmyhst%-/.,:_ ".Contains)
            ? text[first] == 'd'
                ? DateOrder.DayFirst
                : text[first] == 'm'
                    ? DateOrder.MonthFirst
                    : DateOrder.YearFirst
            : throw new InputException(
                $"--date-format must be dmy, mdy or ymd, or a pattern such as dd/MM/yyyy, but got '{format}'."
            );
    }

    private void Narrow(DateOrder allowed, Findings findings)
    {
        if ((allowed & Assumed) == 0 && _place is not null)
            findings.Overturned = Question(_name!, _place, _example, Orders);
        Orders &= allowed;
    }
}
