using System.Text.Json.Serialization;

namespace Bathtub.IO;

/// <summary>A column of a table, and what it is used for.</summary>
/// <param name="Name">The header, or the column's number from 1 if it has no header of its own.</param>
/// <param name="Role">What the column is used for.</param>
public sealed record PlannedColumn(string Name, ColumnRole Role)
{
    /// <summary>The name and the role.</summary>
    public override string ToString() =>
        $"{Phrases.Quoted(Name)} {(Role == ColumnRole.None ? "is not used" : $"is {OptionNames.Of(Role)}")}";
}

/// <summary>
/// How a table is read: its layout and each column's role. It can be shown, corrected, saved with System.Text.Json,
/// and given back as <see cref="ReadOptions.Plan"/>.
/// </summary>
/// <param name="Layout">What the rows stand for.</param>
/// <param name="Columns">Every column that has a header or a value, from left to right.</param>
public sealed record TablePlan(TableLayout Layout, IReadOnlyList<PlannedColumn> Columns)
{
    /// <summary>
    /// What must be settled before the table can be read; null if nothing. The plan then holds what was decided before
    /// the doubt arose.
    /// </summary>
    [JsonIgnore]
    public InputQuestion? Question { get; internal init; }

    /// <summary>
    /// This plan with a role for a column, which is named in any case. No other column keeps that role.
    /// </summary>
    /// <exception cref="InputException">The plan has no such column.</exception>
    public TablePlan With(string column, ColumnRole role)
    {
        ArgumentNullException.ThrowIfNull(column);
        bool IsNamed(PlannedColumn planned) => planned.Name.Equals(column.Trim(), StringComparison.OrdinalIgnoreCase);
        if (!Columns.Any(IsNamed))
        {
            string names = Phrases.List([.. Columns.Select(planned => Phrases.Quoted(planned.Name))]);
            throw new InputException($"The plan has no column {Phrases.Quoted(column)}. Its columns are {names}.");
        }

        PlannedColumn Corrected(PlannedColumn planned)
        {
            if (IsNamed(planned))
                return planned with { Role = role };
            bool losesRole = planned.Role == role && role != ColumnRole.Returns;
            return losesRole ? planned with { Role = ColumnRole.None } : planned;
        }

        return new TablePlan(Layout, [.. Columns.Select(Corrected)]);
    }

    /// <summary>Whether the layouts are the same, and each column has the same role.</summary>
    public bool Equals(TablePlan? other) => Layout == other?.Layout && Columns.SequenceEqual(other.Columns);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Layout, Columns.Count);

    /// <summary>The layout, and each column's role.</summary>
    public override string ToString() => $"{OptionNames.Of(Layout)}: {string.Join(", ", Columns)}";
}
