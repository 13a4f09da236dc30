namespace Bathtub.IO;

/// <summary>A warranty chart: a row for each period's shipments, and a column for each period's returns.</summary>
internal sealed class NevadaRule(RoleAssignment roles) : LayoutRule(roles)
{
    public override TableLayout Layout => TableLayout.NevadaChart;

    public override bool Uses(ColumnRole role) =>
        role is ColumnRole.Period or ColumnRole.Shipped or ColumnRole.Mode or ColumnRole.Usage or ColumnRole.TimeUnit;

    public override bool Matches()
    {
        if (Roles[ColumnRole.Period] is not null || Roles[ColumnRole.Shipped] is not null)
            return true;
        return Roles[ColumnRole.Time] is null
            && Table.Sample.Count > 0
            && ChartHeader.Matches(Table.Header.Cells, Table.Sample[0]);
    }

    public override void Assign()
    {
        List<int> periods = ChartHeader.PeriodColumns(Table.Header.Cells);
        if (periods.Count == 0)
        {
            throw new InputException(
                $"{Table.Name} is not a Nevada chart, because no column is headed by a period such as 2026-06. "
                    + "Choose another layout with --layout."
            );
        }

        bool IsLabel(Column column) =>
            !periods.Contains(column.Index) && (column.Meaning == HeaderMeaning.Shipped || !IsDerived(column));
        Roles.Move(from: ColumnRole.Count, to: ColumnRole.Shipped);
        GuessNamedShipments(Roles.Free(column => IsLabel(column) && column.HoldsNumbers));
        GuessPeriod(Roles.Free(IsLabel));
        DetailRoles.GuessUsage(Roles);
        GuessOtherShipments(Roles.Free(column => IsLabel(column) && column.HoldsNumbers));

        // A misspelt last month must not just fall away.
        List<Column> odd = Roles.Free(column =>
            IsLabel(column) && column.Index > periods[0] && column is { HoldsNumbers: true, IsFromFolder: false }
        );
        odd.Remove(Roles.Group!);
        if (odd.Count > 0)
            Roles.Warn("column-ignored", $"{odd[0].Label} is not a period, so its numbers were not read as returns.");
    }

    private static bool IsDerived(Column column) =>
        column.Name.HasAny("total sum returns returned failures failed survivors remaining rate percent")
        || column.Header.Contains('%');

    private void GuessNamedShipments(List<Column> numeric)
    {
        List<Column> named = numeric.FindAll(column => column.Meaning == HeaderMeaning.Shipped);
        if (named.Count == 0)
            named = numeric.FindAll(column => column.Meaning == HeaderMeaning.Count);
        if (named is [Column shipped])
            Roles.Guess(ColumnRole.Shipped, shipped);
    }

    private void GuessPeriod(List<Column> labels)
    {
        List<Column> periods = labels.FindAll(column =>
            Table.Sample.Exists(row => Period.Parse(row, column.Index) is not null)
        );
        Column? best = periods.Find(column => !column.HoldsNumbers)
            ?? periods.Find(column => column.Meaning == HeaderMeaning.Time)
            ?? periods.FirstOrDefault();
        Roles.Guess(ColumnRole.Period, best);
        Roles.Require(ColumnRole.Period, "the period in which each row of this Nevada chart was shipped");
    }

    private void GuessOtherShipments(List<Column> numeric)
    {
        if (Roles.IsOpen(ColumnRole.Shipped) && numeric.Count > 1)
        {
            throw ColumnQuestion
                .For(Table, ColumnRole.Count)
                .Ask("is a Nevada chart whose shipments could be in", "Which column holds the units shipped?", numeric);
        }

        Roles.GuessOne(ColumnRole.Shipped, numeric, "the units shipped");
        Roles.Require(ColumnRole.Shipped, "the units shipped");
    }
}
