using System.Globalization;

namespace Bathtub.IO;

/// <summary>Adds the typed values of a workbook, a Parquet file or a database to a row, as cells.</summary>
internal static class RowValues
{
    /// <summary>A float holds every whole number below this.</summary>
    private const int FloatIntegerLimit = 1 << 24;

    public static void Add(this Row row, object? value)
    {
        switch (value)
        {
            case null or DBNull:
                row.AddBlank();
                break;
            case string text:
                row.AddText(text);
                break;
            case double number:
                row.AddNumber(number);
                break;
            case int or long or short or byte or sbyte or uint or ushort or (ulong and <= (ulong)long.MaxValue):
                row.AddInteger(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case float number:
                row.AddSingle(number);
                break;
            case decimal number:
                row.AddDigits(number.ToString(CultureInfo.InvariantCulture));
                break;
            case DateTime date:
                row.AddDate((double)date.Ticks / TimeSpan.TicksPerSecond);
                break;
            case DateTimeOffset date:
                row.Add(date.UtcDateTime);
                break;
            case DateOnly date:
                row.AddDate(DateText.SecondsOf(date));
                break;
            case TimeSpan span:
                row.AddHours(span.TotalHours);
                break;
            case byte[] bytes:
                row.AddBytes(bytes);
                break;
            default:
                row.AddText(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    public static void AddBoolean(this Row row, bool value) => row.AddBytes(value ? "True"u8 : "False"u8);

    /// <summary>A whole number that no double holds is an identifier, and keeps its digits as text.</summary>
    public static void AddInteger(this Row row, long value)
    {
        if (NumberText.IsExactInteger(value))
            row.AddNumber(value);
        else
            row.AddText(value.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>By way of its digits, so that a stored 913.8 is the 913.8 of a text file and not 913.799988.</summary>
    public static void AddSingle(this Row row, float value)
    {
        if (float.IsInteger(value) && Math.Abs(value) < FloatIntegerLimit)
            row.AddNumber(value);
        else
            row.AddDigits(value.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>Adds a <see cref="CellType.Date"/>, to the nearest millisecond.</summary>
    public static void AddDate(this Row row, double seconds) =>
        row.AddNumber(Math.Round(seconds * 1000) / 1000, CellType.Date);

    /// <summary>Adds a duration as text, which carries its unit.</summary>
    public static void AddHours(this Row row, double hours)
    {
        // The point in "1.125 h" could separate thousands. The point in "1.1250 h" cannot.
        string digits = Words.Exact(hours);
        row.AddText(digits is [.., '.', _, _, _] ? digits + "0 h" : digits + " h");
    }

    private static void AddDigits(this Row row, string digits) =>
        row.AddNumber(double.Parse(digits, CultureInfo.InvariantCulture));
}
