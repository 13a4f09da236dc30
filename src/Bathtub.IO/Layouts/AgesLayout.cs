namespace Bathtub.IO;

/// <summary>An age on each row, with a state beside it, a + after it, or neither.</summary>
internal sealed class AgesLayout : LifeLayout
{
    private readonly NumberColumn _time;
    private readonly NumberColumn? _installMeter;
    private readonly Column? _failureDate;

    /// <summary>The column of modes, where it alone tells which units failed.</summary>
    private readonly Column? _tellingMode;
    private readonly HashSet<string> _modesOfFailure = [];
    private readonly TotalWatch _total = new();
    private PlainRun? _plainRun;
    private bool _sawPlus;
    private bool _sawBlankMode;

    public AgesLayout(ReadContext context, RoleAssignment roles, LifeRecords records)
        : base(context, roles, records)
    {
        _time = UseAges(ColumnRole.Time, signs: "+<");
        if (roles[ColumnRole.InstallMeter] is not null)
            _installMeter = UseAges(ColumnRole.InstallMeter);
        _failureDate = Use(ColumnRole.FailureDate);
        UseCommonColumns();
        bool hasOtherStates = (StateColumn ?? _failureDate) is not null || roles.AllFailed || AllSuspended;
        if (!hasOtherStates && roles[ColumnRole.Mode] is { IsEmpty: false } mode)
            _tellingMode = mode;
    }

    /// <summary>Whether every row so far was taken as a failure because nothing could say otherwise.</summary>
    public bool AssumesAllFailed => !HasStates && !_sawPlus && !AllSuspended && !Assignment.AllFailed;

    public override string Name => HasStates ? base.Name : "ages";

    public override string Title
    {
        get
        {
            if (HasStates)
                return "ages and states";
            return _sawPlus ? "ages with + for a suspension" : "ages of failures";
        }
    }

    protected override string MainDescription
    {
        get
        {
            string age = $"age {_time.Column.Label}";
            if (_installMeter is not null)
                age += $" minus {_installMeter.Column.Label}";
            if (StateColumn is not null)
                return age + StateDescription;
            if (_failureDate is not null)
                return $"{age}, failed where {_failureDate.Label} has a date";
            return _tellingMode is null ? age : $"{age}, failed where a mode is named";
        }
    }

    private bool HasStates => (StateColumn ?? _failureDate ?? _tellingMode) is not null;

    protected override void Begin()
    {
        base.Begin();
        bool hasPlainColumns = _time.Column.Index == 0 && Table.Width == (StateColumn?.Index == 1 ? 2 : 1);
        bool needsOnlyThose = Roles.Count == Table.Width && !HasDetails && Context.Selection is null;
        if (hasPlainColumns && needsOnlyThose && !AllSuspended && Table.Source is TextRows text)
        {
            StateColumn? states = StateColumn is null ? null : States;
            _plainRun = new PlainRun(text, _time.Mark, states, Records.Builder, Findings.FileOfLines);
        }
    }

    protected override void Read(Row row)
    {
        double age = _time.Read(row);
        if (_installMeter is not null)
            age = SinceInstallation(age, row, _installMeter);
        State state = _time.Sign == 0 ? StateOf(row) : StateOfSignedAge(row);
        if (state == State.FailedBetween)
            Findings.Problem(
                row,
                StateColumn,
                "an interval needs two ages. Name them with --column lower= and upper=."
            );
        else if (AllSuspended && state is State.Failed or State.FailedBefore)
            Findings.Problem(row, null, "the unit failed, but the file was given as --suspensions. Move the row.");
        else
            Add(row, _time.Column, age, state, ReadCount(row));
        _total.Note(age, row.Line, HasState(row));
    }

    protected override int ReadPlainRows()
    {
        // The first rows teach the general path the states and the decimal mark.
        if (_plainRun is null || _total.Rows < Limits.SampleRows)
            return 0;
        int rows = 0;
        for (ReadOnlySpan<double> ages = _plainRun.Read(); !ages.IsEmpty; ages = _plainRun.Read())
        {
            rows += ages.Length;
            _total.NoteFollowing(ages, haveStates: StateColumn is not null);
            if (ages.Length > PlainRun.BatchRows / 2)
                Table.ReportProgress();
        }

        return rows;
    }

    protected override void End()
    {
        if (Table.HasSchema || _total.LineOfTotal is not { } line)
            return;
        Findings.Warn(
            "possible-total",
            $"The age on {Table.LineWord} {line} is the sum of all above it, and was read as a unit. "
                + "If it is a total, remove it or label it Total."
        );
    }

    private double SinceInstallation(double reading, Row row, NumberColumn installMeter)
    {
        // In decimal, so that readings of 100.1 and 100.4 give an age of exactly 0.3.
        const double LargestReading = 1e15;
        double installed = installMeter.Read(row);
        if (reading < installed)
            return _time.Refuse(row, $"is below the reading at installation, {Words.Exact(installed)}. Correct one.");
        return reading < LargestReading && installed >= 0
            ? (double)((decimal)reading - (decimal)installed)
            : reading - installed;
    }

    private State StateOf(Row row)
    {
        if (AllSuspended && !HasState(row) && _failureDate is null)
            return State.Suspended;
        if (StateColumn is not null)
            return ReadState(row);
        if (_failureDate is not null)
            return StateFromDate(row, _failureDate);
        return _tellingMode is null ? State.Failed : StateFromMode(row, _tellingMode);
    }

    private State StateFromDate(Row row, Column date)
    {
        if (Dates.IsAbsent(row, date))
            return State.Suspended;
        if (CellKinds.IsValue(row, date.Index))
            return State.Failed;
        return Refuse(row, date, "is not a date");
    }

    private State StateFromMode(Row row, Column modes)
    {
        string mode = row.Text(modes.Index);
        if (CellKinds.IsError(mode))
            return Refuse(row, modes, "is an error, and not a mode");
        if (mode.Length > 1 && StateWords.Meaning(mode) == State.Suspended)
            return State.Suspended;
        if (!CellKinds.IsMissing(mode))
            return NamesFailure(mode) ? State.Failed : RefuseMode(row, modes);
        if (!_sawBlankMode)
        {
            _sawBlankMode = true;
            Findings.Warn(
                "no-state-column",
                $"There is no column of states, so rows with no mode (first on {Findings.Place(row)}) were read as "
                    + "suspended. Give --state none if all units failed."
            );
        }

        return State.Suspended;
    }

    private bool NamesFailure(string mode)
    {
        if (!_modesOfFailure.Contains(mode) && StateWords.MayMeanNoFailure(mode))
            return false;
        _modesOfFailure.Add(mode);
        return true;
    }

    private State RefuseMode(Row row, Column modes)
    {
        Findings.Problem(
            row,
            modes,
            $"{Phrases.Quoted(row.Text(modes.Index))} may mean that the unit did not fail. Give "
                + $"{Assignment.FlagFor(ColumnRole.State, modes)} and list the modes of failure with --failed, or give "
                + "--state none if all units failed."
        );
        return State.Unknown;
    }

    private State Refuse(Row row, Column column, string complaint)
    {
        string cell = Phrases.Quoted(row.Text(column.Index));
        Findings.Problem(row, column, $"{cell} {complaint}. Leave it blank for a unit that has not failed.");
        return State.Unknown;
    }

    private State StateOfSignedAge(Row row)
    {
        bool isSuspension = _time.Sign == '+';
        State marked = isSuspension ? State.Suspended : State.FailedBefore;
        _sawPlus |= isSuspension;
        if (!HasState(row))
            return marked;
        State stated = ReadState(row);
        if (stated == State.Unknown)
            return stated;
        if (isSuspension == (stated == State.Suspended))
            return marked;
        _time.Refuse(
            row,
            $"marks a {(isSuspension ? "suspension" : "failure")}, but the state is "
                + $"{Phrases.Quoted(row.Text(StateColumn!.Index))}. Correct one of them."
        );
        return State.Unknown;
    }
}
