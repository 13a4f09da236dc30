using System.Buffers;
using System.Globalization;
using System.Text;

namespace Bathtub.IO;

/// <summary>
/// Reads a column of dates, with the times of day that may stand in the next column. Each distinct text is parsed once,
/// since a log has few days for its rows.
/// </summary>
internal sealed class DateColumn(Column column, ReadContext context)
{
    /// <summary>A century of days. More distinct texts than this are timestamps, which rarely repeat.</summary>
    private const int MostRemembered = 36_600;

    private const int LongestRemembered = 24;

    private const string TimeWords = "time uhrzeit zeit auztv auztb mzeit";

    private static readonly string[] TimeFormats = ["H:mm", "H:mm:ss", "h:mm tt", "h:mm:ss tt"];

    private readonly char[] _characters = new char[LongestRemembered];
    private readonly Dictionary<string, double>.AlternateLookup<ReadOnlySpan<char>> _known = new Dictionary<
        string,
        double
    >(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public Column Column => column;

    /// <summary>The next column, if it holds the times of day of these dates, as in SAP's exports.</summary>
    public Column? TimeOfDay { get; } = TimeOfDayAfter(column, context.Findings.Table);

    /// <summary>The column, or both columns, in a message.</summary>
    public string Label => TimeOfDay is null ? column.Label : $"{column.Label} at {TimeOfDay.Label}";

    /// <summary>Seconds since the year 1. A bad cell is noted and comes back as NaN.</summary>
    public double Read(Row row)
    {
        double date = ReadDate(row);
        if (TimeOfDay is null || row.IsBlank(TimeOfDay.Index) || date % DateText.Day != 0)
            return date;
        string text = row.Text(TimeOfDay.Index);
        return date + SecondsOf(text)
            ?? context.Findings.Problem(
                row,
                TimeOfDay,
                $"{Phrases.Quoted(text)} is not a time of day. Write it as 14:30."
            );
    }

    /// <summary>As <see cref="Read"/>, but a cell that says that there is no date gives NaN and is not bad.</summary>
    public double ReadIfPresent(Row row) => Dates.IsAbsent(row, column) ? double.NaN : Read(row);

    /// <summary>Whether each of the column's first cells is a time such as 14:30.</summary>
    public static bool HoldsClockTimes(Column column) => column.Texts.TrueForAll(text => SecondsOf(text) is not null);

    private static Column? TimeOfDayAfter(Column date, Table table)
    {
        Column? next = table.Columns.Find(other => other.Index == date.Index + 1);
        if (next is null || next.IsEmpty || next.Name.HasAny("duration dur downtime down labor labour hours"))
            return null;
        bool saysTime = next.Name.Bracket is "T" || new ColumnName(next.Header.Replace('(', ' ')).HasAny(TimeWords);
        bool isNamed = LogHeaders.IsStartOrEnd(next.Name) || (saysTime && !AgeRole.IsDurationOfWork(next));
        bool isDuration = table.Separator != Separator.NotText && !next.Texts[0].Contains(':');
        return isNamed && !isDuration && HoldsClockTimes(next) ? next : null;
    }

    private static double? SecondsOf(string text)
    {
        if (text is "24:00" or "24:00:00")
            return DateText.Day;

        // A workbook or a database holds a time as the hours since midnight, or as a moment of its first day.
        if (NumberText.Parse(text) is { Unit: "hours", WithPoint: >= 0 and <= TimeSpan.HoursPerDay } hours)
            return Math.Round(hours.WithPoint * TimeSpan.SecondsPerHour);
        ReadOnlySpan<char> time = text.StartsWith("1899-12-3", StringComparison.Ordinal) ? TimeAfterDate(text) : text;
        return TimeOnly.TryParseExact(
            time,
            TimeFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out TimeOnly parsed
        )
            ? parsed.ToTimeSpan().TotalSeconds
            : null;
    }

    private static string TimeAfterDate(string text) => text.Split(' ') is [_, string time] ? time : "0:00";

    private double ReadDate(Row row)
    {
        ReadOnlySpan<byte> cell = row[column.Index];
        if (cell.IsEmpty || Ascii.ToUtf16(cell, _characters, out int length) != OperationStatus.Done)
            return context.Dates.Read(row, column, context.Findings);

        // If a later cell changes how a remembered one is read, the whole pass starts again.
        ReadOnlySpan<char> text = _characters.AsSpan(0, length);
        if (_known.TryGetValue(text, out double date))
            return date;
        date = context.Dates.Read(row, column, context.Findings);
        if (!double.IsNaN(date) && _known.Dictionary.Count < MostRemembered)
            _known[text] = date;
        return date;
    }
}
