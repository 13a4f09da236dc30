using System.Runtime.CompilerServices;

namespace Bathtub.IO;

/// <summary>A cell's text as a number, under each decimal mark. "1,5" has one reading, and "1,500" has two.</summary>
internal sealed class NumberText
{
    /// <summary>A double holds every whole number up to this.</summary>
    private const long DoubleIntegerLimit = 1L << 53;

    /// <summary>More digits than this could overflow 64 bits.</summary>
    private const int MostDigits = 19;

    /// <summary>Digits up to this still fit a long after they have been rounded to a double.</summary>
    private const ulong LargestDigits = 1UL << 62;

    private static readonly NumberText NotANumber = new();

    /// <summary>The powers of ten that a double holds exactly.</summary>
    // csharpier-ignore
    public static ReadOnlySpan<double> PowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    /// <summary>The value if the decimal mark is a point; NaN if the text is then no number.</summary>
    public double WithPoint { get; private init; } = double.NaN;

    public double WithComma { get; private init; } = double.NaN;

    /// <summary>'+' for "350+" and "&gt;350", '&lt;' for "&lt;350", '%' for "2%", and otherwise 0.</summary>
    public char Sign { get; private init; }

    /// <summary>The unit in "350 h".</summary>
    public string? Unit { get; private init; }

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    public static bool IsExactInteger(long value) => value is > -DoubleIntegerLimit and < DoubleIntegerLimit;

    /// <summary>Whether the whole cell is a number that <see cref="Scan"/> reads.</summary>
    public static bool TryPlain(ReadOnlySpan<byte> text, byte mark, out double value, out int decimals) =>
        Scan(text, mark, out value, out decimals) == text.Length && !double.IsNaN(value);

    /// <summary>
    /// Reads digits with at most one decimal mark, correctly rounded and several times faster than double.Parse.
    /// Returns their length.
    /// </summary>
    /// <param name="text">Begins with the number.</param>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="value">The number; NaN if there is none, or if it needs double.Parse.</param>
    /// <param name="decimals">The digits after the mark; -1 if there is no mark.</param>
    public static int Scan(ReadOnlySpan<byte> text, byte mark, out double value, out int decimals)
    {
        ulong digits = 0;
        int end = AppendDigits(text, 0, ref digits);
        int digitCount = end;
        int leadingZeros = 0;
        int places = -1;
        if (end < text.Length && text[end] == mark)
        {
            int fractionStart = end + 1;
            end = fractionStart;

            // The zeros of 0.00012 take no room among the digits.
            if (digits == 0 && digitCount <= 1)
            {
                while (end < text.Length && text[end] == '0')
                    end++;
                leadingZeros = end - 1;
            }

            end = AppendDigits(text, end, ref digits);
            places = end - fractionStart;
            digitCount += places;
        }

        bool fits = digitCount - leadingZeros <= MostDigits && digits <= LargestDigits && places < PowersOfTen.Length;
        decimals = places;
        value = digitCount > 0 && fits ? Quotient((long)digits, PowersOfTen[Math.Max(places, 0)]) : double.NaN;
        return end;
    }

    public static NumberText Parse(string cell)
    {
        ReadOnlySpan<char> text = CellKinds.Narrowed(cell).AsSpan().Trim();
        char sign = SignOf(text);
        if (sign != 0)
            text = (text[0] is '<' or '>' ? text[1..] : text[..^1]).Trim();
        text = WithoutTextMarks(text);
        if (text is not [(>= '0' and <= '9') or '-' or '+' or '.' or ',', ..])
            return NotANumber;

        int unitStart = text.Length;
        while (unitStart > 0 && char.IsLetter(text[unitStart - 1]))
            unitStart--;
        bool endsInWord = unitStart < text.Length;
        string? unit = endsInWord ? TimeUnits.Find(text[unitStart..].ToString()) : null;
        if (endsInWord && unit is null)
            return NotANumber;

        ReadOnlySpan<char> digits = text[..unitStart].TrimEnd();
        return new NumberText
        {
            WithPoint = GroupedDigits.Parse(digits, mark: '.', otherMark: ','),
            WithComma = GroupedDigits.Parse(digits, mark: ',', otherMark: '.'),
            Sign = sign,
            Unit = unit,
        };
    }

    /// <summary>The value under this decimal mark; null if the text is then no number.</summary>
    public double? Under(char mark)
    {
        double value = mark == '.' ? WithPoint : WithComma;
        return double.IsNaN(value) ? null : value;
    }

    private static char SignOf(ReadOnlySpan<char> text) =>
        text switch
        {
            [.., '+'] or ['>', ..] => '+',
            ['<', ..] => '<',
            [.., '%'] => '%',
            _ => '\0',
        };

    /// <summary>Removes Excel's ways of forcing text: '350 and ="350".</summary>
    private static ReadOnlySpan<char> WithoutTextMarks(ReadOnlySpan<char> text)
    {
        if (text is ['\'', ..])
            text = text[1..];
        return text is ['=', '"', .., '"'] ? text[2..^1] : text;
    }

    /// <summary>Appends the run of digits that begins at this position to a number, and returns its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AppendDigits(ReadOnlySpan<byte> text, int position, ref ulong number)
    {
        for (; (uint)position < (uint)text.Length; position++)
        {
            uint digit = (uint)(text[position] - '0');
            if (digit > 9)
                break;
            number = (10 * number) + digit;
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Quotient(long digits, double scale)
    {
        double rounded = digits;
        double quotient = rounded / scale;
        if (digits <= DoubleIntegerLimit)
            return quotient;

        // The digits did not fit a double, so the quotient may be a place off. Its exact remainder corrects it, unless
        // the result lies so near halfway between two doubles that the correction's own rounding could matter.
        const double Margin = 1e-9;
        double correction = (Math.FusedMultiplyAdd(-quotient, scale, rounded) + (digits - (long)rounded)) / scale;
        double value = quotient + (correction * (1 + Margin));
        return value == quotient + (correction * (1 - Margin)) ? value : double.NaN;
    }
}
