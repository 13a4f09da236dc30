using Bathtub.Estimation;

namespace Bathtub.Decisions;

/// <summary>A forecast's own warnings.</summary>
internal static class ForecastWarnings
{
    private const string Inexact = "inexact";

    // A rival disagrees if it expects more or fewer failures by this factor, or a number outside the interval. The
    // difference must also exceed so many standard deviations of a Poisson count, or chance would hide it.
    private const double DifferentCount = 1.5;
    private const double DeviationsBeyondChance = 2;

    /// <summary>Rounding a smaller expected count to a whole number would change it too much.</summary>
    private const double SmallestWholeCount = 3;

    public static ResultWarning StartsAfterHorizon() =>
        new("starts-after-horizon", "Some of the added units start after the horizon, and add no failures.");

    public static ResultWarning BeyondRecordedWarranty(double recorded, LifeData data) =>
        new(
            "beyond-recorded-warranty",
            $"The records stop at an age of {FitWording.Age(recorded, data)}, so older units are taken to be running "
                + "at that age now. Their forecast includes failures that may have happened already."
        );

    public static ResultWarning NoFailures() =>
        new(
            "no-failures",
            "No unit has failed, so there is no expected number, only an upper prediction bound. It depends on the "
                + "assumed shape."
        );

    public static ResultWarning Extrapolation(double ageReached, LifeData data) =>
        DecisionWarnings.Extrapolation(
            $"Units reach an age of {FitWording.Age(ageReached, data)} in this forecast",
            data,
            "The interval does not allow for a failure mode that has not appeared yet."
        );

    /// <summary>A warning if a rival expects a number of failures that would lead to other plans.</summary>
    /// <param name="problem">What was forecast.</param>
    /// <param name="fit">The fit that it was forecast with.</param>
    /// <param name="failures">The forecast for the whole horizon.</param>
    /// <param name="rivals">The other models of the same data.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static IReadOnlyList<ResultWarning> Disagreement(
        ForecastProblem problem,
        LifeFit fit,
        Estimate failures,
        RivalModels rivals,
        CancellationToken cancellationToken
    )
    {
        ForecastProblem wholeHorizon = problem with { Calendar = problem.Calendar with { Periods = 1 } };
        var cohorts = new FleetCohorts(problem.Fleet, problem.Model, wholeHorizon.Calendar, cancellationToken);
        List<(RivalModel, string)> disagreeing = [];
        foreach (RivalModel rival in rivals.WithLimitedPopulation(cancellationToken).AsGoodAs(fit))
        {
            ForecastProblem underRival = wholeHorizon.Under(rival.Fit);
            double expected = PredictiveCounts.ExpectedOfCohorts(underRival, cohorts, cancellationToken)[^1];
            if (Disagrees(expected, failures))
                disagreeing.Add((rival, Answer(expected)));
        }

        return DecisionWarnings.Disagreement(fit, Answer(failures.Value), disagreeing);
    }

    public static ResultWarning NotConverged(double relativeError) =>
        new(
            Inexact,
            "The renewal equation did not converge fully: "
                + $"an expected number may be off by about {Words.Percent(relativeError)}."
        );

    /// <param name="cause">A clause that says why a simulation was needed.</param>
    public static ResultWarning NotSimulated(string cause) =>
        new(Inexact, $"{cause}, so the intervals and the spares are only approximate.");

    /// <param name="cause">A clause that says why a simulation was needed.</param>
    /// <param name="results">The results that were simulated.</param>
    public static ResultWarning Simulated(string cause, string results) =>
        new(
            Inexact,
            $"{cause}, so {results} come from a simulation, and are good to a few percent of an interval's width."
        );

    public static ResultWarning FewEffectiveModels() =>
        new(
            Inexact,
            "The data determine a model's parameters poorly, so the prediction interval is only approximate. "
                + "A model with fewer parameters gives a more accurate one."
        );

    /// <summary>An expected count, rounded as a forecast's report rounds it.</summary>
    private static string Answer(double expected)
    {
        string count =
            expected >= SmallestWholeCount ? Words.Rounded(Math.Round(expected)) : Words.Rounded(expected, digits: 2);
        return $"{count} expected failures";
    }

    private static bool Disagrees(double expected, Estimate failures)
    {
        double deviation = Math.Sqrt(Math.Max(1, failures.Value));
        bool isOutside = expected < failures.Lower || expected > failures.Upper;
        return Math.Abs(expected - failures.Value) > DeviationsBeyondChance * deviation
            && (isOutside || DecisionWarnings.DifferByFactor(expected, failures.Value, DifferentCount));
    }
}
