namespace Bathtub.IO;

/// <summary>
/// Notices a condition that selects units but is found only in the log. The asset list then keeps the other units,
/// which would pass for units that never failed.
/// </summary>
internal sealed class FilteredUnits
{
    private readonly HashSet<int> _units = [];

    /// <summary>Notes that the conditions left out an event of this unit.</summary>
    public void Add(int unit) => _units.Add(unit);

    /// <summary>The number of units that lost an event and are still analysed.</summary>
    public int CountAnalysed(EventLog log) => _units.Count(unit => unit >= 0 && log.Fleet[unit].IsAnalysed);

    public void Warn(EventLog log, RoleAssignment logRoles, Table fleet, Findings findings)
    {
        bool IsOnlyOnLog(RowFilter filter) =>
            fleet.Matching(filter.Column).Count == 0
            && logRoles.Table.Matching(filter.Column) is [Column column]
            && logRoles.RoleOf(column) is ColumnRole.None or ColumnRole.Unit;
        if (logRoles.Options.Where.FirstOrDefault(IsOnlyOnLog) is not { } suspect)
            return;

        // A unit with events on both sides shows that the condition selects events.
        int unfailed = CountAnalysed(log);
        if (unfailed == 0 || log.Events.Exists(logged => _units.Contains(logged.Unit)))
            return;
        findings.Warn(
            "filter-not-on-fleet",
            $"{fleet.Name} has no column {Phrases.Quoted(suspect.Column)}, so --where left out events but no units. "
                + $"{Words.Counted(unfailed, "unit")} lost all their events, and count as never failed. If the column "
                + "describes units, that makes life look too long: add it to the asset list."
        );
    }
}
