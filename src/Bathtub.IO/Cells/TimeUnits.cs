namespace Bathtub.IO;

/// <summary>The units in which age is measured.</summary>
internal static class TimeUnits
{
    /// <summary>A longer label is a remark.</summary>
    private const int LongestUnit = 24;

    /// <summary>The one spelling of this unit, or null if the word is none.</summary>
    public static string? Find(string word) =>
        word.Trim().Trim('[', ']', '(', ')', '.').ToLowerInvariant() switch
        {
            "h" or "hr" or "hrs" or "hour" or "hours" or "std" or "stunden" or "heures" or "horas" => "hours",
            "d" or "day" or "days" => "days",
            "wk" or "wks" or "week" or "weeks" => "weeks",
            "mo" or "mos" or "month" or "months" => "months",
            "y" or "yr" or "yrs" or "year" or "years" => "years",
            "min" or "mins" or "minute" or "minutes" => "minutes",
            "sec" or "secs" or "second" or "seconds" => "seconds",
            "km" or "kms" or "kilometre" or "kilometres" or "kilometer" or "kilometers" => "km",
            "mi" or "mile" or "miles" => "miles",
            "cyc" or "cycle" or "cycles" => "cycles",
            "kcycles" or "kilocycles" => "kilocycles",
            "megacycles" => "megacycles",
            "rev" or "revs" or "revolutions" => "revolutions",
            "operations" or "actuations" or "landings" or "flights" or "starts" or "rounds" or "strokes" => word.Trim()
                .ToLowerInvariant(),
            _ => null,
        };

    /// <summary>
    /// What a header's brackets or a units row give as the unit. There, unlike in a cell, "s" cannot mean suspended.
    /// </summary>
    public static string? OfLabel(string label)
    {
        label = label.Trim().Trim('[', ']', '(', ')').Trim();
        if (label.StartsWith("in ", StringComparison.OrdinalIgnoreCase))
            label = label[3..];
        if (Find(label) is { } unit)
            return unit;
        if (label == "s")
            return "seconds";
        return label.Length <= LongestUnit && !CellKinds.IsMissing(label) ? PlainText.Harmless(label) : null;
    }
}
