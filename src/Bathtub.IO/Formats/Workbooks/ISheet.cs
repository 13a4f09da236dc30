namespace Bathtub.IO;

/// <summary>The cells of one sheet, read from the top. Rows and columns count from 0.</summary>
internal interface ISheet
{
    string Name { get; }

    bool IsVisible { get; }

    /// <summary>The number of rows, or 0 if it is not known in advance.</summary>
    long RowCount { get; }

    /// <summary>The current row. Empty rows may be passed over.</summary>
    long RowIndex { get; }

    /// <summary>The cells in the current row, or in the widest row if that is known in advance.</summary>
    int Width { get; }

    bool MoveNext();

    /// <summary>A value for <see cref="RowValues.Add"/>, or a <see cref="CellFault"/>.</summary>
    object? ValueAt(int column);

    /// <summary>The rows that a cell of the current row covers: 1, unless it is merged downwards.</summary>
    int RowsSpanned(int column);
}
