using System.Diagnostics;

namespace Bathtub.Estimation;

/// <summary>
/// A target as a function ψ of the line, on a scale where its estimate is nearly normal. Bounds are found on ψ, and
/// then turned into the value that is reported.
/// </summary>
internal abstract class LineQuantity(LocationScaleFit fit)
{
    /// <summary>Whether the reported value rises with ψ.</summary>
    public abstract bool ReportedRisesWithPsi { get; }

    /// <summary>How far ψ can go before the reported value is, for all purposes, at the end of its range.</summary>
    public abstract (double Lowest, double Highest) Range { get; }

    /// <summary>Whether every line gives the same answer, as for the reliability at age 0.</summary>
    public virtual bool IsConstant => false;

    /// <summary>Whether it is a mean that is infinite for every slope up to 1, as the log-logistic's is.</summary>
    public virtual bool CanBeInfinite => false;

    protected LocationScaleFit Fit => fit;

    public static LineQuantity Of(LocationScaleFit fit, Target target) =>
        target switch
        {
            ParameterTarget parameter when parameter.Index == fit.Estimator.Form.ShapeIndex => new LogSlope(fit),
            ParameterTarget => new LocationParameter(fit),
            DistributionTarget { CurrentAge: > 0 } => throw new UnreachableException(),
            ReliabilityTarget reliability => new StandardizedAge(fit, reliability.Time),
            DesignLifeTarget life => new QuantileLife(
                fit,
                fit.Standard.Quantile(1 - life.Reliability, life.Reliability)
            ),
            MttfTarget when fit.Sample.IsLogarithmic => new LogMeanLife(fit),
            MttfTarget => new QuantileLife(fit, fit.Standard.Mean),
            _ => throw new UnreachableException(),
        };

    /// <summary>ψ on a line.</summary>
    public abstract double At(Line line);

    public double StandardErrorAt(Line line) => fit.StandardError(GradientAt(line));

    public double Reported(double psi) => double.IsNaN(psi) ? psi : ToReported(psi);

    protected abstract LineVector GradientAt(Line line);

    protected abstract double ToReported(double psi);
}

/// <summary>The shape: ψ is the logarithm of the slope.</summary>
internal sealed class LogSlope(LocationScaleFit fit) : LineQuantity(fit)
{
    public override bool ReportedRisesWithPsi => Fit.Estimator.Form.IsShapeTheSlope;

    public override (double Lowest, double Highest) Range => (At(Fit.Line) - 30, At(Fit.Line) + 30);

    public override double At(Line line) => Math.Log(line.Slope);

    protected override LineVector GradientAt(Line line) => new(1 / line.Slope, 0);

    protected override double ToReported(double psi) => Fit.Estimator.Form.ShapeOf(Math.Exp(psi));
}

/// <summary>A quantity that fixes the line's intercept once the slope is given. All but the shape do.</summary>
internal abstract class InterceptQuantity(LocationScaleFit fit) : LineQuantity(fit)
{
    /// <summary>Whether ψ rises with the intercept. A life falls with it.</summary>
    public virtual bool RisesWithIntercept => false;

    /// <summary>Unless it is overridden, the range of a place on the axis whose age is reported.</summary>
    public override (double Lowest, double Highest) Range => Fit.Sample.IsLogarithmic ? ExponentRange : LinearRange;

    /// <summary>The places whose power of e runs from 0 to infinity in a double.</summary>
    protected (double Lowest, double Highest) ExponentRange => (-746 - Fit.Sample.Centre, 710 - Fit.Sample.Centre);

    protected (double Lowest, double Highest) LinearRange => (-1e12 / Fit.Line.Slope, 1e12 / Fit.Line.Slope);

    /// <summary>The intercept that gives ψ at a slope, with its derivatives in the slope.</summary>
    public abstract Term<double> InterceptFor(double slope, double psi);

    protected override double ToReported(double psi) => Fit.Sample.AgeOf(Fit.Sample.Centre + psi);
}

/// <summary>The reliability at an age: ψ is z there.</summary>
internal sealed class StandardizedAge(LocationScaleFit fit, double age) : InterceptQuantity(fit)
{
    private readonly double _u = fit.Sample.ValueOf(age) - fit.Sample.Centre;

    public override bool ReportedRisesWithPsi => false;

    public override bool RisesWithIntercept => true;

    public override bool IsConstant => !double.IsFinite(_u);

    public override (double Lowest, double Highest) Range =>
        (Math.Min(-800, 10 * At(Fit.Line)), Math.Max(800, 10 * At(Fit.Line)));

    public override double At(Line line) => line.At(_u);

    public override Term<double> InterceptFor(double slope, double psi) => new(psi - slope * _u, -_u, 0);

    protected override LineVector GradientAt(Line line) => new(_u, 1);

    // The kernels square z, which would overflow.
    protected override double ToReported(double psi) =>
        psi switch
        {
            < -1e150 => 1,
            > 1e150 => 0,
            _ => Math.Exp(Fit.Standard.LogReliability(psi)),
        };
}

/// <summary>The life at which the line reaches a given z: ψ is its place u on the axis.</summary>
internal class QuantileLife(LocationScaleFit fit, double z) : InterceptQuantity(fit)
{
    public override bool ReportedRisesWithPsi => true;

    public override bool IsConstant => !double.IsFinite(z);

    public override double At(Line line) => (z - line.Intercept) / line.Slope;

    public override Term<double> InterceptFor(double slope, double psi) => new(z - slope * psi, -psi, 0);

    protected override LineVector GradientAt(Line line)
    {
        double sigma = 1 / line.Slope;
        return new LineVector(-(z - line.Intercept) * sigma * sigma, -sigma);
    }
}

/// <summary>The parameter that holds the location, such as a Weibull's scale: ψ is the place where z is 0.</summary>
internal sealed class LocationParameter(LocationScaleFit fit) : QuantileLife(fit, z: 0)
{
    public override bool ReportedRisesWithPsi => Fit.Estimator.Form.RisesWithLocation;

    public override (double Lowest, double Highest) Range =>
        Fit.Estimator.Form.IsLocationExponentiated ? ExponentRange : LinearRange;

    protected override double ToReported(double psi) => Fit.Estimator.Form.FromLocation(Fit.Sample.Centre + psi);
}

/// <summary>The MTTF of a family on log ages, which is no fixed quantile: ψ is its place u on the axis.</summary>
internal sealed class LogMeanLife(LocationScaleFit fit) : InterceptQuantity(fit)
{
    public override bool ReportedRisesWithPsi => true;

    public override bool CanBeInfinite => double.IsInfinity(Fit.Standard.CumulantFunction(1).Value);

    public override double At(Line line) =>
        -line.Intercept / line.Slope + Fit.Standard.CumulantFunction(1 / line.Slope).Value;

    public override Term<double> InterceptFor(double slope, double psi)
    {
        Term<double> cumulant = Fit.Standard.CumulantFunction(1 / slope);
        double location = psi - cumulant.Value;
        return new(
            -slope * location,
            -(location + cumulant.FirstDerivative / slope),
            cumulant.SecondDerivative / (slope * slope * slope)
        );
    }

    protected override LineVector GradientAt(Line line)
    {
        double sigma = 1 / line.Slope;
        double derivative = Fit.Standard.CumulantFunction(sigma).FirstDerivative;
        return new LineVector(-(derivative - line.Intercept) * sigma * sigma, -sigma);
    }
}
