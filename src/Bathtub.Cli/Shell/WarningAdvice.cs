namespace Bathtub.Cli;

/// <summary>The library words its warnings without flags, so the flag or the command to run is added here.</summary>
internal static class WarningAdvice
{
    public static string? For(ResultWarning warning, Call call) =>
        warning switch
        {
            { Code: "mixed-conditions", Column: { } column } =>
                $"To analyse each condition separately, run: {call.CommandLineWith("--by", column)}",
            { Code: "trend-between-failures" } => "To see the trend, give the same input to bathtub growth.",
            { Code: "coarse-ages" } => "Say how they were rounded with --rounded up, nearest or down.",
            _ => null,
        };
}
