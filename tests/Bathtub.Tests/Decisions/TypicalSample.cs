namespace Bathtub.Tests;

/// <summary>Samples with no chance in them: the lives are evenly spaced quantiles of a model.</summary>
internal static class TypicalSample
{
    /// <param name="model">The model.</param>
    /// <param name="units">The number of units.</param>
    /// <param name="end">The age at which the survivors are suspended.</param>
    public static LifeData Of(LifeDistribution model, int units, double end = double.PositiveInfinity)
    {
        IEnumerable<double> lives = Enumerable.Range(0, units).Select(i => model.DesignLife(1 - (i + 0.5) / units));
        List<Observation> rows = [.. lives.Where(life => life < end).Select(life => Observation.Failure(life))];
        if (rows.Count < units)
            rows.Add(Observation.Suspension(end, units - rows.Count));
        return LifeData.FromObservations(rows);
    }
}
