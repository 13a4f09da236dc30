using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>The <see cref="SampleSpaceTerms"/> of life data.</summary>
internal static class LifeSampleSpace
{
    /// <summary>The step in a failure's age, as a share of the range over which its density changes.</summary>
    private const double AgeStep = 1e-4;

    /// <param name="data">The data.</param>
    /// <param name="create">The distribution from the parameters' values.</param>
    /// <param name="estimates">The values at the maximum.</param>
    public static SampleSpaceTerms Of(FitData data, Func<double[], LifeDistribution> create, double[] estimates) =>
        data.LinearSample.IsFailureTerminated ? FromPivots(data, create, create(estimates)) : FromScores(data, create);

    /// <summary>
    /// For a complete sample or a test stopped at a failure, each failure moves so that its cumulative hazard stays the
    /// same (Fraser, Reid and Wu, "A simple general formula for tail probabilities for frequentist and Bayesian
    /// inference", 1999). Scores would not serve: the survivors' rows depend on the last failure.
    /// </summary>
    private static SampleSpaceTerms FromPivots(
        FitData data,
        Func<double[], LifeDistribution> create,
        LifeDistribution fitted
    )
    {
        Sample sample = data.LinearSample;
        Tally failures = Tally.Of(sample, sample.Failures);
        double[] ages = failures.Ages;
        double[] fittedHazards = Array.ConvertAll(ages, fitted.Hazard);

        double[] Sensitivities(double[] values)
        {
            LifeDistribution distribution = create(values);
            double[] slopes = Array.ConvertAll(ages, age => SlopeOfLogDensity(distribution, age, sample.FailureSpread));

            // The survivors were suspended at the last failure, and move with it.
            slopes[^1] -= sample.SuspendedUnits / failures.Weights[^1] * distribution.Hazard(ages[^1]);
            return slopes;
        }

        double[] Positions(double[] values)
        {
            LifeDistribution distribution = create(values);
            return [.. ages.Select((age, i) => -distribution.CumulativeHazard(age) / fittedHazards[i])];
        }

        return new SampleSpaceTerms(failures.Weights, Sensitivities, Positions);
    }

    private static double SlopeOfLogDensity(LifeDistribution distribution, double age, double spread)
    {
        double step = AgeStep * (spread > 0 ? Math.Min(age, spread) : age);
        return (distribution.LogDensity(age + step) - distribution.LogDensity(age - step)) / (2 * step);
    }

    /// <summary>
    /// Each row's own score stands for its direction (Severini, "An empirical adjustment to the likelihood ratio
    /// statistic", 1999). That needs no knowledge of when the failed units would have been censored.
    /// </summary>
    private static SampleSpaceTerms FromScores(FitData data, Func<double[], LifeDistribution> create)
    {
        // A row's term includes its entry, and a condensed sample does not know which entry belongs to which row.
        SampleLikelihood likelihood = data.Data.HasDelayedEntry ? data.ExactLikelihood : data.SearchLikelihood;
        Sample sample = likelihood.Sample;
        int[] rows = [.. Enumerable.Range(0, sample.Entries.Start)];

        double TermOf(int row, LifeDistribution distribution)
        {
            int entry = sample.EntryOfRow?[row] ?? 0;
            return likelihood.OfRow(distribution, row) + (entry > 0 ? likelihood.OfRow(distribution, entry) : 0);
        }

        double[] Terms(double[] values)
        {
            LifeDistribution distribution = create(values);
            return Array.ConvertAll(rows, row => TermOf(row, distribution));
        }

        return new SampleSpaceTerms(Array.ConvertAll(rows, sample.WeightOf), Terms, Terms);
    }
}
