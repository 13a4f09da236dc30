namespace Bathtub.IO;

/// <summary>The files of a log and of its asset list, which turn a <see cref="RowPosition"/> into words.</summary>
internal sealed class LogFiles
{
    private readonly List<(string Name, string LineWord)> _files = [];

    public int Count => _files.Count;

    /// <summary>Adds a file, and returns its number.</summary>
    /// <param name="name">The file's name.</param>
    /// <param name="lineWord">What its rows are called: "line" or "row".</param>
    public int Add(string name, string lineWord)
    {
        _files.Add((name, lineWord));
        return _files.Count - 1;
    }

    public string NameOf(RowPosition position) => _files[position.File].Name;

    /// <summary>The name that must go with a line's number: the file's among several, and otherwise none.</summary>
    public string? FileOfLine(RowPosition position) => Count > 1 ? NameOf(position) : null;

    public LogLine? LineOf(RowPosition position) =>
        position.IsKnown ? new LogLine(NameOf(position), position.Line) : null;

    /// <summary>"line 12", or "line 12 of orders.csv" where there are several files.</summary>
    public string Describe(RowPosition position) =>
        Count > 1 ? $"{LineInFile(position)} of {NameOf(position)}" : LineInFile(position);

    /// <summary>"orders.csv, line 12", to begin a message.</summary>
    public string Heading(RowPosition position) => $"{NameOf(position)}, {LineInFile(position)}";

    private string LineInFile(RowPosition position) => $"{_files[position.File].LineWord} {position.Line}";
}
