using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// The log-rank test of whether several groups have the same lives. It compares each group's failures O with the number
/// E that its share of the units at risk leads one to expect, and assumes no distribution.
/// </summary>
/// <remarks>
/// The statistic is the deviance 2 Σ O ln(O/E). Like the Σ (O − E)²/E of Peto and Pike (1973, "Conservatism of the
/// approximation Σ(O − E)²/E in the logrank test") it errs towards finding nothing, and it stays so where an E is
/// small. A failure that was found at an inspection is placed at that inspection.
/// </remarks>
/// <param name="PValue">The p-value.</param>
/// <param name="Highest">The position of the group that most clearly fails sooner than the rest.</param>
/// <param name="Lowest">The position of the group that most clearly fails later.</param>
/// <param name="RateRatio">The failure rate of the first over that of the second, roughly.</param>
internal sealed record LogRankTest(double PValue, int Highest, int Lowest, double RateRatio)
{
    public static LogRankTest Of(IEnumerable<Observation[]> groups)
    {
        Observation[][] exact = [.. groups.Select(group => Array.ConvertAll(group, AtRecordedAge))];
        RiskSets pooled = RiskSets.Of(LifeData.FromObservations(exact.SelectMany(group => group)));
        double[] observed = new double[exact.Length];
        double[] expected = new double[exact.Length];
        double[] residuals = new double[exact.Length];
        double deviance = 0;
        for (int i = 0; i < exact.Length; i++)
        {
            RiskSets group = RiskSets.Of(LifeData.FromObservations(exact[i]));
            observed[i] = group.Failures.Total;
            expected[i] = ExpectedFailures(group, pooled);
            double term = DevianceTerm(observed[i], expected[i]);
            residuals[i] = Math.Sign(observed[i] - expected[i]) * term;
            deviance += term;
        }

        int degreesOfFreedom = expected.Count(count => count > 0) - 1;
        double pValue = degreesOfFreedom < 1 ? 1 : IncompleteGamma.Upper(degreesOfFreedom / 2.0, deviance / 2);
        int highest = Array.IndexOf(residuals, residuals.Max());
        int lowest = Array.IndexOf(residuals, residuals.Min());

        // The halves keep the ratio finite where a group has no failures.
        double RelativeRate(int i) => (observed[i] + 0.5) / (expected[i] + 0.5);
        return new LogRankTest(pValue, highest, lowest, RelativeRate(highest) / RelativeRate(lowest));
    }

    private static Observation AtRecordedAge(Observation row) =>
        row.HasFailed ? Observation.Failure(row.Age, row.Count) with { Entry = row.Entry } : row;

    private static double ExpectedFailures(RiskSets group, RiskSets pooled)
    {
        double expected = 0;
        for (int i = 0; i < pooled.Failures.Ages.Length; i++)
        {
            double age = pooled.Failures.Ages[i];
            expected += pooled.Failures.Weights[i] * group.AtRisk(age) / pooled.AtRisk(age);
        }

        return expected;
    }

    /// <summary>The Poisson form, whose terms are never negative. The O − E cancel in the sum.</summary>
    private static double DevianceTerm(double observed, double expected) =>
        observed == 0
            ? 2 * expected
            : Math.Max(0, 2 * ((observed * Math.Log(observed / expected)) - (observed - expected)));
}
