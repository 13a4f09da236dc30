namespace Bathtub.IO;

/// <summary>Snapshots: a row for each unit on each day, with a meter and a failure flag.</summary>
/// <param name="roles">The assignment.</param>
/// <param name="mayRepeatUnitsLater">Whether rows beyond the first ones may show a unit again.</param>
internal sealed class SnapshotsRule(RoleAssignment roles, bool mayRepeatUnitsLater) : LayoutRule(roles)
{
    /// <summary>
    /// A unit fails in at most one of its many snapshots, whereas most rows of an event log are failures.
    /// </summary>
    private const double MostFailed = 0.25;

    private readonly LogColumns _columns = new(roles);

    public override TableLayout Layout => TableLayout.Snapshots;

    private List<Column> Flags =>
        Roles.Candidates(ColumnRole.State, column => column.Meaning == HeaderMeaning.Failed && column.HoldsFlags);

    private List<Column> Meters =>
        _columns.Meters is [_, ..] meters
            ? meters
            : Roles.Candidates(ColumnRole.Meter, column =>
                column.Name is { Meaning: HeaderMeaning.Time, IsSure: true, Unit: not null } && column.HoldsNumbers
            );

    public override bool Uses(ColumnRole role) =>
        role is ColumnRole.Unit or ColumnRole.Date or ColumnRole.Meter or ColumnRole.State;

    public override bool Matches()
    {
        if (Options.FleetPath is not null || Options.AsRepairHistories || _columns.HasRolesOfLives)
            return false;
        if (Flags is not [{ HoldsFlags: true } flag] || Meters is not [Column meter, ..] || _columns.Units.Count == 0)
            return false;
        if (
            _columns.Dates is not [Column date]
            || date.Name.DateMeaning is not (DateMeaning.None or DateMeaning.LastSeen)
        )
            return false;
        if (Table.Columns.Exists(column => LogHeaders.IsInServiceDate(column.Name)))
            return false;
        int failures = flag.Texts.Count(text => StateWords.Flag(text) is true);
        bool daysRepeat = 2 * date.DistinctValues <= date.Texts.Count;
        if (_columns.UnitsRepeat)
            return failures <= MostFailed * flag.Texts.Count;

        // The first rows of a large input may be part of one day, so whether units repeat shows only later.
        return mayRepeatUnitsLater && (daysRepeat || date.DistinctValues == 1 || LogHeaders.IsMeter(meter.Name));
    }

    public override void Assign()
    {
        Roles.Move(ColumnRole.Time, ColumnRole.Meter);
        Choose(ColumnRole.Unit, _columns.Units, "the unit");
        Choose(ColumnRole.Date, _columns.Dates, "the date of the snapshot");
        Choose(ColumnRole.Meter, Meters, "the meter");
        Choose(
            ColumnRole.State,
            Flags is [_, ..] flags ? flags : Roles.Free(StateRole.IsNamedState),
            "the failure flag"
        );
    }

    private void Choose(ColumnRole role, List<Column> candidates, string what)
    {
        Roles.GuessOne(role, candidates, what);
        Roles.Require(role, what);
    }
}
