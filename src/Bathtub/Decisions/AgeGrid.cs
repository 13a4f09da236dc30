using Bathtub.Numerics;

namespace Bathtub.Decisions;

/// <summary>Ages close enough together to bracket every local optimum of a model, whatever its time scale.</summary>
internal static class AgeGrid
{
    // −ln 1e-9: the grid ends where only a billionth of the units are left.
    private const double LastCumulativeHazard = 20.72326583694641;

    // The quantiles cover 14 decades of cumulative hazard, in steps that are finest at the top: 280² / 5600 = 14.
    private const int QuantileSteps = 280;
    private const double SquaredStepsPerDecade = 5600;

    private const int LogarithmicSteps = 200;

    // A coarse grid takes one in so many of the quantiles.
    private const int CoarseStride = 10;

    /// <summary>
    /// In order from 0: the model's quantiles and other characteristic ages, both sides of its breakpoints, and even
    /// steps in the logarithm of age across them all.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="offset">A time such as a mission's length. Ages that far before each are included too.</param>
    public static double[] Of(LifeDistribution model, double offset = 0)
    {
        List<double> ages = AgesFromModel(model, offset, model.GridAges, stride: 1);
        if (ages.Count == 0)
            return [0];

        double logFirst = Math.Log(ages.Min() / 100);
        double logLast = Math.Log(ages.Max());
        for (int step = 0; step < LogarithmicSteps; step++)
            ages.Add(Math.Exp(double.Lerp(logFirst, logLast, (double)step / LogarithmicSteps)));

        ages.RemoveAll(age => !(age > 0 && double.IsFinite(model.CumulativeHazard(age))));
        return [0, .. ages.Distinct().Order()];
    }

    /// <summary>A grid of about 30 ages, which is enough for a hazard that turns at most once.</summary>
    public static double[] Coarse(LifeDistribution model) =>
        [0, .. AgesFromModel(model, offset: 0, knownAges: [], CoarseStride).Distinct().Order()];

    /// <summary>The local maxima of a function: where its slope falls from above 0 to 0 or below.</summary>
    /// <param name="ages">The grid.</param>
    /// <param name="slope">The function's derivative, or anything that has the same sign.</param>
    public static IEnumerable<double> LocalMaxima(double[] ages, Func<double, double> slope)
    {
        double[] slopes = Array.ConvertAll(ages, age => slope(age));
        for (int i = 1; i < ages.Length; i++)
        {
            if (slopes[i - 1] > 0 && slopes[i] <= 0)
                yield return Roots.Between(slope, ages[i - 1], ages[i]);
        }
    }

    private static List<double> AgesFromModel(LifeDistribution model, double offset, double[] knownAges, int stride)
    {
        // If some units never fail, the cumulative hazard has a limit that no age reaches. The grid stops short of it.
        double hazardAtZero = model.CumulativeHazard(0);
        double hazardToLimit = -model.LogSurvivingFraction - hazardAtZero;
        double hazardRange = Math.Min(LastCumulativeHazard, hazardToLimit * (1 - 1e-9));

        List<double> ages = [.. knownAges];
        for (int step = 0; step <= QuantileSteps; step += stride)
        {
            double share = Math.Pow(10, -step * step / SquaredStepsPerDecade);
            ages.Add(model.AgeAtCumulativeHazard(hazardAtZero + hazardRange * share));
        }

        foreach (double breakpoint in model.Breakpoints)
            ages.AddRange([Math.BitDecrement(breakpoint), breakpoint]);
        if (offset > 0)
            ages.AddRange(ages.ConvertAll(age => age - offset));

        double lastAge = model.AgeAtCumulativeHazard(hazardAtZero + hazardRange);
        ages.RemoveAll(age => !(age > 0 && age <= lastAge && double.IsFinite(age)));
        return ages;
    }
}
