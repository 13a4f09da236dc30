using Bathtub.Numerics;

namespace Bathtub;

/// <summary>The Weibull distribution: H = (t/scale)^shape.</summary>
public sealed class WeibullDistribution(double shape, double scale) : LifeDistribution
{
    /// <summary>Below this H, too few units have failed to change the mean.</summary>
    private const double NegligibleLowerTail = 1e-20;

    /// <summary>Above this many times 1 + 1/shape in H, the hazard does not change within the residual life.</summary>
    private const double FarTail = 1e20;

    /// <summary>A higher power magnifies the rounding of t/scale enough to need a correction.</summary>
    private const double LeastCorrectedExponent = 8;

    /// <summary>From this power on, a correction of the first order is no longer accurate.</summary>
    private const double LargestCorrectedExponent = 1e8;

    internal static readonly FamilyDefinition Family = new(
        "weibull",
        "Weibull",
        ["shape", "scale"],
        values => new WeibullDistribution(values[0], values[1])
    )
    {
        Spellings =
        [
            ParameterSpelling.Reciprocal("rate", "scale"),
            ParameterSpelling.Synonym("beta", "shape"),
            ParameterSpelling.Synonym("β", "shape"),
            ParameterSpelling.Synonym("eta", "scale"),
            ParameterSpelling.Synonym("η", "scale"),
        ],
    };

    /// <summary>The shape β. Below 1 the hazard falls, and above 1 it rises.</summary>
    public double Shape { get; } = Guard.Positive(shape);

    /// <summary>The scale η, or characteristic life, by which 63.2% have failed.</summary>
    public double Scale { get; } = Guard.Positive(scale);

    /// <inheritdoc/>
    public override double Mttf => Scale * Math.Exp(Special.LogGamma1p(1 / Shape));

    /// <inheritdoc/>
    public override double Variance
    {
        get
        {
            // This is ln(Γ(1 + 2/β)/Γ(1 + 1/β)²), without the linear terms that would cancel for a large shape.
            double logMomentRatio = Special.LogGamma1pRemainder(2 / Shape) - 2 * Special.LogGamma1pRemainder(1 / Shape);
            return Mttf * Mttf * Special.Expm1(logMomentRatio);
        }
    }

    /// <inheritdoc/>
    public override double Mode => Shape > 1 ? Scale * Math.Pow((Shape - 1) / Shape, 1 / Shape) : 0;

    /// <inheritdoc/>
    public override HazardTrend HazardTrend =>
        Shape switch
        {
            > 1 => HazardTrend.Increasing,
            < 1 => HazardTrend.Decreasing,
            _ => HazardTrend.Constant,
        };

    internal override string Text(Func<double, string> number) => Family.Text(number, Shape, Scale);

    internal override double CumulativeHazardAfter(double age, double extra)
    {
        bool wouldCancel = extra < age && Shape * extra < age;
        if (wouldCancel)
            return Power(age, Shape) * Special.Expm1(Shape * Special.Log1p(extra / age));
        return CumulativeHazard(age + extra) - CumulativeHazard(age);
    }

    private protected override double LogReliabilityAt(double age) => -Power(age, Shape);

    private protected override double LogUnreliabilityAt(double age) =>
        Special.Log1mExpOfExp(Shape * Special.LogRatio(age, Scale));

    private protected override double HazardAt(double age) => Shape / Scale * Power(age, Shape - 1);

    private protected override double LogDensityAt(double age)
    {
        // At age 0, a shape of 1 would multiply 0 by infinity.
        double logPower = Shape == 1 ? 0 : (Shape - 1) * Special.LogRatio(age, Scale);
        return Math.Log(Shape / Scale) + logPower - Power(age, Shape);
    }

    private protected override double InverseCumulativeHazard(double h) => Scale * Math.Pow(h, 1 / Shape);

    private protected override double MeanResidualLifeAt(double age)
    {
        double h = Power(age, Shape);
        double a = 1 / Shape;
        if (h < NegligibleLowerTail)
            return Mttf - age;
        if (h > FarTail * (1 + a))
            return 1 / HazardAt(age);

        // Both forms are scale · a · e^h · Γ(a, h). The first avoids the cancellation of h with ln Γ(a, h).
        return h > a + 1
            ? age * a / IncompleteGamma.ScaledHazard(a, h)
            : Mttf * Math.Exp(h + IncompleteGamma.LogUpper(a, h));
    }

    /// <summary>(age/scale)^exponent, also where the ratio overflows or underflows.</summary>
    private double Power(double age, double exponent)
    {
        double ratio = age / Scale;
        if (age != 0 && !double.IsNormal(ratio))
            return Math.Exp(exponent * Special.LogRatio(age, Scale));

        double power = Math.Pow(ratio, exponent);
        if (age == 0 || exponent is not (> LeastCorrectedExponent and < LargestCorrectedExponent))
            return power;

        // A steep shape magnifies the rounding of the ratio, so the exact remainder of the division is put back.
        double remainder = Math.FusedMultiplyAdd(-ratio, Scale, age);
        return power * (1 + exponent * remainder / age);
    }
}
