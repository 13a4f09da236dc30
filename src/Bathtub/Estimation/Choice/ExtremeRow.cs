namespace Bathtub.Estimation;

/// <summary>A single unit that failed before all others, or that lived longer than all others.</summary>
/// <param name="Index">The position of its row.</param>
/// <param name="Age">The age by which it had failed if it is the earliest, and otherwise the age it reached.</param>
/// <param name="IsEarliest">Which of the two it is.</param>
internal sealed record ExtremeRow(int Index, double Age, bool IsEarliest)
{
    /// <summary>Up to two rows. An age that several units share is not extreme.</summary>
    public static IEnumerable<ExtremeRow> Of(LifeData data)
    {
        LifeColumns columns = data.Columns;
        double FailedBy(int row) =>
            columns.KindAt(row) == ObservationKind.Suspension ? double.PositiveInfinity : columns.Ages[row];
        double Reached(int row) =>
            columns.KindAt(row) is ObservationKind.Failure or ObservationKind.Suspension
                ? columns.Ages[row]
                : columns.IntervalStarts?[row] ?? 0;

        if (OnlyLowest(columns, FailedBy) is { } earliest)
            yield return new ExtremeRow(earliest, FailedBy(earliest), IsEarliest: true);
        if (OnlyLowest(columns, row => -Reached(row)) is { } oldest)
            yield return new ExtremeRow(oldest, Reached(oldest), IsEarliest: false);
    }

    /// <summary>How many of some units a model expects to fail as early as this one, or to live as long.</summary>
    public double ExpectedAsExtreme(LifeDistribution model, LifeData units)
    {
        double hazard = model.CumulativeHazard(Age);
        if (!units.HasDelayedEntry && !IsEarliest)
            return units.Units * Math.Exp(-hazard);

        // The unit itself counts too, since it may be the only one that was watched from so young an age.
        double expected = IsEarliest ? hazard : 0;
        foreach (Observation row in units)
        {
            if (row.Entry >= Age)
                continue;
            double atEntry = row.Entry > 0 ? model.CumulativeHazard(row.Entry) : 0;
            if (IsEarliest)
                expected += row.Count * ((row.Age < Age ? model.CumulativeHazard(row.Age) : hazard) - atEntry);
            else
                expected += row.Count * Math.Exp(atEntry - hazard);
        }

        return expected;
    }

    private static int? OnlyLowest(LifeColumns columns, Func<int, double> valueOf)
    {
        int? only = null;
        double lowest = double.PositiveInfinity;
        for (int row = 0; row < columns.Ages.Length; row++)
        {
            double value = valueOf(row);
            if (value > lowest)
                continue;
            only = value < lowest && (columns.Counts?[row] ?? 1) == 1 ? row : null;
            lowest = value;
        }

        return only;
    }
}
