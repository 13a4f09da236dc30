namespace Bathtub.IO;

/// <summary>Turns the rows that were collected from an event log or from snapshots into life data.</summary>
/// <param name="records">The rows of all the files.</param>
/// <param name="roles">The roles of the first table.</param>
/// <param name="source">The source, with the warnings from reading the rows.</param>
internal sealed class LogReading(LogRecords records, RoleAssignment roles, DataSource source)
{
    private readonly EventLog _log = records.Log;
    private readonly ReadOptions _options = roles.Options;

    /// <summary>The data, whose source has their history.</summary>
    public LifeData Derive(CancellationToken cancellationToken)
    {
        LifeData data = roles.Layout == TableLayout.Snapshots ? FromSnapshots() : FromEvents(cancellationToken);
        if (data.Count > 0)
            return data;
        string remedy =
            roles.Layout == TableLayout.EventLog && !_log.HasFleet ? " Give the asset list with --fleet." : "";
        throw new InputException($"{source.Name} gives no lives. {data.Source!.History}{remedy}");
    }

    private LifeData FromEvents(CancellationToken cancellationToken)
    {
        RefuseColumnsThatVary();
        var derived = new DerivedLog(_log, records.Rules, cancellationToken);
        new LogWarnings(derived).AddAll();
        if (_options.AsRepairHistories)
        {
            LifeData repairs = new RepairHistories(derived).Build(cancellationToken);
            return repairs.WithSource(SourceWith(derived.ToHistory(repairs), derived.Findings));
        }

        var builder = new LifeDataBuilder { MergeEqualRows = !_options.KeepUnits && !records.Columns.HasSample };
        LifeData data = LogLifeData.Of(derived, builder, records.Columns.Label, cancellationToken);
        LogHistory history = derived.ToHistory(data);
        WarnOfPooledParts(derived.Findings);
        WarnOfUnitsWithoutValues(derived);
        WarnOfRenewalsUnderWarranty(derived);
        foreach (ResultWarning trend in RenewalTrend.Of(history).Select(test => test.Warning).OfType<ResultWarning>())
            derived.Findings.Warn(trend.Code, trend.Message);
        return data.WithSource(
            SourceWith(history, derived.Findings) with
            {
                UnusedSample = records.Columns.SampleOf(data, row => derived.Lives[row].Unit),
                Warranty = _options.FirstFailureOnly ? _options.Warranty : null,
            }
        );
    }

    private LifeData FromSnapshots()
    {
        SnapshotReducer snapshots = records.Snapshots;
        List<(int Unit, LoggedLife Life)> lives = snapshots.Lives();
        var builder = new LifeDataBuilder();
        foreach ((int unit, LoggedLife life) in lives)
        {
            Observation row = records.Columns.Label(
                LogLifeData.RowOf(life.Age, life.Entry, life.EndedBy),
                unit,
                part: 0
            );
            LogLine line = life.EndLine.GetValueOrDefault();
            builder.Add(row, line.Number, _log.Files.Count > 1 ? line.File : null);
        }

        foreach (UnitColumn column in records.Columns.Named.FindAll(column => column.Conflict is not null))
            snapshots.Findings.Warn("value-changes", $"{DescribeConflict(column)} Each unit's latest value is used.");
        string rows = $"{Words.Counted(snapshots.Rows, "snapshot")} of {Words.Counted(_log.Units.Count, "unit")}";
        var history = new LogHistory([], new ComputedList<LoggedLife>(lives.Count, index => lives[index].Life))
        {
            Rows = snapshots.Rows,
            LeftOut = snapshots.Findings.Omissions(),
            Summary = LogSummary.Of(rows, lives.Select(each => each.Life.EndedBy)),
        };
        LifeData data = builder.Build();
        LifeData? sample = records.Columns.SampleOf(data, row => lives[row].Unit);
        return data.WithSource(SourceWith(history, snapshots.Findings) with { UnusedSample = sample });
    }

    private DataSource SourceWith(LogHistory history, LogFindings findings) =>
        source with
        {
            History = history,
            Warnings = [.. source.Warnings, .. findings.Warnings()],
        };

    private string DescribeConflict(UnitColumn column)
    {
        (int unit, RowPosition first, RowPosition second) = column.Conflict.GetValueOrDefault();
        return $"{Phrases.Quoted(column.Name)} differs between rows of the unit {_log.QuotedUnit(unit)} "
            + $"({_log.Files.Describe(first)} and {_log.Files.Describe(second)}).";
    }

    /// <summary>Grouping lives by the event that ended them would drop the survivors of each group.</summary>
    private void RefuseColumnsThatVary()
    {
        if (records.Columns.Named.Find(column => column.Conflict is not null) is not { } varying)
            return;
        string name = varying.Name;
        throw new InputException(
            $"{DescribeConflict(varying)} It therefore describes events, and cannot tell lives apart. If it names the "
                + $"part that is renewed, give {OptionNames.Flag(ColumnRole.Part, name)}. If it names the failure "
                + $"mode, give {OptionNames.Flag(ColumnRole.Mode, name)} and fit with --modes."
        );
    }

    private void WarnOfUnitsWithoutValues(DerivedLog derived)
    {
        foreach (UnitColumn column in records.Columns.Named.FindAll(each => !each.IsPart && !each.IsFromFleet))
        {
            int units = derived
                .Lives.Select(life => life.Unit)
                .Where(unit => column[unit].IsMissing)
                .Distinct()
                .Count();
            if (units == 0 || !_log.HasFleet)
                continue;
            derived.Findings.Warn(
                "column-not-on-fleet",
                $"{Phrases.Quoted(column.Name)} is only in the log, so it has no value for "
                    + $"{Words.Counted(units, "unit")}. Without the units that never failed, every group looks worse "
                    + "than it is. Add the column to the asset list."
            );
        }
    }

    /// <summary>A forecast, which keeps the units, knows the age of each life but not that of its unit.</summary>
    private void WarnOfRenewalsUnderWarranty(DerivedLog derived)
    {
        if (_options.Warranty is null || !_options.KeepUnits)
            return;
        if (
            !derived.Lives.Exists(life =>
                life is { EndedBy: LifeEnd.StillRunning, StartEvent: not DerivedLife.NoEvent }
            )
        )
            return;
        derived.Findings.Warn(
            "warranty-after-renewal",
            "Observation ends when the unit's own warranty does, but a forecast gives each renewed life a whole new "
                + "warranty. If a repair does not restart the warranty, that overstates the claims."
        );
    }

    private void WarnOfPooledParts(LogFindings findings)
    {
        if (_log.Parts.Count < 2 || records.Columns.SeparatesParts)
            return;
        string column = roles.Table.NameOf(roles[ColumnRole.Part]!);
        findings.Warn(
            "parts-pooled",
            $"The lives of {Words.Counted(_log.Parts.Count, "different part")} are taken together, so the "
                + "results are for an average part and not for a unit. Choose one part with --where, or compare them "
                + $"with --by {Phrases.Argument(column)}. For whole units, give --column part=none."
        );
    }
}
