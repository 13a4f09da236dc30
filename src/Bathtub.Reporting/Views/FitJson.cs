namespace Bathtub.Reporting;

/// <summary>The JSON keys of a fit, wherever one appears.</summary>
internal static class FitJson
{
    public static void Write(JsonFields json, FitSummary summary)
    {
        LifeFit fit = summary.Fit;
        json.Data(fit.Data);
        WriteSettings(json, fit);
        WriteModel(json, fit);
        WriteCriteria(json, fit);
        json.Text("hazardTrend", fit.HasEstimate ? JsonNames.Of(fit.Distribution.HazardTrend) : null);
        WriteLives(json, summary);
        if (fit.Modes.Count > 0)
            WriteModes(json, summary);
    }

    /// <summary>A fit inside another result, where it carries its own warnings.</summary>
    public static void WriteNested(JsonFields json, FitSummary summary)
    {
        Write(json, summary);
        json.Warnings(summary.Warnings);
    }

    public static void WriteModes(JsonFields json, FitSummary summary) =>
        json.Array("modes", ModeSummary.ListOf(summary), mode =>
        {
            json.Text("mode", mode.Mode.Name);
            WriteNested(json, mode.Summary);
            json.Object("ifRemoved", () =>
                json.Text("model", mode.Mode.WithoutMode?.ToString())
                    .Number("mttf", mode.MttfIfRemoved)
                    .Number("b10", mode.B10IfRemoved)
            );
        });

    public static void WriteGoodnessOfFit(JsonFields json, GoodnessOfFit test) =>
        json.Object("goodnessOfFit", () =>
            json.Number("statistic", test.Statistic)
                .Number("pValue", test.PValue)
                .Number("largestGap", test.LargestGap)
                .Integer("simulations", test.Simulations)
        );

    private static void WriteSettings(JsonFields json, LifeFit fit) =>
        json.Text("distribution", fit.Family.Name)
            .Text("structure", JsonNames.Of(fit.Options.Structure))
            .Text("method", JsonNames.Of(fit.Options.Method))
            .Text("bounds", JsonNames.Of(fit.BoundsMethod))
            .Confidence(fit.Options.Confidence);

    private static void WriteModel(JsonFields json, LifeFit fit)
    {
        json.Text("model", fit.HasEstimate ? fit.Distribution.ToString() : null);
        json.Object("parameters", () =>
        {
            foreach (ParameterEstimate parameter in fit.Parameters)
                WriteParameter(json, parameter);
        });
        json.Matrix("covariance", fit.Parameters.Count, fit.Covariance);
    }

    private static void WriteParameter(JsonFields json, ParameterEstimate parameter) =>
        json.Object(parameter.Name, () =>
            json.EstimateFields(parameter.Estimate).Number("standardError", parameter.StandardError)
        );

    private static void WriteCriteria(JsonFields json, LifeFit fit)
    {
        json.Number("logLikelihood", fit.LogLikelihood).Number("aicc", fit.Aicc).Number("bic", fit.Bic);
        if (fit.Options.Method != FitMethod.MaximumLikelihood)
            json.Text("ranks", JsonNames.Of(fit.Options.Ranks)).Number("rSquared", fit.RSquared);
    }

    private static void WriteLives(JsonFields json, FitSummary summary)
    {
        json.Estimate("mttf", summary.Mttf);
        json.Estimate("median", summary.Median);
        if (summary.Age > 0)
        {
            json.Number("age", summary.Age).Text("timesAre", "additional");
            json.Text("boundsAfterAge", JsonNames.Of(summary.Fit.BoundsMethodAfterAge));
        }

        json.Array("at", summary.At, at => json.Number("time", at.Age).Estimate("reliability", at.Reliability));
        json.Array("designLife", summary.DesignLives, life =>
            json.Number("reliability", life.Reliability).Estimate("time", life.Age)
        );
    }
}
