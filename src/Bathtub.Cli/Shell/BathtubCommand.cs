using System.CommandLine;
using System.CommandLine.Invocation;

namespace Bathtub.Cli;

/// <summary>
/// A subcommand with examples in its help. Values are declared as text and read through <see cref="Call"/>, which words
/// the errors.
/// </summary>
internal abstract class BathtubCommand : Command
{
    protected BathtubCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Options.Add(new ExampleHelpOption(examples));
        Action = new RunAction(this);
    }

    public abstract void Execute(Call call);

    public Argument<string> AddArgument(string name, string description, bool optional = false)
    {
        var argument = new Argument<string>(name)
        {
            Description = description,
            Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        Arguments.Add(argument);
        return argument;
    }

    public Option<string> AddOption(string name, string valueName, string description) =>
        Added(new Option<string>(name) { HelpName = valueName, Description = description });

    public Option<string[]> AddRepeatedOption(string name, string valueName, string description) =>
        Added(new Option<string[]>(name) { HelpName = valueName, Description = description });

    public Option<bool> AddSwitch(string name, string description) =>
        Added(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    private T Added<T>(T option)
        where T : Option
    {
        Options.Add(option);
        return option;
    }

    /// <summary>
    /// Marks a parse that ended at this command. <see cref="App"/> runs it, with the terminal that the parser does not
    /// know.
    /// </summary>
    internal sealed class RunAction(BathtubCommand command) : SynchronousCommandLineAction
    {
        public BathtubCommand Command => command;

        public override int Invoke(ParseResult parseResult) => throw new NotSupportedException();
    }
}
