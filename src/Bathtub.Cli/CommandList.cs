using System.CommandLine;

namespace Bathtub.Cli;

/// <summary>The commands, in the order that help lists them.</summary>
internal static class CommandList
{
    private static readonly string[] Names =
    [
        "analyze",
        "fit",
        "empirical",
        "model",
        "rate",
        "count",
        "forecast",
        "burn-in",
        "replace",
        "plan",
        "growth",
        "convert",
        "serve",
    ];

    /// <summary>
    /// Only the command that is named, since building the others costs start-up time; all of them if none is.
    /// </summary>
    public static IEnumerable<Command> For(string? name) =>
        Create(name) is { } command ? [command] : Names.Select(Create).OfType<Command>();

    private static Command? Create(string? name) =>
        name switch
        {
            // Estimation
            "analyze" => new AnalyzeCommand(),
            "fit" => new FitCommand(),
            "empirical" => new EmpiricalCommand(),

            // Models
            "model" => new ModelCommand(),
            "rate" => new RateCommand(),
            "count" => new CountCommand(),

            // Decisions
            "forecast" => new ForecastCommand(),
            "burn-in" => new BurnInCommand(),
            "replace" => new ReplaceCommand(),
            "plan" => new PlanCommand(),
            "growth" => new GrowthCommand(),

            // Files
            "convert" => new ConvertCommand(),

            // The page
            "serve" => new ServeCommand(),

            _ => null,
        };
}
