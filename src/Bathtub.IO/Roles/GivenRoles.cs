namespace Bathtub.IO;

/// <summary>Finds the columns that the user has named, in options and in a plan.</summary>
internal static class GivenRoles
{
    public static void Apply(RoleAssignment roles)
    {
        ReadOptions options = roles.Options;

        // The asset list of an event log has roles of its own, and may have the groups.
        bool isJoined = options.FleetPath is not null;
        if (options.GroupColumn is { } group && !isJoined)
            roles.Group = new ColumnQuestion(roles.Table, "by").Named(group);
        for (var role = ColumnRole.Time; (int)role < OptionNames.RoleCount; role++)
        {
            if (options.ColumnFor(role) is { } name && !(isJoined && FleetRoles.All.Contains(role)))
                ApplyOption(roles, role, name);
        }

        if (options.Plan is { } plan && roles.Purpose != TablePurpose.Suspensions)
            ApplyPlan(roles, plan);
    }

    private static void ApplyOption(RoleAssignment roles, ColumnRole role, string name)
    {
        if (OptionNames.IsNoColumn(name) && role != ColumnRole.Time)
        {
            roles.Give(role, null);
            return;
        }

        // The names are meant for the main file. A file of suspensions often has fewer columns, or other headers.
        if (roles.Purpose == TablePurpose.Suspensions && roles.Table.Matching(name).Count == 0)
            return;
        Column column = ColumnQuestion.For(roles.Table, role).Named(name);
        ColumnRole earlier = roles.RoleOf(column);
        if (earlier != ColumnRole.None && !MayShareColumn(earlier, role))
        {
            throw new InputException(
                $"{roles.FlagFor(earlier, column)} and {roles.FlagFor(role, column)} name the same column of "
                    + $"{roles.Table.Name}. Give it one role."
            );
        }

        roles.Give(role, column);
    }

    /// <summary>
    /// One column may say both whether a unit failed and how, and a part's name may be its failure mode.
    /// </summary>
    private static bool MayShareColumn(ColumnRole first, ColumnRole second) =>
        (first, second) is (ColumnRole.State, ColumnRole.Mode) or (ColumnRole.Mode, ColumnRole.Part);

    private static void ApplyPlan(RoleAssignment roles, TablePlan plan)
    {
        foreach ((string name, ColumnRole role) in plan.Columns)
        {
            if (role is ColumnRole.None or ColumnRole.Returns || roles.Options.ColumnFor(role) is not null)
                continue;
            if (!Enum.IsDefined(role) || roles.IsGiven(role))
                throw new InputException($"The plan gives {Phrases.Quoted(name)} a role that is taken or unknown.");
            Column column = ColumnQuestion.For(roles.Table, role).Named(name);
            if (roles.RoleOf(column) == ColumnRole.None)
                roles.Give(role, column);
        }

        // A plan leaves nothing to be guessed.
        for (var role = ColumnRole.Time; (int)role < OptionNames.RoleCount; role++)
            roles.Give(role, roles[role]);
    }
}
