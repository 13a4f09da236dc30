namespace Bathtub.IO;

/// <summary>
/// Estimates the last meter reading of units that have none, from the usage rates of the units with claims.
/// </summary>
internal static class MileageEstimator
{
    /// <summary>
    /// Multiples of the golden ratio, less their whole part, spread evenly over 0 to 1 in every short stretch. Units of
    /// every time in service therefore get the whole range of rates, with no random numbers.
    /// </summary>
    private const double GoldenRatioFraction = 0.6180339887498949;

    /// <summary>Gives every window that lacks a final reading an estimate of it, and warns of the assumption.</summary>
    public static void Apply(ObservedUnits units, LogFindings findings)
    {
        List<double> rates = [];
        List<int> unread = [];
        foreach (int unit in units.Events.Units)
        {
            if (units.Windows[unit] is not { } window)
                continue;
            double rate = RateOf(window, units.Events.Of(unit));
            if (rate > 0)
                rates.Add(rate);
            if (window.LacksFinalReading && rate > 0)
                Extend(units, unit, rate);
            else if (window.LacksFinalReading)
                unread.Add(unit);
        }

        if (unread.Count == 0 || rates.Count == 0)
            return;
        rates.Sort();
        double share = 0.5;
        foreach (int unit in unread.OrderBy(unit => units.Windows[unit]?.Start?.Time))
        {
            Extend(units, unit, rates[(int)(share * rates.Count)]);
            share = (share + GoldenRatioFraction) % 1;
        }

        findings.Warn("mileage-estimated", Explain(unread.Count, rates));
    }

    /// <summary>
    /// The reading gained in a day, up to the unit's last event; 0 if it has none after entering service.
    /// </summary>
    private static double RateOf(UnitWindow window, ReadOnlySpan<LogEvent> events)
    {
        double start = window.Start.GetValueOrDefault().Time;
        double latest = start;
        double reading = 0;
        foreach (LogEvent each in events)
        {
            if (each.Time <= latest)
                continue;
            latest = each.Time;
            reading = each.Meter;
        }

        return latest > start ? reading / ((latest - start) / DateText.Day) : 0;
    }

    private static void Extend(ObservedUnits units, int unit, double rate)
    {
        UnitWindow window = units.Windows[unit].GetValueOrDefault();
        double endTime = units.CalendarEndOf(unit).Time;
        double reading = window.End.Meter + rate * (endTime - window.End.Time) / DateText.Day;
        var end = new LogPoint(endTime, reading, Position: default);
        units.Windows[unit] = units.WithinWarrantyReading(
            window with
            {
                End = end,
                LacksFinalReading = false,
                IsEndEstimated = true,
            }
        );
    }

    private static string Explain(int estimated, List<double> sortedRates)
    {
        double median = (sortedRates[(sortedRates.Count - 1) / 2] + sortedRates[sortedRates.Count / 2]) / 2;
        return $"The mileage of {Words.Counted(estimated, "unit")} with no claim was estimated from their days in "
            + $"service and the usage rates of the {Words.Counted(sortedRates.Count, "unit")} with a claim (median "
            + $"{Words.Rounded(median)} a day). This assumes that units with and without claims are used alike. "
            + "Heavily used units tend to claim first, which makes life look longer than it is, and the bounds do not "
            + "allow for that.";
    }
}
