namespace Bathtub.IO;

/// <summary>What the rows at the top of a table look like: titles, names, units and data.</summary>
internal static class HeaderRows
{
    public static string[] Texts(Row row)
    {
        string[] texts = new string[row.Count];
        for (int column = 0; column < texts.Length; column++)
            texts[column] = row.Text(column);
        return texts;
    }

    public static bool HasValue(Row row) => row.Filled.Exists(column => CellKinds.IsValue(row, column));

    /// <summary>Whether the row gives the units of the header above it.</summary>
    public static bool IsUnitsRow(Row row, Row header)
    {
        List<int> cells = row.Filled.FindAll(column => !CellKinds.IsMissing(row.Text(column)));
        if (cells.Exists(column => header.IsBlank(column) || IsDataOrName(row, column)))
            return false;
        bool hasUnit =
            cells.Exists(column => IsUnit(row.Text(column), header.Text(column)))
            || row.Filled.Exists(column => row.Text(column) == "-");
        return hasUnit && !Asides.Repeats(row, Texts(header));
    }

    /// <summary>
    /// "Bearing life, rig 4" over "Hours" is a title and a header, where "Time" over "hours" is a header and its unit.
    /// </summary>
    public static bool IsTitleOver(Row title, Row row)
    {
        if (title.Filled is not [int column])
            return false;
        var name = new ColumnName(title.Text(column));
        return (!name.IsSure || name.HasAny("test data")) && new ColumnName(row.Text(column)).IsSure;
    }

    /// <summary>Whether a row could be the header of a row of data, whatever its words.</summary>
    public static bool CouldName(Row header, Row data) =>
        !HasValue(header)
        && !IsSpoiltData(header, data)
        && header.Filled.Count >= Math.Min(2, data.Filled.Count)
        && (header.Filled.Count > 1 || !Asides.IsMarkedRemark(header));

    /// <summary>
    /// A first row such as "n/a,F" or "1O0" is a bad row to report, and neither a header nor a title.
    /// </summary>
    public static bool IsSpoiltData(Row row, Row data) =>
        row.Filled.Count <= data.Count && row.Filled.Exists(column => IsSpoiltCell(row.Text(column), data, column));

    private static bool IsSpoiltCell(string text, Row data, int column)
    {
        if (CellKinds.IsMissing(text) || text is ['#', .., '!' or 'A' or '?'])
            return true;
        if (char.IsAsciiDigit(text[0]) && !text.Contains(' '))
            return true;
        bool isApproximate = text.Split(' ') is ["about" or "approx" or "approx." or "ca." or "over" or "under", _];
        if (data.Count == 1 && isApproximate)
            return true;
        return StateWords.Meaning(text) != State.Unknown && StateWords.Meaning(data.Text(column)) != State.Unknown;
    }

    private static bool IsDataOrName(Row row, int column)
    {
        string text = row.Text(column);
        bool isState = text != "s" && StateWords.Meaning(text) != State.Unknown;
        bool namesStates = new ColumnName(text) is { IsSure: true, Meaning: HeaderMeaning.State, Key.Length: > 4 };
        return CellKinds.IsValue(row, column) || isState || namesStates;
    }

    private static bool IsUnit(string text, string header)
    {
        if (TimeUnits.Find(text) is not null || Multiplier.In(text) > 1 || text is ['[', .., ']'] or ['(', .., ')'])
            return true;
        bool isDatePattern = text.Contains("yy", StringComparison.OrdinalIgnoreCase);
        bool isSymbol = text is "s" or "ms" or "m" or "kg" or "mm" or "%" or "pcs";
        return isDatePattern || (isSymbol && new ColumnName(header).Meaning != HeaderMeaning.State);
    }
}
