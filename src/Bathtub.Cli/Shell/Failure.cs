using System.Text.Json;

namespace Bathtub.Cli;

/// <summary>Turns an exception into an exit code and a message with no stack trace.</summary>
internal static class Failure
{
    public static (int ExitCode, string Message) Explain(Exception exception, string? command = null) =>
        exception switch
        {
            AggregateException { InnerException: { } first } => Explain(first, command),
            OperationCanceledException => (ExitCode.Interrupted, "Stopped."),
            ModelFormatException { Code: { } code } => (ExitCode.BadInput, exception.Message + FlagFor(code)),
            UsageException or ModelFormatException or IO.InputException => (ExitCode.BadInput, exception.Message),
            NoAnswerException noAnswer => (ExitCode.NoAnswer, noAnswer.Message + RemedyFor(noAnswer, command)),
            IRefusedArgument refused => (
                ExitCode.BadInput,
                $"{AsFlag(refused.Name)} {refused.Problem}{Hint(refused.Name)}"
            ),
            _ => (
                ExitCode.Bug,
                $"This is a bug in Bathtub; please report it with the command and the input. {exception.GetType().Name}: {exception.Message}"
            ),
        };

    private static string RemedyFor(NoAnswerException noAnswer, string? command)
    {
        if (noAnswer.Code is not ("no-failures" or "no-spread"))
            return FlagFor(noAnswer.Code);

        // With no failures a known shape gives only a bound, which a replacement age or a burn-in cannot use.
        bool takesShape =
            command is "fit" or "forecast"
            || (noAnswer.Code == "no-spread" && command is "replace" or "burn-in" or "model");
        string shape = takesShape
            ? "To give a shape, add --shape K to this command."
            : "A shape is given with: bathtub fit FILE --shape K";

        // Pass/fail data share their code with other data that show no spread.
        bool isPassFail = noAnswer.Message.Contains("binomial bounds", StringComparison.Ordinal);
        return isPassFail ? $" (For the binomial bounds, run: bathtub empirical FILE. {shape})" : $" ({shape})";
    }

    /// <summary>The library words its remedies without flags, so the flag is added here.</summary>
    private static string FlagFor(string code) =>
        code switch
        {
            "no-running-units" => " (--units N, or --add N@START)",
            "threshold-in-name" => " (--threshold)",
            "no-trend" => " (--end T)",
            "infinite-mean" => " (--mission T)",
            _ => "",
        };

    /// <summary>The library knows nothing of files, so what they must hold is added here.</summary>
    private static string Hint(string name) =>
        name == "ModelStructure.Modes" ? " (A file gives the mode in a column named mode.)" : "";

    /// <summary>
    /// The library names C# parameters and properties. Most flags follow them: plannedCost is --planned-cost.
    /// </summary>
    private static string AsFlag(string name) =>
        name switch
        {
            "data" or "repairs" => "The input",
            "family" => "--dist",
            "level" => "--confidence",
            "phases" => "--phase",
            "demands" => "--demand",
            "Reliabilities" or "reliabilities" => "--reliability",
            "ModelStructure.Threshold" => "--threshold",
            "ModelStructure.Modes" => "--modes",
            _ => "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(name),
        };
}
