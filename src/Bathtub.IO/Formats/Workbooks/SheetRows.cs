namespace Bathtub.IO;

internal enum SheetUse
{
    /// <summary>The sheet is only sampled, to choose among the sheets. The workbook stays open afterwards.</summary>
    Trial,

    /// <summary>The sheet was chosen. Closing it closes the workbook.</summary>
    Records,
}

/// <summary>One sheet of a workbook as rows, within the limits. A cell merged downwards holds for each row.</summary>
internal sealed class SheetRows : RowSource
{
    /// <summary>A trial ends here. If the sheet is then chosen and is too large, it is refused.</summary>
    private const long TrialCells = Limits.SheetCells / 100;

    private readonly Workbook _workbook;
    private readonly ISheet _sheet;
    private readonly SheetUse _use;
    private readonly Dictionary<int, MergedCell> _mergedByColumn = [];
    private long _cellsRead;

    public SheetRows(Workbook workbook, int index, SheetUse use)
        : this(workbook, workbook.OpenSheet(index), use) { }

    private SheetRows(Workbook workbook, ISheet sheet, SheetUse use)
        : base(workbook.SheetCount > 1 ? $"{workbook.Name} (sheet {Phrases.Quoted(sheet.Name)})" : workbook.Name)
    {
        _workbook = workbook;
        _sheet = sheet;
        _use = use;
        Sheet = workbook.SheetCount > 1 ? sheet.Name : null;
        if (sheet.Width > Limits.Columns)
            throw Limits.TooWide(Name);
        if (use == SheetUse.Records && sheet.RowCount * sheet.Width > Limits.SheetCells)
            throw TooManyCells();
    }

    /// <summary>It is kept, because the summary asks for it after the workbook has been closed.</summary>
    public override string? Sheet { get; }

    public bool IsVisible => _sheet.IsVisible;

    public override double? Progress => _sheet.RowCount > 0 ? (double)_sheet.RowIndex / _sheet.RowCount : null;

    public override bool Read()
    {
        try
        {
            if ((_use == SheetUse.Trial && _cellsRead > TrialCells) || !_sheet.MoveNext())
                return false;
            FillRow();
            return true;
        }
        catch (Exception exception) when (Workbook.IsDamage(exception))
        {
            throw Workbook.Damaged(Name, exception);
        }
    }

    public override void Dispose()
    {
        if (_use == SheetUse.Records)
            _workbook.Dispose();
    }

    private void FillRow()
    {
        int width = _sheet.Width;
        _cellsRead += Math.Max(1, width);
        if (_cellsRead > Limits.SheetCells)
            throw TooManyCells();

        Row.Begin(_sheet.RowIndex + 1);
        for (int column = 0; column < width; column++)
        {
            object? value = MergedValueAt(column);
            if (value is CellFault fault)
                Row.AddFault(fault.Problem);
            else
                Row.Add(value);
            if (Row.Size > Limits.LineBytes)
                throw new InputException($"{Name}, row {Row.Line}, is longer than 1 MB, which is the limit.");
        }
    }

    private object? MergedValueAt(int column)
    {
        if (_mergedByColumn.TryGetValue(column, out MergedCell? above) && _sheet.RowIndex <= above.LastRow)
            return above.Value;
        object? value = _sheet.ValueAt(column);
        int rows = _sheet.RowsSpanned(column);
        if (rows > 1)
            _mergedByColumn[column] = new MergedCell(_sheet.RowIndex + rows - 1, value);
        return value;
    }

    private InputException TooManyCells() =>
        new($"{Name} spans more than 200 million cells, which is the limit. Copy the table to a new sheet.");

    private sealed record MergedCell(long LastRow, object? Value);
}
