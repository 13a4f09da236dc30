using System.Globalization;

namespace Bathtub.IO;

/// <summary>Finds the place of the sheet to read, or asks for it.</summary>
internal static class SheetChoice
{
    /// <summary>The sheet with this name in any case, or else with this number from 1.</summary>
    public static int Named(Workbook workbook, string wanted)
    {
        List<string> names = [];
        for (int index = 0; index < workbook.SheetCount; index++)
        {
            names.Add(workbook.OpenSheet(index).Name);
            if (names[index].Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
                return index;
        }

        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Count)
            return number - 1;
        throw Ask(workbook, $"has no sheet {Phrases.Quoted(wanted)}. Its sheets are", names);
    }

    /// <summary>The one sheet that ranks highest. Between equal ranks, a visible sheet wins.</summary>
    public static int Best(Workbook workbook, Func<RowSource, int> rank)
    {
        if (workbook.SheetCount == 1)
            return 0;

        List<Candidate> sheets = [];
        for (int index = 0; index < workbook.SheetCount; index++)
        {
            using var rows = new SheetRows(workbook, index, SheetUse.Trial);
            sheets.Add(new Candidate(index, rows.Sheet!, rank(rows), rows.IsVisible));
        }

        int bestRank = sheets.Max(sheet => sheet.Rank);
        if (bestRank == 0)
        {
            const string Cause = "has no sheet that looks like a table of records. Its sheets are";
            throw Ask(workbook, Cause, sheets.ConvertAll(sheet => sheet.Name));
        }

        List<Candidate> best = sheets.FindAll(sheet => sheet.Rank == bestRank);
        if (best.Exists(sheet => sheet.IsVisible))
            best.RemoveAll(sheet => !sheet.IsVisible);
        if (best.Count > 1)
            throw Ask(workbook, "has data on more than one sheet:", best.ConvertAll(sheet => sheet.Name));
        return best[0].Index;
    }

    private static InputException Ask(Workbook workbook, string cause, List<string> names) =>
        new(
            $"{workbook.Name} {cause} {Phrases.List(names.ConvertAll(Phrases.Quoted))}. Choose one with --sheet.",
            new InputQuestion(
                "sheet",
                "Which sheet holds the records?",
                names.ConvertAll(name => new InputChoice(name, name))
            )
        );

    private sealed record Candidate(int Index, string Name, int Rank, bool IsVisible);
}
