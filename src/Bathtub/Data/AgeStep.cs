namespace Bathtub;

/// <summary>Finds the step to which the ages of failures were rounded.</summary>
internal static class AgeStep
{
    /// <summary>Ages are compared to this many digits, which hides the error of a binary 0.1 + 0.2.</summary>
    public const int Digits = 12;

    /// <summary>A common divisor that shows only in the last three of those digits is chance.</summary>
    private const long SmallestDivisor = 1000;

    /// <summary>With fewer different failure ages, their common divisor is often a multiple of the step.</summary>
    private const int FewestAges = 3;

    // A step with no short decimal form is looked for only where chance would hardly ever give one: among enough
    // different ages, most of them repeated, and far apart compared with their last written digit.
    private const int FewestAgesForFraction = 6;
    private const int MostAgesForFraction = 1000;
    private const double LeastFractionInLastDigits = 7;

    /// <summary>The largest step of which every exact failure age is a multiple; null if there is none.</summary>
    public static double? Of(LifeData data)
    {
        if (CommonDivisor(data, kind => kind == ObservationKind.Failure) is not { } step)
            return null;

        double[] ages = DistinctFailureAges(data.Columns);
        if (ages.Length < FewestAges)
            return CommonDivisor(data, kind => kind is ObservationKind.Failure or ObservationKind.Suspension) ?? step;

        bool canShowFraction =
            ages.Length is >= FewestAgesForFraction and < MostAgesForFraction && data.Failures >= 2 * ages.Length;
        return canShowFraction ? FractionalStep(ages, lastDigit: step) ?? step : step;
    }

    private static double? CommonDivisor(LifeData data, Func<ObservationKind, bool> isWanted)
    {
        LifeColumns columns = data.Columns;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(data.OldestAge)) + 1 - Digits);
        long divisor = 0;
        for (int row = 0; row < data.Count; row++)
        {
            if (!isWanted(columns.KindAt(row)))
                continue;
            divisor = GreatestCommonDivisor((long)Math.Round(columns.Ages[row] / unit), divisor);
            if (divisor is > 0 and < SmallestDivisor)
                return null;
        }

        return divisor == 0 ? null : Words.Round(divisor * unit, Digits);
    }

    private static long GreatestCommonDivisor(long first, long second) =>
        second == 0 ? first : GreatestCommonDivisor(second, first % second);

    /// <summary>The different ages in order, up to <see cref="MostAgesForFraction"/> of them.</summary>
    private static double[] DistinctFailureAges(LifeColumns columns)
    {
        HashSet<double> ages = [];
        for (int row = 0; row < columns.Ages.Length && ages.Count < MostAgesForFraction; row++)
        {
            if (columns.KindAt(row) == ObservationKind.Failure)
                ages.Add(columns.Ages[row]);
        }

        double[] sorted = [.. ages];
        Array.Sort(sorted);
        return sorted;
    }

    /// <summary>
    /// A step that the written digits only approximate, such as months given in years (0.08, 0.17, 0.25) or in days
    /// (30, 61, 91); null if the ages have none.
    /// </summary>
    private static double? FractionalStep(double[] ages, double lastDigit)
    {
        double step = double.PositiveInfinity;
        for (int i = 1; i < ages.Length; i++)
            step = Math.Min(step, ages[i] - ages[i - 1]);
        if (step < LeastFractionInLastDigits * lastDigit)
            return null;

        // Each age in turn gives the step more precisely, and so tells the multiple of the next.
        foreach (double age in ages)
            step = age / Math.Max(1, Math.Round(age / step));
        bool IsMultiple(double age) => Math.Abs(Math.IEEERemainder(age, step)) <= lastDigit;
        return Array.TrueForAll(ages, IsMultiple) ? step : null;
    }
}
