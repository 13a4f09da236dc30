namespace Bathtub.IO;

/// <summary>A question whose answer settles how an input is read. Pass the answer to <c>ReadOptions.With</c>.</summary>
public sealed class InputQuestion
{
    internal InputQuestion(string option, string text, IReadOnlyList<InputChoice> choices)
    {
        Option = option;
        Text = text;
        Choices = choices;
    }

    /// <summary>
    /// The option that settles it, named as its flag is without the dashes: <c>failed</c>, <c>as-of</c>.
    /// </summary>
    public string Option { get; }

    /// <summary>The question in plain words, with no flags.</summary>
    public string Text { get; }

    /// <summary>The possible answers. Empty when the answer must be typed, as the date for <c>as-of</c> must.</summary>
    public IReadOnlyList<InputChoice> Choices { get; }

    /// <summary>The question in plain words.</summary>
    public override string ToString() => Text;
}

/// <summary>One answer to an <see cref="InputQuestion"/>.</summary>
/// <param name="Value">The value to give the option.</param>
/// <param name="Label">What it means, in plain words.</param>
public sealed record InputChoice(string Value, string Label);
