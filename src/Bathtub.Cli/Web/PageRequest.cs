using System.CommandLine;

namespace Bathtub.Cli.Web;

/// <summary>
/// What the page sends: its fields, named as the flags are, and the bytes of the file or the model's text.
/// </summary>
internal sealed class PageRequest(
    IReadOnlyDictionary<string, string> fields,
    ArraySegment<byte> body,
    CancellationToken cancellation
)
{
    public static readonly string[] ReadingFields =
    [
        "time",
        "state",
        "count",
        "column",
        "layout",
        "where",
        "skip-bad-rows",
        "failed",
        "sheet",
        "as-of",
        "observed-from",
        "date-format",
        "decimal",
        "encoding",
    ];

    /// <summary>
    /// The only flags that a request can set. None of them takes a path, and no other may be added that does.
    /// </summary>
    public static readonly string[] Fields =
    [
        "dist",
        "shape",
        "threshold",
        "limited",
        "mixture",
        "competing",
        "modes",
        "method",
        "ranks",
        "bounds",
        "confidence",
        "sided",
        "at",
        "reliability",
        "by",
        "horizon",
        "periods",
        "warranty",
        "cost",
        "replace",
        "age",
        "time-unit",
        .. ReadingFields,
    ];

    public CancellationToken Cancellation => cancellation;

    /// <summary>The upload's name, which is only ever shown.</summary>
    public string Name => Field("name") ?? "the upload";

    public string? Field(string name) => fields.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;

    /// <summary>The values of a field. That of a flag which may be repeated has one on each line.</summary>
    public string[] Values(string name)
    {
        if (Field(name) is not { } text)
            return [];
        const StringSplitOptions Filled = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        return name is "column" or "where" ? text.Split('\n', Filled) : [text];
    }

    public Stream OpenBody() => new MemoryStream(body.Array!, body.Offset, body.Count, writable: false);

    /// <summary>
    /// A run of the command with the fields that it knows, which reads the upload as its standard input.
    /// </summary>
    /// <param name="command">The command.</param>
    /// <param name="shownArgument">What stands for the upload in the command line that repeats the result.</param>
    public Call CallOf(BathtubCommand command, string shownArgument)
    {
        if (fields.Keys.FirstOrDefault(name => name != "name" && !Fields.Contains(name)) is { } unknown)
        {
            throw new UsageException($"The page has no field '{unknown}'.");
        }

        List<string> tokens = ["-"];
        List<string> shown = [command.Name, shownArgument];
        foreach (string name in Fields)
        {
            if (command.Options.FirstOrDefault(option => option.Name == "--" + name) is not { } flag)
                continue;
            foreach (string value in Values(name))
            {
                // Joined to its flag, a value cannot be taken for another flag or for a file's name.
                tokens.Add(flag is Option<bool> ? flag.Name : $"{flag.Name}={value}");
                shown.AddRange(flag is Option<bool> ? [flag.Name] : [flag.Name, value]);
            }
        }

        ParseResult parsed = command.Parse(tokens, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
            throw new UsageException(parsed.Errors[0].Message);
        if (parsed.GetResult(command.Arguments[0])?.Tokens is not [{ Value: "-" }])
        {
            throw new UsageException("A field's value cannot be read. Check them all.");
        }

        return new Call(
            parsed,
            [.. shown],
            new Terminal(OpenBody, TextWriter.Null, TextWriter.Null) { InputName = Name },
            cancellation
        )
        {
            WantsInputHash = true,
        };
    }
}
