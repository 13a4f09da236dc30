namespace Bathtub.IO;

/// <summary>Recognises one layout, and decides the roles that are its own.</summary>
internal abstract class LayoutRule(RoleAssignment roles)
{
    public abstract TableLayout Layout { get; }

    protected RoleAssignment Roles => roles;

    protected Table Table => roles.Table;

    protected ReadOptions Options => roles.Options;

    /// <summary>Whether the table has this layout. It changes no role.</summary>
    public abstract bool Matches();

    /// <summary>Guesses the open roles, and asks where it cannot. The user may have chosen the layout.</summary>
    public abstract void Assign();

    /// <summary>Whether the layout reads a column with this role. Any other role is refused, or not guessed.</summary>
    public abstract bool Uses(ColumnRole role);

    /// <summary>The roles that most layouts of lives share.</summary>
    protected static bool IsDetail(ColumnRole role) =>
        role is ColumnRole.Entry or ColumnRole.Mode or ColumnRole.Usage or ColumnRole.Unit or ColumnRole.TimeUnit;
}
