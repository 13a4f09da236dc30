using Bathtub.Inference;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// Conditional bounds for the two-parameter exponential (Lawless, <i>Statistical Models and Methods for Lifetime
/// Data</i>, 2003). With r failures and a time at risk T after the threshold, the threshold has a density proportional
/// to T^−r. Given the threshold, the rate times T has a gamma distribution of shape r.
/// </summary>
internal sealed class ShiftedExponentialBounds(ShiftedExponentialFit fit) : IBounds
{
    // The logarithms of the cumulative hazards at which the reliability is 1 and 0 in a double.
    private const double LowestLogHazard = -60;
    private const double HighestLogHazard = 7;

    public BoundsMethod Method => BoundsMethod.Conditional;

    public double Find(Target target, Tail tail, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        double probability = tail.ProbabilityBelow;
        return target switch
        {
            ParameterTarget { Index: 0 } => RateQuantile(probability),
            ReliabilityTarget reliability => ReliabilityQuantile(reliability, probability),
            DesignLifeTarget { CurrentAge: > 0 } life => RemainingLifeQuantile(life, probability),
            DesignLifeTarget life => LifeQuantile(-Math.Log(life.Reliability), probability),
            MttfTarget => LifeQuantile(cumulativeHazard: 1, probability),
            _ => LifeQuantile(cumulativeHazard: 0, probability),
        };
    }

    private double RateQuantile(double probability)
    {
        double mean = 1 / fit.Rate;
        double MassBelow(double logRatio) =>
            Integrate(threshold => ProbabilityOfRateBelow(Math.Exp(logRatio) / mean, threshold), fit.FirstFailure);
        return Math.Exp(Solve(MassBelow, probability, -50, 50)) / mean;
    }

    private double ReliabilityQuantile(ReliabilityTarget target, double probability)
    {
        double from = target.CurrentAge > 0 ? target.CurrentAge : double.NegativeInfinity;
        double MassBelow(double logHazard) =>
            MassOfHazardAbove(Math.Exp(logHazard), from, target.CurrentAge + target.Time);
        if (MassBelow(LowestLogHazard) / TotalMass() <= probability)
            return 1;
        if (MassBelow(HighestLogHazard) / TotalMass() >= probability)
            return 0;
        return Math.Exp(-Math.Exp(Solve(MassBelow, probability, LowestLogHazard, HighestLogHazard)));
    }

    /// <summary>
    /// A quantile of the age at which the cumulative hazard reaches a value. At 0, that is the threshold.
    /// </summary>
    private double LifeQuantile(double cumulativeHazard, double probability)
    {
        // The hyperbolic sine lets one search cover small and huge distances on both sides of the first failure.
        double LifeAt(double x) => fit.FirstFailure + fit.MeanGap * Math.Sinh(x);
        double MassBelow(double x) => MassOfHazardAbove(cumulativeHazard, double.NegativeInfinity, LifeAt(x));
        return LifeAt(Solve(MassBelow, probability, -50, 80));
    }

    private double RemainingLifeQuantile(DesignLifeTarget target, double probability)
    {
        double TimeAt(double logRatio) => Math.Exp(logRatio) / fit.Rate;
        double MassBelow(double logRatio) =>
            MassOfHazardAbove(-Math.Log(target.Reliability), target.CurrentAge, target.CurrentAge + TimeAt(logRatio));
        return TimeAt(Solve(MassBelow, probability, -50, 80));
    }

    /// <summary>The mass of the models under which the cumulative hazard between two ages exceeds a value.</summary>
    private double MassOfHazardAbove(double cumulativeHazard, double from, double age) =>
        Integrate(
            threshold => 1 - ProbabilityOfRateBelow(cumulativeHazard / (age - Math.Max(from, threshold)), threshold),
            Math.Min(age, fit.FirstFailure)
        );

    private double ProbabilityOfRateBelow(double rate, double threshold) =>
        rate > 0 ? IncompleteGamma.Lower(fit.Failures, rate * fit.TimeAtRiskAfter(threshold)) : 0;

    private double TotalMass() => Integrate(_ => 1, fit.FirstFailure);

    private double Solve(Func<double, double> massBelow, double probability, double low, double high)
    {
        double total = TotalMass();
        return Roots.Between(x => massBelow(x) / total - probability, low, high, 1e-10);
    }

    /// <summary>
    /// The integral of a function against the threshold's density, up to an age. It is not normalised.
    /// </summary>
    private double Integrate(Func<double, double> function, double highestThreshold)
    {
        // The substitution v = 1/(1 + distance/gap) maps the long tail onto (0, 1].
        double gap = fit.MeanGap;
        double Substituted(double threshold) => 1 / (1 + (fit.FirstFailure - threshold) / gap);
        double Integrand(double v)
        {
            double threshold = fit.FirstFailure - gap * (1 / v - 1);
            double density = Math.Pow(fit.TimeAtRisk / fit.TimeAtRiskAfter(threshold), fit.Failures);
            return function(threshold) * density / (v * v);
        }

        double low = Substituted(fit.LowestThreshold);
        double high = Substituted(highestThreshold);
        return high <= low ? 0 : Quadrature.Integrate(Integrand, low, high, 1e-8);
    }
}
