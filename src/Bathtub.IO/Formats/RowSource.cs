namespace Bathtub.IO;

/// <summary>A format's rows, first to last. It knows nothing of what they mean.</summary>
internal abstract class RowSource(string name) : IDisposable
{
    /// <summary>The note on a column of instants that have a time zone. See <see cref="NoteOn"/>.</summary>
    public const string UtcNote = "is taken in UTC";

    public string Name => name;

    /// <summary>The current row, which the next read overwrites.</summary>
    public Row Row { get; } = new();

    /// <summary>The columns' names, where the format has a schema. Otherwise the header is among the rows.</summary>
    public virtual string[]? Schema => null;

    /// <summary>The sheet, in a workbook that has several.</summary>
    public virtual string? Sheet => null;

    /// <summary>What separates the cells of a text file; <see cref="Separator.NotText"/> for other formats.</summary>
    public virtual Separator Separator => Separator.NotText;

    /// <summary>The share that has been read, where the position in the file does not tell.</summary>
    public virtual double? Progress => null;

    /// <summary>The first line of a quoted cell that seems to hold whole rows; 0 if there is none.</summary>
    public long SwallowingLine { get; protected set; }

    /// <summary>
    /// What the user must be told if this column is used, to follow its name: "is taken in UTC". Usually null.
    /// </summary>
    public virtual string? NoteOn(int column) => null;

    public abstract bool Read();

    /// <summary>Says which columns are wanted from here on. The others may then come back blank.</summary>
    public virtual void Keep(IReadOnlyList<int> columns) { }

    public abstract void Dispose();
}
