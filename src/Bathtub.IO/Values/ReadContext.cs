namespace Bathtub.IO;

/// <summary>
/// What the tables of one pass over the input share: its options, its findings and its column readers.
/// </summary>
internal sealed class ReadContext(ReadOptions options, Findings findings, Conventions conventions)
{
    private readonly List<StateColumn> _states = [];

    public ReadOptions Options => options;

    public Findings Findings => findings;

    public Conventions Conventions => conventions;

    public Dates Dates => conventions.Dates;

    /// <summary>The conditions of <see cref="ReadOptions.Where"/>; null if there are none.</summary>
    public RowSelection? Selection { get; } = options.Where.Count > 0 ? new RowSelection(options.Where) : null;

    /// <summary>
    /// Whether to stop early. Bad cells may come of a wrong assumption, so reading goes on while one is open.
    /// </summary>
    public bool MustStop => findings.Overturned is not null || (findings.HasEnoughProblems && !conventions.IsInDoubt);

    /// <summary>A reader for a column of the table that is being read.</summary>
    /// <param name="column">The column.</param>
    /// <param name="isWhole">Whether it counts units.</param>
    /// <param name="signs">See <see cref="NumberColumn.Signs"/>.</param>
    /// <param name="markKey">A name for columns that share one decimal mark.</param>
    public NumberColumn Numbers(Column column, bool isWhole = false, string signs = "", string? markKey = null) =>
        new(column, MarkOf(markKey ?? column.Address, isWhole), findings) { Signs = signs };

    /// <summary>As <see cref="Numbers"/>, for numbers that may be below 0, as temperatures may.</summary>
    public NumberColumn SignedNumbers(Column column) =>
        new(column, MarkOf(column.Address, isWhole: false), findings) { AllowsNegatives = true };

    /// <summary>As <see cref="Numbers"/>, for numbers of units, which a header may give in thousands.</summary>
    public NumberColumn Counts(Column column, bool isWhole = true, string? markKey = null)
    {
        if (HasDoubtfulFactor(column))
        {
            throw new InputException(
                $"{findings.Table.Name}: {column.Label} may hold shares or multiples, and not numbers of units. "
                    + "Enter the numbers in full, and take the scale out of the header or units row."
            );
        }

        double factor = column.Factor;
        if (factor == 1)
            return Numbers(column, isWhole, markKey: markKey);
        findings.Warn(
            "column-assumed",
            $"The numbers in {column.Label} were multiplied by {Words.Exact((long)factor)}, as labelled."
        );
        return new NumberColumn(column, MarkOf(column.Address, isWhole: false), findings) { Factor = factor };
    }

    /// <summary>The reader of a column of states, which all tables with a column of that name share.</summary>
    public StateColumn States(Column column)
    {
        if (_states.Find(states => states.Column.Address == column.Address) is { } known)
            return known;
        _states.Add(new StateColumn(column, findings.Table, options.FailedValue, conventions.StatesOf(column)));
        return _states[^1];
    }

    /// <summary>Checks what only the whole input can show. It may overturn the pass.</summary>
    public void Settle()
    {
        conventions.Settle(findings);
        if (findings.Overturned is not null)
            return;
        if (!findings.HasEnoughProblems)
            Selection?.Settle(findings);
        foreach (StateColumn states in _states)
            new StateCheck(states, findings).Run();
    }

    /// <summary>
    /// M is a million in some trades and a thousand in others, and "per 1000" or "lot 1000" is no factor.
    /// </summary>
    private static bool HasDoubtfulFactor(Column column)
    {
        if (column.Factor == 1)
            return column.Name.Bracket is "M" or "MM" or "m" || column.UnitCell is "M" or "(M)" or "[M]";
        string[] words = Multiplier.WordsBeside(column.FactorLabel);
        return column.Factor < 1 || !Array.TrueForAll(words, HeaderWords.IsCounting);
    }

    private DecimalMark MarkOf(string key, bool isWhole) => conventions.MarkOf(key, findings.Table.Separator, isWhole);
}
