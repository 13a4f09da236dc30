namespace Bathtub.Reporting;

/// <summary>The tables of a fit, wherever one appears.</summary>
internal static class FitTables
{
    /// <summary>Adds the table of the parameters, lives and reliabilities, with their bounds.</summary>
    public static void AddEstimates(Page page, FitSummary summary)
    {
        string caption = $"Results, with {FitWords.Bounds(summary.Fit)}";
        if (summary.Age > 0 && summary.Fit.BoundsMethodAfterAge != summary.Fit.BoundsMethod)
            caption += $" (adjusted likelihood bounds after {page.LabelledAge(summary.Age)})";
        Table table = page.AddTable(
            caption,
            [Column.Text("Result", csv: "Figure"), .. Column.WithBounds("Estimate"), "Std. error"]
        );
        for (int index = 0; index < summary.Fit.Parameters.Count; index++)
            table.AddRow(ParameterRow(page, summary.Fit, index));

        void AddLife(string name, Estimate life) => table.AddRow([page.InUnit(name), .. Cell.WithBounds(life)]);

        AddLife("MTTF", summary.Mttf);
        AddLife("Median life", summary.Median);
        AddLife("B10 life", summary.B10);
        foreach ((double reliability, Estimate life) in summary.DesignLives)
        {
            if (summary.Age > 0 || reliability != LifeWords.B10Reliability)
                AddLife(Display.Capitalized(RequestWords.Life(page, summary, reliability)), life);
        }

        foreach (ReliabilityEstimate at in summary.At)
        {
            string name =
                summary.Age > 0
                    ? Display.Capitalized(RequestWords.Reliability(page, summary, at.Age))
                    : $"Reliability at {page.Age(at.Age)}";
            table.AddRow([name, .. Cell.ProbabilityWithBounds(at.Reliability)]);
        }
    }

    /// <summary>Adds the table of the failure modes, if the fit has any.</summary>
    public static void AddModes(Page page, FitSummary summary)
    {
        if (summary.Modes.Count == 0)
            return;
        Table table = page.AddTable(
            $"Failure modes, which together give a B10 life of {page.Age(summary.B10.Value)} "
                + $"and an MTTF of {page.Age(summary.Mttf.Value)}",
            Column.Text("Mode"),
            "Failures",
            Column.Text("Model"),
            "B10 alone",
            "B10 if removed",
            "MTTF if removed"
        );
        foreach (ModeSummary mode in ModeSummary.ListOf(summary))
        {
            LifeFit fit = mode.Mode.Fit;
            table.AddRow(
                mode.Mode.Name,
                fit.Data.Failures,
                Display.Model(fit.Distribution),
                mode.Summary.B10.Value,
                mode.B10IfRemoved,
                mode.MttfIfRemoved
            );
        }
    }

    private static Cell[] ParameterRow(Page page, LifeFit fit, int index)
    {
        (string name, Estimate estimate, double standardError) = fit.Parameters[index];
        Cell label = Cell.Label(ParameterWords.Label(page, fit, index), csv: name);
        return ParameterWords.IsShare(fit, index)
            ? [label, .. Cell.ProbabilityWithBounds(estimate), Cell.Probability(standardError)]
            : [label, .. Cell.WithBounds(estimate), standardError];
    }
}
