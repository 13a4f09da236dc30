using System.IO.Compression;
using ExcelDataReader.Exceptions;

namespace Bathtub.IO;

/// <summary>A file of sheets, of which one at a time is open.</summary>
internal abstract class Workbook(string name) : IDisposable
{
    public string Name => name;

    public abstract int SheetCount { get; }

    /// <summary>Opens the sheet that the user named, or else the one that looks most like records.</summary>
    public static RowSource Open(
        string name,
        Stream stream,
        string? sheet,
        Func<RowSource, int> rank,
        CancellationToken cancellation
    )
    {
        Workbook? workbook = null;
        try
        {
            workbook = OfItsFormat(name, stream, cancellation);
            int chosen = sheet is null ? SheetChoice.Best(workbook, rank) : SheetChoice.Named(workbook, sheet);
            return new SheetRows(workbook, chosen, SheetUse.Records);
        }
        catch (Exception exception)
        {
            workbook?.Dispose();
            if (IsDamage(exception))
                throw Damaged(name, exception);
            throw;
        }
    }

    /// <summary>A damaged workbook surfaces as any kind of exception from inside the libraries.</summary>
    public static bool IsDamage(Exception exception) => exception is not (InputException or OperationCanceledException);

    public static InputException Damaged(string name, Exception exception) =>
        exception is InvalidPasswordException
            ? Protected(name)
            : new($"{name} is not an Excel workbook or an ods file, or is damaged. Save the records as xlsx or CSV.");

    /// <summary>Opens a sheet by its place from 0. The sheet that was opened before can no longer be read.</summary>
    public abstract ISheet OpenSheet(int index);

    public abstract void Dispose();

    protected static InputException Protected(string name) =>
        new($"{name} is protected by a password. Save a copy without one.");

    private static Workbook OfItsFormat(string name, Stream stream, CancellationToken cancellation)
    {
        bool isZip = stream.ReadByte() == 'P';
        stream.Position = 0;
        if (!isZip)
            return new ExcelWorkbook(name, stream, xlsx: null, cancellation);

        var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        CheckUnpackedSize(name, stream.Length, archive);
        if (OdsWorkbook.IsOds(archive))
            return new OdsWorkbook(name, archive, cancellation);
        if (XlsbCells.IsXlsb(archive))
            return new ExcelWorkbook(name, XlsbCells.Normalized(archive, cancellation), xlsx: null, cancellation);
        return new ExcelWorkbook(name, stream, new XlsxPackage(archive), cancellation);
    }

    // ZipArchive stops each entry at its declared length, so a false length cannot get past this.
    private static void CheckUnpackedSize(string name, long packed, ZipArchive archive)
    {
        long unpacked = archive.Entries.Sum(entry => Math.Clamp(entry.Length, 0, 2 * Limits.BytesInMemory));
        if (unpacked > Limits.BytesInMemory || Limits.ExpandsTooFar(packed, unpacked))
        {
            throw new InputException(
                $"{name} expands past the limit for a workbook: 1 GB, or {Limits.Expansion}. Save the sheet as CSV."
            );
        }
    }
}
