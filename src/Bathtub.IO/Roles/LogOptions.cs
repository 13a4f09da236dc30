namespace Bathtub.IO;

/// <summary>Checks the reading options that concern logs against one another and against the layout.</summary>
internal static class LogOptions
{
    public static void Check(RoleAssignment roles)
    {
        ReadOptions options = roles.Options;
        if (options.ObservedFrom >= options.AsOf)
            throw new InputException("--observed-from must be before --as-of.");
        if (options.Warranty is <= 0 or double.NaN || options.WarrantyDays is <= 0 or double.NaN)
            throw new InputException("A warranty must be longer than 0.");
        if (options.FirstFailureOnly && options.AsRepairHistories)
            throw new InputException("--first-failure cannot be used for repair histories, which need every failure.");

        if (options.AsRepairHistories && roles.Table.Columns.Exists(column => column.Header == LogHeaders.LifeBegan))
        {
            throw new InputException(
                $"{roles.Table.Name} holds the lives between the events of a log, and repair histories need ages since "
                    + "new. Give the log itself."
            );
        }

        if (options.FleetPath is null && FlagThatNeedsFleet(options) is { } flag)
        {
            throw new InputException(
                $"{flag} is for an event log with its asset list or sales list, which gives the day that each unit "
                    + "entered service. Name that list with --fleet FILE."
            );
        }

        if (options.FleetPath is not null && roles.Layout != TableLayout.EventLog)
        {
            throw new InputException(
                $"--fleet is for an event log, but {roles.Table.Name} was read in the layout "
                    + $"{OptionNames.Of(roles.Layout)}. Leave one of them out."
            );
        }
    }

    private static string? FlagThatNeedsFleet(ReadOptions options) =>
        options switch
        {
            { FirstFailureOnly: true } => "--first-failure",
            { Warranty: not null } => "--warranty",
            { WarrantyDays: not null } => "--warranty-days",
            { FleetSheet: not null } => "--fleet-sheet",
            _ => null,
        };
}
