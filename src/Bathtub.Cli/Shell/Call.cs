using System.CommandLine;
using System.Globalization;

namespace Bathtub.Cli;

/// <summary>
/// One run of a command: its arguments, read strictly and the same in every locale, and its surroundings.
/// </summary>
internal sealed class Call(ParseResult parsed, string[] args, Terminal terminal, CancellationToken cancellation)
{
    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The files that were read, which no output may replace.</summary>
    public List<string> InputPaths { get; } = [];

    /// <summary>Whether the output shows the input's hash, which costs time to compute.</summary>
    public bool WantsInputHash { get; set; }

    public string CommandLine => string.Join(' ', args.Select(Quoted).Prepend("bathtub"));

    /// <summary>The command line with more arguments, to suggest as the next one to run.</summary>
    public string CommandLineWith(params string[] more) => $"{CommandLine} {string.Join(' ', more.Select(Quoted))}";

    public static UsageException Missing(Option option) => new($"{option.Name} is required. {option.Description}");

    public static double ParseNumber(string text, string name) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new UsageException($"{name} needs a number such as 1500 or 2.5e-4, but got '{text}'.");

    /// <summary>A fraction, or a percentage with its sign.</summary>
    public static double ParseFraction(string text, string name)
    {
        // Moving the exponent keeps 99.9% the same double as 0.999, which dividing by 100 would not.
        bool percent = text.TrimEnd().EndsWith('%');
        string digits = percent ? text.TrimEnd()[..^1].TrimEnd() : text;
        double value = ParseNumber(digits, name);
        if (percent)
            value = digits.AsSpan().ContainsAny('e', 'E') ? value / 100 : ParseNumber(digits + "e-2", name);
        return value;
    }

    public static double ParseProbability(string text, string name) =>
        ParseFraction(text, name) is >= 0 and <= 1 and var value
            ? value
            : throw new UsageException(
                $"{name} needs a fraction such as 0.9 or a percentage such as 90%, but got '{text}'."
            );

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Whether the command has this flag, and it was not given.</summary>
    public bool CouldAdd(string flag) =>
        parsed.CommandResult.Command.Options.Any(option => option.Name == flag && !Has(option));

    public string? Text(Option<string> option) => parsed.GetValue(option);

    public string? Text(Argument<string> argument) => parsed.GetValue(argument);

    public string[] Texts(Option<string[]> option) => parsed.GetValue(option) ?? [];

    public string[] Texts(Argument<string[]> argument) => parsed.GetValue(argument) ?? [];

    public double? Number(Option<string> option) => Text(option) is { } text ? ParseNumber(text, option.Name) : null;

    public double? Probability(Option<string> option) =>
        Text(option) is { } text ? ParseProbability(text, option.Name) : null;

    public long? Integer(Option<string> option, long least = 0, long most = 1L << 53) =>
        Number(option) switch
        {
            null => null,
            double value when double.IsInteger(value) && value >= least && value <= most => (long)value,
            _ => throw new UsageException(
                $"{option.Name} needs a whole number from {least} to {most}, but got '{Text(option)}'."
            ),
        };

    public double[] Numbers(Option<string> option) => List(option, ParseNumber);

    public double[] Probabilities(Option<string> option) => List(option, ParseProbability);

    /// <summary>
    /// The position of the option's value among the words it may be, in any case; null if it is absent.
    /// </summary>
    public int? Choice(Option<string> option, params string[] words)
    {
        if (Text(option) is not { } text)
            return null;
        int index = Array.FindIndex(words, word =>
            word.Equals(text.Trim().Replace('_', '-'), StringComparison.OrdinalIgnoreCase)
        );
        return index >= 0
            ? index
            : throw new UsageException($"{option.Name} must be one of {string.Join(", ", words)}, but got '{text}'.");
    }

    /// <summary>Refuses more than one of these options.</summary>
    public void AtMostOne(params Option[] options)
    {
        Option[] given = Array.FindAll(options, Has);
        if (given.Length > 1)
            throw new UsageException($"{given[0].Name} and {given[1].Name} cannot be used together.");
    }

    private static string Quoted(string argument) =>
        argument.Length > 0 && argument.All(c => char.IsLetterOrDigit(c) || "-_./:,=+%".Contains(c))
            ? argument
            : "\"" + argument.Replace("\"", "\\\"") + "\"";

    private double[] List(Option<string> option, Func<string, string, double> parse)
    {
        string[] items = Text(option)?.Split(',') ?? [];
        double[] values = new double[items.Length];
        for (int i = 0; i < items.Length; i++)
        {
            // "10,000" is far more likely a thousands separator than the list 10 and 0.
            if (i > 0 && items[i] is ['0', >= '0' and <= '9', >= '0' and <= '9'])
            {
                throw new UsageException(
                    $"{option.Name} is a list with commas between its items. Write '{Text(option)}' without thousands separators."
                );
            }

            values[i] = parse(items[i], option.Name);
        }

        return values;
    }
}
