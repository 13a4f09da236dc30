namespace Bathtub.IO;

/// <summary>A pass that looks for a table of life data, among sheets and below titles.</summary>
internal abstract class LifeTablePass(ReadContext context) : ReadingPass(context)
{
    protected override bool IsKey(ColumnName name) =>
        name.Role is Role.Time or Role.Failed or Role.Suspended or Role.Lower or Role.Upper or Role.Start or Role.End
        || name.DateRole == DateRole.Installed;

    protected override bool LooksLikeData(Table table) =>
        table.Header.IsRecognised
        || (
            table.Columns.Exists(column => column.HoldsStateWords)
            && table.Columns.Exists(column => column.HoldsNumbers)
        );
}
