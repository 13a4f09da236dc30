using System.Text;
using ExcelDataReader;

namespace Bathtub.IO;

/// <summary>An xlsx, xlsb or xls workbook, read by ExcelDataReader.</summary>
internal sealed class ExcelWorkbook : Workbook
{
    private readonly IExcelDataReader _reader;
    private readonly XlsxPackage? _xlsx;
    private readonly CancellationToken _cancellation;
    private ExcelSheet? _sheet;
    private int _sheetIndex;

    public ExcelWorkbook(string name, Stream stream, XlsxPackage? xlsx, CancellationToken cancellation)
        : base(name)
    {
        // The library looks up Windows-1252 by number, whatever the workbook holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        stream.Position = 0;
        _reader = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
        _xlsx = xlsx;
        _cancellation = cancellation;
    }

    public override int SheetCount => _reader.ResultsCount;

    public override ISheet OpenSheet(int index)
    {
        // The library only moves forward, and parses each sheet that it comes to. So it restarts only if it must.
        if (index < _sheetIndex || (index == _sheetIndex && _sheet?.RowIndex >= 0))
        {
            _reader.Reset();
            _sheetIndex = 0;
        }

        for (; _sheetIndex < index; _sheetIndex++)
        {
            _cancellation.ThrowIfCancellationRequested();
            _reader.NextResult();
        }

        _sheet?.Dispose();
        XlsxStoredCells? stored = _xlsx is null ? null : new XlsxStoredCells(_xlsx, _reader.Name, _cancellation);
        _sheet = new ExcelSheet(_reader, stored, _cancellation);
        return _sheet;
    }

    public override void Dispose()
    {
        _sheet?.Dispose();
        _reader.Dispose();
        _xlsx?.Dispose();
    }
}
