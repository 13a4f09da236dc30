namespace Bathtub.IO;

/// <summary>One of the values in a column of states, and what it was taken to mean.</summary>
/// <param name="Bytes">The cell, if it holds text.</param>
/// <param name="Number">The cell, if it holds a number; otherwise NaN.</param>
/// <param name="Text">The cell in words.</param>
/// <param name="State">What it was taken to mean.</param>
internal sealed record StateValue(byte[] Bytes, double Number, string Text, State State)
{
    public bool IsBlank => Text.Length == 0;
}

/// <summary>
/// Reads states. It remembers the values that it has met in all files, because a blank or an F means something only
/// beside them. <see cref="StateCheck"/> judges them at the end.
/// </summary>
internal sealed class StateColumn(Column firstColumn, Table firstTable, string? failed, StateConvention convention)
{
    public const string BlankProblem =
        "the state is blank, while other rows say whether they failed or not. Fill it in.";

    private const int MostValues = 64;

    private readonly List<StateValue> _values = [];
    private readonly StateValue?[] _byCharacter = new StateValue?[128];

    /// <summary>The column, in the first table that had it.</summary>
    public Column Column => firstColumn;

    public Table Table => firstTable;

    public StateConvention Convention => convention;

    /// <summary>The keys of the values that the user says mean failed; null if the user has not said.</summary>
    public string[]? Failed { get; } = failed is null ? null : Array.ConvertAll(failed.Split(','), KeyOfGiven);

    public List<StateValue> Values => _values;

    /// <summary>
    /// The first blank cells, which turn out to be bad if other cells say what they were taken to mean.
    /// </summary>
    public List<CitedCell> Blanks { get; } = [];

    /// <summary>Which values meant what, where that is not plain from the words.</summary>
    public string Description
    {
        get
        {
            if (
                _values.TrueForAll(value =>
                    value.State == State.Unknown || value.State == StateWords.Meaning(value.Text)
                )
            )
                return "";
            List<string> sides = [];
            List<string> failures = Shown(value => value.State is not (State.Suspended or State.Unknown));
            if (failures.Count > 0)
                sides.Add($"{Phrases.List(failures, most: 4)} = failed");
            List<string> suspensions = Shown(value => value.State == State.Suspended);
            if (suspensions.Count > 0)
                sides.Add($"{Phrases.List(suspensions, most: 4)} = suspended");
            return $" with {string.Join(", ", sides)}";
        }
    }

    /// <summary>The row's state; <see cref="State.Unknown"/> for a bad cell, which is noted.</summary>
    public State Read(Row row, Column column, Findings findings)
    {
        ReadOnlySpan<byte> cell = row[column.Index];
        StateValue value = (cell is [< 128] ? _byCharacter[cell[0]] : null) ?? Find(row, column, findings);
        if (value.State == State.Unknown)
            findings.Problem(row, column, ProblemWith(value));
        else if (value.IsBlank && Blanks.Count <= Limits.BadCellsShown)
            Blanks.Add(CitedCell.At(row, column, findings));
        return value.State;
    }

    /// <summary>The meaning of text that has been read before; unknown for new text and for a blank.</summary>
    public State Recall(ReadOnlySpan<byte> cell)
    {
        if (cell.IsEmpty)
            return State.Unknown;
        StateValue? value = cell is [< 128] ? _byCharacter[cell[0]] : Known(cell, double.NaN);
        return value?.State ?? State.Unknown;
    }

    /// <summary>The texts of the values that match, each spelling once.</summary>
    public List<string> Distinct(Predicate<StateValue> match) =>
        [.. _values.FindAll(match).Select(value => value.Text).DistinctBy(StateWords.Key)];

    /// <summary>The values that match, as a message shows them.</summary>
    public List<string> Shown(Predicate<StateValue> match) =>
        Distinct(match).ConvertAll(text => text.Length == 0 ? "blank" : Phrases.Quoted(text));

    private static string KeyOfGiven(string word) =>
        word.Trim().Equals("blank", StringComparison.OrdinalIgnoreCase) ? "" : StateWords.Key(word);

    private static string ProblemWith(StateValue value) =>
        value.IsBlank
            ? BlankProblem
            : $"{Phrases.Quoted(value.Text)} is not a known state. Use F for failed and S for suspended.";

    private StateValue? Known(ReadOnlySpan<byte> cell, double number)
    {
        foreach (StateValue known in _values)
        {
            if (known.Number.Equals(number) && cell.SequenceEqual(known.Bytes))
                return known;
        }

        return null;
    }

    private StateValue Find(Row row, Column column, Findings findings)
    {
        ReadOnlySpan<byte> cell = row[column.Index];
        double number = row.TypeOf(column.Index) == CellType.Text ? double.NaN : row.ValueOf(column.Index);
        if (Known(cell, number) is { } met)
            return met;

        string text = row.Text(column.Index);
        if (StateConvention.IsT(text) && !convention.FIsFalse && Failed is null)
            LearnThatFIsFalse(CitedCell.At(row, column, findings), findings);
        var value = new StateValue(cell.ToArray(), number, text, Interpret(text));

        // Past the limit, a value is still kept if it is the first of its meaning, which the final check relies on.
        if (_values.Count < MostValues || value.IsBlank || !_values.Exists(known => known.State == value.State))
            _values.Add(value);
        if (cell is [< 128])
            _byCharacter[cell[0]] = value;
        return value;
    }

    private void LearnThatFIsFalse(CitedCell proof, Findings findings)
    {
        convention.FIsFalse = true;
        if (_values.Find(value => value.Text is "F" or "f") is not { } misread)
            return;
        findings.Overturned = new InputException(
            $"{proof.Table}, {proof.Place}: {proof.Quoted} shows that the states are true and false. "
                + $"Say which means failed with --failed {proof.Text} or --failed {misread.Text}.",
            StateQuestions.WhichMeanFailed([proof.Text, misread.Text], [])
        );
    }

    private State Interpret(string text)
    {
        if (text.Length == 0 && convention.BlankIsBad)
            return State.Unknown;
        if (Failed is not null)
            return InterpretAsGiven(text, Failed);
        if (convention.FIsFalse && text is "F" or "f")
            return StateHeader.OfFlag(firstColumn.Name, flag: false);
        return StateHeader.Interpret(firstColumn.Name, text);
    }

    private static State InterpretAsGiven(string text, string[] failedKeys)
    {
        string key = StateWords.Key(text);
        string? asNumber = key switch
        {
            "true" => "1",
            "false" => "0",
            _ => null,
        };

        // Left-censored and interval-censored units have failed, whatever else the user lists.
        State meaning = StateWords.Meaning(text);
        if (meaning is State.FailedBefore or State.FailedBetween)
            return meaning;
        if (failedKeys.Contains(key) || failedKeys.Contains(asNumber))
            return State.Failed;
        bool isNoValue = text is ['#', ..] || key is "na" or "n/a" or "nan" or "null" or "?";
        return isNoValue ? State.Unknown : State.Suspended;
    }
}
