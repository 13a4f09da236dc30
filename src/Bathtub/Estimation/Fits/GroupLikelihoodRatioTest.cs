using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// Compares the groups' own fits with one fit of the pooled data. Each small group gains a little more than the
/// chi-square distribution allows, which over thousands of groups would alone prove a difference. So the statistic is
/// scaled by its mean (Bartlett's correction), and that mean comes from a parametric bootstrap.
/// </summary>
internal static class GroupLikelihoodRatioTest
{
    // The simulations for all groups together. There are fewer where each takes longer.
    private const int SimulationsOfLines = 4000;
    private const int SimulationsOfInspectedLines = 1000;
    private const int SimulationsOfOtherModels = 400;

    private const int FewestSimulationsPerGroup = 8;

    /// <summary>
    /// A simulated mean below this share of the chi-square's comes from data with almost no information.
    /// </summary>
    private const double LeastMeanShare = 0.5;

    public static GroupTest Run(LifeFit[] groups, CancellationToken cancellationToken)
    {
        FitOptions options = groups[0].Options with { Method = FitMethod.MaximumLikelihood };
        var allRows = LifeData.FromObservations(groups.SelectMany(group => group.Data));
        LifeFit pooled = Fitter.Fit(groups[0].Family, new FitData(allRows), options, cancellationToken);

        double statistic = Math.Max(0, 2 * (groups.Sum(group => group.Model.LogLikelihood) - pooled.LogLikelihood));
        int degreesOfFreedom = Math.Max(1, groups.Sum(group => group.FreeParameters) - pooled.FreeParameters);
        double chiSquarePValue = IncompleteGamma.Upper(degreesOfFreedom / 2.0, statistic / 2);
        double pValue = CorrectedPValue(statistic, degreesOfFreedom, groups, pooled, cancellationToken);
        return new GroupTest(pooled.Description, statistic, degreesOfFreedom, pValue, chiSquarePValue);
    }

    private static int SimulationsInAll(LifeFit pooled)
    {
        LifeFit refitted = pooled.Modes.Count > 0 ? pooled.Modes[0].Fit : pooled;
        if (!refitted.Model.RefitsQuickly)
            return SimulationsOfOtherModels;
        return pooled.Data.HasIntervals ? SimulationsOfInspectedLines : SimulationsOfLines;
    }

    private static double CorrectedPValue(
        double statistic,
        int degreesOfFreedom,
        LifeFit[] groups,
        LifeFit pooled,
        CancellationToken cancellationToken
    )
    {
        int simulations = Math.Max(FewestSimulationsPerGroup, SimulationsInAll(pooled) / groups.Length);
        InspectionSchedule? schedule = pooled.Data.HasIntervals ? InspectionSchedule.Of(pooled.Data) : null;
        double ExcessOf(int i)
        {
            var bootstrap = new GainBootstrap(schedule, simulations, new Random(i + 1));
            return bootstrap.Excess(groups[i], pooled, cancellationToken);
        }

        // A gain exceeds its chi-square mean in inverse proportion to the failures. That gives the pooled fit's too.
        double[] excesses = Parallelism.Map(groups.Length, ExcessOf, cancellationToken);
        double excessAtOneFailure = excesses.Zip(groups, (excess, group) => excess * group.Data.Failures).Average();
        double mean = degreesOfFreedom + excesses.Sum() - excessAtOneFailure / pooled.Data.Failures;

        // The simulated mean has an error of its own, which widens the reference distribution.
        double shape = degreesOfFreedom / 2.0 / (1 + 1.0 / simulations);
        return IncompleteGamma.Upper(shape, statistic / Math.Max(mean, LeastMeanShare * degreesOfFreedom) * shape);
    }
}
