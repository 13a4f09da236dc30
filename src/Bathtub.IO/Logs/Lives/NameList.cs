namespace Bathtub.IO;

/// <summary>Numbers distinct names from 0, in order of appearance. Finding a known name allocates nothing.</summary>
internal sealed class NameList
{
    private readonly List<string> _names = [];
    private readonly Dictionary<string, int> _numbers = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _numbersBySpan;

    public NameList() => _numbersBySpan = _numbers.GetAlternateLookup<ReadOnlySpan<char>>();

    public int Count => _names.Count;

    public string this[int number] => _names[number];

    public bool Contains(string name) => _numbers.ContainsKey(name);

    public bool TryFind(ReadOnlySpan<char> name, out int number) => _numbersBySpan.TryGetValue(name, out number);

    /// <summary>The name's number. A new name is added.</summary>
    public int Add(ReadOnlySpan<char> name)
    {
        if (TryFind(name, out int number))
            return number;
        string text = name.ToString();
        _numbers.Add(text, _names.Count);
        _names.Add(text);
        return _names.Count - 1;
    }

    /// <summary>The numbers in the order of their names, so that a result does not depend on the rows' order.</summary>
    public int[] InOrderOfName()
    {
        int[] numbers = [.. Enumerable.Range(0, Count)];
        Array.Sort([.. _names], numbers, StringComparer.Ordinal);
        return numbers;
    }
}
