namespace Bathtub.IO;

/// <summary>A layout in which each record gives observations of its own, without regard to the other records.</summary>
internal abstract class LifeLayout(ReadContext context, RoleAssignment roles, LifeRecords records)
    : Layout(context, roles)
{
    private readonly List<NumberColumn> _ages = [];
    private readonly LifeDataBuilder _builder = records.Builder;
    private readonly string? _file = context.Findings.FileOfLines;
    private NumberColumn? _count;
    private RowDetails? _details;
    private Column? _unit;
    private List<Column>? _sampled;
    private bool _checksRepeats;

    public override string Description =>
        MainDescription
        + Clause("count", _count?.Column)
        + Clause("entry", _details!.Entry?.Column)
        + Clause("mode", _details.Mode)
        + Clause("usage", _details.Usage?.Column)
        + Clause("unit", _unit)
        + Clause("group", _details.Group);

    public override string? TimeUnit => _details?.TimeUnitOfRows ?? _ages.Find(column => column.Unit is not null)?.Unit;

    /// <summary>The layout's own columns in words.</summary>
    protected abstract string MainDescription { get; }

    protected LifeRecords Records => records;

    /// <summary>Whether the table is the second file, whose rows are all suspensions.</summary>
    protected bool AllSuspended => Assignment.Purpose == TablePurpose.Suspensions;

    /// <summary>Whether an observation needs more than adding.</summary>
    protected bool HasDetails { get; private set; }

    protected Column? StateColumn { get; private set; }

    /// <summary>The reader of <see cref="StateColumn"/>.</summary>
    protected StateColumn States => field ??= Context.States(StateColumn!);

    protected string StateDescription => StateColumn is null ? "" : $", state {StateColumn.Label}{States.Description}";

    protected NumberColumn UseAges(ColumnRole role, string signs = "")
    {
        NumberColumn ages = Context.Numbers(Use(role, holdsValues: role != ColumnRole.Entry)!, signs: signs);
        if (_ages.Find(other => DifferInUnit(ages, other)) is { } earlier)
        {
            throw new InputException(
                $"{Table.Name}: {earlier.Column.Label} is in {earlier.Unit}, but {ages.Column.Label} is in "
                    + $"{ages.Unit}. Use one unit throughout."
            );
        }

        _ages.Add(ages);
        return ages;
    }

    /// <summary>Takes up the state, the count and the details. Each layout calls it after its own columns.</summary>
    protected void UseCommonColumns()
    {
        StateColumn = Use(ColumnRole.State);
        _count = UseCounts(ColumnRole.Count);
        NumberColumn? entry = Assignment[ColumnRole.Entry] is null ? null : UseAges(ColumnRole.Entry);
        Column? mode = Use(ColumnRole.Mode);
        NumberColumn? usage = UseUsage();
        _unit = Use(ColumnRole.Unit);
        _details = new RowDetails(Context, records)
        {
            Entry = entry,
            Mode = mode,
            Usage = usage,
            Unit = Options.KeepUnits ? _unit : null,
            Group = Use("group", Assignment.Group),
            TimeUnit = Use(ColumnRole.TimeUnit),
        };
        foreach (Column extra in records.ExtraColumns?.Open(Table, Context) ?? [])
            Use(key: null, extra);
    }

    protected override void Begin()
    {
        if (records.UnusedSample is not null && UnusedSample.Choose(Unused) is { Count: > 0 } sampled)
        {
            _sampled = sampled;
            sampled.ForEach(AlsoDecode);
        }

        _checksRepeats = Options.WarnOfRepeatedFailures && IdentifiesOneUnit() && !records.Repeats.IsDone;
        UpdateWorkForEachRow();
    }

    protected override bool SaysAnything(Row row) =>
        base.SaysAnything(row) || (StateColumn is { IsFromFolder: false } state && !row.IsBlank(state.Index));

    protected bool HasState(Row row) => StateColumn is not null && !row.IsBlank(StateColumn.Index);

    protected State ReadState(Row row) => States.Read(row, StateColumn!, Findings);

    /// <summary>The row's number of units; -1 for a bad cell.</summary>
    protected long ReadCount(Row row) => _count?.ReadCount(row) ?? 1;

    /// <summary>Adds units that failed, were found failed or were suspended at one age.</summary>
    protected void Add(Row row, Column column, double age, State state, long count)
    {
        if (double.IsNaN(age) || state == State.Unknown || count <= 0)
            return;
        if (state == State.Suspended)
            Add(row, Observation.Suspension(age, count));
        else if (age == 0)
            AddFailureAtZero(row, column, count);
        else if (state == State.Failed)
            Add(row, Observation.Failure(age, count));
        else
            Add(row, Observation.FailedBefore(age, count));
    }

    protected void AddFailureAtZero(Row row, Column column, long count)
    {
        if (Options.FailureAtZeroBefore is { } age)
        {
            Add(row, Observation.FailedBefore(age, count));
            return;
        }

        Findings.Problem(
            row,
            column,
            "a failure at age 0 fits no life model. Enter it as failed before the first check: for a check at age 24, "
                + "write <24 as its age, or lower 0 and upper 24. If all ages were rounded, give --rounded down."
        );
    }

    /// <param name="row">The row.</param>
    /// <param name="observation">Its ages and its count.</param>
    /// <param name="usage">The usage, where the layout has settled it.</param>
    protected void Add(Row row, in Observation observation, double? usage = null)
    {
        try
        {
            if (HasDetails || usage is not null)
                AddWithDetails(row, observation, usage);
            else
                _builder.Add(observation, row.Line, _file);
        }
        catch (ArgumentException exception) when (exception is IRefusedArgument refused)
        {
            Findings.Problem(row, null, $"the {refused.Name.ToLowerInvariant()} {refused.Problem}");
        }
    }

    private static bool DifferInUnit(NumberColumn first, NumberColumn second)
    {
        if (first.Unit is null || second.Unit is null || first.Unit == second.Unit)
            return false;
        bool areBothKnown = TimeUnits.Find(first.Unit) is not null && TimeUnits.Find(second.Unit) is not null;
        return areBothKnown || first.Column.Factor != second.Column.Factor;
    }

    /// <summary>Many units may share a name under a header such as "Component", or be one group.</summary>
    private bool IdentifiesOneUnit()
    {
        if (_unit is null || _unit == Assignment.Group)
            return false;

        // The lives that were derived from a log rightly name each unit many times.
        if (Table.Columns.Exists(column => column.Header == LogHeaders.LifeBegan))
            return false;
        return _unit.Meaning != HeaderMeaning.Identifier
            || _unit.Name.IsSure
            || Options.ColumnFor(ColumnRole.Unit) is not null;
    }

    /// <summary>A usage in another unit draws a warning and no refusal, since only a forecast needs it.</summary>
    private NumberColumn? UseUsage()
    {
        if (Use(ColumnRole.Usage) is not { } usage)
            return null;
        string? gained = usage.Unit is { } label ? TimeUnits.Find(label.Split('/', ' ')[0]) : null;
        string? aged = TimeUnit is { } unit ? TimeUnits.Find(unit) : null;
        double factorOfAges = _ages.Count > 0 ? _ages[0].Column.Factor : 1;
        bool differsInUnit = gained is not null && aged is not null && gained != aged;
        bool differsInFactor = (gained is not null || usage.Factor != 1) && usage.Factor != factorOfAges;
        if (differsInUnit || differsInFactor)
        {
            Findings.Warn(
                "column-assumed",
                $"{usage.Label} is not in the unit of the ages, and was not converted. "
                    + "Before a forecast, change it to the age gained per unit of calendar time."
            );
        }

        return Context.Numbers(usage);
    }

    private void AddWithDetails(Row row, in Observation observation, double? usage)
    {
        long problems = Findings.Problems;
        Observation full = usage is null && _details!.IsEmpty ? observation : _details!.AddTo(observation, row, usage);
        if (Findings.Problems > problems)
            return;
        _builder.Add(full, row.Line, _file);
        if (_sampled is not null)
            records.UnusedSample!.Offer(full, row, _sampled);
        if (!_checksRepeats)
            return;
        if (AllSuspended)
            records.Repeats.NoteInSecondFile(row, _unit!, Findings);
        records.Repeats.Note(row, _unit!, full, Findings);
        _checksRepeats = !records.Repeats.IsDone;
        if (!_checksRepeats)
            UpdateWorkForEachRow();
    }

    private void UpdateWorkForEachRow()
    {
        HasDetails = !_details!.IsEmpty || _sampled is not null || _checksRepeats;

        // Identifiers are the dearest column to decode.
        if (_unit is not null && !_checksRepeats && !Options.KeepUnits)
            StopDecoding(_unit);
    }
}
