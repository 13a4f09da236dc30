namespace Bathtub.IO;

/// <summary>Counts rows or units of one kind, and keeps the first few as examples for a message.</summary>
internal sealed class RowTally(int examplesKept = 5)
{
    private readonly List<string> _examples = [];

    public long Count { get; private set; }

    public IReadOnlyList<string> Examples => _examples;

    /// <summary>Whether the next example would be kept. Wording every one would slow a large log.</summary>
    public bool WantsExample => _examples.Count < examplesKept;

    public void Add(string? example)
    {
        Count++;
        if (example is not null && WantsExample)
            _examples.Add(example);
    }

    /// <summary>"line 3, line 9 and 12 more".</summary>
    public override string ToString() => Phrases.List(_examples, total: Count);
}
