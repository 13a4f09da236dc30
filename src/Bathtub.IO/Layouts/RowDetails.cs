namespace Bathtub.IO;

/// <summary>
/// Reads the cells that any layout may have beside its ages: entry, mode, usage, identifier, group, unit of age and the
/// extra columns.
/// </summary>
internal sealed class RowDetails(ReadContext context, LifeRecords records)
{
    private readonly Findings _findings = context.Findings;
    private bool _warnedOfUsage;

    public NumberColumn? Entry { get; init; }

    public NumberColumn? Usage { get; init; }

    public Column? Mode { get; init; }

    /// <summary>The identifiers, if the rows are to keep them.</summary>
    public Column? Unit { get; init; }

    public Column? Group { get; init; }

    public Column? TimeUnit { get; init; }

    /// <summary>The unit of age that the rows have given in <see cref="TimeUnit"/>.</summary>
    public string? TimeUnitOfRows { get; private set; }

    public bool IsEmpty =>
        (Entry ?? Usage) is null && (Mode ?? Unit ?? Group ?? TimeUnit) is null && records.ExtraColumns is null;

    /// <summary>
    /// The observation with the row's details. A bad cell is noted, and the result must then be dropped.
    /// </summary>
    /// <param name="observation">The ages and the count.</param>
    /// <param name="row">The row.</param>
    /// <param name="usage">The usage, where the layout has settled it.</param>
    public Observation AddTo(in Observation observation, Row row, double? usage)
    {
        CheckTimeUnit(row);
        double entry = Entry is null || Entry.IsMissing(row) ? observation.Entry : Entry.Read(row);
        usage ??= ReadUsage(row, observation.HasFailed);
        if (double.IsNaN(entry) || usage is double.NaN)
            return observation;

        string? mode = Mode is null ? null : records.Modes.Read(row, Mode, _findings);
        string? group = Group is null ? null : records.Groups.Read(row, Group, _findings);
        Observation full = observation with
        {
            Entry = entry,
            Usage = usage.Value,
            Mode = observation.HasFailed ? mode : null,
            Unit = Unit is null ? observation.Unit : Labels.Clean(row.Text(Unit.Index)),
            Group = group,
        };
        return records.ExtraColumns?.AddTo(full, row) ?? full;
    }

    /// <summary>Notes a problem if the row gives another unit of age than the rows before it.</summary>
    public void CheckTimeUnit(Row row)
    {
        if (TimeUnit is not { } column)
            return;
        string? unit = TimeUnits.OfLabel(row.Text(column.Index));
        TimeUnitOfRows ??= unit;
        if (unit is null || unit == TimeUnitOfRows)
            return;
        _findings.Problem(
            row,
            column,
            $"this row is in {unit}, but earlier rows are in {TimeUnitOfRows}. Use one unit throughout."
        );
    }

    private double ReadUsage(Row row, bool hasFailed)
    {
        if (Usage is null)
            return 1;
        if (!Usage.IsMissing(row))
            return Usage.Read(row);
        if (!hasFailed && !_warnedOfUsage)
        {
            _warnedOfUsage = true;
            _findings.Warn(
                "usage-missing",
                $"Some suspended units have no usage (first on {_findings.Place(row)}). "
                    + "A forecast takes it as 1; enter 0 for a unit that is out of service."
            );
        }

        return 1;
    }
}
