using System.Globalization;
using System.Text;

namespace Bathtub.IO;

/// <summary>Reads a number whose digits may be in groups: 1,234.5, 1.234,5, 1 234, 1'234 or 1,23,456.</summary>
internal static class GroupedDigits
{
    private const NumberStyles Strict =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>The number, or NaN if the text is none under this decimal mark.</summary>
    public static double Parse(ReadOnlySpan<char> text, char mark, char otherMark)
    {
        int start = text is ['-' or '+', ..] ? 1 : 0;
        int wholeLength = text[start..].IndexOfAny(mark, 'e', 'E');
        int end = wholeLength < 0 ? text.Length : start + wholeLength;
        ReadOnlySpan<char> whole = text[start..end];
        ReadOnlySpan<char> rest = text[end..];
        if (rest.ContainsAny(otherMark, '\0'))
            return double.NaN;

        // Nobody groups the digits of a number that has an exponent, so 1.234e3 has one reading.
        bool isGrouped = whole.ContainsAnyExceptInRange('0', '9');
        if (isGrouped && (rest.ContainsAny('e', 'E') || !IsWellGrouped(whole, otherMark)))
            return double.NaN;

        var plain = new StringBuilder(text.Length).Append(text[..start]);
        foreach (char character in whole)
        {
            if (char.IsAsciiDigit(character))
                plain.Append(character);
        }

        plain.Append(rest).Replace(mark, '.');
        bool isNumber = double.TryParse(plain.ToString(), Strict, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : double.NaN;
    }

    /// <summary>
    /// The first group has one to three digits and no leading zero. The others have three, or two between commas as in
    /// India.
    /// </summary>
    private static bool IsWellGrouped(ReadOnlySpan<char> whole, char otherMark)
    {
        bool isFirstGroup = true;
        int groupLength = 0;
        foreach (char character in whole)
        {
            if (char.IsAsciiDigit(character))
            {
                groupLength++;
                continue;
            }

            bool isSeparator = character == otherMark || character is ' ' or '\'' or '\u2019';
            bool fits = isFirstGroup
                ? groupLength is >= 1 and <= 3 && whole[0] != '0'
                : groupLength == 3 || (groupLength == 2 && character == ',');
            if (!isSeparator || !fits)
                return false;
            isFirstGroup = false;
            groupLength = 0;
        }

        return groupLength == 3;
    }
}
