namespace Bathtub.IO;

/// <summary>What a column's values are wanted for.</summary>
internal enum ColumnUse
{
    Group,
    Extra,

    /// <summary>The check whether an unused column explains the lives.</summary>
    Sample,
}

/// <summary>A column that describes units, such as their site. It keeps one value for each unit.</summary>
internal sealed class UnitColumn(string name, ColumnUse use)
{
    private readonly List<(ColumnValue Value, double Time, RowPosition Position)> _values = [];
    private readonly Labels _labels = new(use == ColumnUse.Sample ? null : "values");
    private ExtraKind _kind = use == ColumnUse.Group ? ExtraKind.Texts : ExtraKind.Unknown;
    private ExtraColumn? _reader;
    private Column? _column;

    public string Name => name;

    public ColumnUse Use => use;

    /// <summary>Whether some table has had the column.</summary>
    public bool IsFound { get; private set; }

    /// <summary>Whether it is the log's column of parts, whose value belongs to a life and not to a unit.</summary>
    public bool IsPart { get; set; }

    /// <summary>Whether its values come from the asset list.</summary>
    public bool IsFromFleet { get; set; }

    /// <summary>The first two rows of one unit that have different values; null if there are none.</summary>
    public (int Unit, RowPosition First, RowPosition Second)? Conflict { get; private set; }

    public ColumnValue this[int unit] => unit < _values.Count ? _values[unit].Value : default;

    /// <summary>Prepares to read a table's column, or none if it is null.</summary>
    public void Open(Column? column, ReadContext context)
    {
        IsFound |= column is not null;
        _column = column;
        _reader = null;
        if (column is null || use == ColumnUse.Sample)
            return;
        if (_kind == ExtraKind.Unknown)
            _kind = ExtraColumn.KindOf(column, context.Findings.Table.Sample);
        _reader = new ExtraColumn(name, _kind, context.SignedNumbers(column), _labels, context.Findings);
    }

    /// <summary>Forgets the values of the log, because the asset list has the column too.</summary>
    public void Clear()
    {
        _values.Clear();
        Conflict = null;
    }

    /// <summary>Reads a row's value. Where a unit's rows differ, that of the latest is kept.</summary>
    public void Read(Row row, int unit, in LogPoint point)
    {
        if (_column is null || IsPart || (use == ColumnUse.Sample && !this[unit].IsMissing))
            return;
        ColumnValue value = _reader?.Read(row) ?? LikelyValue(row, _column);
        if (value.IsMissing)
            return;
        while (_values.Count <= unit)
            _values.Add(default);
        (ColumnValue earlier, double time, RowPosition position) = _values[unit];
        if (!earlier.IsMissing && earlier != value)
            Conflict ??= (unit, position, point.Position);
        if (point.Time >= time)
            _values[unit] = (value, point.Time, point.Position);
    }

    /// <summary>No cell of an unused column can be bad.</summary>
    private static ColumnValue LikelyValue(Row row, Column column) =>
        column.HoldsNumbers ? column.LikelyNumber(row) : row.Text(column.Index);
}
