namespace Bathtub.Reporting;

/// <summary>Says which model a decision used, and where that model came from.</summary>
internal static class ModelOrigin
{
    /// <summary>For a decision from a fit: its name, its text and, if an analysis chose it, the reason.</summary>
    public static string Of(LifeFit fit, LifeAnalysis? analysis)
    {
        string failures = Display.Counted(fit.Data.Failures, "failure");
        string model = $"Model: {Display.Model(fit.Distribution)}";
        if (analysis is null)
            return $"{model}, fitted to {failures}.";
        if (analysis.Nonparametric is not null)
            return $"{model}. This is the {fit.Description}, the closest model to the {failures}. {analysis.Reason}";
        return $"{model}. This is the {fit.Description}, which the analysis of {failures} recommends. "
            + analysis.Reason;
    }

    /// <summary>Adds what was read, if the model was fitted, and a paragraph on the model.</summary>
    public static void AddTo(Page page, LifeDistribution model, LifeFit? fit, LifeAnalysis? analysis)
    {
        if (fit is not null)
            page.DescribeInput(fit.Data);
        page.AddParagraph(fit is null ? $"Model: {Display.Model(model)}." : Of(fit, analysis));
    }

    /// <summary>The keys that name a fitted model; none for a model that was given.</summary>
    public static void WriteJson(JsonFields json, LifeFit? fit, LifeAnalysis? analysis)
    {
        if (fit is null)
            return;
        json.Text("distribution", fit.Family.Name)
            .Text("structure", JsonNames.Of(fit.Options.Structure))
            .Boolean("modelIsRecommended", analysis is not null)
            .Text("reason", analysis?.Reason);
    }
}
