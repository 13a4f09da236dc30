namespace Bathtub.IO;

/// <summary>Each asset's time at risk and number of failures, which give a failure rate and no lives.</summary>
internal sealed class TimeAtRiskRule(RoleAssignment roles) : LayoutRule(roles)
{
    private const string Failures = HeaderWords.Failure + " events breakdowns faults outages repairs trips removals";
    private const string Exposure = "exposure risk total cumulative accumulated calendar uptime device unit fleet";

    public override TableLayout Layout => TableLayout.TimeAtRisk;

    public override bool Uses(ColumnRole role) =>
        role is ColumnRole.Time or ColumnRole.Failures or ColumnRole.Count or ColumnRole.Unit or ColumnRole.TimeUnit;

    public override bool Matches()
    {
        if (Roles[ColumnRole.Failures] is not null)
            return true;
        if (
            Roles.Purpose != TablePurpose.FailureRate
            || Roles.IsGiven(ColumnRole.State)
            || Options.FailedValue is not null
        )
            return false;

        // Counts of 0 and 1 are states, which give the same totals.
        List<Column> counts = Roles.Free(CountsFailures);
        bool hasStates = Roles.Free(column => StateRole.MayBeState(column) && column.HoldsStateWords).Count > 0;
        return counts.Exists(column => !column.HoldsFlags) && !hasStates && Times().Count > 0;
    }

    public override void Assign()
    {
        if (Roles.Purpose != TablePurpose.FailureRate)
        {
            throw new InputException(
                $"{Table.Name} was read as each asset's time at risk and number of failures, which give no lives. "
                    + "Use bathtub rate estimate. If the numbers are the units that failed at each age, name their "
                    + "column with --count."
            );
        }

        bool isChosen = Roles.IsGiven(ColumnRole.Failures) || Options.Layout is not null;
        Roles.GuessOne(ColumnRole.Failures, Roles.Free(CountsFailures), "the number of failures");
        Roles.GuessOne(ColumnRole.Time, Times(), "the time at risk");
        Roles.Require(ColumnRole.Failures, "the number of failures");
        Roles.Require(ColumnRole.Time, "the time at risk");
        DetailRoles.GuessUnit(Roles);
        if (!isChosen)
            RefuseMeterReadings();
        GuessUnitsOnEachRow();
        if (!isChosen && !IsBeyondDoubt())
            WarnOfOtherReading();
    }

    private static bool CountsFailures(Column column) =>
        column.Name.HasAny(Failures)
        && column.Meaning != HeaderMeaning.Time
        && !column.Name.HasAny(HeaderWords.NotAge)
        && column.HoldsNumbers;

    private static bool IsSummed(Column time) => time.Name.HasAny(Exposure);

    private List<Column> Times()
    {
        List<Column> times = Roles.Candidates(ColumnRole.Time, column =>
            (column.Meaning == HeaderMeaning.Time || column.Name.HasAny("exposure"))
            && column.HoldsNumbers
            && !AgeRole.IsDurationOfWork(column)
            && !ValuePatterns.AreCalendarLabels(column)
        );
        return times.Count > 1 && times.Exists(IsSummed) ? times.FindAll(IsSummed) : times;
    }

    /// <summary>
    /// An asset may have a row for each year. But times that only ever rise are a meter's, and no sum.
    /// </summary>
    private void RefuseMeterReadings()
    {
        if (Roles[ColumnRole.Unit] is not { HasRepeats: true } unit)
            return;
        Column time = Roles[ColumnRole.Time]!;
        IEnumerable<double[]> timesOfEach = Enumerable
            .Range(0, Table.Sample.Count)
            .GroupBy(row => Table.Sample[row].Text(unit.Index))
            .Select(rows => rows.Select(row => time.Values[row]).ToArray());
        double[] steps = [.. timesOfEach.SelectMany(times => times.Zip(times.Skip(1), (last, next) => next - last))];
        if (steps.Length < ValuePatterns.FewestRows || steps.Any(step => step < 0) || steps.All(step => step == 0))
            return;
        throw new InputException(
            $"{Table.Name}: {time.Label} only rises from one row of a unit to the next, as a meter does, so its sum "
                + "may not be the time at risk. For readings of a meter, give --layout snapshots or --layout "
                + "event-log. If each row has a time at risk of its own, give --layout time-at-risk."
        );
    }

    /// <summary>A test lot is written as 77 units for 1,000 hours, or with its device-hours worked out.</summary>
    private void GuessUnitsOnEachRow()
    {
        Column time = Roles[ColumnRole.Time]!;
        if (!Roles.IsOpen(ColumnRole.Count) || IsSummed(time))
            return;
        List<Column> counts = Roles.Free(column =>
            column.HoldsWholeNumbers
            && (
                column.Meaning == HeaderMeaning.Count
                || CountRole.IsNamedLikeCount(column)
                || column.Name.Is("samplesize devices")
            )
        );
        Roles.GuessOne(ColumnRole.Count, counts, "the number of units");
        if (counts is [Column count])
        {
            Roles.Warn(
                "column-assumed",
                $"{time.Label} was taken as the time of each unit, and multiplied by {count.Label}. "
                    + "If it is already their sum, give --count none."
            );
        }
    }

    /// <summary>
    /// A table of the units that failed at each age names no assets, and has no rows with no failures.
    /// </summary>
    private bool IsBeyondDoubt() =>
        Roles[ColumnRole.Unit] is not null
        || Roles[ColumnRole.Count] is not null
        || IsSummed(Roles[ColumnRole.Time]!)
        || Roles.Free(column => !column.IsEmpty && !column.HoldsNumbers && !column.HasRepeats).Count > 0
        || Array.IndexOf(Roles[ColumnRole.Failures]!.Values, 0.0) >= 0;

    private void WarnOfOtherReading()
    {
        Column failures = Roles[ColumnRole.Failures]!;
        Roles.Warn(
            "column-assumed",
            "Each row was read as one asset, with its time at risk and its number of failures. "
                + $"If {failures.Label} is the number of units that failed at each age, give "
                + $"{Roles.FlagFor(ColumnRole.Count, failures)}; --layout time-at-risk confirms that it is not."
        );
    }
}
