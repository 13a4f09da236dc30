using System.Diagnostics;
using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// Likelihood-ratio bounds on the parameters of any life model, and on any function of its distribution.
/// </summary>
/// <param name="fit">The fit.</param>
/// <param name="correction">The small-sample correction; null for plain bounds.</param>
internal sealed class GeneralLikelihoodBounds(GeneralFit fit, RootCorrection? correction = null) : IBounds
{
    private const int MaxRefinements = 12;

    // Where some units never fail, the MTTF and the late design lives are infinite.
    private readonly LikelihoodRatioBounds _bounds = new(fit.Maximum)
    {
        HasInfiniteEstimates = fit.Distribution.SurvivingFraction > 0,
        Correction = correction,
    };

    public BoundsMethod Method => correction is null ? BoundsMethod.Likelihood : BoundsMethod.AdjustedLikelihood;

    public double Find(Target target, Tail tail, CancellationToken cancellationToken) =>
        target switch
        {
            ParameterTarget parameter => _bounds.OfParameter(parameter.Index, tail, cancellationToken),
            ReliabilityTarget reliability => Math.Exp(-OnReliability(reliability, tail, cancellationToken).Value),
            DistributionTarget life => OnLife(life, tail, cancellationToken),
            _ => throw new UnreachableException(),
        };

    /// <summary>A bound on a function about which nothing is known.</summary>
    public double Find(Func<LifeDistribution, double> function, Tail tail, CancellationToken cancellationToken)
    {
        double OnScale(Link link) => _bounds.Of(fit.QuantityOf(function, link), tail, cancellationToken).Value;

        // The bound is the same on every scale, but is easiest to find on one that suits the function's range.
        double[] values = [function(fit.Distribution), .. Boundary(tail, cancellationToken).Select(function)];
        double size = values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        var linear = Link.Identity(unit: size > 0 ? size : 1);
        if (!Array.TrueForAll(values, value => value > 0))
            return OnScale(linear);

        double bound = OnScale(Link.Log);
        if (bound > values.Min() / 2)
            return bound;

        // The search ran towards 0, which a logarithm cannot cross although the function may.
        double linearBound = OnScale(linear);
        return linearBound < 0 || double.IsNaN(bound) ? linearBound : bound;
    }

    /// <summary>
    /// The cumulative hazard that gives a bound on a reliability. Its logarithm is nearly normal in both tails.
    /// </summary>
    private ProfileBound OnReliability(ReliabilityTarget target, Tail tail, CancellationToken cancellationToken) =>
        _bounds.Of(fit.QuantityOf(target.CumulativeHazard, Link.Log), tail.Opposite, cancellationToken);

    private double OnLife(DistributionTarget life, Tail tail, CancellationToken cancellationToken)
    {
        bool canBeNegative = life.CurrentAge == 0 && (fit.HasNegativeLives || fit.Model.HasThreshold);
        Quantity quantity = fit.Life(life, canBeNegative);
        double bound = _bounds.Of(quantity, tail, cancellationToken).Value;
        return life is DesignLifeTarget designLife && CanReliabilityLevelOff(tail, cancellationToken)
            ? RefineThroughReliability(designLife, bound, tail, cancellationToken)
            : bound;
    }

    private bool CanReliabilityLevelOff(Tail tail, CancellationToken cancellationToken) =>
        fit.FreeParameters > 2 || Boundary(tail, cancellationToken).Any(model => model.SurvivingFraction > 0);

    /// <summary>
    /// Where reliability levels off, a design life jumps with the parameters and its profile is hard to follow, but the
    /// reliability at an age stays smooth. The model that bounds the reliability at the life found so far has a design
    /// life further out, unless that life was the bound.
    /// </summary>
    private double RefineThroughReliability(
        DesignLifeTarget target,
        double life,
        Tail tail,
        CancellationToken cancellationToken
    )
    {
        double side = tail.NormalScore < 0 ? -1 : 1;
        for (int step = 0; step < MaxRefinements && side * life < double.PositiveInfinity; step++)
        {
            var reliability = new ReliabilityTarget(life) { CurrentAge = target.CurrentAge };
            LifeDistribution bounding = fit.Model.Create(
                OnReliability(reliability, tail, cancellationToken).Parameters
            );
            double further = target.Of(bounding);
            double margin = double.IsFinite(life) ? 1e-4 * Math.Abs(life) : 0;
            if (!(side * further > side * life + margin))
                break;
            life = further;
        }

        return life;
    }

    private IEnumerable<LifeDistribution> Boundary(Tail tail, CancellationToken cancellationToken) =>
        _bounds.BoundaryValues(tail, cancellationToken).Select(fit.Model.Create);
}
