namespace Bathtub.IO;

/// <summary>A choice among a table's columns that only the user can make.</summary>
/// <param name="table">The table.</param>
/// <param name="option">The option that settles it, such as <c>by</c>.</param>
/// <param name="prefix">What stands before the column in the option's value, such as <c>entry=</c>.</param>
internal sealed class ColumnQuestion(Table table, string option, string prefix = "")
{
    /// <summary>What the answer "none" would mean; null if that is no answer.</summary>
    public string? MeaningOfNone { get; init; }

    /// <summary>A sentence to end the message with.</summary>
    public string? Remark { get; init; }

    public static ColumnQuestion For(
        Table table,
        ColumnRole role,
        string? meaningOfNone = null,
        string? remark = null
    ) =>
        new(table, OptionNames.OptionOf(role), OptionNames.ValueOf(role, ""))
        {
            MeaningOfNone = meaningOfNone,
            Remark = remark,
        };

    /// <summary>The one column that goes by this name. If there is not just one, it asks.</summary>
    public Column Named(string name)
    {
        const string Question = "Which column is meant?";
        List<Column> found = table.Matching(name);
        if (found.Count > 1)
            throw Ask($"has more than one column named {Phrases.Quoted(name)}:", Question, found);
        if (found.Count == 0)
            throw Ask($"has no column {Phrases.Quoted(name)}. Its columns are", Question, table.NonBlankColumns);
        return found[0];
    }

    /// <summary>The error that asks.</summary>
    /// <param name="cause">Follows the table's name, and is followed by the columns.</param>
    /// <param name="question">The question for a form.</param>
    /// <param name="columns">The choices.</param>
    public InputException Ask(string cause, string question, List<Column> columns)
    {
        List<InputChoice> choices = columns.ConvertAll(ChoiceOf);
        string labels = Phrases.List(columns.ConvertAll(LabelOf));
        // Of several columns, an example would pass for a recommendation.
        string example = choices.Count == 1 ? Phrases.Argument(choices[0].Value) : prefix + "NAME";
        string remedy = $"Choose with --{option} {example}";
        if (MeaningOfNone is not null)
        {
            choices.Add(new InputChoice(prefix + OptionNames.NoColumn, $"None: {MeaningOfNone}"));
            remedy += $", or give --{option} {prefix}{OptionNames.NoColumn} if {MeaningOfNone}";
        }

        string message = $"{table.Name} {cause} {labels}. {remedy}. {Remark}".TrimEnd();
        return new InputException(message, new InputQuestion(option, question, choices));
    }

    private bool SharesHeader(Column column) => table.NameOf(column) != column.Address;

    private string LabelOf(Column column) =>
        SharesHeader(column) ? $"{column.Label} (column {column.Number})" : column.Label;

    private InputChoice ChoiceOf(Column column)
    {
        string label = column.Header.Length > 0 ? column.Header : $"Column {column.Number}";
        if (SharesHeader(column))
            label += $" (column {column.Number})";
        return new InputChoice(prefix + table.NameOf(column), label);
    }
}
