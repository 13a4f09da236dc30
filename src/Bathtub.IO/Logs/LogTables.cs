namespace Bathtub.IO;

/// <summary>The tables of one pass over an event log, its asset list, or snapshots.</summary>
internal sealed class LogTables(ReadContext context)
{
    private readonly LogRecords _records = new(context.Options);
    private RoleAssignment? _logRoles;
    private RoleAssignment? _fleetRoles;

    /// <summary>The layout of the first table, which the others must have too.</summary>
    public TableLayout? Layout => _logRoles?.Layout;

    /// <summary>The asset list, once it has been read.</summary>
    public Layout? Fleet { get; private set; }

    /// <summary>
    /// Whether the input was taken for snapshots in which units would repeat, and none did. It then holds one life to
    /// a row.
    /// </summary>
    public bool IsMistakenForSnapshots =>
        _logRoles is { Layout: TableLayout.Snapshots, Options: { Layout: null, Plan: null } }
        && !_logRoles.IsGiven(ColumnRole.Meter)
        && _records.Snapshots.Rows == _records.Log.Units.Count;

    public Layout CreateLayout(RoleAssignment roles)
    {
        _logRoles ??= roles;
        return roles.Layout == TableLayout.Snapshots
            ? new SnapshotsLayout(context, roles, _records)
            : new EventLogLayout(context, roles, _records);
    }

    /// <summary>Decides the roles of a table of the asset list, which may depend on what the log held.</summary>
    public Layout CreateFleetLayout(Table table)
    {
        if (_logRoles is null)
            throw new InputException("None of the files of the event log has any rows of data.");
        bool isLikeLast = _fleetRoles is not null && table.HasHeadersOf(_fleetRoles.Table);
        _fleetRoles = isLikeLast
            ? _fleetRoles!.For(table)
            : FleetRoles.Decide(table, _logRoles, _records.Log.Units.Contains);
        foreach (ResultWarning warning in _fleetRoles.Warnings)
            context.Findings.Warn(warning.Code, warning.Message);
        var layout = new FleetLayout(context, _fleetRoles, _records);
        Fleet ??= layout;
        return layout;
    }

    /// <summary>Joins the asset list to the log, after the last table.</summary>
    public void Finish()
    {
        if (context.Options.FleetPath is not { } path || context.Findings.IsRefused)
            return;
        if (_fleetRoles is null)
            throw new InputException($"{path} lists no units.");
        _records.Log.CompleteFleet(path);
        SharedHeaders.RefuseCondition(_records, _logRoles!, _fleetRoles.Table);
        _records.Filtered.Warn(_records.Log, _logRoles!, _fleetRoles.Table, context.Findings);
    }

    /// <summary>The life data, whose source is this one with their history and its warnings.</summary>
    public LifeData Derive(DataSource source, CancellationToken cancellationToken) =>
        new LogReading(_records, _logRoles!, source).Derive(cancellationToken);
}
