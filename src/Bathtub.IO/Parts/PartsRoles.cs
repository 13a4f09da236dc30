namespace Bathtub.IO;

/// <summary>Decides the roles of a parts list's columns.</summary>
internal sealed class PartsRoles
{
    public PartsRoles(Table table)
    {
        static bool IsRate(Column column) => RateHeader.KindOf(column.Name, column.UnitCell) is not null;
        Rates = table.Columns.FindAll(column => IsRate(column) && (!column.IsEmpty || column.HasGaps));
        if (Rates.Count == 0)
        {
            throw new InputException(
                $"{table.Name} has no column named rate, mtbf, fit, per million hours or afr. "
                    + $"Its columns are {LabelsOf(table.Columns)}."
            );
        }

        List<Column> others = table.Columns.FindAll(column => !IsRate(column));
        Quantity = FindQuantity(others, table);
        others.Remove(Quantity!);
        Name = FindName(others);
        OtherNumbers = others.FindAll(column => column != Name && column.HoldsNumbers);
    }

    public Column? Name { get; }

    public Column? Quantity { get; }

    public List<Column> Rates { get; }

    /// <summary>The columns of numbers that have no role.</summary>
    public List<Column> OtherNumbers { get; }

    public static string LabelsOf(List<Column> columns) => Phrases.List(columns.ConvertAll(column => column.Label));

    private static Column? FindQuantity(List<Column> columns, Table table)
    {
        List<Column> found = columns.FindAll(column => column.Name.HasAny("quantity qty"));
        if (found.Count == 0)
            found = columns.FindAll(column => column.Meaning == HeaderMeaning.Count);
        if (found.Count <= 1)
            return found.FirstOrDefault();
        throw new InputException(
            $"{table.Name} has more than one column that could be the quantity: {LabelsOf(found)}. Rename all but one."
        );
    }

    private static Column? FindName(List<Column> columns) =>
        columns.Find(column => column.Name.Is("part"))
        ?? columns.Find(column =>
            column.Name.HasAny("part component name description item device") && !column.HoldsNumbers
        )
        ?? columns.Find(column => !column.IsEmpty && !column.HoldsNumbers)
        ?? columns.Find(column => column.Name.HasAny("part component item"));
}
