namespace Bathtub.IO;

/// <summary>
/// Keeps a sample of the rows with their values in the unused columns, from which an analysis can tell whether one of
/// those explains the lives. The share that is kept halves whenever the sample is full, so time and memory stay small.
/// </summary>
internal sealed class UnusedSample
{
    private const int MostRows = 4096;
    private const int MostColumns = 40;

    /// <summary>
    /// 2⁶⁴ over the golden ratio. Its multiples spread evenly, and fall into step with no pattern of rows.
    /// </summary>
    private const ulong GoldenStep = 0x9E3779B97F4A7C15;

    private readonly List<SampledRow> _rows = [];
    private ulong _key;
    private ulong _largestKey = ulong.MaxValue;

    /// <summary>
    /// The columns that could describe the conditions of a unit. A date or another age follows from its life.
    /// </summary>
    public static List<Column> Choose(List<Column> unused)
    {
        static bool IsOtherAge(Column column) =>
            column.Meaning == HeaderMeaning.Time && column.Name.IsSure && !AgeRole.MayBeCovariate(column);
        static bool IsOutcome(Column column) =>
            StateRole.MayBeState(column) || AgeRole.IsDurationOfWork(column) || column.Name.HasAny(HeaderWords.Failure);
        IEnumerable<Column> conditions = unused.Where(column =>
            column is { HoldsDates: false, IsRowNumber: false, Fault: null }
            && !IsOtherAge(column)
            && !IsOutcome(column)
        );
        return [.. conditions.Take(MostColumns)];
    }

    /// <summary>Takes the row if it is its turn. No cell of an unused column can be bad.</summary>
    public void Offer(in Observation observation, Row row, List<Column> columns)
    {
        _key += GoldenStep;
        if (_key > _largestKey)
            return;
        var values = new (string, ColumnValue)[columns.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = (columns[i].Address, ValueOf(row, columns[i]));
        _rows.Add(new SampledRow(_key, observation.WithValues(values)));
        if (_rows.Count < MostRows)
            return;
        _largestKey /= 2;
        _rows.RemoveAll(sampled => sampled.Key > _largestKey);
    }

    /// <summary>Null if no row had an unused column.</summary>
    public LifeData? Build() =>
        _rows.Count == 0 ? null : LifeData.FromObservations(_rows.Select(sampled => sampled.Row));

    private static ColumnValue ValueOf(Row row, Column column)
    {
        string text = row.Text(column.Index);
        if (row.FaultOf(column.Index) is not null || CellKinds.IsError(text) || text.Length == 0)
            return default;
        if (!column.HoldsNumbers)
            return text;
        double number = column.LikelyNumber(row);
        return double.IsFinite(number) ? number : default(ColumnValue);
    }

    private sealed record SampledRow(ulong Key, Observation Row);
}
