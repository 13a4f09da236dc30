namespace Bathtub.Estimation;

/// <summary>How messages about a fit name its model and its ages.</summary>
internal static class FitWording
{
    /// <summary>The model that these options make of a family, as it stands inside a sentence.</summary>
    public static string Describe(this FitOptions options, LifeFamily family)
    {
        string name = family.DisplayName;
        return options.Structure switch
        {
            ModelStructure.Threshold => $"{family.ParameterNames.Count + 1}-parameter {name}",
            ModelStructure.Limited => $"limited failure population ({name})",
            ModelStructure.Mixture => $"mixture of {options.Components} {name} populations",
            ModelStructure.Competing => $"model of {options.Components} competing {name} failure modes",
            ModelStructure.Modes => $"model of labelled {name} failure modes",
            _ => name,
        };
    }

    /// <summary>An age with the data's unit, if they have one: "11,500 hours".</summary>
    public static string Age(double age, LifeData data) =>
        data.Source?.TimeUnit is { } unit ? $"{Words.Rounded(age)} {unit}" : Words.Rounded(age);

    /// <summary>How far the data reach, as a clause: "the oldest unit has run 11,500 hours".</summary>
    public static string OldestUnit(LifeData data) =>
        data.Source?.TimeUnit is null
            ? $"the oldest unit has reached age {Age(data.OldestAge, data)}"
            : $"the oldest unit has run {Age(data.OldestAge, data)}";
}
