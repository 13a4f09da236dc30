namespace Bathtub.IO;

/// <summary>
/// The input cannot be read, or can be read in more than one way. The message names the place and the remedy.
/// </summary>
public sealed class InputException : Exception
{
    internal InputException(string message, InputQuestion? question = null)
        : base(message) => Question = question;

    /// <summary>
    /// What to ask the user when one more option would settle the reading; null when the input itself must be
    /// corrected.
    /// </summary>
    public InputQuestion? Question { get; }
}
