using System.Globalization;

namespace Bathtub.IO;

/// <summary>A number or a month's name in the text of a date.</summary>
/// <param name="Value">The number, or the month from 1.</param>
/// <param name="Digits">The digits that it was written with; 0 for a name.</param>
internal readonly record struct DatePart(int Value, int Digits)
{
    public bool IsMonthName => Digits == 0;

    public bool IsFullYear => Digits == 4;
}

/// <summary>The two or three parts of a date in the order in which they were written.</summary>
internal readonly record struct DateParts(DatePart First, DatePart Second, DatePart? Third)
{
    /// <summary>Fewer letters do not tell March from May.</summary>
    private const int ShortestMonthName = 3;

    /// <summary>The twelve months in English, and then in German.</summary>
    private static readonly string[] MonthNames = (
        "january february march april may june july august september october november december "
        + "januar februar märz april mai juni juli august september oktober november dezember"
    ).Split(' ');

    /// <summary>Words that add nothing, as in "Monday 3rd of May".</summary>
    private static readonly string[] Fillers = (
        "st nd rd th of mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday"
    ).Split(' ');

    /// <summary>1 to 12 for a month's English or German name, or its beginning; otherwise 0.</summary>
    public static int Month(ReadOnlySpan<char> word)
    {
        if (word.Length < ShortestMonthName)
            return 0;
        for (int index = 0; index < MonthNames.Length; index++)
        {
            if (MonthNames[index].AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
                return (index % 12) + 1;
        }

        return 0;
    }

    /// <summary>The parts of a date with no time of day; null if the text does not have the form of one.</summary>
    public static DateParts? Split(ReadOnlySpan<char> text)
    {
        if (IsIsoDate(text))
            return new DateParts(Number(text[..4]), Number(text[5..7]), Number(text[8..]));

        Span<DatePart> parts = stackalloc DatePart[3];
        int count = 0;
        int names = 0;
        for (ReadOnlySpan<char> rest = text; !rest.IsEmpty; )
        {
            ReadOnlySpan<char> word = FirstWord(rest);
            rest = rest[word.Length..];
            if (IsIgnored(word))
                continue;
            if (count == parts.Length || PartOf(word) is not { } part)
                return null;
            parts[count++] = part;
            names += part.IsMonthName ? 1 : 0;
        }

        // With no month's name, only the usual separators tell a date from a few numbers.
        bool hasDateSeparators = text.ContainsAny('-', '/', '.') && !text.Contains(',');
        if (count < 2 || names > 1 || (names == 0 && !hasDateSeparators))
            return null;
        return new DateParts(parts[0], parts[1], count == 3 ? parts[2] : null);
    }

    /// <summary>Where the time of day begins; the end of the text if it has none.</summary>
    public static int StartOfTime(ReadOnlySpan<char> text)
    {
        int start = text.IndexOf(':');
        if (start < 0)
            return text.Length;
        while (start > 0 && char.IsAsciiDigit(text[start - 1]))
            start--;
        return start;
    }

    /// <summary>A time of day in seconds, in UTC if it has an offset; 0 for no text, and NaN for no time.</summary>
    public static double SecondsOfTime(ReadOnlySpan<char> time)
    {
        if (time.IsEmpty)
            return 0;

        // A fixed day in front, so that neither today's date nor the machine's time zone can enter.
        bool isTime = DateTimeOffset.TryParse(
            "2000-01-02 " + time.ToString().Replace("UTC", "Z"),
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out DateTimeOffset parsed
        );
        return isTime ? (parsed.UtcDateTime - new DateTime(2000, 1, 2)).TotalSeconds : double.NaN;
    }

    /// <summary>Whether the text is like 2026-06-30. Large files are, and they are spared the general search.</summary>
    private static bool IsIsoDate(ReadOnlySpan<char> text)
    {
        const string Form = "0000-00-00";
        if (text.Length != Form.Length)
            return false;
        for (int position = 0; position < Form.Length; position++)
        {
            bool fits = Form[position] == '-' ? text[position] == '-' : char.IsAsciiDigit(text[position]);
            if (!fits)
                return false;
        }

        return true;
    }

    private static DatePart Number(ReadOnlySpan<char> digits)
    {
        int value = 0;
        foreach (char digit in digits)
            value = (10 * value) + (digit - '0');
        return new DatePart(value, digits.Length);
    }

    private static bool IsSeparator(char character) => character is ' ' or '-' or '/' or '.' or ',';

    /// <summary>A separator, a run of digits or a run of letters.</summary>
    private static ReadOnlySpan<char> FirstWord(ReadOnlySpan<char> text)
    {
        if (IsSeparator(text[0]))
            return text[..1];
        bool isNumber = char.IsAsciiDigit(text[0]);
        int length = 1;
        while (length < text.Length && (isNumber ? char.IsAsciiDigit(text[length]) : char.IsLetter(text[length])))
            length++;
        return text[..length];
    }

    private static bool IsIgnored(ReadOnlySpan<char> word) =>
        IsSeparator(word[0]) || (char.IsLetter(word[0]) && Fillers.Contains(word.ToString().ToLowerInvariant()));

    private static DatePart? PartOf(ReadOnlySpan<char> word)
    {
        if (char.IsAsciiDigit(word[0]))
            return word.Length is 1 or 2 or 4 ? Number(word) : null;
        int month = Month(word);
        return month > 0 ? new(month, Digits: 0) : null;
    }
}
