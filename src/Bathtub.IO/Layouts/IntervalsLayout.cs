namespace Bathtub.IO;

/// <summary>
/// The ages between which each unit failed. An open lower end is a failure before the first check, and an open upper
/// end a suspension. A state settles what equal ends mean, and must not contradict the ends.
/// </summary>
internal sealed class IntervalsLayout : LifeLayout
{
    private const double Open = double.PositiveInfinity;

    private readonly NumberColumn _lower;
    private readonly NumberColumn _upper;
    private readonly bool _lowerIsLastInspection;

    public IntervalsLayout(ReadContext context, RoleAssignment roles, LifeRecords records)
        : base(context, roles, records)
    {
        _lower = UseAges(ColumnRole.Lower);
        _upper = UseAges(ColumnRole.Upper);
        _lowerIsLastInspection = IntervalEnds.IsLastInspection(_lower.Column);
        UseCommonColumns();
    }

    public override string Title => "inspection intervals";

    protected override string MainDescription =>
        $"lower {_lower.Column.Label}, upper {_upper.Column.Label}{StateDescription}";

    protected override bool SaysAnything(Row row) =>
        Table.HasSchema
        || base.SaysAnything(row)
        || (Assignment[ColumnRole.Count] is { } count && !row.IsBlank(count.Index));

    // Nobody adds up the ends of intervals, so a row that begins with one is a record whatever its labels say.
    protected override bool IsSummary(Row row) => base.IsSummary(row) && !CellKinds.IsNumber(row, row.Filled[0]);

    protected override void Read(Row row)
    {
        double lower = ReadEnd(row, _lower);
        double upper = ReadEnd(row, _upper);
        State? state = HasState(row) ? ReadState(row) : null;
        long count = ReadCount(row);
        if (double.IsNaN(lower) || double.IsNaN(upper) || state == State.Unknown || count < 0)
            return;

        if (lower == Open && upper == Open)
            Findings.Problem(row, null, "both ends of the interval are open. Give at least one age.");
        else if (lower == Open && row.Text(_lower.Column.Index).ToLowerInvariant() is ['i' or '+', ..])
            _lower.Refuse(row, "cannot be a lower end. Leave it blank for a failure before the first check.");
        else if (upper < lower && lower != Open)
            _upper.Refuse(row, $"is below the lower end, {Words.Exact(lower)}. Correct one of them.");
        else
            AddInterval(row, lower == Open ? 0 : lower, upper, state, count);
    }

    private static double ReadEnd(Row row, NumberColumn end)
    {
        int index = end.Column.Index;
        if (row.TypeOf(index) == CellType.Number)
            return row.ValueOf(index) == -1 || !double.IsFinite(row.ValueOf(index)) ? Open : end.Read(row);
        bool beginsWithDigit = row[index] is [>= (byte)'0' and <= (byte)'9', ..];
        bool isOpen = row.IsBlank(index) || (!beginsWithDigit && IntervalEnds.IsOpenEnd(row.Text(index)));
        return isOpen ? Open : end.Read(row);
    }

    private void AddInterval(Row row, double lower, double upper, State? state, long count)
    {
        double lastAge = upper == Open ? lower : upper;
        if (state is not null && Contradiction(row, lower, upper, state.Value) is { } contradiction)
        {
            string stated = Phrases.Quoted(row.Text(StateColumn!.Index));
            Findings.Problem(row, StateColumn, $"{stated} {contradiction}. Correct the state or the ends.");
        }
        else if (state is State.Suspended or State.FailedBefore)
        {
            Add(row, _upper.Column, lastAge, state.Value, count);
        }
        else if (state == State.Failed && (upper == Open || SaysExact(row)))
        {
            Add(row, _upper.Column, lastAge, State.Failed, count);
        }
        else if (upper == 0 && count > 0)
        {
            AddFailureAtZero(row, _upper.Column, count);
        }
        else if (count > 0)
        {
            Add(row, Observation.FailedBetween(lower, upper, count));
        }
    }

    /// <summary>Why the state cannot go with these ends, to follow the state's word; null if it can.</summary>
    private string? Contradiction(Row row, double lower, double upper, State state)
    {
        bool hasTwoAges = lower < upper && upper != Open && !_lower.IsMissing(row);
        string Between() => $"the ends give a failure between {Words.Exact(lower)} and {Words.Exact(upper)}";
        return state switch
        {
            State.Suspended when IsFailureInterval(row, lower, upper) => $"is a suspension, but {Between()}",
            State.FailedBefore when hasTwoAges && lower > 0 => $"is a failure before the first check, but {Between()}",
            State.FailedBetween when lower == upper => "is a failure between two ages, but the ends are equal",
            State.FailedBetween when upper == Open => "is a failure between two ages, and needs an upper end",
            State.Failed when hasTwoAges && SaysExact(row) => $"is a failure at a known age, but {Between()}",
            State.Failed when upper == Open && !SaysExact(row) => "is a unit that failed, and needs an upper end",
            _ => null,
        };
    }

    /// <summary>
    /// A suspension may have a last inspection before its age, or be written as running from 0 to its age.
    /// </summary>
    private bool IsFailureInterval(Row row, double lower, double upper)
    {
        if (lower == upper || upper == Open || _lowerIsLastInspection)
            return false;
        return lower > 0 || (!_lower.IsMissing(row) && StateWords.IsRightCensored(row.Text(StateColumn!.Index)));
    }

    /// <summary>This is asked of every failure, so most words are dismissed by their first letter.</summary>
    private bool SaysExact(Row row) =>
        row[StateColumn!.Index] is [not ((byte)'F' or (byte)'f'), _, ..]
        && StateWords.IsExact(row.Text(StateColumn.Index));
}
