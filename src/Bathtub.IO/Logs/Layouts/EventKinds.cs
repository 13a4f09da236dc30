namespace Bathtub.IO;

/// <summary>Reads the kind of each event, and judges the kinds of all the files together at the end.</summary>
internal sealed class EventKinds(string? failedValue)
{
    /// <summary>A column with more distinct values is free text, and no kind of event.</summary>
    private const int MostValues = 200;

    private readonly string[]? _failed = failedValue?.Split(',').Select(KeyOf).ToArray();
    private readonly List<KindValue> _values = [];

    /// <summary>Which values meant what, as a phrase to follow the column's name.</summary>
    public string Description
    {
        get
        {
            (string Meaning, List<string> Values)[] sides =
            [
                ("failure", Shown(value => value.Kind is EventKind.Failure or null)),
                ("planned replacement", Shown(value => value.Kind is EventKind.Replacement or EventKind.Suspension)),
                ("running", Shown(value => value.Kind is EventKind.Reading)),
            ];
            IEnumerable<string> meanings = sides
                .Where(side => side.Values.Count > 0)
                .Select(side => $"{Phrases.List(side.Values, most: 4)} = {side.Meaning}");
            return _values.Count == 0 ? "" : $" with {string.Join(", ", meanings)}";
        }
    }

    /// <summary>The row's kind. An unknown value passes for a failure until <see cref="Settle"/> judges it.</summary>
    public EventKind Read(Row row, Column column, Findings findings)
    {
        ReadOnlySpan<byte> cell = row[column.Index];
        double number = row.TypeOf(column.Index) == CellType.Text ? double.NaN : row.ValueOf(column.Index);
        foreach (KindValue known in _values)
        {
            if (known.Number.Equals(number) && cell.SequenceEqual(known.Bytes))
                return known.Kind ?? EventKind.Failure;
        }

        string text = row.Text(column.Index);
        EventKind? kind = Interpret(column.Name, text);
        if (kind is null && (CellKinds.IsMissing(text) || CellKinds.IsError(text)))
            findings.Problem(row, column, "the kind of event is missing. Fill it in, or give --failed.");
        else if (_values.Count == MostValues)
            throw TooManyValues(column, findings.Table);
        else
            _values.Add(new KindValue(cell.ToArray(), number, text, kind));
        return kind ?? EventKind.Failure;
    }

    /// <summary>Asks about values whose meaning is unknown, and warns of those that may renew nothing.</summary>
    public void Settle(Column column, Table table, Findings findings)
    {
        List<string> all = Texts(_ => true);
        if (_failed is not null && !_values.Exists(value => value.Kind == EventKind.Failure))
        {
            throw new InputException(
                $"No row of {table.Name} has {Phrases.Quoted(failedValue!)} in {column.Label}. Its values are "
                    + $"{Phrases.List(Shown(_ => true))}. Give --failed one of them.",
                StateQuestions.WhichMeanFailed(all, [])
            );
        }

        // A log with one kind of order is a log of failures, unless that kind says otherwise.
        List<string> unknown = Texts(value => value.Kind is null);
        if (
            unknown.Count > 0
            && (all.Count > 1 || EventWords.SaysNoRenewal(unknown[0]) || EventWords.SaysPlanned(unknown[0]))
        )
            throw AskWhichAreFailures(column, table, unknown);

        List<string> doubtful = Shown(MayRenewNothing);
        if (doubtful.Count == 0)
            return;
        findings.Warn(
            "replacements-assumed",
            $"Events with {Phrases.List(doubtful)} in {column.Label} were taken as planned replacements, which make "
                + "the unit or part new. Leave out any kind that renews nothing with --where."
                + (_failed is null ? " --failed confirms the rest." : "")
        );
    }

    private static string KeyOf(string text) =>
        StateWords.Key(text) switch
        {
            "true" => "1",
            "false" => "0",
            "blank" => "",
            string key => key,
        };

    private static InputException TooManyValues(Column column, Table table) =>
        new(
            $"{table.Name} has more than {MostValues} different values in {column.Label}, so it does not hold kinds of "
                + "event. Name the column that does with --state, or give --state none if every row is a failure."
        );

    private EventKind? Interpret(ColumnName header, string text)
    {
        EventKind? usual = EventWords.KindOf(header, text);
        if (_failed is null)
            return usual;
        if (_failed.Contains(KeyOf(text)))
            return EventKind.Failure;
        return usual is EventKind.Reading or EventKind.Suspension ? usual : EventKind.Replacement;
    }

    private bool MayRenewNothing(KindValue value)
    {
        if (value.Kind is not (EventKind.Replacement or EventKind.Suspension))
            return false;
        return _failed is null ? !EventWords.SaysRenewal(value.Text) : EventWords.SaysNoRenewal(value.Text);
    }

    private InputException AskWhichAreFailures(Column column, Table table, List<string> unknown)
    {
        List<string> failures = Texts(value => value.Kind == EventKind.Failure);
        string failed = Phrases.Argument(string.Join(',', failures.Count > 0 ? failures : [unknown[0]]));
        string other = unknown.Find(EventWords.SaysNoRenewal) ?? unknown[^1];
        string condition = Phrases.Argument($"{table.NameOf(column)}!={other}");
        return new InputException(
            $"{table.Name} has these kinds of event in {column.Label}: {Phrases.List(Shown(_ => true))}. "
                + $"Say which are failures, as in --failed {failed}; the others are then planned replacements. "
                + $"Leave out those that renew nothing, as in --where {condition}. If every row is a failure, give "
                + "--state none.",
            StateQuestions.WhichMeanFailed(unknown, failures)
        );
    }

    private List<string> Texts(Predicate<KindValue> match) =>
        [
            .. _values
                .FindAll(match)
                .Select(value => value.Text)
                .Order(StringComparer.Ordinal)
                .DistinctBy(StateWords.Key),
        ];

    private List<string> Shown(Predicate<KindValue> match) =>
        Texts(match).ConvertAll(text => text.Length == 0 ? "blank" : Phrases.Quoted(text));

    /// <summary>A cell, as text or as a number, and its kind if that is known.</summary>
    private sealed record KindValue(byte[] Bytes, double Number, string Text, EventKind? Kind);
}
