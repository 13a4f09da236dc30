namespace Bathtub;

/// <summary>Finds the name that a mistyped one was most likely meant to be.</summary>
internal static class NearestName
{
    /// <summary>A name that needs more edits than this is not suggested, however long it is.</summary>
    private const int MostEdits = 3;

    /// <summary>Shorter names begin too many others to be worth a suggestion.</summary>
    private const int ShortestPrefix = 3;

    /// <summary>A name without its case and separators, so that <c>Log-Normal</c> is <c>lognormal</c>.</summary>
    public static string Normalize(string name) =>
        name.Trim().Replace("_", "").Replace("-", "").Replace(" ", "").ToLowerInvariant();

    /// <summary>The nearest of the known names; null if none is near.</summary>
    public static string? Find(string name, string[] known)
    {
        string bareName = Normalize(name);
        return FindByEditDistance(bareName, known) ?? FindByPrefix(bareName, known);
    }

    private static string? FindByEditDistance(string bareName, string[] known)
    {
        string? nearest = known.MinBy(candidate => EditDistance(bareName, Normalize(candidate)));
        if (nearest is null)
            return null;

        // About one character in three may be wrong.
        int allowedEdits = Math.Min(MostEdits, (bareName.Length + 1) / 3);
        return EditDistance(bareName, Normalize(nearest)) <= allowedEdits ? nearest : null;
    }

    private static string? FindByPrefix(string bareName, string[] known)
    {
        if (bareName.Length < ShortestPrefix)
            return null;
        return Array.Find(known, candidate =>
            candidate.Length >= ShortestPrefix && OneBeginsTheOther(bareName, Normalize(candidate))
        );
    }

    private static bool OneBeginsTheOther(string a, string b) =>
        a.StartsWith(b, StringComparison.Ordinal) || b.StartsWith(a, StringComparison.Ordinal);

    /// <summary>
    /// The optimal string alignment distance: the number of insertions, deletions, replacements and swaps of neighbours
    /// that turn one word into another. These are the four errors of Damerau (1964, "A technique for computer detection
    /// and correction of spelling errors").
    /// </summary>
    private static int EditDistance(string a, string b)
    {
        // The entry [i, j] is the distance between the first i characters of a and the first j of b.
        int[,] distance = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
            distance[i, 0] = i;
        for (int j = 0; j <= b.Length; j++)
            distance[0, j] = j;

        for (int i = 1; i <= a.Length; i++)
        {
            for (int j = 1; j <= b.Length; j++)
            {
                int byReplacing = distance[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                int byInsertingOrDeleting = Math.Min(distance[i - 1, j], distance[i, j - 1]) + 1;
                distance[i, j] = Math.Min(byReplacing, byInsertingOrDeleting);

                bool areSwapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (areSwapped)
                    distance[i, j] = Math.Min(distance[i, j], distance[i - 2, j - 2] + 1);
            }
        }

        return distance[a.Length, b.Length];
    }
}
