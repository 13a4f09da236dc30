using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// Gives every failure an exact age, drawn from a model within what is known of it. If the model is right, the result
/// is an ordinary sample from it, to which a test for exact ages applies. Tied ages are spread over the unit to which
/// they were rounded, since a test would otherwise reject the rounding.
/// </summary>
internal static class Imputation
{
    /// <summary>Beyond this many units, each drawn age stands for several.</summary>
    private const double MostDraws = 100_000;

    /// <summary>The data with exact ages; the same object if they need none.</summary>
    public static FitData WithExactAges(FitData data, LifeDistribution model, Random random)
    {
        Sample sample = data.LinearSample;
        double halfUnit = RoundingUnit(data) / 2;

        // Ties among a great many rows are too fine to matter.
        bool isRoundingNegligible = data.Data.Count > MostDraws && halfUnit < 1e-5 * sample.FailureSpread;
        if (!sample.HasIntervals && (halfUnit == 0 || isRoundingNegligible))
            return data;

        Observation[] rows = DistinctLives.Of(data.Data);
        var table = new InverseHazardTable(model);
        return new FitData(
            LifeData.FromObservations(rows.SelectMany(row => Impute(row, sample, halfUnit, table, random)))
        );
    }

    private static IEnumerable<Observation> Impute(
        Observation row,
        Sample sample,
        double halfUnit,
        InverseHazardTable table,
        Random random
    )
    {
        double margin = row.Kind is ObservationKind.Failure or ObservationKind.Suspension ? halfUnit : 0;
        double lower = Math.Max(row.Entry, row.Lower - margin);
        double upper = sample.SuspendedUnits > 0 ? Math.Min(row.Age + margin, sample.Highest) : row.Age + margin;
        bool endsObservation = !row.HasFailed && row.Age == sample.Highest;
        if (upper <= lower || endsObservation || row.Age == row.Entry)
        {
            yield return row;
            yield break;
        }

        Func<double, double>? failureAge = row.HasFailed ? QuantilesWithin(table, lower, upper) : null;
        double unitsOfKind = row.HasFailed ? sample.AllFailures : sample.SuspendedUnits;
        long draws = (long)Math.Ceiling(row.Count * Math.Min(1, MostDraws / unitsOfKind));
        foreach ((double uniform, long count) in UniformDraws(row.Count, draws, random))
        {
            double age = failureAge?.Invoke(uniform) ?? lower + uniform * (upper - lower);
            age = Math.Clamp(age, Math.BitIncrement(lower), upper);
            Observation exact = row.HasFailed ? Observation.Failure(age, count) : Observation.Suspension(age, count);
            yield return exact with
            {
                Entry = row.Entry,
            };
        }
    }

    /// <summary>The smallest gap between different ages, if any failures are tied; otherwise 0.</summary>
    private static double RoundingUnit(FitData data)
    {
        double[] ages = data.RiskSets.Failures.Ages;
        if (ages.Length == data.LinearSample.ExactFailures || ages.Length < 2)
            return 0;

        double unit = double.PositiveInfinity;
        for (int i = 1; i < ages.Length; i++)
            unit = Math.Min(unit, ages[i] - ages[i - 1]);
        return unit;
    }

    /// <summary>
    /// Uniform numbers for some units. With fewer draws than units, each stands for a stratum of them.
    /// </summary>
    private static IEnumerable<(double Uniform, long Count)> UniformDraws(long units, long draws, Random random)
    {
        if (draws >= units)
        {
            for (long unit = 0; unit < units; unit++)
                yield return (random.NextDouble(), 1);
            yield break;
        }

        for (long stratum = 0; stratum < draws && units > 0; stratum++)
        {
            long count = ApproximateBinomial(units, 1.0 / (draws - stratum), random);
            units -= count;
            if (count > 0)
                yield return ((stratum + random.NextDouble()) / draws, count);
        }
    }

    private static long ApproximateBinomial(long trials, double probability, Random random)
    {
        double mean = trials * probability;
        double normal = StandardNormal.Quantile(Math.Max(1e-10, random.NextDouble()));
        return (long)Math.Clamp(Math.Round(mean + normal * Math.Sqrt(mean * (1 - probability))), 0, trials);
    }

    /// <summary>The quantile function of the model's lives between two ages; null if it has none there.</summary>
    private static Func<double, double>? QuantilesWithin(InverseHazardTable table, double lower, double upper)
    {
        // The table's own hazards at the two ends keep every age inside, however narrow the interval.
        double hazardAtLower = table.HazardAt(lower);
        double hazardWithin = table.HazardAt(upper) - hazardAtLower;
        if (!(hazardWithin > 0 && double.IsFinite(hazardAtLower)))
            return null;
        double probabilityWithin = -Special.Expm1(-hazardWithin);
        return probability => table.AgeAt(hazardAtLower - Special.Log1p(-probability * probabilityWithin));
    }
}
