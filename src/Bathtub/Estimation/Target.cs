namespace Bathtub.Estimation;

/// <summary>A quantity of a life model on which bounds are wanted.</summary>
internal abstract class Target;

/// <summary>One of the model's parameters, by position.</summary>
internal sealed class ParameterTarget(int index) : Target
{
    public int Index => index;
}

/// <summary>A quantity that follows from the model's distribution.</summary>
internal abstract class DistributionTarget : Target
{
    /// <summary>
    /// The age that the unit has reached, from which the quantity's time is counted. It is 0 for a new unit.
    /// </summary>
    public double CurrentAge { get; init; }

    public abstract double Of(LifeDistribution distribution);

    /// <summary>The distribution of the unit's remaining life; null if no unit reaches its age.</summary>
    protected LifeDistribution? Remaining(LifeDistribution distribution)
    {
        if (CurrentAge == 0)
            return distribution;
        return double.IsFinite(distribution.CumulativeHazard(CurrentAge)) ? distribution.Survived(CurrentAge) : null;
    }
}

internal sealed class MttfTarget : DistributionTarget
{
    public override double Of(LifeDistribution distribution) => distribution.Mttf;
}

/// <summary>The time after which the reliability falls to a value.</summary>
internal sealed class DesignLifeTarget(double reliability) : DistributionTarget
{
    public double Reliability => reliability;

    public override double Of(LifeDistribution distribution) => Remaining(distribution)?.DesignLife(reliability) ?? 0;
}

/// <summary>The probability of surviving for a time.</summary>
internal sealed class ReliabilityTarget(double time) : DistributionTarget
{
    public double Time => time;

    public override double Of(LifeDistribution distribution) => Math.Exp(-CumulativeHazard(distribution));

    public double CumulativeHazard(LifeDistribution distribution) =>
        Remaining(distribution)?.CumulativeHazard(time) ?? double.PositiveInfinity;
}
