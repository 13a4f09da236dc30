namespace Bathtub.Reporting;

/// <summary>The names that handbooks give to a fit's parameters, for tables and axes.</summary>
internal static class ParameterWords
{
    /// <summary>The label of a parameter by its position: "Shape β", or "Subpopulation 2: Shape β".</summary>
    public static string Label(Page page, LifeFit fit, int index)
    {
        IReadOnlyList<string> names = fit.Family.ParameterNames;
        int countInParts = names.Count * PartCount(fit);
        if (index >= countInParts)
            return AddedByStructure(page, fit, index - countInParts);

        (int part, int indexInPart) = Math.DivRem(index, names.Count);
        string label = OfDistribution(page, fit.Family, names[indexInPart]);
        return PartName(fit, part) is { } partName ? $"{partName}: {label}" : label;
    }

    /// <summary>Whether a parameter is a share of the units, which is shown as a percentage.</summary>
    public static bool IsShare(LifeFit fit, int index) =>
        fit.Options.Structure is ModelStructure.Mixture or ModelStructure.Limited
        && index >= fit.Family.ParameterNames.Count * PartCount(fit);

    private static int PartCount(LifeFit fit) =>
        fit.Options.Structure switch
        {
            ModelStructure.Mixture or ModelStructure.Competing => fit.Options.Components,
            ModelStructure.Modes => fit.Modes.Count,
            _ => 1,
        };

    private static string? PartName(LifeFit fit, int part) =>
        fit.Options.Structure switch
        {
            ModelStructure.Mixture => $"Subpopulation {Display.Count(part + 1)}",
            ModelStructure.Competing => $"Mode {Display.Count(part + 1)}",
            ModelStructure.Modes => fit.Modes[part].Name,
            _ => null,
        };

    /// <summary>The parameters that follow those of the distributions: weights, a fraction or a threshold.</summary>
    private static string AddedByStructure(Page page, LifeFit fit, int position) =>
        fit.Options.Structure switch
        {
            ModelStructure.Mixture => $"{PartName(fit, position)}: Share of the units",
            ModelStructure.Limited => "Share that can fail",
            _ => page.InUnit("Threshold γ"),
        };

    private static string OfDistribution(Page page, LifeFamily family, string name)
    {
        // A user's own distribution keeps the names that the user chose.
        if (!LifeFamily.All.Contains(family))
            return name;
        return (family.Name, name) switch
        {
            ("weibull", "shape") => "Shape β",
            ("weibull", "scale") => page.InUnit("Scale η, characteristic life"),
            ("exponential", "rate") => page.PerUnit("Failure rate λ"),
            ("lognormal", "mu") => "Log mean μ",
            ("lognormal", "sigma") => "Log standard deviation σ",
            (_, "sd") => page.InUnit("Standard deviation"),
            (_, "scale" or "mean" or "location") => page.InUnit(Display.Capitalized(name)),
            _ => Display.Capitalized(name),
        };
    }
}
