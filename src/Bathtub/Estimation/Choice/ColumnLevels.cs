namespace Bathtub.Estimation;

/// <summary>The rows that have one value of a column, or one range of its values.</summary>
/// <param name="Name">The value or the range in words.</param>
/// <param name="Condition">What selects the rows, to follow the column's name: "=North" or "&lt;=12.5".</param>
/// <param name="Rows">The rows.</param>
internal sealed record ColumnLevel(string Name, string Condition, Observation[] Rows);

/// <summary>Splits rows by an extra column, if that could be a condition under which the units ran.</summary>
internal static class ColumnLevels
{
    /// <summary>Texts with more values than this are names or remarks.</summary>
    private const int MostTextLevels = 30;

    /// <summary>Numbers with more values than this are measurements, and are split into thirds.</summary>
    private const int MostNumberLevels = 10;

    private const int FewestUnitsPerLevel = 3;

    /// <summary>A measurement that follows the age this closely is the age on another scale.</summary>
    private const double CorrelationOfAges = 0.9;

    /// <summary>
    /// Null if the column has one value, too many, or values that follow from what became of the unit.
    /// </summary>
    public static ColumnLevel[]? Of(Observation[] all, string column)
    {
        Observation[] rows = Array.FindAll(all, row => !row[column].IsMissing);
        if (IsMostlyMissing(all, rows, hasFailed: true) || IsMostlyMissing(all, rows, hasFailed: false))
            return null;
        Observation[][] byValue = [.. rows.GroupBy(row => row[column].ToString()).Select(group => group.ToArray())];
        if (byValue.Length < 2 || RestatesStates(byValue, column))
            return null;

        bool holdsNumbers = Array.TrueForAll(rows, row => row[column].Number is not null);
        double units = rows.Sum(row => (double)row.Count);
        int mostLevels = holdsNumbers ? MostNumberLevels : MostTextLevels;
        if (byValue.Length <= mostLevels && units >= FewestUnitsPerLevel * byValue.Length)
            return Array.ConvertAll(byValue, level => LevelOf(level, column));
        return holdsNumbers && CorrelationWithAge(rows, column) < CorrelationOfAges ? Thirds(rows, column) : null;
    }

    /// <summary>A cause of failure, for one, is blank for the suspensions.</summary>
    private static bool IsMostlyMissing(Observation[] all, Observation[] filled, bool hasFailed) =>
        2 * filled.Count(row => row.HasFailed == hasFailed) < all.Count(row => row.HasFailed == hasFailed);

    /// <summary>
    /// Whether each value goes with only failures or only suspensions, as a remark or a repair's cost does. Numbers
    /// count only if the suspensions have 0, since a test may have no failures at one stress and only failures at
    /// another.
    /// </summary>
    private static bool RestatesStates(Observation[][] byValue, string column)
    {
        if (!Array.TrueForAll(byValue, level => Array.TrueForAll(level, row => row.HasFailed == level[0].HasFailed)))
            return false;
        Observation[][] suspended = Array.FindAll(byValue, level => !level[0].HasFailed);
        return suspended.Length > 0 && Array.TrueForAll(suspended, level => level[0][column].Number is null or 0);
    }

    private static ColumnLevel LevelOf(Observation[] rows, string column)
    {
        ColumnValue value = rows[0][column];
        return new ColumnLevel(value.Text is null ? value.ToString() : $"'{value}'", $"={value}", rows);
    }

    private static ColumnLevel[]? Thirds(Observation[] rows, string column)
    {
        double Value(Observation row) => row[column].Number!.Value;
        double[] sorted = [.. rows.Select(Value).Order()];
        double low = sorted[(sorted.Length - 1) / 3];
        double high = sorted[2 * (sorted.Length - 1) / 3];
        string lowText = Words.Exact(low);
        string highText = Words.Exact(high);
        ColumnLevel[] thirds =
        [
            new($"at most {lowText}", $"<={lowText}", Array.FindAll(rows, row => Value(row) <= low)),
            new(
                $"between {lowText} and {highText}",
                $">{lowText}",
                Array.FindAll(rows, row => Value(row) > low && Value(row) <= high)
            ),
            new($"above {highText}", $">{highText}", Array.FindAll(rows, row => Value(row) > high)),
        ];
        ColumnLevel[] filled = Array.FindAll(thirds, third => third.Rows.Length > 0);
        return filled.Length > 1 ? filled : null;
    }

    private static double CorrelationWithAge(Observation[] rows, string column)
    {
        double meanAge = rows.Average(row => row.Age);
        double meanValue = rows.Average(row => row[column].Number!.Value);
        double products = 0;
        double ageSquares = 0;
        double valueSquares = 0;
        foreach (Observation row in rows)
        {
            double age = row.Age - meanAge;
            double value = row[column].Number!.Value - meanValue;
            products += age * value;
            ageSquares += age * age;
            valueSquares += value * value;
        }

        return ageSquares == 0 ? 0 : products / Math.Sqrt(ageSquares * valueSquares);
    }
}
