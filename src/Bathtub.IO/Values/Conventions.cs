namespace Bathtub.IO;

/// <summary>
/// How the input writes its numbers, dates and states. A late cell can overturn an assumption, so this is what is kept
/// when the reading starts again.
/// </summary>
internal sealed class Conventions
{
    private readonly ReadOptions _options;
    private readonly List<ColumnMark> _marks = [];
    private readonly List<StateConvention> _states = [];
    private Dates? _dates;

    public Conventions(ReadOptions options)
    {
        if (options.DecimalMark is not (null or '.' or ','))
            throw new InputException($"--decimal must be point or comma, but got '{options.DecimalMark}'.");
        _options = options;

        // A format that is not understood is refused even where there are no dates.
        if (options.DateFormat is not null)
            _dates = new Dates(options);
    }

    public Dates Dates => _dates ??= new Dates(_options);

    public bool IsInDoubt => _dates is { IsInDoubt: true } || _marks.Exists(column => column.Mark.IsInDoubt);

    /// <summary>What is not the usual way, as clauses that each begin with a semicolon.</summary>
    public string Description
    {
        get
        {
            bool hasCommas = _marks.Exists(column => column.Mark is { Mark: ',', IsProven: true });
            string numbers = hasCommas ? "; decimal commas" : "";
            if (_dates is { HasDayNumbers: true })
                numbers += "; dates as day numbers counted from 1900";
            return _dates?.Description is { } order ? $"{numbers}; dates with the {order}" : numbers;
        }
    }

    /// <param name="key">A name for the column, or for several that share one decimal mark.</param>
    /// <param name="separator">What parts the file's cells.</param>
    /// <param name="isWhole">Whether the column counts units.</param>
    public DecimalMark MarkOf(string key, Separator separator, bool isWhole)
    {
        if (_marks.Find(column => column.Key == key && column.Separator == separator) is { } known)
            return known.Mark;
        var mark = new DecimalMark(separator, isWhole, _options.DecimalMark);
        _marks.Add(new ColumnMark(key, separator, mark));
        return mark;
    }

    public StateConvention StatesOf(Column column)
    {
        if (_states.Find(states => states.Column == column.Address) is { } known)
            return known;
        _states.Add(new StateConvention(column.Address) { FIsFalse = column.Texts.Exists(StateConvention.IsT) });
        return _states[^1];
    }

    /// <summary>Decides the decimal marks and the order of dates that no cell has proved, or asks.</summary>
    public void Settle(Findings findings)
    {
        foreach (ColumnMark column in _marks)
            column.Mark.Settle(ProvenMark(column.Separator), findings);
        _dates?.Settle(findings);
    }

    /// <summary>The mark that the cells of files with this separator have proved; null if none, or if both.</summary>
    private char? ProvenMark(Separator separator)
    {
        List<ColumnMark> proven = _marks.FindAll(other => other.Separator == separator && other.Mark.Proof is not null);
        bool agree = proven.Count > 0 && proven.TrueForAll(other => other.Mark.Mark == proven[0].Mark.Mark);
        return agree ? proven[0].Mark.Mark : null;
    }

    private sealed record ColumnMark(string Key, Separator Separator, DecimalMark Mark);
}

/// <summary>What the whole of a column of states has shown about how to read its cells.</summary>
internal sealed class StateConvention(string column)
{
    public string Column => column;

    /// <summary>R and PostgreSQL write T and F, where F is false and not "failed".</summary>
    public bool FIsFalse { get; set; }

    /// <summary>
    /// Whether a blank is a bad cell, because other cells say outright what it would be taken to mean.
    /// </summary>
    public bool BlankIsBad { get; set; }

    public static bool IsT(string text) => text is "T" or "t";
}
