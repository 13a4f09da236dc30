namespace Bathtub.IO;

/// <summary>
/// A pass that reads life data: for each table it has the roles decided, and then the rows converted.
/// </summary>
internal sealed class LifePass(ReadContext context, LifeInputs inputs, TablePurpose purpose) : LifeTablePass(context)
{
    private readonly LifeRecords _records = new(context.Options);
    private readonly ExposureTotals _exposure = new();
    private readonly List<Column> _unused = [];
    private readonly List<Table> _tablesOfOnlyFailures = [];
    private LogTables? _logs;
    private Layout? _first;
    private Layout? _firstOfSuspensions;
    private RoleAssignment? _lastRoles;
    private string? _timeUnit;

    private LogTables Logs => _logs ??= new LogTables(Context);

    protected override string RemedyForBadRows => "To leave out the rows that cannot be read, give --skip-bad-rows.";

    /// <summary>
    /// Reads the inputs. The result is an <see cref="ExposureReading"/> only if the purpose allows it.
    /// </summary>
    public static InputReading Run(
        LifeInputs inputs,
        ReadOptions? options,
        TablePurpose purpose,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        options ??= new ReadOptions();
        if (options.FailureAtZeroBefore is not (null or (> 0 and < double.PositiveInfinity)))
            throw new InputException($"{nameof(options.FailureAtZeroBefore)} must be an age above 0.");
        inputs.AddFilesOf(options, cancellationToken);
        var runner = new PassRunner(inputs.All, options, progress, cancellationToken);
        LifePass pass = runner.Run(context => new LifePass(context, inputs, purpose));
        return pass.Result(runner.Sha256, cancellationToken);
    }

    /// <summary>The sheet is named for the main file.</summary>
    protected override ReadOptions OptionsFor(Input input)
    {
        if (inputs.Fleet.Contains(input))
            return Options with { Sheet = Options.FleetSheet };
        return inputs.Suspensions.Contains(input) ? Options with { Sheet = null } : Options;
    }

    /// <summary>Spark writes a part for each partition, with rows or without.</summary>
    protected override bool MayBeEmpty(Input input) => inputs.Main.Count > 1 || !inputs.Main.Contains(input);

    protected override void Read(Table table, Input input)
    {
        Layout layout = inputs.Fleet.Contains(input) ? Logs.CreateFleetLayout(table) : LayoutOf(table, input);
        layout.ReadAll();
        RequireSameTimeUnit(layout);
        _unused.AddRange(layout.Unused.FindAll(column => !_unused.Exists(known => known.Address == column.Address)));
        if (layout is AgesLayout { AssumesAllFailed: true })
            _tablesOfOnlyFailures.Add(table);
    }

    protected override void Finish()
    {
        if (_logs is { IsMistakenForSnapshots: true } && !inputs.HasOneRowForEachUnit)
        {
            inputs.HasOneRowForEachUnit = true;
            Findings.Overturned = new InputException(
                $"{inputs.Name} looks like snapshots, but has only one row for each unit. To take each row's reading "
                    + "as an age, give --layout time-and-state."
            );
            return;
        }

        _first!.Finish();
        _logs?.Finish();
        _records.Repeats.Warn(Findings);
        if (inputs.Main.Count > 1 && inputs.Suspensions.Count == 0 && !Findings.IsRefused)
            FilesWithoutStates.Check(_tablesOfOnlyFailures, Findings);
    }

    private static List<KeyValuePair<string, string>> RolesOfBoth(RecordReader log, RecordReader fleet) =>
        [.. log.Roles.Concat(fleet.Roles).DistinctBy(role => role.Key)];

    private static void RequireSameRoles(Layout layout, Layout first)
    {
        // An identifier that only some files have changes nothing, unless the rows keep it.
        IEnumerable<string> KeysOf(Layout one) =>
            one.Roles.Select(role => role.Key).Where(key => key != "unit" || one.Assignment.Options.KeepUnits).Order();
        if (layout == first || KeysOf(layout).SequenceEqual(KeysOf(first)))
            return;
        throw new InputException(
            $"{layout.Assignment.Table.Name} has {layout.Description}, but {first.Assignment.Table.Name} has "
                + $"{first.Description}. Files that are read together need the same columns. "
                + "A file that holds only suspensions is given with --suspensions."
        );
    }

    private Layout LayoutOf(Table table, Input input)
    {
        bool holdsSuspensions = inputs.Suspensions.Contains(input);
        Layout layout = CreateLayout(DecideRoles(table, holdsSuspensions ? TablePurpose.Suspensions : purpose));
        if (holdsSuspensions)
        {
            _firstOfSuspensions ??= layout;
        }
        else
        {
            _first ??= layout;
            RequireSameRoles(layout, _first);
        }

        return layout;
    }

    private RoleAssignment DecideRoles(Table table, TablePurpose tablePurpose)
    {
        // Parts with one header are read one way, whatever their first rows happen to hold.
        if (_lastRoles?.Purpose == tablePurpose && table.HasHeadersOf(_lastRoles.Table))
            return _lastRoles.For(table);
        _lastRoles = new RoleAssignment(table, Options, tablePurpose);
        TableLayout? layout = tablePurpose == TablePurpose.Suspensions ? LayoutOfSuspensions() : _logs?.Layout;
        RoleFinder.Decide(_lastRoles, layout, inputs.MayRepeatUnitsAfter(table));
        foreach (ResultWarning warning in _lastRoles.Warnings)
            Findings.Warn(warning.Code, warning.Message);
        return _lastRoles;
    }

    private TableLayout LayoutOfSuspensions() =>
        _first?.Assignment.Layout switch
        {
            null => throw new InputException($"None of the files of {inputs.Name} has any rows of data."),
            TableLayout.AssetRegister => TableLayout.AssetRegister,
            TableLayout.Ages or TableLayout.TimeAndCounts or TableLayout.SideBySide or TableLayout.Intervals =>
                TableLayout.Ages,
            _ => throw new InputException(
                $"--suspensions cannot be used with {inputs.Name}, which was read as {_first.Title}."
            ),
        };

    private Layout CreateLayout(RoleAssignment roles) =>
        roles.Layout switch
        {
            TableLayout.Ages => new AgesLayout(Context, roles, _records),
            TableLayout.TimeAndCounts => new TalliesLayout(Context, roles, _records),
            TableLayout.SideBySide => new SideBySideLayout(Context, roles, _records),
            TableLayout.Intervals => new IntervalsLayout(Context, roles, _records),
            TableLayout.AssetRegister => new RegisterLayout(Context, roles, _records),
            TableLayout.NevadaChart => new NevadaLayout(Context, roles, _records),
            TableLayout.EventLog or TableLayout.Snapshots => Logs.CreateLayout(roles),
            _ => new TimeAtRiskLayout(Context, roles, _records, _exposure),
        };

    private void RequireSameTimeUnit(Layout layout)
    {
        _timeUnit ??= layout.TimeUnit;
        if (layout.TimeUnit is null || layout.TimeUnit == _timeUnit)
            return;
        throw new InputException(
            $"{layout.Assignment.Table.Name} is in {layout.TimeUnit}, but an earlier file is in {_timeUnit}. "
                + "Files that are read together need the same unit."
        );
    }

    private InputReading Result(string? sha256, CancellationToken cancellationToken)
    {
        var source = new DataSource(inputs.Name)
        {
            Layout = _first!.Name,
            Description = Describe(_first),
            Columns = _logs?.Fleet is { } fleet ? RolesOfBoth(_first, fleet) : _first.Roles,
            UnusedColumns = _unused.ConvertAll(column => column.Address),
            UnusedSample = _records.UnusedSample?.Build(),
            TimeUnit = _timeUnit,
            Warranty = _records.Warranty,
            Warnings = [.. inputs.Warnings, .. Findings.Warnings()],
            Sha256 = sha256,
        };
        List<string> files = [.. inputs.All.Select(input => input.Path).OfType<string>()];
        if (_exposure.Rows > 0)
            return new ExposureReading(source, files, _exposure.Failures, _exposure.Time);
        if (_logs?.Derive(source, cancellationToken) is { Source: { } withHistory } derived)
            return new LifeDataReading(withHistory, files, derived, _first.Assignment.ToPlan());
        LifeData data = _records.Builder.Build();
        if (data.Count > 0)
            return new LifeDataReading(source, files, data, _first.Assignment.ToPlan());
        if (Findings.Problems > 0)
            throw Findings.Refusal("No row can be read.");
        throw new InputException($"{inputs.Name} holds no units: every row was skipped or has a count of 0.");
    }

    private string Describe(Layout layout)
    {
        string details = layout.Description;
        if (_firstOfSuspensions is { } second)
            details += $"; suspensions from {Options.SuspensionsPath}: {second.Description}";
        if (_logs?.Fleet is { } fleet)
            details += $"; units from {Options.FleetPath}: {fleet.Description}";
        details += layout.FormatNotes + DescribeConventions() + DescribeUnused(_unused);
        return $"{layout.Title} ({details})";
    }
}
