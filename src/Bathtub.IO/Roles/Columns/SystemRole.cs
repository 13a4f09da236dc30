namespace Bathtub.IO;

/// <summary>
/// Finds the identifier of repaired systems by its values, under any header. Missing it would pool the systems as one,
/// or pass their repairs for separate lives.
/// </summary>
internal sealed class SystemRole(RoleAssignment roles)
{
    private readonly List<Row> _rows = roles.Table.Sample;
    private readonly double[] _ages = roles[ColumnRole.Time]!.Values;

    /// <summary>Where the caller expects repairs, less evidence is needed.</summary>
    private readonly bool _expectsRepairs = !roles.Options.WarnOfRepeatedFailures;

    public void Guess()
    {
        if (roles.IsGiven(ColumnRole.Unit) || roles[ColumnRole.Unit] is { HasRepeats: true })
            return;
        List<Column> labels = roles.Free(CouldIdentifySystems);
        if (labels.Count == 0)
            return;
        List<Column> found = labels.FindAll(column => EndsEachHistoryOnce(RowsOfEach(column)));
        if (found.Count == 0 && _expectsRepairs && !Rise(Enumerable.Range(0, _rows.Count)))
            found = labels.FindAll(column => RowsOfEach(column).TrueForAll(Rise));

        // Of a vehicle and its depot, the vehicle has more values.
        if (found.MaxBy(column => column.DistinctValues) is { } system)
            Assume(system);
        else if (_expectsRepairs && roles[ColumnRole.Unit] is null)
            WarnOfPooling(labels.FindAll(column => !column.Name.IsAttribute));
    }

    private bool CouldIdentifySystems(Column column) =>
        column.Meaning is HeaderMeaning.None or HeaderMeaning.Identifier or HeaderMeaning.Count
        && (_expectsRepairs || !column.Name.IsAttribute)
        && column != roles.Group
        && column is { HasGaps: false, HasRepeats: true, DistinctValues: > 1, HoldsDates: false }
        && (!column.HoldsNumbers || column.HoldsWholeNumbers);

    private List<List<int>> RowsOfEach(Column column)
    {
        Dictionary<string, List<int>> rowsOf = [];
        for (int row = 0; row < _rows.Count; row++)
        {
            string label = _rows[row].Text(column.Index);
            rowsOf.TryAdd(label, []);
            rowsOf[label].Add(row);
        }

        return [.. rowsOf.Values];
    }

    /// <summary>
    /// A system's history ends with one suspension, after all its repairs. A supplier's units have many.
    /// </summary>
    private bool EndsEachHistoryOnce(List<List<int>> histories)
    {
        int ended = 0;
        foreach (List<int> history in histories)
        {
            List<int> ends = history.FindAll(IsSuspension);
            if (ends.Count == 0)
                continue;
            bool isOneUnit = !(roles[ColumnRole.Count]?.Values[ends[0]] > 1);
            if (ends.Count > 1 || !isOneUnit || history.Exists(row => _ages[row] > _ages[ends[0]]))
                return false;
            ended++;
        }

        // The first rows of a long table may stop short of some ends.
        int needed = roles.Table.IsShort ? histories.Count : histories.Count / 2;
        return ended >= Math.Max(needed, _expectsRepairs ? 2 : 3);
    }

    private bool IsSuspension(int row)
    {
        if (roles[ColumnRole.State] is not { } state)
            return false;
        string text = _rows[row].Text(state.Index);
        if (roles.Options.FailedValue is { } failed)
            return !failed.Split(',').Any(value => StateWords.Key(value) == StateWords.Key(text));
        return StateHeader.Interpret(state.Name, text) == State.Suspended;
    }

    private bool Rise(IEnumerable<int> rows) =>
        !rows.Zip(rows.Skip(1)).Any(pair => _ages[pair.Second] < _ages[pair.First]);

    private void Assume(Column system)
    {
        roles.Guess(ColumnRole.Unit, system);
        roles.Warn(
            "column-assumed",
            $"{system.Label} was taken as the identifier of systems that are repaired. "
                + $"Confirm it with {roles.FlagFor(ColumnRole.Unit, system)}, or give --column unit=none."
        );
    }

    private void WarnOfPooling(List<Column> labels)
    {
        if (labels.Count == 0)
            return;
        roles.Warn(
            "column-ignored",
            $"All rows were read as one system. If {labels[0].Label} tells systems apart, give "
                + $"{roles.FlagFor(ColumnRole.Unit, labels[0])}; --column unit=none confirms that there is one."
        );
    }
}
