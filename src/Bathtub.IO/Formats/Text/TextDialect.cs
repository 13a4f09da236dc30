using System.Text;

namespace Bathtub.IO;

/// <summary>How the cells of a text file are separated, as found from its first lines.</summary>
/// <param name="Separator">What separates them.</param>
/// <param name="Width">Between spaces, the usual number of cells in a row; otherwise 0.</param>
internal sealed record TextDialect(Separator Separator, int Width = 0)
{
    /// <summary>Enough to get past the longest title that the search for the header allows.</summary>
    private const int LinesTried = 120;

    /// <summary>The longest abbreviation of a unit that follows a comma in a header.</summary>
    private const int LongestUnit = 3;

    /// <summary>The separator in Excel's first line "sep=;", or null if the text does not begin so.</summary>
    public static TextDialect? Declared(ReadOnlySpan<byte> start)
    {
        ReadOnlySpan<byte> keyword = "sep="u8;
        ReadOnlySpan<byte> line = start is [(byte)'"', ..] ? start[1..] : start;
        if (line.Length <= keyword.Length || !Ascii.EqualsIgnoreCase(line[..keyword.Length], keyword))
            return null;
        byte separator = line[keyword.Length];
        return separator is > 0 and < 128 and not (byte)'"' ? new TextDialect((Separator)separator) : null;
    }

    /// <summary>The separator under which most of the text reads as numbers, dates and states.</summary>
    public static TextDialect Detect(string name, ReadOnlySpan<byte> start, ReadOptions options)
    {
        ReadOnlySpan<byte> sample = FirstLines(start);
        SeparatorTrial? best = BestPunctuation(name, sample);
        if (best is not null && SplitsUnitFromHeader(best) && sample.IndexOf(", "u8) >= 0)
            return new TextDialect(Separator.None);

        // The common case is settled here: a header and rows that split cleanly.
        if (best is { HasSplitHeader: true, CleanLines: > 0 } && best.CleanLines >= best.Rows.Count - 1)
            return new TextDialect(best.Separator);
        if (IsOneColumn(name, new SeparatorTrial(name, sample, Separator.None), best, options))
            return new TextDialect(Separator.None);
        if (sample.Contains((byte)' '))
        {
            var spaced = new SeparatorTrial(name, sample, Separator.Spaces);
            if (SpacesWin(spaced, best))
                return new TextDialect(Separator.Spaces, spaced.Width);
        }

        return new TextDialect(best?.Separator ?? Separator.None);
    }

    /// <summary>The beginning of the text, in which empty lines do not count.</summary>
    private static ReadOnlySpan<byte> FirstLines(ReadOnlySpan<byte> text)
    {
        int lines = 0;
        for (int position = 1; position < text.Length; position++)
        {
            if (text[position] is (byte)'\n' or (byte)'\r' && text[position - 1] > '\r')
                lines++;
            if (lines == LinesTried)
                return text[..(position + 1)];
        }

        return text;
    }

    private static SeparatorTrial? BestPunctuation(string name, ReadOnlySpan<byte> sample)
    {
        SeparatorTrial? best = null;
        foreach (byte separator in "\t;|,"u8)
        {
            if (!sample.Contains(separator))
                continue;
            var trial = new SeparatorTrial(name, sample, (Separator)separator);
            if (best is null || trial.IsBetterThan(best))
                best = trial;
        }

        return best;
    }

    /// <summary>"Time, h" is one header.</summary>
    private static bool SplitsUnitFromHeader(SeparatorTrial trial) =>
        trial is { Separator: Separator.Comma, Header: { Count: 2 } header }
        && header[1].Length <= LongestUnit
        && TimeUnits.Find(header.Text(1)) is not null;

    private static bool SpacesWin(SeparatorTrial spaced, SeparatorTrial? rival)
    {
        if (rival is { HasSplitHeader: true })
            return false;
        if (rival is not null && 2 * rival.SplitLines >= rival.Rows.Count)
            return spaced.CleanLines > rival.CleanLines && spaced.CleanBytes > rival.CleanBytes;
        bool splitsMostValueLines = 2 * spaced.SplitValueLines > spaced.ValueLines;
        return splitsMostValueLines && spaced.CleanBytes >= (rival?.CleanBytes ?? 0);
    }

    /// <summary>Whether lines such as "913,8" and "1 534" are single numbers and not two cells each.</summary>
    /// <param name="name">The file's name.</param>
    /// <param name="whole">The trial in which each line is one cell.</param>
    /// <param name="split">The best trial of a separator, if the text has any.</param>
    /// <param name="options">The flags, which may settle it.</param>
    private static bool IsOneColumn(string name, SeparatorTrial whole, SeparatorTrial? split, ReadOptions options)
    {
        int first = whole.Rows.FindIndex(row => CellKinds.IsValue(row, 0));
        if (first < 0 || 2 * whole.ValueLines <= whole.Rows.Count - first)
            return false;
        if (split is { HasSplitHeader: true } or { Header.Count: > 1, SplitValueLines: > 0 })
            return false;

        string? header = whole.Header?.Text(0);
        if (header is not null && NamesOneColumn(header))
            return true;
        List<string> lines = whole.Rows.FindAll(row => CellKinds.IsValue(row, 0)).ConvertAll(row => row.Text(0));
        if (lines.Exists(line => line.Contains(' ') && char.IsAsciiDigit(line[^1])))
            return header is not null && !lines.TrueForAll(line => line.Contains(' '));

        if (split is null || split.SplitValueLines == 0 || split.SplitValueLines < split.ValueLines)
            return true;
        if (
            split.ValueLines > whole.ValueLines
            || options.ColumnFor(ColumnRole.Time) is not null
            || options.FailedValue is not null
        )
            return false;
        if (options.DecimalMark is { } mark)
            return lines.TrueForAll(line => NumberText.Parse(line).Under(mark) is not null);
        throw AskWhatCommaMeans(name, whole.Rows[first]);
    }

    private static bool NamesOneColumn(string header) =>
        !header.Contains(' ') || new ColumnName(header) is { IsSure: true, Meaning: HeaderMeaning.Time };

    private static InputException AskWhatCommaMeans(string name, Row row) =>
        new(
            $"{name} has no header, and line {row.Line} ('{row.Text(0)}') could be one number or two cells. "
                + "Give --decimal comma if that is a decimal comma, and otherwise --decimal point.",
            new InputQuestion(
                "decimal",
                $"Line {row.Line} is '{row.Text(0)}'. What does the comma mean?",
                [new("comma", "It is a decimal comma"), new("point", "It separates thousands, or two cells")]
            )
        );
}
