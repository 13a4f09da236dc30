namespace Bathtub.IO;

/// <summary>What a table is read for.</summary>
internal enum TablePurpose
{
    Lives,

    /// <summary>Lives, or else each asset's time at risk and number of failures.</summary>
    FailureRate,

    /// <summary>A second table, whose rows are all suspensions.</summary>
    Suspensions,
}

/// <summary>
/// A table's layout and the column that plays each role, while they are being decided and afterwards. The user's
/// choices come first, and no guess replaces them.
/// </summary>
internal sealed class RoleAssignment(Table table, ReadOptions options, TablePurpose purpose)
{
    private readonly Column?[] _columns = new Column?[OptionNames.RoleCount];
    private readonly bool[] _isGiven = new bool[OptionNames.RoleCount];

    public Table Table => table;

    public ReadOptions Options => options;

    public TablePurpose Purpose => purpose;

    public TableLayout Layout { get; set; }

    /// <summary>The column that gives the groups, which may have a role as well.</summary>
    public Column? Group { get; set; }

    /// <summary>Whether the user has named a column for any role, and so has looked at the columns.</summary>
    public bool HasGivenRoles { get; private set; }

    /// <summary>Whether the user says that there are no states, so that every row is a failure.</summary>
    public bool AllFailed => options.ColumnFor(ColumnRole.State) is { } name && OptionNames.IsNoColumn(name);

    /// <summary>What the user should know about the decisions.</summary>
    public List<ResultWarning> Warnings { get; } = [];

    /// <summary>The unused columns that a warning has named, so that each draws only one.</summary>
    public List<Column> Doubted { get; } = [];

    public Column? this[ColumnRole role] => _columns[(int)role];

    /// <summary>Whether the user has given the role to a column, or to none.</summary>
    public bool IsGiven(ColumnRole role) => _isGiven[(int)role];

    /// <summary>Whether the role may still be guessed.</summary>
    public bool IsOpen(ColumnRole role) => !IsGiven(role) && this[role] is null;

    public ColumnRole RoleOf(Column column) => (ColumnRole)Math.Max(0, Array.IndexOf(_columns, column));

    /// <summary>The columns that match and have no role yet.</summary>
    public List<Column> Free(Predicate<Column> match) =>
        table.Columns.FindAll(column => RoleOf(column) == ColumnRole.None && match(column));

    /// <summary>The role's column if it has one, and otherwise the free columns that could have it.</summary>
    public List<Column> Candidates(ColumnRole role, Predicate<Column> match)
    {
        if (this[role] is { } column)
            return [column];
        return IsGiven(role) ? [] : Free(match);
    }

    /// <summary>Records the user's choice of a column, or of none.</summary>
    public void Give(ColumnRole role, Column? column)
    {
        _columns[(int)role] = column;
        _isGiven[(int)role] = true;
        HasGivenRoles = true;
    }

    /// <summary>Gives the role to the column, unless the user has decided that role.</summary>
    public void Guess(ColumnRole role, Column? column)
    {
        if (!IsGiven(role))
            _columns[(int)role] = column;
    }

    /// <summary>Gives an open role to the one candidate, if any, and asks if there are several.</summary>
    /// <param name="role">The role.</param>
    /// <param name="candidates">The columns that could have it.</param>
    /// <param name="what">What the role's column holds, such as "the age".</param>
    public void GuessOne(ColumnRole role, List<Column> candidates, string what)
    {
        if (!IsOpen(role))
            return;
        if (candidates.Count > 1)
            throw AskWhich(role, candidates, what);
        Guess(role, candidates.FirstOrDefault());
    }

    /// <summary>Takes a column that the user named by a short form as the role that it has in this layout.</summary>
    public void Move(ColumnRole from, ColumnRole to)
    {
        if (this[from] is null || this[to] is not null)
            return;
        Give(to, this[from]);
        Give(from, null);
    }

    public InputException AskWhich(ColumnRole role, List<Column> candidates, string what, string? remark = null) =>
        ColumnQuestion
            .For(table, role, remark: remark)
            .Ask($"has more than one column that could be {what}:", $"Which column holds {what}?", candidates);

    /// <summary>Asks for a role that the layout needs, if it has no column.</summary>
    public void Require(ColumnRole role, string what)
    {
        if (this[role] is not null)
            return;
        throw ColumnQuestion
            .For(table, role)
            .Ask(
                $"has no column that is known to hold {what}. Its columns are",
                $"Which column holds {what}?",
                table.NonBlankColumns
            );
    }

    /// <summary>The flag that would give the role to the column.</summary>
    public string FlagFor(ColumnRole role, Column column) => OptionNames.Flag(role, table.NameOf(column));

    public void Warn(string code, string message) => Warnings.Add(new ResultWarning(code, message));

    /// <summary>The same decisions for another table with the same headers.</summary>
    public RoleAssignment For(Table other)
    {
        Column? Same(Column? column) => other.Columns.Find(candidate => candidate.Index == column?.Index);
        var copy = new RoleAssignment(other, options, purpose) { Layout = Layout, Group = Same(Group) };
        for (int role = 0; role < _columns.Length; role++)
        {
            copy._columns[role] = Same(_columns[role]);
            copy._isGiven[role] = _isGiven[role];
        }

        return copy;
    }

    public TablePlan ToPlan()
    {
        List<int> returns = Layout == TableLayout.NevadaChart ? ChartHeader.PeriodColumns(table.Header.Cells) : [];
        PlannedColumn Planned(Column column) =>
            new(table.NameOf(column), returns.Contains(column.Index) ? ColumnRole.Returns : RoleOf(column));
        return new TablePlan(Layout, table.NonBlankColumns.ConvertAll(Planned));
    }
}
