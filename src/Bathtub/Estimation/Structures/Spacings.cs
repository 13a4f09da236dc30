namespace Bathtub.Estimation;

/// <summary>
/// Rewrites life data so that their likelihood is the product of spacings (Cheng and Amin, "Estimating parameters in
/// continuous univariate distributions with a shifted origin", 1983). Unlike a product of densities it is bounded, so
/// it has a maximum in the threshold whatever the shape.
/// </summary>
/// <remarks>
/// A failure's spacing is the probability of failing since the failure age before it, so it becomes an interval. Tied
/// failures share one interval. The last spacing, beyond all the failures, becomes a suspension. Suspensions, intervals
/// and entry ages keep their usual terms.
/// </remarks>
internal static class Spacings
{
    /// <summary>
    /// Later failures keep their densities, which are far cheaper. Only near the threshold does the density change
    /// enough within a spacing for the two to differ.
    /// </summary>
    private const int MostSpacings = 60;

    public static LifeData Of(LifeData data)
    {
        Sample sample = SampleBuilder.Build(data, AgeAxis.Linear);
        var failures = Tally.Of(sample, sample.Failures);
        double[] ages = failures.Ages;
        if (ages.Length == 0)
            return data;

        double lastWithSpacing = ages[Math.Min(ages.Length, MostSpacings) - 1];
        double earliestEntry = double.PositiveInfinity;
        var builder = new LifeDataBuilder();
        foreach (Observation row in data)
        {
            earliestEntry = Math.Min(earliestEntry, row.Entry);
            double lower = row.Lower;
            if (row.Kind == ObservationKind.Failure && row.Age <= lastWithSpacing)
            {
                int position = Array.BinarySearch(ages, row.Age);
                lower = position == 0 ? StartOfFirstSpacing(failures) : ages[position - 1];
            }

            builder.Add(new Observation(lower, row.Upper, row.Count, row.Entry, usage: 1));
        }

        builder.Add(Observation.Suspension(ages[^1]) with { Entry = earliestEntry });
        return builder.Build();
    }

    /// <summary>
    /// Ties at the first age come from rounding, and show that those units did not fail long before it. So they get an
    /// interval as wide as the next one.
    /// </summary>
    private static double StartOfFirstSpacing(Tally failures)
    {
        if (failures.Weights[0] == 1 || failures.Ages is not [double first, double second, ..])
            return 0;
        return Math.Max(0, first - (second - first));
    }
}
