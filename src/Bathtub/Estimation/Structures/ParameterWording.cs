namespace Bathtub.Estimation;

/// <summary>
/// Names a parameter of a model with parts in words, given the family's parameter names and its index in the model.
/// The parts have their parameters one part after another, and any weights or fraction follow.
/// </summary>
internal static class ParameterWording
{
    public static string InMixture(IReadOnlyList<string> names, int subpopulations, int index)
    {
        int weight = index - names.Count * subpopulations;
        return weight >= 0
            ? $"the share of subpopulation {Words.Exact(weight + 1)}"
            : OfNumberedPart(names, "subpopulation", index);
    }

    public static string InCompetingModes(IReadOnlyList<string> names, int index) =>
        OfNumberedPart(names, "mode", index);

    public static string InLabelledModes(IReadOnlyList<string> names, string mode, int index) =>
        $"the {names[index % names.Count]} of the mode '{Spelling.Printable(mode)}'";

    public static string InLimitedPopulation(IReadOnlyList<string> names, int index) =>
        index < names.Count ? "the " + names[index] : "the share that can fail";

    private static string OfNumberedPart(IReadOnlyList<string> names, string noun, int index) =>
        $"the {names[index % names.Count]} of {noun} {Words.Exact(index / names.Count + 1)}";
}
