using Bathtub.Numerics;
using static Bathtub.Numerics.SmallMatrix;

namespace Bathtub.Inference;

/// <summary>One end of a likelihood-ratio interval.</summary>
/// <param name="Value">
/// The linked quantity there: infinite where the interval is open, and NaN if it is unknown.
/// </param>
/// <param name="Point">The point that gives it, or the last one that the search reached.</param>
internal readonly record struct ProfileEnd(double Value, double[] Point);

/// <summary>
/// Follows the profile likelihood of any smooth quantity by the quadratic penalty method (Nocedal and Wright,
/// <i>Numerical Optimization</i>, 2006, chapter 17), so that no parameter has to be solved for the quantity.
/// </summary>
/// <remarks>
/// It maximises the log-likelihood less a penalty on the quantity's distance from a target. Whatever the penalty, the
/// best point has the highest likelihood for its own value of the quantity, so it lies exactly on the profile. The
/// target is moved until that point is on the boundary of the confidence region.
/// </remarks>
/// <param name="maximum">The fitted model.</param>
/// <param name="quantityAt">The linked quantity at a point.</param>
/// <param name="limit">How far from 0 the linked quantity can be told from the end of its range.</param>
/// <param name="cancellationToken">Stops the search.</param>
internal sealed class ProfileSearch(
    LikelihoodMaximum maximum,
    Func<double[], double> quantityAt,
    double limit,
    CancellationToken cancellationToken
)
{
    // Strong enough to hold the search to a profile that is not concave, and weak enough to keep it well conditioned.
    private const double PenaltyWeight = 25;

    /// <summary>How near the likelihood root must come to its goal for a point to be on the boundary.</summary>
    private const double BoundaryTolerance = 0.01;

    /// <summary>
    /// A root this far from its goal, in a narrow bracket, shows that the search jumps between ridges.
    /// </summary>
    private const double LeastJump = 0.1;

    /// <summary>A change in a linked value, or in standard errors, that is far for any practical purpose.</summary>
    private const double Far = 10;

    /// <summary>A logarithm beyond this is near the end of the range of doubles.</summary>
    private const double NearOverflow = 100;

    private readonly PenalizedDerivatives? _derivatives = maximum.Model.HasDerivatives
        ? new PenalizedDerivatives(maximum, quantityAt)
        : null;

    // The least likelihood root at which the search has found the quantity to be NaN.
    private double _rootWhereUnknown = double.PositiveInfinity;

    /// <summary>A search that rises above this has left the maximum for a degenerate model.</summary>
    private double Ceiling => maximum.Model.IsUnbounded ? maximum.Height + BoundaryTolerance : double.PositiveInfinity;

    /// <summary>Finds where the profile leaves the confidence region.</summary>
    /// <param name="start">A point of the region.</param>
    /// <param name="normalScore">The signed root of the likelihood ratio there; negative for the lower end.</param>
    public ProfileEnd FindEnd(double[] start, double normalScore)
    {
        double origin = quantityAt(start);
        double standardError = Math.Min(Norm(maximum.Gradient(quantityAt, start)), limit / 20);
        if (!(standardError > 0) || normalScore == 0)
            return new ProfileEnd(origin, start);

        var scale = new DistanceScale(origin, Side: normalScore < 0 ? -1 : 1, standardError);
        double goal = Math.Abs(normalScore);
        Walk walk = WalkToBoundary(start, scale, goal);

        // A quantity that cannot be computed in a part of the region may go further there than the search could.
        if (_rootWhereUnknown < goal)
            return new ProfileEnd(double.NaN, walk.Last.Point);
        return Unbounded(walk, scale, goal) ?? ShortOfBoundary(walk, goal) ?? OnBoundary(walk, scale, goal);
    }

    /// <summary>Moves the target outwards until the likelihood root reaches its goal, or will not.</summary>
    private Walk WalkToBoundary(double[] start, DistanceScale scale, double goal)
    {
        ProfilePoint furthestInside = Evaluate(start, target: 0, scale);
        ProfilePoint last = furthestInside;

        // Under a quadratic likelihood, the best point falls short of its target by one part in the penalty's weight.
        double firstTarget = Math.Max(0.05, goal - last.Root) * (1 + 1 / PenaltyWeight);
        double furthestTarget = Math.Max(1, (0.999 * limit - scale.Side * scale.Origin) / scale.StandardError);
        var targets = new RootSearch(firstTarget, firstStep: 2, tolerance: 1e-4, lowest: 0, furthestTarget);
        int flatSteps = 0;
        bool isStoppedBySpike = false;
        while (!targets.IsDone && _rootWhereUnknown >= goal)
        {
            // A point well outside the region may have come to rest on another ridge.
            double[] from = last.Root < goal + 0.2 ? last.Point : furthestInside.Point;
            double[] best = MaximizeWithPenalty(from, scale.ValueAt(targets.X), scale.StandardError);
            ProfilePoint next = Evaluate(best, targets.X, scale);

            bool isFlat = !targets.IsBracketed && next.Root < goal && next.Root - last.Root < 1e-6 && next.Target > Far;
            flatSteps = isFlat ? flatSteps + 1 : 0;
            last = next;
            if (last.Root <= goal && last.Distance > furthestInside.Distance)
                furthestInside = last;
            if (last.Root > goal)
                isStoppedBySpike = double.IsPositiveInfinity(last.Root);
            bool isAtJump = targets.BracketWidth < BoundaryTolerance && Math.Abs(last.Root - goal) > LeastJump;
            if (flatSteps == 2 || isAtJump)
                break;

            targets.TakeSecantStep(goal - last.Root, firstSlope: -1);
        }

        return new Walk(
            last,
            furthestInside,
            CrossedBoundary: targets.IsBracketed || targets.Status == RootStatus.Found,
            isStoppedBySpike
        );
    }

    /// <summary>The open or unknown end that a walk shows, or null if it shows an ordinary one.</summary>
    private ProfileEnd? Unbounded(Walk walk, DistanceScale scale, double goal)
    {
        ProfilePoint last = walk.Last;
        var open = new ProfileEnd(scale.Side * double.PositiveInfinity, last.Point);

        // The likelihood never fell far enough, and the quantity followed its target out of range.
        bool followedTarget = last.Distance > 0.9 * last.Target - 0.2;
        if (!walk.CrossedBoundary && last.Root < goal && followedTarget)
            return open;

        // Far along a level ridge a part becomes a step, which the search cannot follow although the likelihood allows
        // it.
        ProfilePoint inside = walk.FurthestInside;
        if (maximum.Undetermined.Count > 0 && inside.Distance * scale.StandardError > Far)
            return open with { Point = inside.Point };

        if (maximum.Model.ParameterAtEdge(last.Point) is not { } parameter)
            return null;

        // A parameter at the end of its range held the search back. If the quantity had run far by then, its bound is
        // as good as open. But if that parameter was near overflow from the start, the bound is unknown.
        if (!maximum.Model.Parameters[parameter].Link.IsLimitedByOverflow)
            return last.Distance * scale.StandardError > Far ? open : null;
        double estimate = maximum.Model.LinkedValuesAt(maximum.Point)[parameter];
        return Math.Abs(estimate) > NearOverflow ? open with { Value = double.NaN } : open;
    }

    /// <summary>
    /// The unknown end of a walk that met a spike before the likelihood had fallen far enough; otherwise null. The
    /// place where it stopped is no bound, since it is the same at any higher confidence.
    /// </summary>
    private static ProfileEnd? ShortOfBoundary(Walk walk, double goal)
    {
        ProfilePoint inside = walk.FurthestInside;
        bool isShort = walk.IsStoppedBySpike && inside.Root < goal - BoundaryTolerance;
        return isShort ? new ProfileEnd(double.NaN, inside.Point) : null;
    }

    private static ProfileEnd OnBoundary(Walk walk, DistanceScale scale, double goal)
    {
        ProfilePoint last = walk.Last;
        ProfilePoint inside = walk.FurthestInside;
        if (Math.Abs(last.Root - goal) > BoundaryTolerance || last.Distance < inside.Distance - BoundaryTolerance)
            return new ProfileEnd(scale.ValueAt(inside.Distance), inside.Point);

        // Where the profile is smooth, its slope equals the penalty's, which gives a last Newton step for nothing.
        double step = (goal * goal - last.Root * last.Root) / (2 * PenaltyWeight * (last.Target - last.Distance));
        double distance = Math.Abs(step) < BoundaryTolerance ? last.Distance + step : last.Distance;
        return new ProfileEnd(scale.ValueAt(distance), last.Point);
    }

    private ProfilePoint Evaluate(double[] point, double target, DistanceScale scale) =>
        new(point, target, scale.DistanceOf(quantityAt(point)), RootAt(point));

    private double RootAt(double[] point)
    {
        double height = maximum.Model.ObjectiveAt(point);
        return height > Ceiling ? double.PositiveInfinity : Math.Sqrt(2 * Math.Max(0, maximum.Height - height));
    }

    private double[] MaximizeWithPenalty(double[] start, double target, double standardError)
    {
        double Penalized(double[] point)
        {
            double gap = (quantityAt(point) - target) / standardError;
            if (double.IsNaN(gap))
                _rootWhereUnknown = double.MinNumber(_rootWhereUnknown, RootAt(point));
            return double.IsFinite(gap)
                ? maximum.Model.ObjectiveAt(point) - PenaltyWeight / 2 * gap * gap
                : double.NegativeInfinity;
        }

        var stop = new StoppingRule(LeastGain: 1e-10) { Ceiling = Ceiling };
        if (_derivatives is null)
        {
            double[] Search(double[] from, double[][] axes) =>
                BfgsMaximizer
                    .Maximize(Penalized, from, PenalizedAxes(from, axes, standardError), stop, cancellationToken)
                    .Point;

            if (!maximum.IsAtCorner)
                return Search(start, maximum.Axes);

            // A search in all directions stalls on a corner, so one along the corner comes before and after it.
            double[][] alongCorner = maximum.Axes[..^1];
            return Search(Search(Search(start, alongCorner), maximum.Axes), alongCorner);
        }

        double stiffness = PenaltyWeight / (standardError * standardError);
        Derivatives? Differentiate(double[] point) => _derivatives.At(point, target, stiffness);
        return TrustRegionMaximizer.Maximize(Penalized, Differentiate, start, stop, cancellationToken).Point;
    }

    /// <summary>The axes, shortened along the quantity's gradient for the curvature that the penalty adds.</summary>
    private double[][] PenalizedAxes(double[] point, double[][] axes, double standardError)
    {
        double[] gradient = maximum.Gradient(quantityAt, point)[..axes.Length];
        double length = Norm(gradient);
        if (!(length > 0))
            return axes;

        double shrinkage = 1 - 1 / double.Hypot(1, Math.Sqrt(PenaltyWeight) * length / standardError);
        double[] direction = LinearCombination(axes, gradient);
        double[][] shortened = new double[axes.Length][];
        for (int i = 0; i < axes.Length; i++)
            shortened[i] = AddScaled(axes[i], -shrinkage * gradient[i] / (length * length), direction);
        return shortened;
    }

    /// <summary>
    /// Measures the linked quantity in standard errors from where a search starts, towards its bound.
    /// </summary>
    private readonly record struct DistanceScale(double Origin, double Side, double StandardError)
    {
        public double ValueAt(double distance) => Origin + Side * distance * StandardError;

        public double DistanceOf(double value) => Side * (value - Origin) / StandardError;
    }

    /// <param name="Point">A point on the profile.</param>
    /// <param name="Target">The distance of the target that led to it.</param>
    /// <param name="Distance">The distance that the quantity reached.</param>
    /// <param name="Root">The likelihood root: the square root of twice the drop in log-likelihood.</param>
    private readonly record struct ProfilePoint(double[] Point, double Target, double Distance, double Root);

    /// <param name="Last">Where the walk ended.</param>
    /// <param name="FurthestInside">The furthest point that it found within the region.</param>
    /// <param name="CrossedBoundary">Whether it found a point beyond the region, or on a spike.</param>
    /// <param name="IsStoppedBySpike">Whether the nearest such point is on a spike.</param>
    private readonly record struct Walk(
        ProfilePoint Last,
        ProfilePoint FurthestInside,
        bool CrossedBoundary,
        bool IsStoppedBySpike
    );
}
