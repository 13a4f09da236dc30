using System.CommandLine;

namespace Bathtub.Cli;

/// <summary>The flags that fit and analyze share: which bounds, which results, and which groups.</summary>
internal sealed class EstimateOptions(BathtubCommand command)
{
    private readonly Option<string> _at = command.AddOption("--at", "T,...", "Ages at which to give the reliability.");
    private readonly Option<string> _reliability = command.AddOption(
        "--reliability",
        "R,...",
        "Reliabilities for which to give the design life: 0.9 gives the B10 life."
    );
    private readonly Option<string> _age = command.AddOption(
        "--age",
        "A",
        "The age that a unit has reached. --at and the design lives are then its additional time."
    );
    private readonly Option<string> _bounds = command.AddOption(
        "--bounds",
        "auto|likelihood|fisher|none",
        "The method for confidence bounds. Default: auto, which chooses the most accurate one for these data."
    );
    private readonly ConfidenceOptions _confidence = new(command);
    private readonly Option<string> _seed = command.AddOption(
        "--seed",
        "N",
        "The seed of the goodness-of-fit simulation. Default: 1."
    );

    public Option<string> By { get; } =
        command.AddOption(
            "--by",
            "COLUMN",
            "Treat each value of this column as a group, and test whether the groups differ."
        );

    public BoundsMethod Bounds(Call call) =>
        (BoundsMethod)(call.Choice(_bounds, "auto", "likelihood", "fisher", "none") ?? 0);

    public Confidence Confidence(Call call) => _confidence.Read(call);

    public Figures Figures(Call call) =>
        new()
        {
            Age = call.Number(_age) ?? 0,
            At = call.Numbers(_at),
            Reliabilities = call.Probabilities(_reliability),
        };

    public int Seed(Call call) => (int)(call.Integer(_seed, most: int.MaxValue) ?? 1);
}
