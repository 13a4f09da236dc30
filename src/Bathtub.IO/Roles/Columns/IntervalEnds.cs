namespace Bathtub.IO;

/// <summary>
/// The columns that could be the two ends of a stretch of age. They are either the inspections between which a unit
/// failed, or the ages between which it was watched.
/// </summary>
internal sealed class IntervalEnds
{
    private const string LowerWords = "lower low lo left l min";
    private const string UpperWords = "upper high hi right r u max";

    private readonly RoleAssignment _roles;

    public IntervalEnds(RoleAssignment roles)
    {
        _roles = roles;
        Lowers = roles.Candidates(ColumnRole.Lower, IsNamedLower);
        Uppers =
            roles[ColumnRole.Time] is { } time && roles[ColumnRole.Upper] is null
                ? [time]
                : roles.Candidates(ColumnRole.Upper, column =>
                    column.Meaning is HeaderMeaning.Upper or HeaderMeaning.End && !column.HoldsDates
                );
        if (Uppers.Count == 0)
            Uppers = roles.Candidates(ColumnRole.Upper, column => column.Name.Is("stateendtime"));
        if (!Exist && roles.IsOpen(ColumnRole.Lower) && roles.IsOpen(ColumnRole.Upper) && roles.IsOpen(ColumnRole.Time))
            FindTwinHeaders();
    }

    public List<Column> Lowers { get; private set; }

    public List<Column> Uppers { get; private set; }

    public bool Exist => Lowers.Count > 0 && Uppers.Count > 0;

    public Column Lower => Lowers[0];

    public Column Upper => Uppers[0];

    /// <summary>
    /// Whether the ends are readings of a meter, or some limits, beside a column with the age itself.
    /// </summary>
    public bool HaveAgeBeside =>
        _roles.Free(IsAgeBeside).Count > 0
        && (Lower.Meaning == HeaderMeaning.Start || _roles.Free(StateRole.MayBeState).Count > 0);

    /// <summary>
    /// Whether they are a start and an end with a state, and none is open, as when each unit was watched.
    /// </summary>
    public bool MayBeObservation =>
        Lower.Meaning == HeaderMeaning.Start
        && !Upper.HasGaps
        && !Upper.Texts.Exists(IsOpenEnd)
        && StateRole
            .Candidates(_roles)
            .Exists(column =>
                !CountsFailures(column) && !CountsSuspensions(column) && !StateRole.NamesKindsOfInterval(column)
            );

    /// <summary>Whether the text stands for an end that is not known: blank, a mark, -1 or infinity.</summary>
    public static bool IsOpenEnd(string text) =>
        CellKinds.IsMissing(text)
        || NumberText.Parse(text) is { WithPoint: -1 } or { WithComma: -1 }
        || text.TrimStart('+', '-').ToLowerInvariant() is "inf" or "infinity" or "infinite" or "\u221E" or "open";

    /// <summary>
    /// Whether the lower end is the last inspection before the age on the row, whatever happened at that age.
    /// </summary>
    public static bool IsLastInspection(Column lower) => lower.Name.HasAny("last previous prior");

    /// <summary>Whether the column holds the number of units that failed in each interval.</summary>
    public static bool CountsFailures(Column column)
    {
        bool holdsCounts = column.HoldsWholeNumbers || (column.Factor > 1 && column.HoldsNumbers);
        bool isFlag = column.HoldsFlags && !column.Name.HasAny("failures number no qty quantity count");
        return column.Meaning == HeaderMeaning.Failed && holdsCounts && !isFlag;
    }

    public static bool CountsSuspensions(Column column) =>
        column is { HoldsNumbers: true, HoldsFlags: false }
        && (column.Meaning == HeaderMeaning.Suspended || Sides.SaysRemoved(column));

    private static bool IsNamedLower(Column column) =>
        column.Meaning is HeaderMeaning.Lower or HeaderMeaning.Start && (column.HoldsNumbers || column.IsEmpty);

    /// <summary>The header without its one word from the list; null if it has no such word, or nothing else.</summary>
    private static string? Stem(Column column, string words)
    {
        List<string> rest = [.. column.Name.Parts.Where(word => !HeaderWords.Has(words, word))];
        return rest.Count > 0 && rest.Count == column.Name.Parts.Count - 1 ? string.Join(' ', rest) : null;
    }

    private bool IsAgeBeside(Column column)
    {
        if (
            column.Meaning != HeaderMeaning.Time
            || !column.Name.IsSure
            || !column.HoldsNumbers
            || column == Upper
            || column == Lower
        )
            return false;
        if (!AgeRole.MayBeCovariate(column))
            return true;
        bool IsLength(int row) => Math.Abs(Upper.Values[row] - Lower.Values[row] - column.Values[row]) <= 1;
        return Enumerable.Range(0, column.Values.Length).All(IsLength);
    }

    /// <summary>
    /// Finds headers that differ only in a word for each end, such as "Shocks Lower" and "Shocks Upper".
    /// </summary>
    private void FindTwinHeaders()
    {
        List<Column> numeric = _roles.Free(column => column.HoldsNumbers && !column.Name.HasAny(HeaderWords.NotAge));
        foreach (Column lower in numeric)
        {
            if (Stem(lower, LowerWords) is not { } stem)
                continue;
            if (numeric.Find(column => Stem(column, UpperWords) == stem) is not { } upper)
                continue;

            // "Load min" and "Load max" beside a column of times are conditions of the test.
            bool hasOtherTime = numeric.Exists(column =>
                column.Meaning == HeaderMeaning.Time && column != lower && column != upper
            );
            if (lower.Meaning != HeaderMeaning.Time && (hasOtherTime || !lower.Name.HasAny("lower")))
                continue;
            Lowers = [lower];
            Uppers = [upper];
            return;
        }
    }
}
