namespace Bathtub.IO;

/// <summary>
/// Finds the <see cref="ReadOptions.ExtraColumns"/> in each table of a reading, and gives rows their values.
/// </summary>
internal sealed class ExtraColumns
{
    private readonly string[] _names;
    private readonly ExtraKind[] _kinds;
    private readonly Labels[] _labels;
    private readonly ExtraColumn[] _readers;

    // Refilled for each row.
    private readonly (string Column, ColumnValue Value)[] _values;

    private ExtraColumns(string[] names)
    {
        _names = names;
        _kinds = new ExtraKind[names.Length];
        _labels = Array.ConvertAll(names, _ => new Labels("values"));
        _readers = new ExtraColumn[names.Length];
        _values = new (string, ColumnValue)[names.Length];
    }

    /// <summary>Null if the options name no columns.</summary>
    public static ExtraColumns? For(ReadOptions options)
    {
        if (options.ExtraColumns is not { Count: > 0 } names)
            return null;
        if (names.Any(string.IsNullOrWhiteSpace))
            throw new InputException("The name of an extra column is blank.");
        return new ExtraColumns([.. names.Select(name => name.Trim()).Distinct(StringComparer.OrdinalIgnoreCase)]);
    }

    /// <summary>Prepares to read this table's rows, and returns the columns that will be read.</summary>
    public Column[] Open(Table table, ReadContext context)
    {
        Column[] columns = Array.ConvertAll(_names, name => Find(table, name));
        for (int i = 0; i < columns.Length; i++)
        {
            if (_kinds[i] == ExtraKind.Unknown)
                _kinds[i] = ExtraColumn.KindOf(columns[i], table.Sample);
            NumberColumn numbers = context.SignedNumbers(columns[i]);
            _readers[i] = new ExtraColumn(_names[i], _kinds[i], numbers, _labels[i], context.Findings);
        }

        return columns;
    }

    /// <summary>The observation with the values of this row of the table that was opened last.</summary>
    public Observation AddTo(in Observation observation, Row row)
    {
        for (int i = 0; i < _readers.Length; i++)
            _values[i] = (_readers[i].Name, _readers[i].Read(row));
        return observation.WithValues(_values);
    }

    /// <summary>The one column that goes by this name.</summary>
    public static Column Find(Table table, string name)
    {
        List<Column> found = table.Matching(name);
        if (found.Count == 1)
            return found[0];
        if (found.Count > 1)
        {
            throw new InputException(
                $"{table.Name} has more than one column named {Phrases.Quoted(name)}. "
                    + "Give the whole header or the number of the one that is meant."
            );
        }

        List<string> labels = table.NonBlankColumns.ConvertAll(column => column.Label);
        throw new InputException(
            $"{table.Name} has no column {Phrases.Quoted(name)}. Its columns are {Phrases.List(labels, most: 100)}."
        );
    }
}
