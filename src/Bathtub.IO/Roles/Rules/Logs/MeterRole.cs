namespace Bathtub.IO;

/// <summary>Finds a log's meter, by its header or by readings that rise with the date within each unit.</summary>
internal static class MeterRole
{
    /// <summary>Unrelated numbers rise this many times with no fall in at most 1 of 256 tables.</summary>
    private const int FewestRises = 8;

    /// <summary>A few readings may be mistyped. They are reported as such, and do not make the meter a life.</summary>
    private const int RisesForEachFall = 10;

    /// <summary>Whether the column holds times or distances that grow as a meter's readings do.</summary>
    public static bool Accumulates(Column column, LogSample sample)
    {
        if (!HoldsTimes(column))
            return false;
        (int rises, int falls) = sample.Changes(column);
        return rises >= FewestRises + RisesForEachFall * falls;
    }

    /// <summary>
    /// Beside an asset list, a meter that is read only at failures would lose the units that never failed, so it is
    /// offered and not assumed. So is a column that only may be a meter.
    /// </summary>
    public static void Guess(RoleAssignment roles, LogSample sample)
    {
        if (!roles.IsOpen(ColumnRole.Meter))
            return;
        List<Column> meters = new LogColumns(roles).Meters;
        if (meters.Count == 0)
            meters = roles.Free(column => Accumulates(column, sample));

        ReadOptions options = roles.Options;
        bool hasReadings = roles[ColumnRole.State]?.Texts.Exists(EventWords.SaysRunning) is true;
        bool keepsUnfailedUnits =
            options.FleetPath is null || hasReadings || options.ColumnFor(ColumnRole.FleetMeter) is not null;
        if (meters.Count > 0 && keepsUnfailedUnits)
            roles.GuessOne(ColumnRole.Meter, meters, "the meter");
        else if (meters.Concat(roles.Free(column => MayBeMeter(column, sample))).FirstOrDefault() is { } meter)
            Offer(roles, meter);
    }

    private static bool HoldsTimes(Column column) =>
        column.HoldsNumbers
        && (column.Meaning == HeaderMeaning.Time || column.Unit is not null)
        && !column.Name.HasOnly(HeaderWords.Calendar)
        && !column.Name.HasAny(HeaderWords.NotAge)
        && !LogColumns.HasDates(column)
        && !AgeRole.IsDurationOfWork(column);

    /// <summary>Where few units repeat, as among claims, only the header can suggest a meter.</summary>
    private static bool MayBeMeter(Column column, LogSample sample) =>
        HoldsTimes(column)
        && (column.Unit is "km" or "miles" or "cycles" || column.Name.HasAny("at operating running run cumulative"))
        && sample.Changes(column).Falls == 0;

    private static void Offer(RoleAssignment roles, Column meter)
    {
        string missing = roles.Options switch
        {
            { FirstFailureOnly: true } =>
                "The mileage of units with no claim is then estimated, unless the asset list gives it. ",
            { FleetPath: not null } => "The asset list should then give each unit's present reading. ",
            _ => "",
        };
        roles.Warn(
            "meter-unused",
            $"Ages are in days. To take them from {meter.Label}, give {roles.FlagFor(ColumnRole.Meter, meter)}. "
                + $"{missing}--column meter=none confirms the days."
        );
    }
}
