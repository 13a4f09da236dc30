using System.Globalization;

namespace Bathtub.IO;

/// <summary>Writes life data as the clean CSV that <see cref="LifeDataReader"/> reads back unchanged.</summary>
public static class LifeDataWriter
{
    /// <summary>
    /// Writes <c>time,state</c>, or <c>lower,upper</c> if any failure lies in an interval, and then those of count,
    /// entry, mode, usage, unit and group that the data have. Lines and extra columns are not written. Text that a
    /// spreadsheet would run as a formula is kept as text. Lives that were derived from a log, and that keep their
    /// units, also get their part, their dates, what ended them, and the lines that they rest on.
    /// </summary>
    public static void WriteCsv(LifeData data, TextWriter writer, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(writer);
        Field[] fields = [.. LifeFields(data), .. OptionalFields(data)];
        LoggedLifeFields? working = LoggedLifeFields.For(data);
        if (working is not null)
            fields = Array.FindAll(fields, field => field.Header != "unit");
        writer.Write(string.Join(',', fields.Select(field => field.Header).Concat(working?.Headers ?? [])));
        writer.Write('\n');
        for (int index = 0; index < data.Count; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Observation row = data[index];
            for (int column = 0; column < fields.Length; column++)
            {
                if (column > 0)
                    writer.Write(',');
                writer.Write(fields[column].Text(row));
            }

            working?.Write(index, writer);
            writer.Write('\n');
        }
    }

    private static Field[] LifeFields(LifeData data)
    {
        if (data.HasIntervals)
        {
            return
            [
                new("lower", row => Words.Exact(row.Lower)),
                new("upper", row => row.HasFailed ? Words.Exact(row.Upper) : ""),
            ];
        }

        return [new("time", row => Words.Exact(row.Lower)), new("state", row => row.HasFailed ? "F" : "S")];
    }

    private static IEnumerable<Field> OptionalFields(LifeData data)
    {
        if (data.Units != data.Count)
            yield return new("count", row => row.Count.ToString(CultureInfo.InvariantCulture));
        if (data.HasDelayedEntry)
            yield return new("entry", row => Words.Exact(row.Entry));
        if (data.HasModes)
            yield return new("mode", row => CsvText.Field(row.Mode ?? ""));
        if (data.Any(row => row.Usage != 1))
            yield return new("usage", row => Words.Exact(row.Usage));
        if (data.Any(row => row.Unit is not null))
            yield return new("unit", row => CsvText.Field(row.Unit ?? ""));
        if (data.Any(row => row.Group is not null))
            yield return new("group", row => CsvText.Field(row.Group ?? ""));
    }

    private sealed record Field(string Header, Func<Observation, string> Text);
}
