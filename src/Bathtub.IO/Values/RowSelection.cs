namespace Bathtub.IO;

/// <summary>
/// The conditions of <see cref="ReadOptions.Where"/>, and what they have met in all the tables of a pass.
/// </summary>
internal sealed class RowSelection(IReadOnlyList<RowFilter> filters)
{
    private readonly List<Condition> _conditions = [.. filters.Select(filter => new Condition(filter))];
    private long _rows;
    private long _kept;

    /// <summary>The conditions and their effect, as a clause that begins with a semicolon.</summary>
    public string Description
    {
        get
        {
            string conditions = Phrases.List([.. filters.Select(filter => PlainText.Harmless(filter.ToString()))]);
            return FormattableString.Invariant($"; {_kept:N0} of {Words.Counted(_rows, "row")} with {conditions}");
        }
    }

    /// <summary>The tests for a table's rows.</summary>
    /// <param name="table">The table that is about to be read.</param>
    /// <param name="context">The pass.</param>
    /// <param name="mayLackColumns">
    /// Whether a condition may be meant for another table that is joined with this one.
    /// </param>
    public CellTest[] TestsFor(Table table, ReadContext context, bool mayLackColumns)
    {
        List<CellTest> tests = [];
        foreach (Condition condition in _conditions)
        {
            List<Column> found = table.Matching(condition.Filter.Column);
            if (found.Count > 1)
            {
                throw new InputException(
                    $"{table.Name} has more than one column named {Phrases.Quoted(condition.Filter.Column)}. "
                        + "Give --where the whole header or the number of the one that is meant."
                );
            }

            condition.Tables.Add(table);
            if (found is [Column column])
                tests.Add(new CellTest(condition, column, context));
            else if (!mayLackColumns)
                throw NoSuchColumn(condition.Filter, [table]);
        }

        return [.. tests];
    }

    /// <summary>Counts the row, and tells whether it meets every condition.</summary>
    public bool Admit(Row row, CellTest[] tests)
    {
        if (tests.Length == 0)
            return true;

        // Every test sees every row, so that a value is not reported as absent because another condition hid it.
        bool meetsAll = true;
        foreach (CellTest test in tests)
            meetsAll &= test.Check(row, reportsBadCell: meetsAll);
        _rows++;
        if (meetsAll)
            _kept++;
        return meetsAll;
    }

    /// <summary>Refuses a condition that names no column or no value, and a selection that leaves nothing.</summary>
    public void Settle(Findings findings)
    {
        foreach (Condition condition in _conditions)
        {
            if (condition.ColumnLabel is null)
                throw NoSuchColumn(condition.Filter, condition.Tables);
            if (condition.HasSeenValue)
                continue;
            string absence =
                $"has {Phrases.Quoted(condition.Filter.Value)} in {condition.ColumnLabel}. "
                + $"Its values are {condition.ValuesSeen}.";
            if (condition.Filter.Comparison == RowComparison.Equal)
                throw new InputException($"No row of {condition.TableName} {absence} Give --where one of them.");
            if (condition.Filter.Comparison == RowComparison.NotEqual)
                findings.Warn("option-unused", $"--where left nothing out, because no row {absence}");
        }

        if (_kept == 0 && _rows > 0 && !findings.IsRefused)
        {
            string conditions = Phrases.List([.. filters.Select(filter => Phrases.Quoted(filter.ToString()))]);
            throw new InputException($"No row of {_conditions[0].TableName} meets {conditions}. Change --where.");
        }
    }

    private static InputException NoSuchColumn(RowFilter filter, List<Table> tables)
    {
        IEnumerable<Column> columns = tables.SelectMany(table => table.NonBlankColumns);
        List<string> labels = [.. columns.Select(column => column.Label).Distinct()];
        return new InputException(
            $"{tables[^1].Name} has no column {Phrases.Quoted(filter.Column)} for --where. "
                + $"The columns are {Phrases.List(labels)}."
        );
    }
}

/// <summary>One condition, and what it has met.</summary>
internal sealed class Condition(RowFilter filter)
{
    private const int ValuesShown = 20;

    private readonly HashSet<string> _values = new(StringComparer.OrdinalIgnoreCase);

    public RowFilter Filter => filter;

    /// <summary>The tables in which its column was sought.</summary>
    public List<Table> Tables { get; } = [];

    /// <summary>The first table that had its column, and that column; null until one has.</summary>
    public string? TableName { get; set; }

    /// <inheritdoc cref="TableName"/>
    public string? ColumnLabel { get; set; }

    /// <summary>Whether some cell was equal to its value.</summary>
    public bool HasSeenValue { get; set; }

    public bool WantsValues => !HasSeenValue && _values.Count <= ValuesShown;

    public string ValuesSeen
    {
        get
        {
            IEnumerable<string> sorted = _values.Order(StringComparer.Ordinal).Take(ValuesShown);
            List<string> shown = [.. sorted.Select(text => text.Length == 0 ? "blank" : Phrases.Quoted(text))];
            if (_values.Count > ValuesShown)
                shown.Add("others");
            return Phrases.List(shown, most: shown.Count);
        }
    }

    public void NoteValue(string text) => _values.Add(text);
}
