namespace Bathtub.IO;

/// <summary>
/// Finds the columns that any layout of lives may have: unit of age, mode, entry, usage and identifier.
/// </summary>
internal static class DetailRoles
{
    /// <summary>These come before the layout, since their words could pass for identifiers or states.</summary>
    public static void GuessTimeUnitAndMode(RoleAssignment roles)
    {
        roles.Guess(ColumnRole.TimeUnit, roles.Free(HoldsTimeUnits).FirstOrDefault());
        List<Column> modes = roles.Free(column => column.Meaning == HeaderMeaning.Mode);
        roles.Guess(ColumnRole.Mode, modes.Find(column => column.Name.HasAny("mode")) ?? modes.FirstOrDefault());
    }

    public static void GuessUsage(RoleAssignment roles)
    {
        List<Column> usages = roles.Free(column =>
            column.Meaning == HeaderMeaning.Usage && (column.HoldsNumbers || column.IsEmpty)
        );
        roles.Guess(ColumnRole.Usage, usages.FirstOrDefault());
    }

    public static void GuessUnit(RoleAssignment roles)
    {
        Column? best = null;
        foreach (
            Column identifier in roles.Free(column => column.Meaning == HeaderMeaning.Identifier && !column.IsEmpty)
        )
        {
            if (best is null || Rank(identifier, roles) < Rank(best, roles))
                best = identifier;
        }

        roles.Guess(ColumnRole.Unit, best);
    }

    public static void GuessEntry(RoleAssignment roles)
    {
        if (roles.IsGiven(ColumnRole.Entry))
            return;
        roles.GuessOne(ColumnRole.Entry, roles.Free(IsEntry), "the age at entry");
        foreach (Column dated in roles.Free(column => column.Meaning == HeaderMeaning.Entry && column.HoldsDates))
        {
            roles.Warn(
                "column-ignored",
                $"{dated.Label} holds dates and was not used. Left truncation needs the age at entry. "
                    + "--column entry=none confirms that the units were observed from age 0."
            );
        }

        if (roles[ColumnRole.Time] is { } time && roles.Free(IsLastInspection) is [Column inspection, ..])
            WarnOfUnusedInspection(roles, inspection, time);
        foreach (Column start in roles.Free(column => IsStart(column) && !IsLastInspection(column)))
        {
            roles.Doubted.Add(start);
            roles.Warn(
                "column-ignored",
                $"{start.Label} was not used: ages were taken as they stand, from new. If it is the age at which "
                    + $"observation began, give {roles.FlagFor(ColumnRole.Entry, start)}; "
                    + $"if it is a meter's reading to subtract, give {roles.FlagFor(ColumnRole.InstallMeter, start)}. "
                    + "--column entry=none confirms that it is neither."
            );
        }
    }

    private static bool IsLastInspection(Column column) =>
        column is { Meaning: HeaderMeaning.Lower, HoldsNumbers: true } && IntervalEnds.IsLastInspection(column);

    private static void WarnOfUnusedInspection(RoleAssignment roles, Column inspection, Column time)
    {
        roles.Doubted.Add(inspection);
        if (roles.IsGiven(ColumnRole.Lower))
            return;
        roles.Warn(
            "column-ignored",
            $"{inspection.Label} was not used, so each failure was taken at its exact age. If failures were found only "
                + $"at inspections, give {roles.FlagFor(ColumnRole.Lower, inspection)} "
                + $"{roles.FlagFor(ColumnRole.Upper, time)}; --column lower=none confirms that they were not."
        );
    }

    private static bool HoldsTimeUnits(Column column) =>
        column.Name.Is("unit units uom timeunit timeunits unitofmeasure")
        && !column.IsEmpty
        && column.Texts.TrueForAll(text => TimeUnits.Find(text) is not null || text == "s");

    private static bool IsEntry(Column column)
    {
        if (column.Meaning != HeaderMeaning.Entry)
            return false;

        // "Entry" also heads the numbers of the rows.
        bool numbersRows = column is { Index: 0, IsRowNumber: true, Texts: ["1", ..], Unit: null };
        return (column.HoldsNumbers || column.IsEmpty) && !numbersRows;
    }

    private static bool IsStart(Column column)
    {
        bool saysInstalled =
            column.Name is { DateMeaning: DateMeaning.Installed, IsSureDate: true, Key: not "installdate" };
        return (column.Meaning is HeaderMeaning.Start or HeaderMeaning.Lower || saysInstalled) && column.HoldsNumbers;
    }

    /// <summary>Lower is better: by the name, then by telling the units apart, and the column of groups last.</summary>
    private static int Rank(Column column, RoleAssignment roles)
    {
        const int HasRepeats = 50;
        const int PartlyUnderstood = 100;
        const int OnlyALabel = 200;
        const int GivesGroups = 400;
        if (column.Name.Is("unit"))
            return -1;
        int rank = Array.FindIndex(HeaderWords.Identity.Split(' '), column.Name.HasAny);
        if (rank < 0)
            rank = OnlyALabel;
        else if (!column.Name.IsSure)
            rank = PartlyUnderstood;
        if (column.HasRepeats)
            rank += HasRepeats;
        return column == roles.Group ? rank + GivesGroups : rank;
    }
}
