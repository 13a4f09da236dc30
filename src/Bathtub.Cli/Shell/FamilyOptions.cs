using System.CommandLine;

namespace Bathtub.Cli;

/// <summary>The flags that say which model to fit, for every command that fits one.</summary>
/// <param name="command">The command that takes the flags.</param>
/// <param name="defaultModel">What the command fits without them, for its help.</param>
internal sealed class FamilyOptions(BathtubCommand command, string defaultModel = "weibull")
{
    private readonly Option<string> _dist = command.AddOption(
        "--dist",
        "NAME",
        "The distribution: weibull, exponential, lognormal, gamma, normal, loglogistic, logistic, birnbaum-saunders, "
            + $"inverse-gaussian, smallest-extreme, largest-extreme or gompertz. Default: {defaultModel}."
    );
    private readonly Option<string> _shape = command.AddOption(
        "--shape",
        "K",
        "A known shape (Weibayes). It works with few failures, or none."
    );
    private readonly Option<bool> _threshold = command.AddSwitch(
        "--threshold",
        "Also fit a threshold (a failure-free period), as in the 3-parameter Weibull."
    );
    private readonly Option<bool> _limited = command.AddSwitch(
        "--limited",
        "Fit a limited failure population, in which only a fraction of the units can fail."
    );
    private readonly Option<string> _mixture = command.AddOption(
        "--mixture",
        "K",
        "Fit a mixture of 2 or 3 subpopulations."
    );
    private readonly Option<string> _competing = command.AddOption(
        "--competing",
        "K",
        "Fit 2 or 3 competing failure modes that the data do not label."
    );
    private readonly Option<bool> _modes = command.AddSwitch(
        "--modes",
        "Fit the competing failure modes that the mode column labels."
    );

    /// <summary>The first of these flags that was given; null if the model is left to the command.</summary>
    public Option? FirstGiven(Call call) =>
        Array.Find<Option>([_dist, _shape, _threshold, _limited, _mixture, _competing, _modes], call.Has);

    public LifeFamily Family(Call call) => call.Text(_dist) is { } name ? LifeFamily.Parse(name) : LifeFamily.Weibull;

    public FitOptions Options(Call call)
    {
        call.AtMostOne(_shape, _threshold, _limited, _mixture, _competing, _modes);
        return new FitOptions
        {
            Shape = call.Number(_shape),
            Components = (int)(call.Integer(_mixture, 2, 3) ?? call.Integer(_competing, 2, 3) ?? 2),
            Structure = Structure(call),
        };
    }

    private ModelStructure Structure(Call call)
    {
        if (call.Has(_threshold))
            return ModelStructure.Threshold;
        if (call.Has(_limited))
            return ModelStructure.Limited;
        if (call.Has(_mixture))
            return ModelStructure.Mixture;
        if (call.Has(_competing))
            return ModelStructure.Competing;
        return call.Has(_modes) ? ModelStructure.Modes : ModelStructure.Plain;
    }
}
