namespace Bathtub.Reporting;

/// <summary>
/// What there is to say about a result, in no particular format. All strings are plain text, which each format
/// escapes. A page lives only while one output is being made.
/// </summary>
internal sealed class Page(string title, ReportContext context)
{
    private readonly List<Block> _blocks = [];
    private Table? _mainTable;

    public string Title => title;

    public ReportContext Context => context;

    /// <summary>Stops the work of drawing plots.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>The sentences that give the answer in plain words. They come first.</summary>
    public List<string> Finding { get; } = [];

    /// <summary>A sentence that says what was read; null where there is no input.</summary>
    public string? InputSummary { get; private set; }

    public IReadOnlyList<Block> Blocks => _blocks;

    /// <summary>The methods used, for the part of a report that tells how to repeat it.</summary>
    public List<string> Methods { get; } = [];

    /// <summary>The table that CSV gives: the last from <see cref="AddMainTable"/>, or else the first.</summary>
    public Table MainTable => _mainTable ?? _blocks.OfType<Table>().First();

    /// <summary>Says what was understood of the input.</summary>
    /// <param name="contents">What it held, such as the numbers of units and failures.</param>
    public void DescribeInput(string contents)
    {
        // For a log, the working replaces the bare counts.
        string sentences = context.History?.ToString() ?? $"{contents}.";
        InputSummary = context.Input switch
        {
            null => sentences,
            { Description: null } input => $"Read {input.Name}: {sentences}",
            ReportInput input => $"Read {input.Name} as {input.Description}: {sentences}",
        };
    }

    public void DescribeInput(LifeData data) => DescribeInput(data.ToString());

    public void AddParagraph(string text, Audience audience = Audience.Everyone) =>
        _blocks.Add(new Paragraph(text) { Audience = audience });

    public Table AddTable(string? caption, params IReadOnlyList<Column> columns)
    {
        var table = new Table(caption, columns);
        _blocks.Add(table);
        return table;
    }

    /// <summary>Adds a table, and makes it the one that CSV gives.</summary>
    public Table AddMainTable(string? caption, params IReadOnlyList<Column> columns)
    {
        _mainTable = AddTable(caption, columns);
        return _mainTable;
    }

    /// <summary>A sentence that is not a warning, with any advice that the program adds for its code.</summary>
    public string WithAdvice(string code, string sentence) =>
        context.Advice?.Invoke(new ResultWarning(code, sentence)) is { } advice ? $"{sentence} {advice}" : sentence;

    /// <summary>An age with its unit, for a sentence.</summary>
    public string Age(double age) =>
        context.TimeUnit is { } unit && double.IsFinite(age) ? $"{Display.Number(age)} {unit}" : Display.Number(age);

    /// <summary>"500 hours", or "age 500" where there is no unit to show that the number is an age.</summary>
    public string LabelledAge(double age) => context.TimeUnit is null ? $"age {Age(age)}" : Age(age);

    /// <summary>"3,137 hours (90% confidence bounds 1,572 to 4,990)".</summary>
    public string Age(Estimate age, Confidence confidence) => Age(age.Value) + BoundsWords.Suffix(age, confidence);

    /// <summary>A label for ages: "MTTF (hours)".</summary>
    public string InUnit(string label) => context.TimeUnit is { } unit ? $"{label} ({unit})" : label;

    /// <summary>A label for rates: "Failure rate (1/hours)".</summary>
    public string PerUnit(string label) => context.TimeUnit is { } unit ? $"{label} (1/{unit})" : label;
}
