namespace Bathtub.IO;

/// <summary>
/// One column's decimal mark. Reading goes on under an assumption until a cell proves the mark, so nothing is held
/// back. If the proof contradicts cells that were read already, the reading starts again.
/// </summary>
/// <param name="separator">What parts the file's cells.</param>
/// <param name="isWhole">Whether the column counts units.</param>
/// <param name="given">The mark that the user gave, if any.</param>
internal sealed class DecimalMark(Separator separator, bool isWhole, char? given)
{
    /// <summary>The first cell that had a reading under each mark.</summary>
    private CitedCell? _doubtful;
    private bool _doubtedPoint;
    private bool _doubtedComma;

    public char Mark { get; private set; } = given ?? (separator == Separator.Semicolon ? ',' : '.');

    public bool IsProven { get; private set; } = given is not null;

    /// <summary>The cell that proved it; null if a flag did.</summary>
    public string? Proof { get; private set; }

    /// <summary>
    /// Whether a number had no mark at all, as the numbers below 1,000 in a column of whole numbers do.
    /// </summary>
    public bool SawWholeNumber { get; set; }

    /// <summary>Whether cells have been read under an assumption that may yet fall.</summary>
    public bool IsInDoubt => !IsProven && (_doubtedComma || (_doubtedPoint && separator != Separator.Comma));

    /// <summary>Whether plain digits with the assumed mark could also be thousands, as 1.234 could.</summary>
    public static bool IsDoubtful(byte first, int length, int decimals) =>
        decimals == 3 && length is >= 5 and <= 7 && first != '0';

    /// <summary>Whether plain digits with the assumed mark would add nothing to what is known.</summary>
    public bool LearnsNothingFrom(byte first, int length, int decimals)
    {
        if (IsProven)
            return true;
        if (decimals < 0)
            return SawWholeNumber;
        return !isWhole && IsDoubtful(first, length, decimals) && (Mark == '.' ? _doubtedPoint : _doubtedComma);
    }

    public void Prove(char mark, Row row, Column column, Findings findings)
    {
        Proof = $"{findings.Place(row)} has {Phrases.Quoted(row.Text(column.Index))}";
        Adopt(mark, findings);
    }

    /// <summary>Notes a cell such as 1.234, which has a reading under each mark.</summary>
    public void Doubt(char character, Row row, Column column, Findings findings)
    {
        // A count of 1.200 cannot be 1.2. Between commas it is left to be refused, as a point there is no thousands
        // mark.
        bool canPartThousands = character == ',' || separator != Separator.Comma;
        if (isWhole && canPartThousands && !row[column.Index].EndsWith("000"u8))
        {
            Prove(Other(character), row, column, findings);
            return;
        }

        _doubtful ??= CitedCell.At(row, column, findings);
        _doubtedPoint |= character == '.';
        _doubtedComma |= character == ',';
    }

    /// <summary>
    /// Decides at the end of the input, by the other columns or by what the kind of file makes safe. Otherwise it asks.
    /// </summary>
    public void Settle(char? markOfOtherColumns, Findings findings)
    {
        if (IsProven && Mark == ',' && _doubtedPoint && separator == Separator.Comma)
            WarnOfAssumption(findings, $"because {Proof}");
        if (!IsInDoubt)
            return;
        if (_doubtedPoint && _doubtedComma)
            throw Question();

        // Semicolons go with decimal commas, so a point in another column shows only that the file is mixed.
        if (markOfOtherColumns is { } mark && (mark == ',' || separator != Separator.Semicolon))
            Adopt(mark, findings);
        else if (_doubtedComma)
            SettleComma(findings);
        else if (separator == Separator.Semicolon || SawWholeNumber)
            throw Question();
        else if (separator is Separator.Tab or Separator.NotText)
            WarnOfAssumption(findings, "though no cell proves it");
    }

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    private void SettleComma(Findings findings)
    {
        if (isWhole && separator != Separator.Semicolon)
            return;
        if (separator != Separator.Comma)
            throw Question();
        WarnOfAssumption(findings, "as is usual in a file with commas between its cells");
    }

    private void WarnOfAssumption(Findings findings, string reason) =>
        findings.Warn(
            "decimal-mark-assumed",
            $"{_doubtful!.Quoted} ({_doubtful.Place}) was read as {Reading(Mark)}, {reason}. "
                + $"If it is {Reading(Other(Mark))}, give --decimal {(Mark == '.' ? "comma" : "point")}."
        );

    private void Adopt(char mark, Findings findings)
    {
        if (mark != Mark && _doubtful is not null)
            findings.Overturned = Question();
        Mark = mark;
        IsProven = true;
    }

    private string Reading(char mark) => Words.Exact(NumberText.Parse(_doubtful!.Text).Under(mark) ?? double.NaN);

    private InputException Question() =>
        new(
            $"{_doubtful!.Table}, {_doubtful.Place}: {_doubtful.Quoted} could be {Reading('.')} or {Reading(',')}. "
                + "Give --decimal point for the first, or --decimal comma for the second.",
            new InputQuestion(
                "decimal",
                $"Which number is {_doubtful.Quoted} ({_doubtful.Place})?",
                [
                    new("point", $"{Reading('.')}: the decimal mark is a point"),
                    new("comma", $"{Reading(',')}: the decimal mark is a comma"),
                ]
            )
        );
}
