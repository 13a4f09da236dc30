namespace Bathtub.IO;

/// <summary>
/// Questions several files of bare ages, since people often keep the suspensions in a file of their own.
/// </summary>
internal static class FilesWithoutStates
{
    private static readonly string[] WordsForSuspensions = ["susp", "cens", "surviv", "running", "unfailed", "runout"];

    /// <param name="tables">The tables in which every row was taken as a failure, for want of states.</param>
    /// <param name="findings">Takes the warning.</param>
    public static void Check(List<Table> tables, Findings findings)
    {
        if (tables.Count == 0)
            return;
        const string Confirm = "--state none confirms that all units failed.";
        if (tables.Find(IsNamedAsSuspensions) is { } suspect && !tables.TrueForAll(IsNamedAsSuspensions))
        {
            throw new InputException(
                $"{suspect.Name} has no states, so its rows would be read as failures, but its name says otherwise. "
                    + $"If they are suspensions, give it as --suspensions {Phrases.Argument(suspect.Name)}. {Confirm}"
            );
        }

        // Names that differ only in their numbers are the parts of one table.
        if (tables.Select(NameWithoutNumbers).Distinct().Count() == 1)
            return;
        findings.Warn(
            "no-state-column",
            $"Every row of {Phrases.List(tables.ConvertAll(table => table.Name), most: 3)} was read as a failure, as "
                + $"there are no states. If a file holds the suspensions, name it with --suspensions. {Confirm}"
        );
    }

    private static string NameWithoutNumbers(Table table) =>
        string.Concat(Path.GetFileName(table.Name).Where(character => !char.IsAsciiDigit(character)));

    private static bool IsNamedAsSuspensions(Table table)
    {
        string name = Path.GetFileName(table.Name);
        return Array.Exists(WordsForSuspensions, word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
    }
}
