using System.Data.Common;

namespace Bathtub.IO;

/// <summary>The rows of a database query. The reader stays open, and its own exceptions pass through.</summary>
internal sealed class QueryRows(string name, DbDataReader reader) : RowSource(name)
{
    private readonly bool[] _isSkipped = new bool[reader.FieldCount];
    private readonly bool[] _hasTimeZones = new bool[reader.FieldCount];
    private long _line;

    public override string[] Schema { get; } = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];

    public override string? NoteOn(int column) => column < Schema.Length && _hasTimeZones[column] ? UtcNote : null;

    public override bool Read()
    {
        if (!reader.Read())
            return false;
        Row.Begin(++_line);
        for (int column = 0; column < Schema.Length; column++)
        {
            object? value = _isSkipped[column] ? null : reader.GetValue(column);
            _hasTimeZones[column] |= value is DateTimeOffset;
            Row.Add(value);
        }

        return true;
    }

    public override void Keep(IReadOnlyList<int> columns)
    {
        for (int column = 0; column < Schema.Length; column++)
            _isSkipped[column] = !columns.Contains(column);
    }

    public override void Dispose() { }
}
