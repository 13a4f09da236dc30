namespace Bathtub.IO;

/// <summary>The values that cells of every workbook format are given as.</summary>
internal static class SheetValues
{
    /// <summary>No share is this large, and a larger number might not fit a decimal.</summary>
    private const double LargestShare = 1e9;

    /// <summary>An error is given as the text that a CSV file would have, if that is known as an error.</summary>
    public static object Error(string text) =>
        CellKinds.IsError(text) ? text : new CellFault($"it holds the error {Phrases.Quoted(text)}. Correct it.");

    /// <summary>A number that is formatted as a percentage, as the sheet shows it.</summary>
    public static object Percentage(double share) =>
        Math.Abs(share) < LargestShare ? FormattableString.Invariant($"{(decimal)share * 100}%") : share;

    /// <summary>A date and time in ISO 8601. A time of day alone stays text.</summary>
    public static object IsoDate(string text) =>
        DateText.Parse(text) is { } date ? DateTime.MinValue.AddSeconds(date.Seconds(DateOrder.YearFirst)) : text;
}

/// <summary>Stands for a cell whose value the workbook does not hold. See <see cref="Row.AddFault"/>.</summary>
internal sealed record CellFault(string Problem)
{
    public static CellFault UncalculatedFormula { get; } =
        new("the formula has no stored value. Recalculate the workbook in a spreadsheet program, and save it.");
}
