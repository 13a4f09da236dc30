namespace Bathtub.IO;

/// <summary>The second step of reading: it converts a table's records by the roles that were decided.</summary>
internal abstract class Layout(ReadContext context, RoleAssignment roles) : RecordReader(context, roles.Table)
{
    /// <summary>The layout's name in the result.</summary>
    public virtual string Name => OptionNames.Of(roles.Layout);

    /// <summary>The layout in words, to follow "Read FILE as".</summary>
    public abstract string Title { get; }

    /// <summary>The columns in words.</summary>
    public abstract string Description { get; }

    /// <summary>The unit of age, if the table names one.</summary>
    public abstract string? TimeUnit { get; }

    public RoleAssignment Assignment => roles;

    /// <summary>Checks what only the whole input can show. It is called on the first table's layout.</summary>
    public virtual void Finish() { }

    /// <summary>", role 'Header'", or nothing if there is no such column.</summary>
    protected static string Clause(string role, Column? column) => column is null ? "" : $", {role} {column.Label}";

    /// <summary>Marks a role's column as used and returns it; null if the role has none.</summary>
    protected Column? Use(ColumnRole role, bool holdsValues = false) =>
        Use(OptionNames.KeyOf(role), roles[role], holdsValues);

    /// <summary>As <see cref="Use(ColumnRole, bool)"/>, for numbers of units.</summary>
    protected NumberColumn? UseCounts(ColumnRole role) => Use(role) is { } column ? Context.Counts(column) : null;
}
