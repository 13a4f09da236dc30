namespace Bathtub.IO;

/// <summary>Reads one column's numbers. A bad cell is noted and comes back as NaN.</summary>
internal sealed class NumberColumn(Column column, DecimalMark mark, Findings findings)
{
    private const double MaxCount = 1L << 53;

    private readonly int _index = column.Index;

    public Column Column => column;

    public DecimalMark Mark => mark;

    /// <summary>The unit, from the header or from cells such as "350 h", which must then agree with it.</summary>
    public string? Unit { get; private set; } = column.Unit;

    /// <summary>The signs that may go with a number in this column: any of + &lt; %.</summary>
    public string Signs { get; init; } = "";

    /// <summary>Whether a number may be below 0, as a temperature may. Ages and counts may not.</summary>
    public bool AllowsNegatives { get; init; }

    /// <summary>The units that each 1 stands for, in a column of counts.</summary>
    public double Factor { get; init; } = 1;

    /// <summary>The <see cref="NumberText.Sign"/> of the cell that was read last.</summary>
    public char Sign { get; private set; }

    /// <summary>Whether the cell is blank, or says that there is no value.</summary>
    public bool IsMissing(Row row)
    {
        if (row.TypeOf(_index) != CellType.Text)
            return false;
        ReadOnlySpan<byte> cell = row[_index];
        return cell.IsEmpty || (!char.IsAsciiDigit((char)cell[0]) && CellKinds.IsMissing(row.Text(_index)));
    }

    public double Read(Row row)
    {
        Sign = '\0';
        ReadOnlySpan<byte> cell = row[_index];
        if (!NumberText.TryPlain(cell, (byte)mark.Mark, out double value, out int decimals))
        {
            return row.TypeOf(_index) == CellType.Number ? Checked(row.ValueOf(_index), row) : ReadText(row);
        }

        if (mark.LearnsNothingFrom(cell[0], cell.Length, decimals))
            return value;
        if (decimals < 0)
            mark.SawWholeNumber = true;
        else if (DecimalMark.IsDoubtful(cell[0], cell.Length, decimals))
            return ReadText(row);
        else
            mark.Prove(mark.Mark, row, column, findings);
        return value;
    }

    /// <summary>Reads a number of units; -1 for a bad cell.</summary>
    public long ReadCount(Row row)
    {
        double count = Read(row) * Factor;

        // 1.001 thousand is a whole number only before it is rounded to binary.
        if (Factor != 1 && Math.Abs(count - Math.Round(count)) <= 1e-15 * count)
            count = Math.Round(count);

        // 2^53 + 1 rounds to 2^53, so at the limit only the digits can tell.
        bool isInRange = count < MaxCount || (count == MaxCount && row.Text(_index) == "9007199254740992");
        if (double.IsInteger(count) && isInRange)
            return (long)count;
        if (!double.IsNaN(count))
            Refuse(row, "is not a number of units, which is whole and at most 2^53.");
        return -1;
    }

    public double Refuse(Row row, string complaint) =>
        findings.Problem(row, column, $"{Phrases.Quoted(row.Text(_index))} {complaint}");

    private double ReadText(Row row)
    {
        if (row.IsBlank(_index))
            return findings.Problem(row, column, "the cell is blank. Fill it in, or remove the row.");
        NumberText number = NumberText.Parse(row.Text(_index));
        if (!number.IsNumber && CellKinds.IsDate(row, _index))
            return Refuse(row, "is a date where a number is needed.");
        if (!number.IsNumber || (number.Sign != 0 && !Signs.Contains(number.Sign)))
            return Refuse(row, "is not a number. Correct it, or remove the row.");

        Unit ??= number.Unit;
        if (number.Unit is { } unit && unit != Unit)
            return Refuse(row, $"is in {unit}, but the column is in {Unit}. Use one unit throughout.");
        if (!mark.IsProven && number.WithPoint != number.WithComma)
            LearnMarkFrom(number, row);

        Sign = number.Sign;
        if (number.Under(mark.Mark) is { } value)
            return Checked(value, row);
        string source = mark.Proof is null ? "as --decimal says" : $"since {mark.Proof}";
        string name = mark.Mark == '.' ? "point" : "comma";
        return Refuse(row, $"is not a number with a decimal {name} ({source}). Write the whole column one way.");
    }

    private void LearnMarkFrom(NumberText number, Row row)
    {
        if (double.IsNaN(number.WithPoint))
            mark.Prove(',', row, column, findings);
        else if (double.IsNaN(number.WithComma))
            mark.Prove('.', row, column, findings);
        else
            mark.Doubt(Math.Abs(number.WithPoint) < Math.Abs(number.WithComma) ? '.' : ',', row, column, findings);
    }

    private double Checked(double value, Row row)
    {
        if (value < 0 && !AllowsNegatives)
            return Refuse(row, "is negative. Correct it, or remove the row.");
        return double.IsFinite(value) ? value + 0.0 : Refuse(row, "is not a finite number.");
    }
}
