namespace Bathtub.IO;

/// <summary>
/// The ages of failures in one column and of suspensions in another. The two lists may differ in length, and a bad cell
/// in one leaves the other whole.
/// </summary>
internal sealed class SideBySideLayout : LifeLayout
{
    private readonly NumberColumn? _failures;
    private readonly NumberColumn _suspensions;
    private readonly NumberColumn? _suspensionCount;
    private readonly bool _sharesCount;

    /// <summary>The first row since the last with both ages in which one side said "n/a" or the like.</summary>
    private Row? _padded;

    public SideBySideLayout(ReadContext context, RoleAssignment roles, LifeRecords records)
        : base(context, roles, records)
    {
        if (roles[ColumnRole.Failures] is not null)
            _failures = UseAges(ColumnRole.Failures, signs: "<");
        _suspensions = UseAges(ColumnRole.Suspensions, signs: "+");
        _suspensionCount = UseCounts(ColumnRole.SuspensionCount);
        _sharesCount = roles[ColumnRole.Count] is not null && _suspensionCount is null;
        UseCommonColumns();
    }

    public override string Title => _failures is null ? "ages of suspensions" : "ages side by side";

    protected override string MainDescription =>
        (_failures is null ? "" : $"failures {_failures.Column.Label}, ") + $"suspensions {_suspensions.Column.Label}";

    protected override void Read(Row row)
    {
        bool hasFailure = _failures?.IsMissing(row) is false;
        bool hasSuspension = !_suspensions.IsMissing(row);
        if (hasFailure && hasSuspension && _sharesCount)
        {
            Findings.Problem(
                row,
                null,
                "the row has a failure and a suspension, but one count. Give each list its own count, or give "
                    + "--count none."
            );
            return;
        }

        NotePadding(row, hasFailure, hasSuspension);
        if (hasFailure)
        {
            double age = _failures!.Read(row);
            Add(row, _failures.Column, age, _failures.Sign == '<' ? State.FailedBefore : State.Failed, ReadCount(row));
        }

        if (hasSuspension)
        {
            double age = _suspensions.Read(row);
            Add(row, _suspensions.Column, age, State.Suspended, _suspensionCount?.ReadCount(row) ?? ReadCount(row));
        }

        if (!hasFailure && !hasSuspension)
            Findings.Skip(row, "no age");
    }

    /// <summary>
    /// "n/a" pads the shorter list, or the empty side of each row. Before a row with both ages, it stands for a unit
    /// whose age is lost.
    /// </summary>
    private void NotePadding(Row row, bool hasFailure, bool hasSuspension)
    {
        if (hasFailure && hasSuspension && _padded is not null)
        {
            Findings.Skip(_padded, "a cell with no age in the middle of a list; the other cell was read");
            _padded = null;
        }

        NumberColumn? emptySide = hasFailure ? _suspensions : _failures;
        if (hasFailure != hasSuspension && emptySide is not null && !row.IsBlank(emptySide.Column.Index))
            _padded ??= row.Copy();
    }
}
