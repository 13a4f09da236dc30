namespace Bathtub.IO;

/// <summary>The question that settles which states mean failed.</summary>
internal static class StateQuestions
{
    private const int MostChoices = 12;

    /// <param name="unknown">The values in doubt.</param>
    /// <param name="failed">The values that are known to mean failed.</param>
    public static InputQuestion WhichMeanFailed(List<string> unknown, List<string> failed)
    {
        List<List<string>> sets = [];
        if (failed.Count > 0)
            sets.Add(failed);
        foreach (string text in unknown.Take(MostChoices))
            sets.Add([.. failed, text]);
        if (unknown.Count > 1 && failed.Count > 0)
            sets.Add([.. failed, .. unknown]);
        return new InputQuestion(
            "failed",
            "Which states mean that the unit failed? All others are taken as suspended.",
            sets.ConvertAll(ChoiceOf)
        );
    }

    private static InputChoice ChoiceOf(List<string> set)
    {
        string verb = set.Count == 1 ? "means" : "mean";
        return new InputChoice(string.Join(',', set), $"{Phrases.List(set.ConvertAll(Phrases.Quoted))} {verb} failed");
    }
}
