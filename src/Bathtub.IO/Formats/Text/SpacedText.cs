namespace Bathtub.IO;

/// <summary>In text whose cells are separated by spaces, some spaces lie inside a cell.</summary>
internal static class SpacedText
{
    /// <summary>A line with more words is prose, and no header.</summary>
    private const int MostWordsInHeader = 64;

    private const int MostWordsInName = 4;

    /// <summary>
    /// Rejoins "no failure", "350 +", "Time [h]" and, in a header with more words than the table has columns, "Time to
    /// failure".
    /// </summary>
    /// <param name="row">The row.</param>
    /// <param name="width">The columns of the table; 0 if their number is not known.</param>
    public static void JoinPhrases(Row row, int width)
    {
        for (int column = row.Count - 2; column >= 0; column--)
        {
            if (IsStatePhrase(row, column) || row[column + 1] is [(byte)'+'] or [(byte)'[' or (byte)'(', ..])
                row.JoinWithNext(column);
        }

        bool hasSpareWords = width > 0 && row.Count > width && row.Count <= MostWordsInHeader;
        if (hasSpareWords && !row.Filled.Exists(column => CellKinds.IsValue(row, column)))
            JoinNames(row, width);
    }

    private static bool IsStatePhrase(Row row, int column) =>
        IsWord(row[column])
        && IsWord(row[column + 1])
        && StateWords.Meaning($"{row.Text(column)} {row.Text(column + 1)}") != State.Unknown;

    private static bool IsWord(ReadOnlySpan<byte> cell) => cell is [>= (byte)'A', _, ..];

    private static void JoinNames(Row header, int width)
    {
        for (int column = 0; column < header.Count; column++)
        {
            int words = WordsOfLongestName(header, column, width);
            for (int joined = 1; joined < words; joined++)
                header.JoinWithNext(column);
        }
    }

    /// <summary>The words of the longest known name that begins here and leaves a cell for every column.</summary>
    private static int WordsOfLongestName(Row header, int column, int width)
    {
        int available = Math.Min(header.Count - width + 1, header.Count - column);
        for (int words = Math.Min(MostWordsInName, available); words > 1; words--)
        {
            string name = string.Join(' ', Enumerable.Range(column, words).Select(header.Text));
            if (new ColumnName(name).IsWellKnown)
                return words;
        }

        return 1;
    }
}
