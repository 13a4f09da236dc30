namespace Bathtub;

/// <summary>Results to give beside the MTTF, the median and the B10 life.</summary>
public sealed record Figures
{
    /// <summary>
    /// The age that a unit has reached. If it is above 0, <see cref="At"/> and the design lives are additional times
    /// for such a unit. The MTTF, the median and the B10 life remain those of a new unit.
    /// </summary>
    public double Age
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Age));
    }

    /// <summary>Ages at which to give the reliability.</summary>
    public IReadOnlyList<double> At
    {
        get;
        init => field = [.. value.Select(age => Guard.NonNegative(age, nameof(At)))];
    } = [];

    /// <summary>Reliabilities for which to give the design life.</summary>
    public IReadOnlyList<double> Reliabilities
    {
        get;
        init => field = [.. value.Select(reliability => Guard.OpenProbability(reliability, nameof(Reliabilities)))];
    } = [];

    /// <summary>The ages and the reliabilities.</summary>
    public override string ToString()
    {
        string age = Age > 0 ? $"Age = {Words.Exact(Age)}, " : "";
        return $"Figures {{ {age}At = [{List(At)}], Reliabilities = [{List(Reliabilities)}] }}";
    }

    private static string List(IEnumerable<double> values) => string.Join(", ", values.Select(Words.Exact));
}
