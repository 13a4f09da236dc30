namespace Bathtub.IO;

/// <summary>
/// What the tables of event logs, snapshots and asset lists share: each row is of a unit, and has a date.
/// </summary>
internal abstract class LogLayout : Layout
{
    private readonly int _file;

    protected LogLayout(ReadContext context, RoleAssignment roles, LogRecords records, ColumnRole unit)
        : base(context, roles)
    {
        Records = records;
        _file = records.Log.Files.Add(Table.Name, Table.LineWord);
        Units = new NameColumn(Use(unit)!, records.Log.Units, Findings);
    }

    protected LogRecords Records { get; }

    protected NameColumn Units { get; }

    protected override bool IsJoined => Options.FleetPath is not null;

    /// <summary>The group and the dates of observation, as clauses that each begin with a comma.</summary>
    protected string Scope
    {
        get
        {
            LogRules rules = Records.Rules;
            string group = Options.GroupColumn is { } name ? $", group {Phrases.Quoted(name)}" : "";
            string from = Options.ObservedFrom is null ? "" : $", observed from {DateText.Show(rules.ObservedFrom)}";
            return group + from + (Options.AsOf is null ? "" : $", as of {DateText.Show(rules.AsOf)}");
        }
    }

    protected RowPosition PositionOf(Row row) => new(_file, row.Line);

    /// <summary>A row that names a unit and lacks its date is an error, and no remark.</summary>
    protected override bool SaysAnything(Row row) =>
        base.SaysAnything(row) || (!row.IsBlank(Units.Column.Index) && row.Filled.Count > 1);

    /// <summary>Marks a role's dates as used, with their times of day, and returns their reader.</summary>
    protected DateColumn? UseDates(ColumnRole role, bool holdsValues = false)
    {
        if (Use(role, holdsValues) is not { } column)
            return null;
        var dates = new DateColumn(column, Context);
        Use(key: null, dates.TimeOfDay);
        return dates;
    }

    /// <summary>Finds the group and the extra columns, and takes the order of dates from the unused ones.</summary>
    protected void UseUnitColumns()
    {
        Records.Columns.Close(Context);
        foreach (UnitColumn wanted in Records.Columns.Named)
        {
            bool isGroup = wanted.Use == ColumnUse.Group;
            if (MayLack(wanted) && Table.Matching(wanted.Name).Count == 0)
                continue;
            Column column = isGroup
                ? new ColumnQuestion(Table, "by").Named(wanted.Name)
                : ExtraColumns.Find(Table, wanted.Name);
            Use(isGroup ? "group" : null, column);
            wanted.Open(column, Context);
            Opened(wanted, column);
        }

        foreach (Column other in Unused.FindAll(column => column.HoldsDates))
            Context.Dates.TakeHintFrom(other);
    }

    /// <summary>Whether another table may have the column in place of this one.</summary>
    protected virtual bool MayLack(UnitColumn wanted) => IsJoined;

    /// <summary>Called for each group or extra column that this table has.</summary>
    protected virtual void Opened(UnitColumn wanted, Column column) { }

    /// <summary>Has some unused columns read for the check whether one of them explains the lives.</summary>
    protected void SampleUnused(Predicate<Column> describesUnits)
    {
        if (!Options.SampleUnusedColumns)
            return;
        List<Column> columns = UnusedSample.Choose(Unused.FindAll(describesUnits));
        columns.ForEach(AlsoDecode);
        Records.Columns.Sample(columns, Context);
    }
}
