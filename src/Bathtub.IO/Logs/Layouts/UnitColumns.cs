namespace Bathtub.IO;

/// <summary>The group and the extra columns of a log, from its own rows or from its asset list.</summary>
internal sealed class UnitColumns
{
    /// <summary>The lives in the sample from which an analysis tells whether an unused column explains them.</summary>
    private const int MostSampled = 4096;

    private readonly EventLog _log;
    private readonly bool _keepsUnits;
    private readonly UnitColumn? _group;
    private readonly List<UnitColumn> _extras;
    private readonly List<UnitColumn> _all;
    private readonly (string Column, ColumnValue Value)[] _extraValues;

    public UnitColumns(ReadOptions options, EventLog log)
    {
        _log = log;
        _keepsUnits = options.KeepUnits;
        _group = options.GroupColumn is { } group ? new UnitColumn(group, ColumnUse.Group) : null;
        IEnumerable<string> names = options.ExtraColumns.Select(name => name.Trim());
        _extras =
        [
            .. names.Distinct(StringComparer.OrdinalIgnoreCase).Select(name => new UnitColumn(name, ColumnUse.Extra)),
        ];
        _all = _group is null ? [.. _extras] : [_group, .. _extras];
        _extraValues = new (string, ColumnValue)[_extras.Count];
    }

    /// <summary>The columns that the user named.</summary>
    public List<UnitColumn> Named => _all.FindAll(column => column.Use != ColumnUse.Sample);

    /// <summary>Whether the lives of different parts can be told apart by a group or an extra column.</summary>
    public bool SeparatesParts => _all.Exists(column => column.IsPart);

    /// <summary>Whether <see cref="SampleOf"/> gives a sample, for which each life needs a row of its own.</summary>
    public bool HasSample => _all.Exists(column => column.Use == ColumnUse.Sample);

    /// <summary>Adds unused columns of the table that is about to be read, for <see cref="SampleOf"/>.</summary>
    public void Sample(IEnumerable<Column> unused, ReadContext context)
    {
        foreach (Column column in unused)
        {
            UnitColumn? sampled = _all.Find(each => each.Use == ColumnUse.Sample && each.Name == column.Address);
            if (sampled is null)
            {
                sampled = new UnitColumn(column.Address, ColumnUse.Sample);
                _all.Add(sampled);
            }

            sampled.Open(column, context);
        }
    }

    /// <summary>Stops reading the columns of the last table.</summary>
    public void Close(ReadContext context) => _all.ForEach(column => column.Open(null, context));

    public void Read(Row row, int unit, in LogPoint point)
    {
        foreach (UnitColumn column in _all)
            column.Read(row, unit, point);
    }

    /// <summary>The life with the identifier, the group and the extra values of its unit and part.</summary>
    public Observation Label(in Observation life, int unit, int part)
    {
        Observation labelled = life;
        if (_keepsUnits)
            labelled = labelled with
            {
                Unit = _log.HasParts ? $"{_log.Units[unit]} ({_log.Parts[part]})" : _log.Units[unit],
            };
        if (_group is not null)
            labelled = labelled with { Group = ValueOf(_group, unit, part).Text };
        if (_extras.Count == 0)
            return labelled;
        for (int index = 0; index < _extraValues.Length; index++)
            _extraValues[index] = (_extras[index].Name, ValueOf(_extras[index], unit, part));
        return labelled.WithValues(_extraValues);
    }

    /// <summary>Evenly spaced rows of the data, with their units' values in the unused columns; null if none.</summary>
    public LifeData? SampleOf(LifeData data, Func<int, int> unitOfRow)
    {
        List<UnitColumn> columns = _all.FindAll(column => column.Use == ColumnUse.Sample);
        if (columns.Count == 0)
            return null;
        int count = Math.Min(data.Count, MostSampled);
        Observation Sampled(int index)
        {
            int row = (int)((long)index * data.Count / count);
            return data[row].WithValues([.. columns.Select(column => (column.Name, column[unitOfRow(row)]))]);
        }

        return LifeData.FromObservations(Enumerable.Range(0, count).Select(Sampled));
    }

    private ColumnValue ValueOf(UnitColumn column, int unit, int part) =>
        column.IsPart ? _log.PartName(part) : column[unit];
}
