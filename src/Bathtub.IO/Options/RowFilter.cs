namespace Bathtub.IO;

/// <summary>How a <see cref="RowFilter"/> compares a cell with its value.</summary>
public enum RowComparison
{
    /// <summary>The cell is the value.</summary>
    Equal,

    /// <summary>The cell is not the value.</summary>
    NotEqual,

    /// <summary>The cell is less, or earlier.</summary>
    Less,

    /// <summary>The cell is less or equal.</summary>
    LessOrEqual,

    /// <summary>The cell is greater, or later.</summary>
    Greater,

    /// <summary>The cell is greater or equal.</summary>
    GreaterOrEqual,
}

/// <summary>A condition that a row must meet to be read. Text is compared in any case.</summary>
/// <param name="Column">The header of the column, in any case, or its number from 1.</param>
/// <param name="Comparison">How the cell is compared with the value.</param>
/// <param name="Value">A text, a number with a decimal point, or a date such as 2026-06-30.</param>
public sealed record RowFilter(string Column, RowComparison Comparison, string Value)
{
    // In the order of the enum.
    private static readonly string[] Signs = ["=", "!=", "<", "<=", ">", ">="];

    /// <summary>Reads a condition such as <c>site=North</c> or <c>hours>=300</c>.</summary>
    /// <exception cref="InputException">The text is not a condition.</exception>
    public static RowFilter Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        int start = StartOfSign(text);
        if (start > 0)
        {
            int length = text.AsSpan(start) is [_, '=', ..] or ['<', '>', ..] or ['=', '<' or '>', ..] ? 2 : 1;
            int comparison = Array.IndexOf(Signs, Usual(text.Substring(start, length)));
            string column = Unquoted(text[..start]);
            if (comparison >= 0 && column.Length > 0)
                return new RowFilter(column, (RowComparison)comparison, Unquoted(text[(start + length)..]));
        }

        throw new InputException(
            "--where needs a column, one of = != < <= > >=, and a value, as in --where \"site=North\", "
                + $"but got {Phrases.Quoted(text)}. "
                + "Put the condition in quotes, or the shell takes < and > for its own."
        );
    }

    /// <summary>The condition as <see cref="Parse"/> reads it.</summary>
    public override string ToString() => $"{Column}{Signs[(int)Comparison]}{Value}";

    /// <summary>
    /// A sign inside brackets belongs to the header, as in "Status (1 = failed)". -1 if there is no sign.
    /// </summary>
    private static int StartOfSign(string text)
    {
        int depth = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] is '(' or '[')
                depth++;
            else if (text[i] is ')' or ']')
                depth--;
            else if (depth <= 0 && (text[i] is '=' or '<' or '>' || text.AsSpan(i).StartsWith("!=")))
                return i;
        }

        return -1;
    }

    private static string Usual(string sign) =>
        sign switch
        {
            "==" => "=",
            "<>" => "!=",
            "=<" => "<=",
            "=>" => ">=",
            _ => sign,
        };

    private static string Unquoted(string text)
    {
        string trimmed = text.Trim();
        return trimmed is ['"', .., '"'] or ['\'', .., '\''] ? trimmed[1..^1] : trimmed;
    }
}
