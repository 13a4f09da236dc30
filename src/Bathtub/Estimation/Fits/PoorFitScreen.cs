using Bathtub.Estimation;

namespace Bathtub;

/// <summary>
/// Finds a clearly poor fit with no simulation, by comparing the statistic of <see cref="GoodnessOfFit"/> with a
/// conservative critical value. A fit that passes may still fail the full test.
/// </summary>
/// <remarks>
/// It checks single distributions that were fitted by maximum likelihood to 20 to 5,000 failures in at most 5,000 rows.
/// </remarks>
public static class PoorFitScreen
{
    /// <summary>With fewer, the statistic seldom reaches the critical value even under a wrong model.</summary>
    private const int FewestFailures = 20;

    /// <summary>Larger samples would slow the fit, and reject models that are close enough to use.</summary>
    private const int MostRows = 5000;

    // Fitting a scale alone leaves the statistic with the distribution that it has under a known model, whose 1% point
    // is 3.9. Fitting a shape too makes it much smaller. The tests measure the false alarms of both limits.
    private const double CriticalWithKnownShape = 5;
    private const double CriticalWithFittedShape = 2.5;

    /// <summary>The warning <c>poor-fit</c>, if the fit is clearly poor.</summary>
    public static IReadOnlyList<ResultWarning> Warnings(LifeFit fit, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return IsClearlyPoor(fit, comparisons: 1, cancellationToken) ? [Warning(fit, "The data")] : [];
    }

    /// <summary>The warning <c>poor-fit</c>, naming the groups whose fits are clearly poor.</summary>
    public static IReadOnlyList<ResultWarning> WarningsOfGroups(
        GroupComparison<FitSummary> comparison,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(comparison);
        if (comparison.Data.Count > MostRows)
            return [];

        bool IsPoor(GroupResult<FitSummary> group) =>
            group.Result is { } summary && IsClearlyPoor(summary.Fit, comparison.Groups.Count, cancellationToken);
        GroupResult<FitSummary>[] poor = [.. comparison.Groups.Where(IsPoor)];
        if (poor.Length == 0)
            return [];
        string names = Words.Listed([.. poor.Select(group => $"'{group.Name}'")]);
        return [Warning(poor[0].Result!.Fit, $"The data of {(poor.Length == 1 ? "group" : "groups")} {names}")];
    }

    private static bool IsClearlyPoor(LifeFit fit, int comparisons, CancellationToken cancellationToken)
    {
        if (fit.Options is not { Structure: ModelStructure.Plain, Method: FitMethod.MaximumLikelihood })
            return false;
        if (fit.Data.Failures < FewestFailures || fit.Data.Count > MostRows)
            return false;

        // Each unit of an interval or a tie is given an age of its own, so a few rows may hold too much work.
        if (fit.Data.Failures > MostRows)
            return false;

        // The statistic's tail falls at least as fast as exp(−x), so this shares the false alarms among the groups.
        double critical = fit.FreeParameters > 1 ? CriticalWithFittedShape : CriticalWithKnownShape;
        double statistic = GoodnessOfFitTest.Statistic(fit.Model, fit.FitData, cancellationToken);

        // Coarse rounding distorts the statistic, and has a warning of its own.
        return statistic > critical + Math.Log(comparisons)
            && !fit.FindWarnings(cancellationToken).Any(warning => warning.Code == "coarse-ages");
    }

    private static ResultWarning Warning(LifeFit fit, string subject) =>
        new(
            "poor-fit",
            $"{subject} clearly depart from the {fit.Description}, so its results may be far off. "
                + "An analysis of the data compares other models."
        );
}
