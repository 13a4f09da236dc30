using System.CommandLine;
using Bathtub.IO;

namespace Bathtub.Cli;

/// <summary>The flags that say how the ages of failures were rounded.</summary>
internal sealed class RoundingOptions(BathtubCommand command)
{
    private readonly Option<string> _rounded = command.AddOption(
        "--rounded",
        "up|nearest|down",
        "How the failure ages were rounded. In whole years, age 3 means 2 to 3 (up), 2.5 to 3.5 (nearest) "
            + "or 3 to 4 (down)."
    );
    private readonly Option<string> _step = command.AddOption(
        "--step",
        "AGE",
        "The step to which --rounded ages were rounded. Default: the largest that divides every failure age."
    );

    /// <summary>Lets the reader accept a failure at age 0, where rounding can have produced one.</summary>
    public ReadOptions Adjust(Call call, ReadOptions options) =>
        Rounded(call) is Rounding.Nearest or Rounding.Down
            ? options with
            {
                FailureAtZeroBefore = LifeData.AgeRoundedToZero,
            }
            : options;

    public LifeData Apply(Call call, LifeData data) =>
        Rounded(call) is { } rounded ? data.WithRoundedAges(rounded, call.Number(_step)) : data;

    private Rounding? Rounded(Call call)
    {
        if (call.Has(_step) && !call.Has(_rounded))
            throw new UsageException("--step needs --rounded up, nearest or down, to say how the ages were rounded.");
        return (Rounding?)call.Choice(_rounded, "up", "nearest", "down");
    }
}
