namespace Bathtub.IO;

/// <summary>What a column's first numbers look like, whatever its header says.</summary>
internal static class ValuePatterns
{
    /// <summary>Fewer rows than this show no pattern.</summary>
    public const int FewestRows = 5;

    /// <summary>The column's numbers, without its other cells.</summary>
    public static double[] Numbers(Column column) => Array.FindAll(column.Values, value => !double.IsNaN(value));

    /// <summary>Whether a few values recur, as the settings of a test and the codes of groups do.</summary>
    public static bool HasFewLevels(Column column) =>
        column.Texts.Count >= FewestRows && 3 * column.DistinctValues <= column.Texts.Count;

    /// <summary>
    /// Whether they are long whole numbers that all differ and lie close together, as serial numbers do.
    /// </summary>
    public static bool AreSerialNumbers(Column column)
    {
        double[] numbers = Numbers(column);
        if (!column.HoldsWholeNumbers || column.HasRepeats || numbers.Length < 3)
            return false;
        return numbers.Min() >= 1000 && numbers.Max() < 1.2 * numbers.Min();
    }

    /// <summary>Whether they could be labels from the calendar, under a header such as "Week".</summary>
    public static bool AreCalendarLabels(Column column)
    {
        const int FirstYear = 1900;
        const int FirstYearAndMonth = 1900_01;
        int perYear = column.Name.Key switch
        {
            "month" => 12,
            "week" => 53,
            "day" => 366,
            _ => 0,
        };
        bool IsLabel(double value) =>
            value <= perYear || value >= FirstYearAndMonth || (column.Name.Is("year") && value >= FirstYear);
        return column.Name.Is(HeaderWords.Calendar) && column.HoldsWholeNumbers && Numbers(column).All(IsLabel);
    }

    /// <summary>
    /// The logarithm of the largest number over the smallest above 0. Lives spread more than most things.
    /// </summary>
    public static double Spread(Column column)
    {
        double[] positive = Array.FindAll(column.Values, value => value > 0);
        return positive.Length == 0 ? 0 : Math.Log(positive.Max() / positive.Min());
    }

    /// <summary>Whether many rows share the largest number, as the ages do when a test is stopped.</summary>
    public static bool PileUpAtEnd(Column column)
    {
        double[] numbers = Numbers(column);
        if (numbers.Length < FewestRows || column.DistinctValues < FewestRows)
            return false;
        double largest = numbers.Max();
        int atEnd = numbers.Count(value => value == largest);
        return atEnd >= 3 && atEnd * column.DistinctValues >= 3 * numbers.Length;
    }

    /// <summary>
    /// Whether each number lies below its row's age, though it is not simply smaller than all the ages. That is what
    /// ages at entry look like.
    /// </summary>
    public static bool TrackAgesFromBelow(Column column, double[] ages)
    {
        const double LargestChance = 0.005;
        double[] values = column.Values;

        // The chance that every row would pass if the numbers had nothing to do with the ages.
        double chance = 1;
        for (int row = 0; row < values.Length; row++)
        {
            double value = values[row];
            if (double.IsNaN(value) || double.IsNaN(ages[row]))
                continue;
            if (value < 0 || value > ages[row] || (value == ages[row] && value > 0))
                return false;
            chance *= (double)ages.Count(age => !(age < value)) / ages.Length;
        }

        // Ages at entry that overlap the ages a little also rise with them.
        if (chance < 1)
            chance *= ChanceOfCorrelation(values, ages);
        return chance < LargestChance && !AreProportional(values, ages);
    }

    /// <summary>
    /// Roughly the chance of so high a correlation among unrelated numbers, by the normal tail's bound.
    /// </summary>
    private static double ChanceOfCorrelation(double[] values, double[] ages)
    {
        int[] rows = [.. Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row] + ages[row]))];
        double meanValue = rows.Average(row => values[row]);
        double meanAge = rows.Average(row => ages[row]);
        double products = rows.Sum(row => (values[row] - meanValue) * (ages[row] - meanAge));
        double valueSquares = rows.Sum(row => Math.Pow(values[row] - meanValue, 2));
        double ageSquares = rows.Sum(row => Math.Pow(ages[row] - meanAge, 2));
        double squaredCorrelation = products * products / (valueSquares * ageSquares);
        return products > 0 ? Math.Exp(-(rows.Length - 1) * squaredCorrelation / 2) : 1;
    }

    /// <summary>The same age in another unit, such as days beside hours, is no news.</summary>
    private static bool AreProportional(double[] values, double[] ages)
    {
        double smallest = double.PositiveInfinity;
        double largest = 0;
        for (int row = 0; row < values.Length; row++)
        {
            double ratio = values[row] / ages[row];
            if (!double.IsFinite(ratio))
                continue;
            smallest = Math.Min(smallest, ratio);
            largest = Math.Max(largest, ratio);
        }

        return largest < 1.5 * smallest;
    }
}
