namespace Bathtub.IO;

/// <summary>Checks what only the whole of a column of states can show.</summary>
internal sealed class StateCheck(StateColumn states, Findings findings)
{
    /// <summary>Up to this many short values are codes, of which the user need only say which means failed.</summary>
    private const int MostCodes = 4;

    private readonly List<StateValue> _values = states.Values;
    private readonly Column _column = states.Column;

    private string Subject => $"{states.Table.Name}: the states in {_column.Label}";

    /// <summary>Throws if the states cannot be read, and notes the blanks that are bad cells.</summary>
    public void Run()
    {
        if (_values.Count == 0)
            return;
        List<string> unknown = states.Distinct(value =>
            value.State == State.Unknown && !CellKinds.IsMissing(value.Text)
        );

        // A stray word among known states is a bad row. If no known state means failed, it is more likely the failures.
        bool maySkip = findings.SkipsBadRows && HasFailures();
        if (unknown.Count > 0 && (!maySkip || HoldsCounts(unknown)))
            throw RefusalOf(unknown);

        if (states.Failed is null)
            RefuseLoneF();
        else
            CheckGivenValues(states.Failed);
        if (states.Blanks.Count > 0 && states.Failed?.Contains("") is not true)
            CheckBlanks();
    }

    private bool HasFailures() => _values.Exists(value => value.State is not (State.Unknown or State.Suspended));

    private bool HoldsCounts(List<string> unknown) =>
        _column.Meaning == HeaderMeaning.Failed && unknown.TrueForAll(text => NumberText.Parse(text).IsNumber);

    /// <summary>Under "failed", nothing but F may mean that all units failed, or that none did.</summary>
    private void RefuseLoneF()
    {
        if (_column.Meaning != HeaderMeaning.Failed || _values is not [{ Text: "F" or "f" } only])
            return;
        string opposite = only.Text == "F" ? "T" : "t";
        throw new InputException(
            $"{Subject} are all {Phrases.Quoted(only.Text)}, which could mean failed or false. "
                + $"Give --failed {only.Text} if all units failed, or --failed {opposite} if none did.",
            StateQuestions.WhichMeanFailed([only.Text, opposite], [])
        );
    }

    private void CheckGivenValues(string[] failed)
    {
        // With no match at all it is a slip of the hand, unless the values are the known opposite: a test with no
        // failures.
        bool? failedFlag = StateWords.Flag(failed[0]);
        bool IsOpposite(StateValue value) =>
            value.IsBlank
            || StateWords.Meaning(value.Text) == State.Suspended
            || (failedFlag is not null && StateWords.Flag(value.Text) == !failedFlag)
            || IsFalseLetter(value);
        bool IsFalseLetter(StateValue value) => failedFlag is true && value.Text is "F" or "f";

        if (!HasFailures() && !_values.TrueForAll(IsOpposite) && !findings.HasEnoughProblems)
        {
            throw new InputException(
                $"{Subject} are {Phrases.List(states.Shown(_ => true))}, and --failed names none of them.",
                StateQuestions.WhichMeanFailed(states.Distinct(value => !value.IsBlank), [])
            );
        }

        List<string> overruled = states.Shown(value =>
            value.State == State.Suspended && StateWords.Meaning(value.Text) == State.Failed && !IsFalseLetter(value)
        );
        if (overruled.Count > 0)
        {
            findings.Warn(
                "failures-as-suspensions",
                $"{Phrases.List(overruled)} was read as suspended, because --failed does not name it."
            );
        }
    }

    private void CheckBlanks()
    {
        List<StateValue> filled = _values.FindAll(value => !value.IsBlank);
        if (filled.Count == 0 && states.Failed is null && StateHeader.TrueIsFailure(_column.Name) is null)
        {
            throw new InputException(
                $"{Subject} are all blank. Mark the failures with F, or give --state none if all units failed."
            );
        }

        State blank = _values.Find(value => value.IsBlank)!.State;
        if (!filled.Exists(value => value.State == blank))
            return;
        if (filled.TrueForAll(value => value.State == State.Suspended) && !findings.IsRefused && states.Failed is null)
        {
            throw new InputException(
                $"{Subject} are {Phrases.List(states.Shown(value => !value.IsBlank))} or blank. "
                    + "If a blank is a failure, give --failed blank; otherwise fill the blanks in.",
                new InputQuestion("failed", "What does a blank state mean?", [new("blank", "The unit failed")])
            );
        }

        foreach (CitedCell cell in states.Blanks)
            findings.Problem(cell.Table, cell.Place, StateColumn.BlankProblem);

        // Those rows are in the data already, so leaving them out takes a new start.
        if (findings.SkipsBadRows)
        {
            states.Convention.BlankIsBad = true;
            findings.Overturned = findings.Refusal();
        }
    }

    private InputException RefusalOf(List<string> unknown)
    {
        if (HoldsCounts(unknown))
        {
            return findings.Refusal(
                $"If {_column.Label} holds the number of units that failed at each age, name it with --count. "
                    + "If it holds codes, list those that mean failed with --failed. "
                    + "If each row is an asset with its time at risk, use bathtub rate estimate --layout time-at-risk.",
                new InputQuestion(
                    "count",
                    $"What does {_column.Label} hold?",
                    [new(_column.Address, "The number of units that failed at each age")]
                )
            );
        }

        bool allUnknown = _values.TrueForAll(value => value.State == State.Unknown || value.IsBlank);
        if (allUnknown)
            unknown = WithValuesNotReached(unknown);
        bool areCodes = unknown.TrueForAll(text => text.Length <= 2 || StateWords.Flag(text) is not null);
        if (allUnknown && areCodes && unknown.Count <= MostCodes)
        {
            return new InputException(
                $"{Subject} are {Phrases.List(unknown)}, and tools differ on which means failed. "
                    + $"Say which with {string.Join(" or ", unknown.Select(text => "--failed " + text))}.",
                StateQuestions.WhichMeanFailed(unknown, [])
            );
        }

        string remedy = "You can list the states that mean failed with --failed: all others are then suspensions.";
        if (HasFailures())
            remedy += " To leave these rows out, give --skip-bad-rows.";
        List<string> failed = states.Distinct(value => value.State == State.Failed && !value.IsBlank);
        return findings.Refusal(remedy, StateQuestions.WhichMeanFailed(unknown, failed));
    }

    /// <summary>Reading stops after the first bad cells, which may all have had one value.</summary>
    private List<string> WithValuesNotReached(List<string> unknown)
    {
        List<string> all = [.. unknown.Concat(_column.Texts).DistinctBy(StateWords.Key).Order(StringComparer.Ordinal)];
        return all switch
        {
            ["0"] or ["1"] => ["0", "1"],
            ["f"] => ["f", "t"],
            ["F"] => ["F", "T"],
            _ => all,
        };
    }
}
