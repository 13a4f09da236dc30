using System.CommandLine;
using System.CommandLine.Parsing;

namespace Bathtub.Cli;

/// <summary>The arguments are wrong. The message names the argument and the remedy.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    public static UsageException Of(ParseResult parsed)
    {
        string path = "";
        for (SymbolResult? result = parsed.CommandResult; result is CommandResult command; result = command.Parent)
        {
            path = $"{command.Command.Name} {path}";
        }

        string problem = UnknownCommand(parsed) ?? ParserErrors(parsed);
        return new UsageException($"{problem}\nSee '{path}--help'.");
    }

    private static string ParserErrors(ParseResult parsed) =>
        string.Join("\n", parsed.Errors.Select(error => error.Message));

    /// <summary>Null unless a word stands where a command is needed.</summary>
    private static string? UnknownCommand(ParseResult parsed)
    {
        string[] commands = [.. parsed.CommandResult.Command.Subcommands.Select(command => command.Name)];
        if (commands.Length == 0 || parsed.UnmatchedTokens is not [string word, ..] || word.StartsWith('-'))
            return null;
        string advice = NearestName.Find(word, commands) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : $"Use one of: {string.Join(", ", commands)}.";
        return $"'{word}' is not a known command. {advice}";
    }
}
