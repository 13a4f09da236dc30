namespace Bathtub.Estimation;

/// <summary>Recognises data on which a likelihood has no maximum, and says why and what would help.</summary>
internal static class NoMaximum
{
    private const string AssumeShape = "Assume a Weibull shape from experience with similar parts";

    /// <summary>Throws where even a model with a known shape has no maximum.</summary>
    public static void ThrowIfScaleIsUndetermined(Sample sample)
    {
        if (WhyScaleIsUndetermined(sample) is { } reason)
            throw reason;
    }

    /// <summary>Throws where a model with a free shape has no maximum.</summary>
    public static void ThrowIfShapeIsUndetermined(Sample sample)
    {
        if (WhyShapeIsUndetermined(sample) is { } reason)
            throw reason;
    }

    public static bool IsShapeUndetermined(Sample sample) => WhyShapeIsUndetermined(sample) is not null;

    /// <summary>Whether every unit was checked once, all at the same age.</summary>
    public static bool IsPassFail(Sample sample) =>
        sample.Suspensions.Count + sample.LeftCensored.Count == sample.Count && sample.Lowest == sample.Highest;

    /// <summary>For a search that found no maximum.</summary>
    /// <param name="divergence">Which way the likelihood keeps rising, if that is known.</param>
    /// <param name="remedy">What would help.</param>
    public static NoAnswerException KeepsRising(string? divergence = null, string remedy = "Try another distribution.")
    {
        string direction = divergence ?? "towards the edge of the parameters' range";
        return new("no-maximum", $"The likelihood has no maximum: it keeps rising {direction}. {remedy}");
    }

    private static NoAnswerException? WhyScaleIsUndetermined(Sample sample)
    {
        if (sample.AllFailures == 0)
        {
            return new NoAnswerException(
                "no-failures",
                "No unit has failed, so no life model can be estimated. "
                    + $"{AssumeShape} to get a lower bound on life (1 for a constant failure rate)."
            );
        }

        if (double.IsNegativeInfinity(sample.LatestSurvival))
        {
            return new NoAnswerException(
                "no-survival",
                "Every unit had already failed at its first inspection, so lives could be as short as you like. "
                    + "Inspect earlier, or add units seen working."
            );
        }

        return null;
    }

    private static NoAnswerException? WhyShapeIsUndetermined(Sample sample)
    {
        if (WhyScaleIsUndetermined(sample) is { } reason)
            return reason;

        if (IsPassFail(sample))
        {
            return new NoAnswerException(
                "no-spread",
                $"Every unit was checked at one age, {Words.Rounded(sample.AgeOf(sample.Highest))}, so the data say "
                    + "nothing about the spread of lives. The empirical estimate gives exact binomial bounds on the "
                    + $"reliability at that age. {AssumeShape} to reach other ages."
            );
        }

        if (OneAgeAgreesWithEveryRow(sample))
        {
            return new NoAnswerException(
                "no-spread",
                $"{DescribeOneAge(sample)}, so the data say nothing about the spread of lives and the likelihood has "
                    + $"no maximum. {AssumeShape}, or add data at other ages."
            );
        }

        bool isInspectedOnce = sample.Failures.Count + sample.Intervals.Count + sample.Entries.Count == 0;
        if (isInspectedOnce && MeanOf(sample, sample.LeftCensored) <= MeanOf(sample, sample.Suspensions))
        {
            return new NoAnswerException(
                "no-spread",
                "The units found failed were on average no older than those found working, so the likelihood has no "
                    + $"maximum. {AssumeShape}, or add data."
            );
        }

        return null;
    }

    /// <summary>If so, a model that puts all the failures at that age beats any other.</summary>
    private static bool OneAgeAgreesWithEveryRow(Sample sample)
    {
        if (!sample.HasIntervals)
            return sample.LatestSurvival <= sample.EarliestFailure;

        // An interval's upper end is its lower end plus its width, which is rounded.
        double rounding = 1e-14 * (Math.Abs(sample.EarliestFailure) + (sample.IsLogarithmic ? 1 : 0));
        return sample.LatestSurvival <= sample.EarliestFailure + rounding;
    }

    private static string DescribeOneAge(Sample sample)
    {
        string age = Words.Rounded(sample.AgeOf(sample.EarliestFailure));
        if (sample.HasIntervals)
            return $"Every row agrees with all units failing at one age, about {age}";
        return sample.AllFailures == 1
            ? $"The only failure, at {age}, is the oldest unit"
            : $"All failures are at one age, {age}, and no unit is older";
    }

    private static double MeanOf(Sample sample, RowRange rows) => ValueSummary.Of(sample, rows).Mean;
}
