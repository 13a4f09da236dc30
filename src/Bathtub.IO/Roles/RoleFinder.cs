namespace Bathtub.IO;

/// <summary>
/// The first step of reading: it decides a table's layout and each column's role, from the headers and the first rows.
/// No layout guesses anything afterwards.
/// </summary>
internal static class RoleFinder
{
    /// <summary>Fills in the assignment. Where there are two readings it throws, with the question to ask.</summary>
    /// <param name="roles">A new assignment.</param>
    /// <param name="layout">The layout, if it is already settled.</param>
    /// <param name="mayRepeatUnitsLater">Whether rows beyond the first ones may show a unit again.</param>
    public static void Decide(RoleAssignment roles, TableLayout? layout, bool mayRepeatUnitsLater)
    {
        GivenRoles.Apply(roles);
        layout ??= roles.Options.Layout ?? roles.Options.Plan?.Layout;
        if (layout is null && !roles.HasGivenRoles)
            ResultTables.Refuse(roles);

        DetailRoles.GuessTimeUnitAndMode(roles);
        LayoutRule rule = ChooseRule(roles, layout, mayRepeatUnitsLater);
        roles.Layout = rule.Layout;
        rule.Assign();
        DropRolesWithNoUse(roles, rule);
        CheckOptionsApply(roles);
    }

    private static LayoutRule ChooseRule(RoleAssignment roles, TableLayout? layout, bool mayRepeatUnitsLater)
    {
        // From the most particular to the most general. The last matches any table.
        LayoutRule[] rules =
        [
            new NevadaRule(roles),
            new SnapshotsRule(roles, mayRepeatUnitsLater),
            new EventLogRule(roles),
            new RegisterRule(roles),
            new IntervalsRule(roles),
            new TalliesRule(roles),
            new SideBySideRule(roles),
            new TimeAtRiskRule(roles),
            new AgesRule(roles),
        ];
        return Array.Find(rules, rule => layout is null ? rule.Matches() : rule.Layout == layout)
            ?? throw new InputException($"{roles.Table.Name} cannot be read in the layout {layout}.");
    }

    private static void DropRolesWithNoUse(RoleAssignment roles, LayoutRule rule)
    {
        for (var role = ColumnRole.Time; (int)role < OptionNames.RoleCount; role++)
        {
            if (roles[role] is not { } column || rule.Uses(role))
                continue;
            if (roles.IsGiven(role) && roles.Purpose != TablePurpose.Suspensions)
            {
                throw new InputException(
                    $"{roles.Table.Name} was read in the layout {OptionNames.Of(rule.Layout)}, which has no use for "
                        + $"{roles.FlagFor(role, column)}. Leave that out, or choose another layout with --layout."
                );
            }

            roles.Give(role, null);
        }
    }

    private static void CheckOptionsApply(RoleAssignment roles)
    {
        if (roles.Purpose == TablePurpose.Suspensions)
            return;
        ReadOptions options = roles.Options;
        LogOptions.Check(roles);
        bool hasDates = roles.Layout is TableLayout.AssetRegister or TableLayout.EventLog or TableLayout.Snapshots;
        if (options.ObservedFrom is not null && !hasDates)
        {
            throw new InputException(
                $"--observed-from needs install dates, and {roles.Table.Name} was read as ages. "
                    + "If a column has the age at which observation began, name it with --column entry=NAME."
            );
        }

        if (options.FailedValue is not null && roles[ColumnRole.State] is null)
        {
            throw new InputException(
                $"--failed needs a column of states, and none was found in {roles.Table.Name}. Name it with --state."
            );
        }

        if (options.AsOf is not null && !hasDates)
            roles.Warn("option-unused", "--as-of was not used, because the ages do not come from install dates.");
    }
}
