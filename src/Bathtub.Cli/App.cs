using System.CommandLine;

namespace Bathtub.Cli;

/// <summary>
/// The bathtub command: finds the subcommand, runs it, and turns what goes wrong into a message and an exit code.
/// </summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        try
        {
            // An alias would do the same, but help would then list both spellings.
            if (args is ["analyse", ..])
                args = ["analyze", .. args[1..]];

            var root = new Command("bathtub", "Life data analysis for reliability engineers.");
            root.Options.Add(new ExampleHelpOption("bathtub analyze fans.csv --report fans.html"));
            root.Options.Add(new VersionOption());
            foreach (Command command in CommandList.For(args.FirstOrDefault()))
                root.Subcommands.Add(command);

            // An argument that begins with @ is a file name like any other.
            var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
            ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, configuration);
            if (parsed.Errors.Count > 0 && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
                throw UsageException.Of(parsed);
            if (parsed.Action is not BathtubCommand.RunAction run)
            {
                return parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });
            }

            run.Command.Execute(new Call(parsed, args, terminal, cancellation));
            return ExitCode.Answered;
        }
        catch (Exception exception)
        {
            (int exitCode, string message) = Failure.Explain(exception, command: args.FirstOrDefault());
            terminal.Complain(message);
            return exitCode;
        }
        finally
        {
            terminal.Flush();
        }
    }
}
