namespace Bathtub.IO;

/// <summary>
/// Reads states. It remembers the values that it has met, in all files, because a blank means something only beside them.
/// </summary>
internal sealed class StateColumn
{
    private const int MostValues = 64;

    private readonly List<Value> _values = [];
    private readonly Value?[] _byCharacter = new Value?[128];
    private readonly string[]? _failed;
    private readonly bool? _trueIsFailure;
    private readonly bool _hasTrueAndFalse;
    private readonly List<Row> _blanks = [];
    private (Table Table, Column Column)? _blanksAt;

    public StateColumn(Column column, string? failed)
    {
        _failed = failed is null
            ? null
            : Array.ConvertAll(failed.Split(','), word =>
                word.Trim().ToLowerInvariant() is "blank" ? "" : StateWords.Key(word)
            );
        _trueIsFailure = TrueIsFailure(column.Name);

        // R writes T and F, where F is false and not "failed".
        _hasTrueAndFalse = column.Texts.Exists(text => text is "T" or "t");
    }

    /// <summary>What 1 or "yes" means under this header: true for a failure, false for a suspension, null if it does not say.</summary>
    public static bool? TrueIsFailure(ColumnName name)
    {
        if (name.Bracket?.Split(',', ';', '/')[0].Split('=') is [string left, string right])
        {
            if (StateWords.Flag(left) is null)
                (left, right) = (right, left);
            State meaning = StateWords.Meaning(right);
            if (StateWords.Flag(left) is not { } flag)
                return null;
            if (meaning is State.Failed or State.Suspended)
                return flag == (meaning == State.Failed);
            if (StateWords.Flag(right) != flag)
                return null;
        }

        return name.Role switch
        {
            Role.Failed => true,
            Role.Suspended => false,
            _ => null,
        };
    }

    /// <summary>Which values meant what, where that is not plain from the words.</summary>
    public string Description
    {
        get
        {
            if (_values.TrueForAll(value => value.State == StateWords.Meaning(value.Text)))
                return "";
            List<string> sides = [];
            if (Shown(value => value.State != State.Suspended) is { Count: > 0 } failed)
            {
                sides.Add($"{Phrases.List(failed, most: 4)} = failed");
            }

            if (Shown(value => value.State == State.Suspended) is { Count: > 0 } suspended)
            {
                sides.Add($"{Phrases.List(suspended, most: 4)} = suspended");
            }

            return $" with {string.Join(", ", sides)}";
        }
    }

    /// <summary>The row's state; <see cref="State.Unknown"/> for a bad cell, which is noted.</summary>
    public State Read(Row row, Column column, Findings findings)
    {
        ReadOnlySpan<byte> cell = row[column.Index];
        Value value = (cell is [< 128 and var only] ? _byCharacter[only] : null) ?? Find(row, column.Index);
        if (value.State == State.Unknown)
        {
            findings.Problem(
                row,
                column,
                $"{Phrases.Quoted(value.Text)} is not a known state. Use F for failed and S for suspended."
            );
        }
        else if (
            value.Text.Length == 0
            && _blanks.Count <= Limits.BadCellsShown
            && (_blanksAt ??= (findings.Table, column)).Table == findings.Table
        )
        {
            _blanks.Add(row.Copy());
        }

        return value.State;
    }

    /// <summary>The meaning of text that has been read before; <see cref="State.Unknown"/> for new text and for a blank.</summary>
    public State Recall(ReadOnlySpan<byte> cell) =>
        (
            cell is [< 128 and var only] ? _byCharacter[only]
            : cell.IsEmpty ? null
            : Known(cell, double.NaN)
        )?.State
        ?? State.Unknown;

    /// <summary>Checks what only the whole column can show, and throws if any cell of any column was bad.</summary>
    public void Settle(Column column, Findings findings)
    {
        List<Value> filled = _values.FindAll(value => value.Text.Length > 0);
        List<string> unknown = Distinct(value => value.State == State.Unknown && !CellKinds.IsMissing(value.Text));
        if (unknown.Count > 0)
            throw Unknown(column, findings, unknown);
        if (_values.Count == 0)
            return;

        string lead = $"{findings.Table.Name}: the states in {column.Label}";
        if (_failed is not null)
            CheckFailedFlag(lead, findings);
        if (_blanksAt is not var (table, at) || _failed?.Contains("") is true)
            return;

        State blank = _values.Find(value => value.Text.Length == 0)!.State;
        if (filled.Count == 0 && _failed is null && _trueIsFailure is null)
        {
            throw new InputException(
                $"{lead} are all blank. Mark the failures with F, or give --state none if all units failed."
            );
        }

        if (!filled.Exists(value => value.State == blank))
            return;
        if (filled.TrueForAll(value => value.State == State.Suspended) && findings.Problems == 0 && _failed is null)
        {
            throw new InputException(
                $"{lead} are {Phrases.List(Shown(value => value.Text.Length > 0))} or blank. "
                    + "If a blank is a failure, give --failed blank; otherwise fill the blanks in.",
                new InputQuestion("failed", "What does a blank state mean?", [new("blank", "The unit failed")])
            );
        }

        findings.Table = table;
        foreach (Row row in _blanks)
        {
            findings.Problem(
                row,
                at,
                "the state is blank, while other rows say whether they failed or not. Fill it in."
            );
        }
    }

    private void CheckFailedFlag(string lead, Findings findings)
    {
        // With no match at all it is a slip of the hand, unless the values are the known opposite: a test with no failures.
        bool isOpposite = _values.TrueForAll(value =>
            value.Text.Length == 0
            || StateWords.Meaning(value.Text) == State.Suspended
            || (StateWords.Flag(value.Text) is { } flag && StateWords.Flag(_failed![0]) == !flag)
        );
        if (
            !_values.Exists(value => value.State == State.Failed)
            && !isOpposite
            && findings.Problems <= Limits.BadCellsShown
        )
        {
            throw new InputException(
                $"{lead} are {Phrases.List(Shown(_ => true))}, and --failed names none of them.",
                Question(Distinct(value => value.Text.Length > 0), [])
            );
        }

        if (
            Shown(value => value.State == State.Suspended && StateWords.Meaning(value.Text) == State.Failed) is
            { Count: > 0 } overruled
        )
        {
            findings.Warn(
                "failures-as-suspensions",
                $"{Phrases.List(overruled)} was read as suspended, because --failed does not name it."
            );
        }
    }

    private InputException Unknown(Column column, Findings findings, List<string> unknown)
    {
        if (column.Role == Role.Failed && unknown.TrueForAll(text => NumberText.Parse(text).IsNumber))
        {
            return findings.Refusal(
                $"If {column.Label} holds the number of units that failed at each age, name it with --count. "
                    + "If it holds codes, list those that mean failed with --failed.",
                new InputQuestion(
                    "count",
                    $"What does {column.Label} hold?",
                    [new(column.Address, "The number of units that failed at each age")]
                )
            );
        }

        List<string> failed = Distinct(value => value.State == State.Failed && value.Text.Length > 0);
        bool allUnknown = _values.TrueForAll(value => value.State == State.Unknown || value.Text.Length == 0);
        if (allUnknown)
        {
            // Reading stopped after the first bad cells, which may all have had one value.
            unknown = [.. unknown.Concat(column.Texts).DistinctBy(StateWords.Key).Order(StringComparer.Ordinal)];
            if (unknown is ["0"] or ["1"])
                unknown = ["0", "1"];
        }

        if (
            allUnknown
            && unknown.Count <= 4
            && unknown.TrueForAll(text => text.Length <= 2 || StateWords.Flag(text) is not null)
        )
        {
            return new InputException(
                $"{findings.Table.Name}: the states in {column.Label} are {Phrases.List(unknown)}, and tools differ on which means failed. "
                    + $"Say which with {string.Join(" or ", unknown.Select(text => "--failed " + text))}.",
                Question(unknown, [])
            );
        }

        return findings.Refusal(
            "Or list the states that mean failed with --failed: all others are then suspensions.",
            Question(unknown, failed)
        );
    }

    private static InputQuestion Question(List<string> unknown, List<string> failed)
    {
        List<List<string>> sets = [.. unknown.Take(12).Select(text => (List<string>)[.. failed, text])];
        if (failed.Count > 0)
            sets.Insert(0, failed);
        if (unknown.Count > 1 && failed.Count > 0)
            sets.Add([.. failed, .. unknown]);
        return new InputQuestion(
            "failed",
            "Which states mean that the unit failed? All others are taken as suspended.",
            sets.ConvertAll(set => new InputChoice(
                string.Join(',', set),
                $"{Phrases.List(set.ConvertAll(Phrases.Quoted))} {(set.Count == 1 ? "means" : "mean")} failed"
            ))
        );
    }

    private List<string> Distinct(Predicate<Value> match) =>
        [.. _values.FindAll(match).Select(value => value.Text).DistinctBy(StateWords.Key)];

    private List<string> Shown(Predicate<Value> match) =>
        Distinct(match).ConvertAll(text => text.Length == 0 ? "blank" : Phrases.Quoted(text));

    private Value? Known(ReadOnlySpan<byte> cell, double number)
    {
        foreach (Value known in _values)
        {
            if (known.Number.Equals(number) && cell.SequenceEqual(known.Bytes))
                return known;
        }

        return null;
    }

    private Value Find(Row row, int index)
    {
        ReadOnlySpan<byte> cell = row[index];
        double number = row.TypeOf(index) == CellType.Text ? double.NaN : row.ValueOf(index);
        if (Known(cell, number) is { } met)
            return met;

        string text = row.Text(index);
        var value = new Value(cell.ToArray(), number, text, Interpret(text));

        // Past the limit, a value is still kept if it is the first of its meaning, which the checks at the end rely on.
        if (_values.Count < MostValues || text.Length == 0 || !_values.Exists(known => known.State == value.State))
            _values.Add(value);
        if (cell is [< 128 and var only])
            _byCharacter[only] = value;
        return value;
    }

    private State Interpret(string text)
    {
        string key = StateWords.Key(text);
        if (_failed is not null)
        {
            if (_failed.Contains(key) || (key is "true" or "false" && _failed.Contains(key == "true" ? "1" : "0")))
                return State.Failed;
            bool isNoValue = text is ['#', ..] || key is "na" or "n/a" or "nan" or "null" or "?";
            return isNoValue ? State.Unknown
                : StateWords.Meaning(text) is State.FailedBefore ? State.FailedBefore
                : State.Suspended;
        }

        if (text.Length == 0)
            return _trueIsFailure is false ? State.Failed : State.Suspended;
        if ((key == "f" && _hasTrueAndFalse ? false : StateWords.Flag(text)) is not { } flag)
            return StateWords.Meaning(text);
        return _trueIsFailure is null ? State.Unknown
            : flag == _trueIsFailure ? State.Failed
            : State.Suspended;
    }

    private sealed record Value(byte[] Bytes, double Number, string Text, State State);
}
