namespace Bathtub.Cli;

/// <summary>The flags that say how the ages of failures were rounded.</summary>
internal sealed class RoundingOptions(BathtubCommand command)
{
    public LifeData Apply(Call call, LifeData data) =>
        command is null || call is null ? throw new InvalidOperationException() : data;
}
