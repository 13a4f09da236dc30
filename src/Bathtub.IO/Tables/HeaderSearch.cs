using static Bathtub.IO.HeaderRows;

namespace Bathtub.IO;

/// <summary>Finds the header among the first rows: below any titles, and above any row of units.</summary>
/// <param name="rows">The first rows that hold anything.</param>
/// <param name="options">The columns that they name help to find the header.</param>
/// <param name="isKey">Whether a name is one that the wanted kind of table cannot do without.</param>
internal sealed class HeaderSearch(List<Row> rows, ReadOptions options, Func<ColumnName, bool> isKey)
{
    private const int RowsSearched = 100;

    /// <summary>After this many rows of values, the best header so far is the header.</summary>
    private const int ValueRowsToConfirm = 8;

    /// <summary>The rows below a name in which its first value may stand.</summary>
    private const int RowsToFirstValue = 4;

    private const int ChartScore = 1000;

    public Header Find()
    {
        int best = BestByNames();
        return best >= 0 ? At(best, isRecognised: true) : AboveFirstValue();
    }

    /// <summary>
    /// Adds the blank names that a text header leaves out: over R's row numbers, and over a last column of states.
    /// </summary>
    public static string[] Aligned(string[] names, List<Row> sample, Separator separator)
    {
        if (names.Length == 0 || separator == Separator.NotText || sample.TrueForAll(row => row.IsBlank(names.Length)))
            return names;
        bool hasRowNumbers =
            new Column(0, "", sample) is { IsRowNumber: true, Texts: ["1", ..] }
            && sample.TrueForAll(row => row.Count == names.Length + 1)
            && new ColumnName(names[0]).Meaning != HeaderMeaning.Identifier
            && !new Column(1, "", sample).HoldsStateWords;
        if (hasRowNumbers)
            return ["", .. names];

        bool namesState = Array.Exists(names, name =>
            new ColumnName(name).Meaning is HeaderMeaning.State or HeaderMeaning.Failed or HeaderMeaning.Suspended
        );
        return !namesState && new Column(names.Length, "", sample).HoldsStateWords ? [.. names, ""] : names;
    }

    /// <summary>The row whose names are best known; -1 if none has any.</summary>
    private int BestByNames()
    {
        int best = -1;
        int bestScore = 0;
        int valueRows = 0;
        for (int i = 0; i < Math.Min(rows.Count, RowsSearched) && valueRows < ValueRowsToConfirm; i++)
        {
            if (best >= 0 && i == best + 1 && IsUnitsRow(rows[i], rows[best]) && !IsTitleOver(rows[best], rows[i]))
                continue;
            int score = Score(i);

            // Of two equally good rows with no values between them, the upper is a title.
            bool winsTie =
                score > 0 && score == bestScore && valueRows == 0 && !Asides.Repeats(rows[i], Texts(rows[best]));
            if (score > bestScore || winsTie)
            {
                best = i;
                bestScore = score;
                valueRows = 0;
            }
            else if (best >= 0 && HasValue(rows[i]))
            {
                valueRows++;
            }
        }

        return best;
    }

    /// <summary>The table begins at the first number that is not a detail such as "Units tested: 24".</summary>
    private Header AboveFirstValue()
    {
        int first = rows.FindIndex(row => HasValue(row) && row[row.Filled[0]] is not [.., (byte)':']);
        if (first < 0)
            return new Header { Above = rows, FirstDataRow = rows.Count };
        if (first > 1 && IsUnitsRow(rows[first - 1], rows[first - 2]) && CouldName(rows[first - 2], rows[first]))
            return At(first - 2, isRecognised: false);
        if (first > 0 && CouldName(rows[first - 1], rows[first]))
            return At(first - 1, isRecognised: false);
        while (first > 0 && IsSpoiltData(rows[first - 1], rows[first]))
            first--;
        return new Header { Above = rows.GetRange(0, first), FirstDataRow = first };
    }

    private Header At(int index, bool isRecognised)
    {
        bool hasUnits = index + 1 < rows.Count && IsUnitsRow(rows[index + 1], rows[index]);
        return new Header
        {
            Names = Texts(rows[index]),
            Cells = rows[index],
            Units = hasUnits ? rows[index + 1] : null,
            Above = rows.GetRange(0, index),
            FirstDataRow = index + (hasUnits ? 2 : 1),
            IsRecognised = isRecognised,
        };
    }

    /// <summary>
    /// How much a row looks like the header: by its known names, and more so if a key has numbers or dates below it.
    /// </summary>
    private int Score(int index)
    {
        Row row = rows[index];
        int filled = row.Filled.Count;
        bool isLast = index + 1 == rows.Count;
        if (filled == 1 && Asides.IsMarkedRemark(row))
            return 0;
        if (filled > 1 && !isLast && ChartHeader.Matches(row, rows[index + 1]))
            return ChartScore;

        NameTally names = CountNames(index);
        if (names.Values > 0 && (names.Known < 2 || names.Values >= names.Known))
            return 0;
        if (!names.HasKeyOverValues)
        {
            bool followsData = index > 0 && HasValue(rows[index - 1]);
            bool isHeaderOfNothing = names.HasKey && names.Values == 0 && (names.Known > 1 || isLast) && !followsData;
            return isHeaderOfNothing ? 1 : 0;
        }

        // A title such as "Life test" may stand above a header whose own names are unknown.
        Row next = rows[index + 1];
        bool isTitle = filled == 1 && next.Filled.Count > 1 && CouldName(next, next);
        return isTitle ? 0 : 1 + names.Known;
    }

    private NameTally CountNames(int index)
    {
        Row row = rows[index];
        List<int> filled = row.Filled;
        var tally = new NameTally();
        foreach (int column in filled)
        {
            if (CellKinds.IsValue(row, column))
            {
                tally.Values++;
                continue;
            }

            // A letter after a number is a state.
            if (row[column].Length == 1 && tally.Values > 0)
                continue;
            string text = row.Text(column);
            var name = new ColumnName(text);
            bool isWanted = isKey(name) || IsNamedInOptions(text);
            if (isWanted || name.Meaning != HeaderMeaning.None || name.DateMeaning != DateMeaning.None)
                tally.Known++;
            if (!isWanted)
                continue;
            tally.HasKey |= name.IsWellKnown && (tally.Known > 1 || StateWords.Meaning(text) == State.Unknown);
            tally.HasKeyOverValues |= HasValueBelow(index, column);
        }

        return tally;
    }

    private bool IsNamedInOptions(string text)
    {
        bool Is(string? name) => text.Equals(name?.Trim(), StringComparison.OrdinalIgnoreCase);
        return Is(options.ColumnFor(ColumnRole.Time))
            || options.NamedColumns().Any(Is)
            || (options.Plan is { } plan && plan.Columns.Any(column => Is(column.Name)));
    }

    private bool HasValueBelow(int index, int column) =>
        rows.Skip(index + 1).Take(RowsToFirstValue).Any(row => CellKinds.IsValue(row, column));

    private sealed class NameTally
    {
        public int Known { get; set; }

        /// <summary>The cells that hold numbers or dates.</summary>
        public int Values { get; set; }

        public bool HasKey { get; set; }

        public bool HasKeyOverValues { get; set; }
    }
}
