using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// A test in which every unit is checked once, all at the same age. The number that fail is binomial, and has exact
/// bounds (Clopper and Pearson, "The use of confidence or fiducial limits illustrated in the case of the binomial",
/// 1934).
/// </summary>
/// <param name="Age">The age of the check.</param>
/// <param name="Failures">The units that had failed by then.</param>
/// <param name="Survivors">The units that had not.</param>
internal sealed record PassFail(double Age, double Failures, double Survivors)
{
    /// <summary>The test that these data are; null if they are anything else.</summary>
    public static PassFail? Of(LifeData data)
    {
        double age = data.OldestAge;
        bool IsChecked(Observation row) => row.Age == age && row.Kind != ObservationKind.IntervalCensored;

        // Failures at exactly one age, with no survivor, are lives that were measured and not a test.
        bool isTest = age > 0 && !data.HasDelayedEntry && (data.HasIntervals || data.Suspensions > 0);
        return isTest && data.All(IsChecked) ? new PassFail(age, data.Failures, data.Suspensions) : null;
    }

    /// <summary>The upper bound on the probability of failure, which is wrong with at most this probability.</summary>
    public double UpperUnreliability(double risk) =>
        Survivors == 0 ? 1 : IncompleteBeta.InverseLower(Failures + 1, Survivors, 1 - risk);

    /// <summary>The lower bound on the probability of failure, which is wrong with at most this probability.</summary>
    public double LowerUnreliability(double risk) =>
        Failures == 0 ? 0 : IncompleteBeta.InverseLower(Failures, Survivors + 1, risk);
}
