using System.Text;

namespace Bathtub.IO;

/// <summary>Applies one condition to a column of one table.</summary>
internal sealed class CellTest
{
    private readonly Condition _condition;
    private readonly ReadContext _context;
    private readonly string _text;
    private readonly byte[] _bytes;

    // The value as a number and as a date. Each is NaN if the value is not one.
    private readonly double _number;
    private readonly double _date;
    private readonly NumberColumn? _numbers;

    public CellTest(Condition condition, Column column, ReadContext context)
    {
        _condition = condition;
        _context = context;
        Column = column;
        condition.TableName ??= context.Findings.Table.Name;
        condition.ColumnLabel ??= column.Label;

        _text = Labels.Clean(condition.Filter.Value) ?? "";
        _bytes = Encoding.UTF8.GetBytes(_text);
        _number = NumberIn(_text);
        _date = DateIn(_text);
        if (!double.IsNaN(_number))
            _numbers = context.SignedNumbers(column);
        if (IsOrdering && double.IsNaN(_number) && double.IsNaN(_date))
        {
            throw new InputException(
                $"--where {Phrases.Quoted(condition.Filter.ToString())} needs a number such as 1500.5 or a date such "
                    + "as 2026-06-30. Text is compared with = or !=."
            );
        }

        if (IsOrdering && !double.IsNaN(_number) && column.HoldsDates)
            throw new InputException($"{column.Label} holds dates, so --where needs a date such as 2026-06-30.");
    }

    public Column Column { get; }

    private bool IsOrdering => _condition.Filter.Comparison is not (RowComparison.Equal or RowComparison.NotEqual);

    /// <summary>Tells whether the row meets the condition, and notes its value and any bad cell.</summary>
    public bool Check(Row row, bool reportsBadCell)
    {
        if (IsOrdering)
            return CheckOrder(row, reportsBadCell);
        bool isEqual = IsEqual(row);
        _condition.HasSeenValue |= isEqual;
        if (_condition.WantsValues)
            _condition.NoteValue(row.Text(Column.Index));
        return isEqual == (_condition.Filter.Comparison == RowComparison.Equal);
    }

    /// <summary>A value such as 1,500 has two readings, and a code such as 007 is text.</summary>
    private static double NumberIn(string text)
    {
        bool isCode = ExtraColumn.IsCode(Encoding.UTF8.GetBytes(text));
        if (isCode || NumberText.Parse(text) is not { Sign: '\0', Unit: null } number)
            return double.NaN;
        if (!text.Contains(','))
            return number.WithPoint;
        return double.IsNaN(number.WithPoint) ? number.WithComma : double.NaN;
    }

    private static double DateIn(string text)
    {
        if (NumberText.Parse(text).IsNumber || DateText.Parse(text) is not { } date || date.Differs(date.Orders))
            return double.NaN;
        return date.Seconds(DateOrders.FirstOf(date.Orders));
    }

    private bool IsEqual(Row row)
    {
        int index = Column.Index;
        ReadOnlySpan<byte> cell = row[index];
        bool isText = row.TypeOf(index) == CellType.Text;
        if (isText && Ascii.EqualsIgnoreCase(cell, _bytes))
            return true;
        if (_numbers is not null && ExtraColumn.IsBareNumber(row, index))
            return _numbers.Read(row) == _number;
        if (!double.IsNaN(_date) && CellKinds.IsDate(row, index))
            return ReadDate(row) == _date;
        if (isText && Ascii.IsValid(cell) && cell is not [(byte)'\'', ..])
            return false;
        return _text.Equals(Labels.Clean(row.Text(index)), StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A missing value is neither less nor greater than any other.</summary>
    private bool CheckOrder(Row row, bool reportsBadCell)
    {
        bool isMissing = _numbers?.IsMissing(row) ?? Dates.IsAbsent(row, Column);
        if (isMissing || (!reportsBadCell && !CellKinds.IsValue(row, Column.Index)))
            return false;
        double difference = _numbers is null ? ReadDate(row) - _date : _numbers.Read(row) - _number;
        return _condition.Filter.Comparison switch
        {
            RowComparison.Less => difference < 0,
            RowComparison.LessOrEqual => difference <= 0,
            RowComparison.Greater => difference > 0,
            _ => difference >= 0,
        };
    }

    /// <summary>A value with no time of day stands for its whole day.</summary>
    private double ReadDate(Row row)
    {
        double date = _context.Dates.Read(row, Column, _context.Findings);
        return _date % DateText.Day == 0 ? Math.Floor(date / DateText.Day) * DateText.Day : date;
    }
}
