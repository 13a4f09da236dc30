namespace Bathtub.Reporting;

/// <summary>The doubts that are too serious to wait for the warnings at the end of a report.</summary>
internal static class Caveats
{
    /// <summary>The sentences that come before the answer of a forecast, a replacement age or a burn-in.</summary>
    /// <param name="page">The page, whose context has the warnings about the input and about a named model.</param>
    /// <param name="analysis">The analysis that chose the model, if one did.</param>
    /// <param name="ownWarnings">The decision's warnings.</param>
    public static IEnumerable<string> OfDecision(
        Page page,
        LifeAnalysis? analysis,
        IEnumerable<ResultWarning> ownWarnings
    )
    {
        ResultWarning[] warnings = [.. page.Context.Warnings, .. ownWarnings];
        bool Has(string code) => warnings.Any(warning => warning.Code == code);

        if (Has("repeated-failures"))
        {
            yield return "These rows look like repair histories, because the same unit fails more than once. The "
                + "answer below holds only if each row is the life of a separate part, counted from new.";
        }

        if (analysis is null ? Has("coarse-ages") : analysis.TrendCaveat == TrendCaveat.CoarseAges)
        {
            yield return "The fitted failure rate depends on how the ages were rounded. The answer below holds only "
                + "if the ages are exact.";
        }

        if (Has("early-failures"))
        {
            yield return "Some units failed early, and the data cannot show whether the failure rate first falls "
                + "(a bathtub curve). The answer below assumes that it does not.";
        }

        if (analysis?.Nonparametric is not null)
            yield return "No model fits these data. The answer below uses the closest one, and is only approximate.";
        else if (Has("poor-fit"))
            yield return "This model fits the data poorly, so the answer below is only approximate.";

        foreach (string sentence in MixedConditions(warnings))
            yield return sentence;
    }

    /// <summary>A sentence if a column that was left out explains the lives.</summary>
    public static IEnumerable<string> MixedConditions(IEnumerable<ResultWarning> warnings)
    {
        if (warnings.FirstOrDefault(warning => warning.Code == "mixed-conditions") is { Column: { } column })
        {
            yield return $"The lives differ by '{column}', so these results pool different conditions and may "
                + "describe none of them.";
        }
    }
}
