namespace Bathtub.IO;

/// <summary>What the header of a column of states says about its values.</summary>
internal static class StateHeader
{
    /// <summary>Whether 1 or "yes" means a failure under this header; null if the header does not say.</summary>
    public static bool? TrueIsFailure(ColumnName name)
    {
        // A legend, as in "Status (0 = failed)" or "Failed (yes = 1)".
        if (name.Bracket?.Split(',', ';', '/')[0].Split('=') is [string left, string right])
        {
            (string code, string word) = StateWords.Flag(left) is null ? (right, left) : (left, right);
            if (StateWords.Flag(code) is not { } flag)
                return null;
            State meaning = StateWords.Meaning(word);
            if (meaning is State.Failed or State.Suspended)
                return flag == (meaning == State.Failed);
            if (StateWords.Flag(word) != flag)
                return null;
        }

        return name.Meaning switch
        {
            HeaderMeaning.Failed => true,
            HeaderMeaning.Suspended => false,
            _ => null,
        };
    }

    /// <summary>What a cell says under this header, with no regard to the column's other cells.</summary>
    public static State Interpret(ColumnName name, string text)
    {
        if (text.Length == 0)
            return TrueIsFailure(name) is false ? State.Failed : State.Suspended;
        return StateWords.Flag(text) is { } flag ? OfFlag(name, flag) : StateWords.Meaning(text);
    }

    public static State OfFlag(ColumnName name, bool flag)
    {
        if (TrueIsFailure(name) is not { } trueIsFailure)
            return State.Unknown;
        return flag == trueIsFailure ? State.Failed : State.Suspended;
    }
}
