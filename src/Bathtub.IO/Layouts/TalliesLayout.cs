namespace Bathtub.IO;

/// <summary>An age on each row, with the numbers of units that failed and that were suspended at it.</summary>
internal sealed class TalliesLayout : LifeLayout
{
    private readonly NumberColumn _time;
    private readonly NumberColumn _failures;
    private readonly NumberColumn _suspensions;

    public TalliesLayout(ReadContext context, RoleAssignment roles, LifeRecords records)
        : base(context, roles, records)
    {
        _time = UseAges(ColumnRole.Time);
        _failures = UseCounts(ColumnRole.Failures)!;
        _suspensions = UseCounts(ColumnRole.Suspensions)!;
        UseCommonColumns();
    }

    public override string Title => "numbers of units by age";

    protected override string MainDescription =>
        $"age {_time.Column.Label}, failures {_failures.Column.Label}, suspensions {_suspensions.Column.Label}";

    protected override bool SaysAnything(Row row) => base.SaysAnything(row) || HasCounts(row);

    protected override void Read(Row row)
    {
        long problems = Findings.Problems;
        double age = _time.Read(row);
        if (!HasCounts(row))
            Findings.Skip(row, "no failures or suspensions");
        long failures = _failures.IsMissing(row) ? 0 : _failures.ReadCount(row);
        long suspensions = _suspensions.IsMissing(row) ? 0 : _suspensions.ReadCount(row);
        if (Findings.Problems == problems)
            Add(row, _time.Column, age, State.Failed, failures);
        if (Findings.Problems == problems)
            Add(row, _time.Column, age, State.Suspended, suspensions);
    }

    private bool HasCounts(Row row) => !_failures.IsMissing(row) || !_suspensions.IsMissing(row);
}
