namespace Bathtub.IO;

/// <summary>A column: its name, and what its first rows hold.</summary>
/// <param name="index">Its position from 0.</param>
/// <param name="header">Empty where the column has none.</param>
/// <param name="sample">The table's first rows.</param>
internal sealed class Column(int index, string header, List<Row> sample)
{
    private const int NotCounted = -1;

    private int _numbers = NotCounted;
    private int _dates = NotCounted;

    public int Index => index;

    public string Header => header;

    public ColumnName Name => field ??= new ColumnName(header);

    /// <summary>What the header says that the column holds.</summary>
    public HeaderMeaning Meaning => Name.Meaning;

    /// <summary>Its cell in the units row, if there is one.</summary>
    public string? UnitCell { get; init; }

    /// <summary>The decimal mark that is usual in its kind of file.</summary>
    public char UsualMark { get; init; } = '.';

    /// <summary>It always shows the <see cref="Factor"/>, or thousands of hours would be reported as hours.</summary>
    public string? Unit
    {
        get
        {
            string? unit = (UnitCell is null ? null : TimeUnits.OfLabel(UnitCell)) ?? Name.Unit;
            double factor = Factor;
            if (factor <= 1 || Multiplier.In($"({unit})") > 1)
                return unit;
            string times = "x" + Words.Exact((long)factor);
            return unit is null ? times : $"{unit} ({times})";
        }
    }

    /// <summary>What its numbers are multiples of.</summary>
    public double Factor => Multiplier.In(FactorLabel);

    /// <summary>Its header if that names a factor, or else its cell in the units row.</summary>
    public string FactorLabel
    {
        get
        {
            string name = CellKinds.Narrowed(header);
            return Multiplier.In(name) != 1 ? name : UnitCell ?? "";
        }
    }

    /// <summary>Its header, or its number if it has none.</summary>
    public string Address => header.Length > 0 ? header : Number;

    /// <summary>Its position from 1.</summary>
    public string Number => Words.Exact(index + 1);

    /// <summary>Its name in a message.</summary>
    public string Label => header.Length > 0 ? Phrases.Quoted(header) : "column " + Number;

    /// <summary>Whether it comes from a key=value folder, and not from the file.</summary>
    public bool IsFromFolder => index >= Row.FirstConstant;

    /// <summary>The first rows' cells, without the blanks and the marks for a missing value.</summary>
    public List<string> Texts =>
        field ??= sample.ConvertAll(row => row.Text(index)).FindAll(text => !CellKinds.IsMissing(text));

    /// <summary>The <see cref="LikelyNumber"/> of each of the first rows.</summary>
    public double[] Values
    {
        get
        {
            if (field is not null)
                return field;
            field = new double[sample.Count];
            for (int row = 0; row < field.Length; row++)
                field[row] = LikelyNumber(sample[row]);
            return field;
        }
    }

    public bool IsEmpty => Texts.Count == 0;

    public bool HasGaps => Texts.Count < sample.Count;

    public int DistinctValues => new HashSet<string>(Texts, StringComparer.Ordinal).Count;

    public bool HasRepeats => DistinctValues < Texts.Count;

    public bool HoldsNumbers
    {
        get
        {
            if (_numbers == NotCounted)
                _numbers = sample.Count(row => CellKinds.IsNumber(row, index));
            return IsMost(_numbers);
        }
    }

    /// <summary>Any date counts, as a column of failure dates may say "running" in most rows.</summary>
    public bool HoldsDates
    {
        get
        {
            if (_dates == NotCounted)
                _dates = sample.Count(row => CellKinds.IsDate(row, index));
            return _dates > 0 && !HoldsNumbers;
        }
    }

    public bool HoldsStateWords => IsMost(Texts.Count(text => StateWords.Meaning(text) != State.Unknown));

    /// <summary>Whether it holds 1 and 0, yes and no or the like. F is false only beside another flag.</summary>
    public bool HoldsFlags =>
        Texts.TrueForAll(text => StateWords.Flag(text) is not null || text is "F" or "f")
        && Texts.Exists(text => text is not ("F" or "f"));

    public bool HoldsWholeNumbers => !IsEmpty && Texts.TrueForAll(IsWholeNumber);

    /// <summary>Whether it counts up in steps of 1, as row numbers do.</summary>
    public bool IsRowNumber
    {
        get
        {
            for (int i = 1; i < Texts.Count; i++)
            {
                if (NumberText.Parse(Texts[i]).WithPoint != NumberText.Parse(Texts[i - 1]).WithPoint + 1)
                    return false;
            }

            return Texts.Count >= 3;
        }
    }

    /// <summary>Why the format could not give one of its first cells; null if it gave them all.</summary>
    public string? Fault => sample.Find(row => row.FaultOf(index) is not null)?.FaultOf(index);

    /// <summary>
    /// The row's number, or NaN. It serves to judge a column, and never as data: it takes the usual decimal mark where
    /// a cell has two readings.
    /// </summary>
    public double LikelyNumber(Row row)
    {
        if (row.TypeOf(index) != CellType.Text)
            return row.TypeOf(index) == CellType.Number ? row.ValueOf(index) : double.NaN;
        if (NumberText.TryPlain(row[index], (byte)UsualMark, out double value, out _))
            return value;
        NumberText number = NumberText.Parse(row.Text(index));
        return number.Under(UsualMark) ?? number.Under('.') ?? number.WithComma;
    }

    private static bool IsWholeNumber(string text)
    {
        NumberText number = NumberText.Parse(text);
        return double.IsInteger(number.WithPoint) || double.IsInteger(number.WithComma);
    }

    // Half is enough: a few bad cells must be reported as such, and must not make the column something else.
    private bool IsMost(int count) => count > 0 && 2 * count >= Texts.Count;
}
