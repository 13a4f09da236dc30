namespace Bathtub.IO;

/// <summary>The names of roles and layouts, as flags and JSON spell them.</summary>
internal static class OptionNames
{
    /// <summary>What a flag says in place of a column, to give a role to none.</summary>
    public const string NoColumn = "none";

    // In the order of the enums. Asking an enum for its names would cost start-up time.
    private static readonly string[] Roles = (
        "none time state count lower upper entry mode usage unit time-unit failures suspensions suspension-count "
        + "install-date failure-date removal-date end-date last-seen period shipped returns date part meter "
        + "return-date downtime fleet-unit fleet-meter install-meter"
    ).Split(' ');

    private static readonly string[] Layouts = (
        "time-and-state time-and-counts side-by-side intervals asset-register nevada-chart time-at-risk event-log "
        + "snapshots"
    ).Split(' ');

    public static int RoleCount => Roles.Length;

    public static string Of(ColumnRole role) => Roles[(int)role];

    public static string Of(TableLayout layout) => Layouts[(int)layout];

    /// <summary>The role's key in JSON, such as <c>installDate</c>.</summary>
    public static string KeyOf(ColumnRole role) =>
        Of(role).Split('-') is [string first, string second] ? first + Words.Capitalized(second) : Of(role);

    public static bool IsNoColumn(string name) => name.Trim().Equals(NoColumn, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The flag that gives a role to a column, such as <c>--time Hours</c> or <c>--column entry=W</c>.
    /// </summary>
    public static string Flag(ColumnRole role, string column) =>
        $"--{OptionOf(role)} {Phrases.Argument(ValueOf(role, column))}";

    /// <summary>The option that gives this role.</summary>
    public static string OptionOf(ColumnRole role) => HasShortForm(role) ? Of(role) : "column";

    /// <summary>The value of <see cref="OptionOf"/> that gives this role to a column.</summary>
    public static string ValueOf(ColumnRole role, string column) =>
        HasShortForm(role) ? column : $"{Of(role)}={column}";

    public static ColumnRole ParseRole(string name)
    {
        var role = (ColumnRole)IndexOf(name, Roles);
        if (role > ColumnRole.None && role != ColumnRole.Returns)
            return role;
        List<string> known = [.. Roles.Except([Of(ColumnRole.None), Of(ColumnRole.Returns)])];
        throw new InputException(
            $"--column knows no role {Phrases.Quoted(name)}. The roles are {Phrases.List(known, most: known.Count)}."
        );
    }

    public static TableLayout ParseLayout(string name)
    {
        if (Letters(name) == "ages")
            return TableLayout.Ages;
        int index = IndexOf(name, Layouts);
        if (index >= 0)
            return (TableLayout)index;
        throw new InputException($"There is no layout {Phrases.Quoted(name)}. --layout takes {Phrases.List(Layouts)}.");
    }

    private static bool HasShortForm(ColumnRole role) =>
        role is ColumnRole.Time or ColumnRole.State or ColumnRole.Count;

    private static int IndexOf(string name, string[] names) =>
        Array.FindIndex(names, known => Letters(known) == Letters(name));

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
