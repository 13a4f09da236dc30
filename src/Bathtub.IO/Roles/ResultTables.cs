namespace Bathtub.IO;

/// <summary>Recognises a table of results, such as Bathtub's own CSV, whose numbers would otherwise pass for ages.</summary>
internal static class ResultTables
{
    /// <summary>What no record of a unit holds.</summary>
    private const string Estimates = "estimate estimates aicc likelihood coefficient pvalue";

    /// <summary>What someone may also have worked out beside their records, so that it takes two.</summary>
    private const string Statistics =
        "reliability unreliability hazard density probability cdf pdf risk expected cumulative mean mcf rank lower "
        + "upper error aic bic mttf mtbf b10 median";

    public static void Refuse(RoleAssignment roles)
    {
        Table table = roles.Table;
        if (table.Columns.Exists(column => StateRole.MayBeState(column) && column.HoldsStateWords))
            return;
        if (Evidence(table) is not { } evidence)
            return;
        throw new InputException(
            $"{table.Name} looks like a table of results, and not like the records of units: {evidence}. "
                + "Give the records that the results came from. If these are records, name their columns with --time "
                + "or --column."
        );
    }

    private static string? Evidence(Table table)
    {
        List<Column> numeric = table.Columns.FindAll(column => column.HoldsNumbers);
        if (numeric.Find(column => column.Name.HasAny(Estimates)) is { } estimate && numeric.Count > 1)
            return $"it has the column {estimate.Label}";

        List<Column> statistics = numeric.FindAll(column => column.Name.HasAny(Statistics));
        int others = statistics.Count(column => column.Role == Role.None && !column.Name.HasAny("lower upper"));
        bool hasBounds = statistics.Exists(column => column.Name.Is("lower"));
        if (others >= 2 || (others == 1 && hasBounds))
            return $"it has the columns {Phrases.List(statistics.ConvertAll(column => column.Label), most: 5)}";
        return null;
    }
}
