using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// A quantity of a unit that has reached an age. It rests on the hazard that the unit accumulates over a further time,
/// which rises with the intercept because every standard distribution has a rising hazard.
/// </summary>
/// <remarks>It serves the methods that need no derivatives: the conditional one, and those for a known slope.</remarks>
internal abstract class ConditionalQuantity(LocationScaleFit fit, double age) : InterceptQuantity(fit)
{
    /// <summary>The logarithms of doubles lie within this distance of 0.</summary>
    private const double LargestLog = 745;

    private const double Tolerance = 1e-10;
    private const double DifferenceStep = 1e-4;

    public override (double Lowest, double Highest) Range => (-LargestLog, LargestLog);

    /// <summary>The logarithm of the cumulative hazard from the age on, over a further time.</summary>
    protected double LogHazardOver(double time, Line line)
    {
        double atEnd = Fit.Standard.LogReliability(line.At(PlaceOf(age + time)));
        if (!double.IsFinite(atEnd) || double.IsInfinity(line.Intercept))
            return line.Intercept == double.NegativeInfinity ? double.NegativeInfinity : double.PositiveInfinity;
        return Math.Log(Math.Max(0, Fit.Standard.LogReliability(line.At(PlaceOf(age))) - atEnd));
    }

    /// <summary>The intercept that gives a hazard over a time. It is infinite where none does.</summary>
    protected Term<double> InterceptForHazard(double slope, double time, double logHazard)
    {
        // The search starts where z at the end of the time is 0, and covers every z whose hazard a double can hold.
        double origin = -slope * PlaceOf(age + time);
        double Falling(double z) => logHazard - LogHazardOver(time, new Line(slope, origin + z));
        return new Term<double>(origin + Solve(Falling, start: 0), double.NaN, double.NaN);
    }

    protected static double Solve(Func<double, double> falling, double start) =>
        new RootSearch(start, firstStep: 2, Tolerance, -LargestLog, LargestLog).SolveBySecant(
            falling,
            firstSlope: -1,
            CancellationToken.None
        );

    protected override LineVector GradientAt(Line line)
    {
        double psi = At(line);
        double slopeStep = DifferenceStep * line.Slope;
        return new LineVector(
            (At(line with { Slope = line.Slope + slopeStep }) - psi) / slopeStep,
            (At(line with { Intercept = line.Intercept + DifferenceStep }) - psi) / DifferenceStep
        );
    }

    private double PlaceOf(double someAge) => Fit.Sample.ValueOf(someAge) - Fit.Sample.Centre;
}

/// <summary>The reliability over a further time: ψ is the logarithm of the cumulative hazard over it.</summary>
internal sealed class ConditionalReliability(LocationScaleFit fit, double age, double time)
    : ConditionalQuantity(fit, age)
{
    public override bool ReportedRisesWithPsi => false;

    public override bool RisesWithIntercept => true;

    public override bool IsConstant => time == 0;

    public override double At(Line line) => LogHazardOver(time, line);

    public override Term<double> InterceptFor(double slope, double psi) => InterceptForHazard(slope, time, psi);

    protected override double ToReported(double psi) => Math.Exp(-Math.Exp(psi));
}

/// <summary>The further time after which the reliability falls to a value: ψ is its logarithm.</summary>
internal sealed class RemainingLife(LocationScaleFit fit, double age, double reliability)
    : ConditionalQuantity(fit, age)
{
    private readonly double _logHazard = Math.Log(-Math.Log(reliability));
    private readonly double _logAge = Math.Log(age);

    public override bool ReportedRisesWithPsi => true;

    public override double At(Line line) =>
        double.IsInfinity(line.Intercept)
            ? -line.Intercept
            : Solve(psi => _logHazard - LogHazardOver(Math.Exp(psi), line), start: _logAge);

    public override Term<double> InterceptFor(double slope, double psi) =>
        InterceptForHazard(slope, Math.Exp(psi), _logHazard);

    protected override double ToReported(double psi) => Math.Exp(psi);
}
