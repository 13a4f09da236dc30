namespace Bathtub.IO;

/// <summary>A pass that looks for a table of life data, among sheets and below titles.</summary>
internal abstract class LifeTablePass(ReadContext context) : ReadingPass(context)
{
    /// <summary>Without such options, a "Date" is more often part of a title than a header.</summary>
    private bool MayBeLog => Options is not { AsOf: null, FleetPath: null, Layout: null };

    protected override bool IsKey(ColumnName name) =>
        name.Meaning
            is HeaderMeaning.Time
                or HeaderMeaning.Failed
                or HeaderMeaning.Suspended
                or HeaderMeaning.Lower
                or HeaderMeaning.Upper
                or HeaderMeaning.Start
                or HeaderMeaning.End
        || name.DateMeaning == DateMeaning.Installed
        || (MayBeLog && LogHeaders.IsEventDate(name));

    protected override bool LooksLikeData(Table table) =>
        table.Header.IsRecognised
        || (
            table.Columns.Exists(column => column.HoldsStateWords)
            && table.Columns.Exists(column => column.HoldsNumbers)
        );
}
