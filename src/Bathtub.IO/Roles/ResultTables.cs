namespace Bathtub.IO;

/// <summary>
/// Recognises a table of results, such as Bathtub's own CSV, whose numbers would otherwise pass for ages.
/// </summary>
internal static class ResultTables
{
    /// <summary>What no record of a unit holds.</summary>
    private const string Estimates =
        "estimate estimates aicc coefficient reliability unreliability hazard density cdf pdf";

    /// <summary>What a record could hold too, so that it takes two.</summary>
    private const string Statistics =
        "risk expected mean median rank probability likelihood aic bic mttf mtbf b10 mcf error err se";

    private const string Fillers = "at cum cumulative std standard log life failures function of";

    /// <summary>The headers of a first column that names the result on each row.</summary>
    private const string RowNames = "figure measure statistic parameter metric";

    public static void Refuse(RoleAssignment roles)
    {
        Table table = roles.Table;

        // "Failures" heads the counts of a table of reliabilities, which may all be 1.
        bool hasStates = table.Columns.Exists(column => StateRole.MayBeState(column) && !column.Name.Is("failures"));
        if (hasStates || table.Columns.Exists(column => column.HoldsDates) || Evidence(table) is not [_, ..] evidence)
            return;
        throw new InputException(
            $"{table.Name} looks like a table of results, and not like the records of units, because it has "
                + $"{Phrases.List(evidence.ConvertAll(column => column.Label), most: 5)} and no states. "
                + "Give the records that the results came from. If these are records, name their columns with --time "
                + "or --column."
        );
    }

    /// <summary>The columns that show it to be results; none if too few do.</summary>
    private static List<Column> Evidence(Table table)
    {
        List<Column> numeric = table.Columns.FindAll(column => column.HoldsNumbers);
        bool Says(Column column, string words) =>
            column.Name.HasAny(words) && column.Name.HasOnly($"{Estimates} {Statistics} {Fillers}", orUnits: true);
        List<Column> estimates = numeric.FindAll(column => Says(column, Estimates));
        if (estimates.Count > 0 && numeric.Count > 1)
            return estimates;
        if (table.Columns is [{ HoldsNumbers: false, HasRepeats: false } first, _, ..] && first.Name.Is(RowNames))
            return [first];

        List<Column> statistics = numeric.FindAll(column => Says(column, Statistics));
        bool hasBounds = numeric.Exists(column => column.Name.Is("lower"));
        return statistics.Count >= (hasBounds ? 1 : 2) ? statistics : [];
    }
}
