namespace Bathtub.IO;

/// <summary>What the tables of one pass over an event log or over snapshots fill.</summary>
internal sealed class LogRecords
{
    private readonly ReadOptions _options;

    public LogRecords(ReadOptions options)
    {
        _options = options;
        Columns = new UnitColumns(options, Log);
        Kinds = new EventKinds(options.FailedValue);
    }

    public EventLog Log { get; } = new();

    public SnapshotReducer Snapshots => field ??= new SnapshotReducer(Log.Units, Log.Files, Rules);

    public UnitColumns Columns { get; }

    public EventKinds Kinds { get; }

    public Labels Parts { get; } = new("parts");

    public Labels Modes { get; } = new("failure modes");

    public FilteredUnits Filtered { get; } = new();

    /// <summary>The options as rules. A warranty is in the unit of age, so it depends on the log's columns.</summary>
    public LogRules Rules
    {
        get
        {
            double warranty = _options.Warranty ?? double.PositiveInfinity;
            double days = _options.WarrantyDays ?? double.PositiveInfinity;
            double asOf = _options.AsOf is { } last ? DateText.SecondsOf(last) : double.PositiveInfinity;
            double from = _options.ObservedFrom is { } first ? DateText.SecondsOf(first) : double.NegativeInfinity;
            return new LogRules
            {
                AsOf = asOf,
                ObservedFrom = from,
                FirstFailureOnly = _options.FirstFailureOnly,
                WarrantyDays = Log.HasMeter ? days : Math.Min(days, warranty),
                WarrantyReading = Log.HasMeter ? warranty : double.PositiveInfinity,
                SkipBadRows = _options.SkipBadRows,
                AsRepairs = _options.AsRepairHistories,
            };
        }
    }
}
