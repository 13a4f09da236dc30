namespace Bathtub.IO;

/// <summary>
/// Reads dates, with one order of day and month for the whole input. Like <see cref="DecimalMark"/>, it assumes one
/// until a cell proves it.
/// </summary>
internal sealed class Dates
{
    private const int MonthsInYear = 12;

    private readonly int _latestYear;
    private readonly bool _isGiven;
    private string? _proof;

    /// <summary>The first date that had more than one reading.</summary>
    private CitedCell? _doubtful;

    /// <summary>The orders that the unused columns allow.</summary>
    private DateOrder _hint = DateOrder.Any;

    // Date cells and texts, by whether their day could be a month.
    private long _cellsUpToDay12;
    private long _cellsPastDay12;
    private long _textsPastDay12;

    public Dates(ReadOptions options)
    {
        _isGiven = options.DateFormat is not null;
        Orders = options.DateFormat is { } format ? DateOrders.Parse(format) : DateOrder.Any;
        _latestYear = options.AsOf is { Year: >= 200 and < 9000 } day ? day.Year + 10 : 2049;
    }

    /// <summary>The orders that every date so far allows.</summary>
    public DateOrder Orders { get; private set; }

    /// <summary>Whether a date was a spreadsheet's day number, which in some workbooks counts from 1904.</summary>
    public bool HasDayNumbers { get; private set; }

    public bool IsInDoubt => _doubtful is not null && Orders != Assumed;

    /// <summary>The order in words, if it mattered.</summary>
    public string? Description
    {
        get
        {
            if (_doubtful is null && _proof is null && !_isGiven)
                return null;
            return Assumed switch
            {
                DateOrder.DayFirst => "day first",
                DateOrder.MonthFirst => "month first",
                _ => "year first",
            };
        }
    }

    private DateOrder Assumed => DateOrders.FirstOf(Orders);

    /// <inheritdoc cref="DateText.FromNumber"/>
    public static double FromNumber(string text)
    {
        if (NumberText.Parse(text) is not { Sign: '\0', Unit: null } number)
            return double.NaN;
        double date = DateText.FromNumber(number.WithPoint);
        return double.IsNaN(date) ? DateText.FromNumber(number.WithComma) : date;
    }

    /// <summary>Whether the cell says that there is no such date: blank, "n/a", "running", or 9999-12-31.</summary>
    public static bool IsAbsent(Row row, Column column)
    {
        if (row.TypeOf(column.Index) == CellType.Date)
            return row.ValueOf(column.Index) >= DateText.SecondsOf(new DateOnly(2999, 1, 1));
        if (row.IsBlank(column.Index))
            return true;
        ReadOnlySpan<byte> cell = row[column.Index];
        if (cell is [>= (byte)'0' and <= (byte)'9', ..])
            return cell.StartsWith("9999"u8) || cell.EndsWith("9999"u8) || cell.StartsWith("0000-00"u8);
        string text = row.Text(column.Index);
        return CellKinds.IsMissing(text) || StateWords.Meaning(text) == State.Suspended;
    }

    /// <summary>Seconds since the year 1. A bad cell is noted and comes back as NaN.</summary>
    public double Read(Row row, Column column, Findings findings)
    {
        if (row.TypeOf(column.Index) == CellType.Date)
            return ReadDateCell(row.ValueOf(column.Index));

        string text = row.Text(column.Index);
        if (DateText.Parse(text, yearMayLead: Orders == DateOrder.YearFirst && _isGiven) is not { } date)
            return ReadNumber(text, row, column, findings);
        if ((date.Orders & Orders) == 0)
        {
            string reason = _proof ?? "as --date-format says";
            return findings.Problem(
                row,
                column,
                $"{Phrases.Quoted(text)} is not a date with the {Description} ({reason}). Write all dates one way."
            );
        }

        if (date.Orders is DateOrder.DayFirst or DateOrder.MonthFirst)
            _textsPastDay12++;
        if ((date.Orders & Orders) != Orders)
        {
            Narrow(date.Orders, findings);
            if (Orders == Assumed)
                _proof = $"since {findings.Place(row)} has {Phrases.Quoted(text)}";
        }

        if (_doubtful is null && date.Differs(Orders))
            _doubtful = CitedCell.At(row, column, findings);
        return date.Seconds(Assumed, _latestYear);
    }

    /// <summary>
    /// Takes note of the dates in an unused column, in case those that are used leave the order open.
    /// </summary>
    public void TakeHintFrom(Column column)
    {
        foreach (string text in column.Texts)
            _hint &= DateText.Parse(text)?.Orders ?? DateOrder.Any;
    }

    public void Settle(Findings findings)
    {
        if (IsInDoubt && (_hint & Orders) != 0)
            Narrow(_hint, findings);
        if (IsInDoubt && findings.Overturned is null)
            throw DateOrders.Question(_doubtful!, Orders);
        if (_cellsUpToDay12 >= 3 && _cellsPastDay12 == 0 && _textsPastDay12 > 0)
        {
            findings.Warn(
                "dates-may-be-swapped",
                "Every date cell has a day of 12 or less, and the later days are stored as text. "
                    + "A spreadsheet does that when it imports dates with day and month the wrong way round. "
                    + "Check the date cells against their source."
            );
        }
    }

    private double ReadNumber(string text, Row row, Column column, Findings findings)
    {
        if (text == "")
            return findings.Problem(row, column, "the date is blank. Fill it in, or remove the row.");
        double date = FromNumber(text);

        // Eight digits are a date such as 20260630.
        HasDayNumbers |= !double.IsNaN(date) && !(text.Length == 8 && text.All(char.IsAsciiDigit));
        return double.IsNaN(date)
            ? findings.Problem(row, column, $"{Phrases.Quoted(text)} is not a date. Write it as 2026-06-30.")
            : date;
    }

    private double ReadDateCell(double date)
    {
        if (DateText.DayOf(date).Day <= MonthsInYear)
            _cellsUpToDay12++;
        else
            _cellsPastDay12++;
        return date;
    }

    private void Narrow(DateOrder allowed, Findings findings)
    {
        if ((allowed & Assumed) == 0 && _doubtful is not null)
            findings.Overturned = DateOrders.Question(_doubtful, Orders);
        Orders &= allowed;
    }
}
