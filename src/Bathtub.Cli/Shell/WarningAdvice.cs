namespace Bathtub.Cli;

/// <summary>The library words its warnings without flags, so the flag or the command to run is added here.</summary>
internal static class WarningAdvice
{
    public static string? For(ResultWarning warning, Call call) =>
        warning switch
        {
            { Code: "mixed-conditions", Column: { } column, Condition: { } condition } => ForMixedConditions(
                call,
                column,
                condition
            ),
            { Code: "trend-between-failures" } => "To see the trend, give the same input to bathtub growth.",
            { Code: "coarse-ages" } => "Say how they were rounded with --rounded up, nearest or down.",
            { Code: "renewals-not-forecast" } => "To count every failure, add --replace.",
            { Code: "needs-target" } => "Add --target R.",
            { Code: "needs-mission-and-target" } => "Add --mission T and --target R.",
            { Code: "fit-not-tested" } => "To test it, use bathtub analyze.",
            { Code: "poor-fit" } when call.CouldAdd("--goodness-of-fit") => "Give the same input to bathtub analyze.",
            _ => null,
        };

    /// <summary>A column with many values is cut in two, where one with a few gives groups.</summary>
    private static string ForMixedConditions(Call call, string column, string condition) =>
        condition.StartsWith(column + "=", StringComparison.Ordinal) && call.CouldAdd("--by")
            ? $"To analyse each condition separately, run: {call.CommandLineWith("--by", column)}"
            : $"To analyse one part of the data, run: {call.CommandLineWith("--where", condition)}";
}
