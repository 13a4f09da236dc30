using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bathtub;

/// <summary>
/// Immutable failure records: exact, suspended, left- and interval-censored and left-truncated rows, with counts.
/// </summary>
[SuppressMessage("Naming", "CA1710", Justification = "Life data is the field's name for this.")]
public sealed class LifeData : IReadOnlyList<Observation>
{
    /// <summary>
    /// The age to give a failure that was recorded at age 0, for <see cref="WithRoundedAges"/> to widen. A row cannot
    /// hold a failure at 0 itself.
    /// </summary>
    public const double AgeRoundedToZero = double.Epsilon;

    internal LifeData(LifeColumns columns, long failures, long suspensions, double oldestAge)
    {
        Columns = columns;
        Failures = failures;
        Suspensions = suspensions;
        OldestAge = oldestAge;
    }

    /// <summary>The number of rows, which is less than <see cref="Units"/> when rows have counts.</summary>
    public int Count => Columns.Ages.Length;

    /// <summary>The number of units.</summary>
    public long Units => Failures + Suspensions;

    /// <summary>The number of units that failed, whether or not the age is known exactly.</summary>
    public long Failures { get; }

    /// <summary>The number of units that were unfailed when last seen.</summary>
    public long Suspensions { get; }

    /// <summary>The highest age in the data. A figure beyond it is an extrapolation.</summary>
    public double OldestAge { get; }

    /// <summary>Whether any failure is left- or interval-censored.</summary>
    public bool HasIntervals =>
        Columns.Kinds is { } kinds
        && MemoryMarshal
            .AsBytes(kinds.AsSpan())
            .ContainsAny((byte)ObservationKind.LeftCensored, (byte)ObservationKind.IntervalCensored);

    /// <summary>Whether any unit came under observation after age 0.</summary>
    public bool HasDelayedEntry => Columns.Entries is not null;

    /// <summary>Whether any row names a failure mode.</summary>
    public bool HasModes => Columns.Modes is not null;

    /// <summary>The names of the extra columns, in the order in which the rows first gave them.</summary>
    public IReadOnlyList<string> ExtraColumns => Columns.Context?.Names.ToArray() ?? [];

    /// <summary>Where the data came from and how they were read, if that is known.</summary>
    public DataSource? Source { get; private init; }

    internal LifeColumns Columns { get; }

    /// <summary>The row at this position, in the order given.</summary>
    public Observation this[int index] => Columns.RowAt(index);

    /// <summary>Creates life data from the ages of failed units and of unfailed ones.</summary>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The other overloads have a lower priority.")]
    public static LifeData Create(ReadOnlySpan<double> failures, ReadOnlySpan<double> suspensions = default)
    {
        double[] ages = LargeArray.Allocate(checked(failures.Length + suspensions.Length));
        double oldestFailure = AgeColumn.CopyChecked(failures, ages, allowZero: false, nameof(failures));
        Span<double> rest = ages.AsSpan(failures.Length);
        double oldestSuspension = AgeColumn.CopyChecked(suspensions, rest, allowZero: true, nameof(suspensions));
        var columns = new LifeColumns { Ages = ages, LeadingFailures = failures.Length };
        return new LifeData(columns, failures.Length, suspensions.Length, Math.Max(oldestFailure, oldestSuspension));
    }

    /// <summary>Creates life data from the ages of failed units.</summary>
    [OverloadResolutionPriority(-1)]
    public static LifeData Create(IEnumerable<double> failures) => Create(SequenceSpan.Of(failures));

    /// <summary>Creates life data from the ages of failed units and of unfailed ones, if there are any.</summary>
    [OverloadResolutionPriority(-1)]
    public static LifeData Create(IEnumerable<double> failures, IEnumerable<double>? suspensions) =>
        Create(SequenceSpan.Of(failures), SequenceSpan.Of(suspensions ?? []));

    /// <summary>Creates life data from rows of any kind. The rows keep their lines and their extra values.</summary>
    public static LifeData FromObservations(IEnumerable<Observation> observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var builder = new LifeDataBuilder();
        foreach (Observation observation in observations)
            builder.Add(observation);
        return builder.Build();
    }

    /// <summary>The same rows with this <see cref="Source"/>. The rows are shared, not copied.</summary>
    public LifeData WithSource(DataSource source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return new LifeData(Columns, Failures, Suspensions, OldestAge) { Source = source };
    }

    /// <summary>
    /// The same rows, with each exact failure age replaced by the interval that was rounded to it. Suspensions and
    /// entry ages stay as they are, and no interval begins before its row's entry. The <see cref="Source"/> records
    /// the rounding, and warns of ages that are not multiples of the step.
    /// </summary>
    /// <param name="rounded">The direction in which the ages were rounded.</param>
    /// <param name="step">The step; by default the largest of which every failure age is a multiple.</param>
    /// <exception cref="ArgumentException">No step is given, and the ages have none in common.</exception>
    public LifeData WithRoundedAges(Rounding rounded, double? step = null)
    {
        Guard.Defined(rounded);
        if (step is { } given)
            Guard.Positive(given, nameof(step));
        if (!RoundedAges.AreIn(this))
            return this;

        double width = step
            ?? AgeStep.Of(this)
            ?? throw Guard.Invalid(nameof(step), "is needed, because the failure ages have no common step.");
        return new RoundedAges(rounded, width).Apply(this);
    }

    /// <summary>
    /// Splits the rows by <see cref="Observation.Group"/>, in order of name. Rows with no group form the group "".
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, LifeData>> SplitByGroup() =>
        Split(row => Columns.Groups?[row] ?? "", StringComparer.Ordinal);

    /// <summary>
    /// Splits the rows by their value in an extra column, which is named in any case. The rows with a missing value
    /// come first, then numbers in ascending order, and then texts in ordinal order.
    /// </summary>
    /// <exception cref="ArgumentException">The name is not one of the <see cref="ExtraColumns"/>.</exception>
    public IReadOnlyList<KeyValuePair<ColumnValue, LifeData>> SplitBy(string column)
    {
        ArgumentNullException.ThrowIfNull(column);
        if (Columns.Context is not { Names.IsEmpty: false } context)
            throw Guard.Invalid(nameof(column), $"is '{column}', but the data have no extra columns.");
        int index = RowContext.IndexOf(context.Names, column);
        if (index < 0)
        {
            string known = Words.Listed([.. ExtraColumns.Select(name => $"'{name}'")]);
            throw Guard.Invalid(nameof(column), $"is '{column}', but the data's extra columns are {known}.");
        }

        return Split(row => context.ValueOf(row, index), Comparer<ColumnValue>.Create(ColumnValue.Compare));
    }

    /// <inheritdoc/>
    public IEnumerator<Observation> GetEnumerator()
    {
        for (int row = 0; row < Count; row++)
            yield return Columns.RowAt(row);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Words.Counted(Units, "unit")}: {Words.Counted(Failures, "failure")}, "
        + Words.Counted(Suspensions, "suspension");

    /// <summary>Where a row came from, for a message: "line 10", or "row 9" if its line is not known.</summary>
    internal string PlaceOf(int index)
    {
        Observation row = this[index];
        if (row.Line is not { } line)
            return $"row {Words.Exact(index + 1)}";
        return row.File is null ? $"line {Words.Exact(line)}" : $"line {Words.Exact(line)} of {row.File}";
    }

    private List<KeyValuePair<TKey, LifeData>> Split<TKey>(Func<int, TKey> keyOfRow, IComparer<TKey> order)
        where TKey : notnull
    {
        var builders = new Dictionary<TKey, LifeDataBuilder>();
        for (int row = 0; row < Count; row++)
        {
            TKey key = keyOfRow(row);
            if (!builders.TryGetValue(key, out LifeDataBuilder? builder))
            {
                builder = new LifeDataBuilder();
                builders.Add(key, builder);
            }

            builder.Add(Columns.RowAt(row));
        }

        List<KeyValuePair<TKey, LifeData>> parts = [];
        foreach (TKey key in builders.Keys.Order(order))
        {
            LifeData part = builders[key].Build();
            parts.Add(KeyValuePair.Create(key, Source is null ? part : part.WithSource(Source)));
        }

        return parts;
    }
}
