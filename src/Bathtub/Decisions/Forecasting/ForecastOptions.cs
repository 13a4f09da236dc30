namespace Bathtub;

/// <summary>Choices for a <see cref="FleetForecast"/>.</summary>
public sealed record ForecastOptions
{
    /// <summary>The number of equal periods into which the horizon is divided.</summary>
    public int Periods
    {
        get;
        init => field = (int)Guard.InRange(value, 1, 1000, nameof(Periods));
    } = 1;

    /// <summary>The probability that an interval holds the number of failures.</summary>
    public Confidence Confidence { get; init; }

    /// <summary>Whether a failed unit is replaced at once by a new one, which can fail too.</summary>
    public bool Replace { get; init; }

    /// <summary>
    /// The age past which a failure no longer counts. A replacement serves out the warranty of the unit that it
    /// replaces. Unless it is set, it is the <see cref="DataSource.Warranty"/> of the fleet's records.
    /// </summary>
    public double? Warranty
    {
        get;
        init => field = value is { } warranty ? Guard.Positive(warranty, nameof(Warranty)) : null;
    }

    /// <summary>The cost of one failure.</summary>
    public double? Cost
    {
        get;
        init => field = value is { } cost ? Guard.NonNegative(cost, nameof(Cost)) : null;
    }

    /// <summary>
    /// The probability that the spares suffice. With <see cref="Replace"/> it is 0.95 unless it is set.
    /// </summary>
    public double? ServiceLevel
    {
        get;
        init => field = value is { } serviceLevel ? Guard.OpenProbability(serviceLevel, nameof(ServiceLevel)) : null;
    }

    /// <summary>How many of the units most likely to fail are listed.</summary>
    public int Riskiest
    {
        get;
        init => field = (int)Guard.InRange(value, 0, 10_000, nameof(Riskiest));
    } = 10;

    /// <summary>The seed of the average over a fit's uncertainty, and of any renewals that are simulated.</summary>
    public int Seed { get; init; } = 1;
}
