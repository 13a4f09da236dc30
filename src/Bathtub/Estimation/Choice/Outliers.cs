namespace Bathtub.Estimation;

/// <summary>
/// Names a row that the other rows make very unlikely, and that changes the conclusion. Only the earliest failure and
/// the oldest unit can do both. The analysis is repeated without a row only once cheap checks have singled it out.
/// </summary>
internal static class Outliers
{
    /// <summary>With fewer, the other rows say too little about what is likely.</summary>
    private const int FewestFailures = 6;

    /// <summary>The chance of so extreme a row in a sample of this size, below which it is an outlier.</summary>
    private const double LargestChance = 0.002;

    /// <summary>A row whose term in the likelihood is a smaller share of the failures cannot move the fit.</summary>
    private const double LeastInfluence = 0.02;

    /// <summary>In a fleet that is still running, one unit this many times as old as any other is suspect.</summary>
    private const double IsolatedAgeRatio = 5;

    /// <summary>The factor by which a life must change to change the conclusion.</summary>
    private const double LeastChange = 1.1;

    public static IEnumerable<ResultWarning> Warnings(
        Conclusion conclusion,
        AnalysisOptions options,
        CancellationToken cancellationToken
    )
    {
        LifeData data = conclusion.Fit.Data;
        if (data.Failures < FewestFailures || conclusion.Caveat == TrendCaveat.RepairHistories)
            yield break;

        foreach (ExtremeRow extreme in ExtremeRow.Of(data))
        {
            if (conclusion.Choice.Candidates.Weibull is { } weibull && Influence(extreme, weibull) < LeastInfluence)
                continue;

            var others = LifeData.FromObservations(data.Where((_, index) => index != extreme.Index));
            bool isIsolated = IsIsolated(extreme, others);
            if (!isIsolated && !(Chance(extreme, new FitData(others), cancellationToken) < LargestChance))
                continue;

            Conclusion? without = Outcome.Of(() => Conclusion.Of(others, options, null, cancellationToken)).Result;
            if (without is null || !Differ(conclusion, without))
                continue;

            // A model with a longer tail than the two that were asked, such as a mixture, may expect the row.
            if (isIsolated || extreme.ExpectedAsExtreme(without.Fit.Distribution, others) < LargestChance)
                yield return Warning(extreme, conclusion, without);
        }
    }

    private static double Influence(ExtremeRow extreme, LifeFit weibull)
    {
        LifeDistribution model = weibull.Distribution;
        double term = extreme.IsEarliest ? -model.LogUnreliability(extreme.Age) : model.CumulativeHazard(extreme.Age);

        // A unit far older than the rest flattens the fit until its own term looks ordinary.
        double leverage = Math.Abs(Math.Log(extreme.Age / weibull.FitData.Pilot.Age)) * weibull.FitData.Pilot.Shape;
        return Math.Max(term, leverage) / weibull.Data.Failures;
    }

    private static bool IsIsolated(ExtremeRow extreme, LifeData others) =>
        !extreme.IsEarliest
        && extreme.Age >= IsolatedAgeRatio * others.OldestAge
        && others.Suspensions > others.Failures;

    /// <summary>
    /// The chance of so extreme a row. The Weibull has the longer lower tail and the lognormal the longer upper one, so
    /// both are fitted to the other rows, and weighted by their likelihoods.
    /// </summary>
    private static double Chance(ExtremeRow extreme, FitData others, CancellationToken cancellationToken)
    {
        LifeFit? Fit(LifeFamily family) => Fitter.TryFit(family, others, FitOptions.Default, cancellationToken).Result;
        if (Fit(LifeFamily.Weibull) is not { } weibull || Fit(LifeFamily.Lognormal) is not { } lognormal)
            return double.NaN;

        double weibullWeight = 1 / (1 + Math.Exp(lognormal.LogLikelihood - weibull.LogLikelihood));
        return weibullWeight * Chance(extreme, weibull) + (1 - weibullWeight) * Chance(extreme, lognormal);
    }

    /// <summary>
    /// The expected number of units as extreme, averaged over a gamma distribution for the slope of the fitted line.
    /// The fitted slope alone would make the tails of a small sample far too short.
    /// </summary>
    private static double Chance(ExtremeRow extreme, LifeFit fit)
    {
        var line = (LocationScaleFit)fit.Model;
        double slopePrecision = Math.Pow(line.Line.Slope / line.StandardError(LineVector.AlongSlope), 2);

        // A normal tail falls with the square of the slope, which has four times the relative variance.
        double gammaShape = fit.Family == LifeFamily.Lognormal ? slopePrecision / 4 : slopePrecision;
        double failures = fit.Data.Failures;
        double logRarity = Math.Max(0, -Math.Log(extreme.ExpectedAsExtreme(fit.Distribution, fit.Data) / failures));

        // One degree of freedom less allows for the bias of maximum likelihood towards a steep line.
        return failures * Math.Pow(1 + logRarity / gammaShape, 1 - gammaShape);
    }

    private static bool Differ(Conclusion first, Conclusion second)
    {
        bool LifeDiffers(Func<LifeDistribution, double> life) =>
            Math.Abs(Math.Log(life(first.Fit.Distribution) / life(second.Fit.Distribution))) > Math.Log(LeastChange);
        return first.Trend != second.Trend
            || first.Choice.IsRejected != second.Choice.IsRejected
            || first.Fit.Description != second.Fit.Description
            || LifeDiffers(model => model.DesignLife(0.9))
            || LifeDiffers(model => model.Mttf);
    }

    private static ResultWarning Warning(ExtremeRow extreme, Conclusion with, Conclusion without)
    {
        LifeData data = with.Fit.Data;
        string kind = data[extreme.Index].HasFailed ? "failure" : "suspension";
        string side = extreme.IsEarliest ? "earlier" : "later";
        string trend = with.Trend == without.Trend ? "" : $" {FailureRateTrend.Describe(without.Trend)} without it.";
        return new(
            "outlier",
            $"The {kind} at age {Words.Rounded(extreme.Age)} on {data.PlaceOf(extreme.Index)} is far {side} than the "
                + $"other rows suggest, and it changes the conclusion. {Change(with, without)}{trend} The row was "
                + "kept. Check the record, and remove it only if it is wrong or has a separate cause."
        );
    }

    /// <summary>The lives without the row and with it. Those of a rejected model are named as such.</summary>
    private static string Change(Conclusion with, Conclusion without)
    {
        static string B10(Conclusion conclusion) => Words.Rounded(conclusion.Fit.Distribution.DesignLife(0.9));
        static string Mttf(Conclusion conclusion) => Words.Rounded(conclusion.Fit.Distribution.Mttf);

        string model = without.Choice.IsRejected
            ? $"Without it no model fits. The closest is {without.Fit.RoundedModel}"
            : $"Without it the model is {without.Fit.RoundedModel}";
        if (with.Choice.IsRejected)
        {
            return $"{model}, with a B10 life of {B10(without)} and an MTTF of {Mttf(without)}. With the row, the "
                + $"rejected {with.Fit.Description} gives {B10(with)} and {Mttf(with)}.";
        }

        return $"{model}, the B10 life is {B10(without)} instead of {B10(with)}, and the MTTF is {Mttf(without)} "
            + $"instead of {Mttf(with)}.";
    }
}
