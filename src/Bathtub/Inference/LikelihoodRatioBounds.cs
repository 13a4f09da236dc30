using System.Collections.Concurrent;
using Bathtub.Numerics;

namespace Bathtub.Inference;

/// <summary>A likelihood-ratio bound on a quantity.</summary>
/// <param name="Value">The bound: the end of the quantity's range where it is open, and NaN if it is unknown.</param>
/// <param name="Parameters">The values of the parameters that give it.</param>
internal readonly record struct ProfileBound(double Value, double[] Parameters);

/// <summary>
/// Likelihood-ratio bounds on any function of the parameters: its extremes over the confidence region, where the
/// log-likelihood is within half the squared normal score of its maximum (Meeker and Escobar, <i>Statistical Methods
/// for Reliability Data</i>, 1998). It is safe to share between threads.
/// </summary>
/// <remarks>
/// A <see cref="ProfileSearch"/> follows a quantity only while it is finite, and can stay on a local ridge. So its end
/// is checked against points on the region's boundary, which show where the quantity goes further or becomes infinite.
/// </remarks>
internal sealed class LikelihoodRatioBounds(LikelihoodMaximum maximum)
{
    // In a larger model, the bounds of every parameter cost too much to serve as a mere check.
    private const int MostParametersForBoundary = 8;
    private const int FewestParametersWorthThreads = 4;

    private readonly ConcurrentDictionary<(int Parameter, double NormalScore), ProfileEnd> _parameterEnds = new();
    private readonly ConcurrentDictionary<double, BoundaryPoint[]> _boundaries = new();

    /// <summary>
    /// Whether a quantity may be infinite at the estimate and finite elsewhere in the region. No search can follow it
    /// there, so the boundary alone gives the bound and must be traced closely.
    /// </summary>
    public bool HasInfiniteEstimates { get; init; }

    /// <summary>The small-sample correction; null for plain bounds.</summary>
    public RootCorrection? Correction { get; init; }

    private LikelihoodModel Model => maximum.Model;

    public double OfParameter(int index, Tail tail, CancellationToken cancellationToken)
    {
        Link link = Model.Parameters[index].Link;
        ProfileEnd plain = EndOfParameter(index, tail.NormalScore, cancellationToken);
        ProfileEnd end = Adjust(plain, point => Model.LinkedValuesAt(point)[index], link, tail, cancellationToken);
        return link.Inverse(end.Value);
    }

    public ProfileBound Of(Quantity quantity, Tail tail, CancellationToken cancellationToken)
    {
        // A quantity can be an integral, which makes each evaluation a step worth stopping at.
        double LinkedValueAt(double[] point)
        {
            cancellationToken.ThrowIfCancellationRequested();
            return quantity.LinkedValueAt(Model, point);
        }

        ProfileEnd plain = EndOfQuantity(LinkedValueAt, quantity.Link, tail.NormalScore, cancellationToken);
        ProfileEnd end = Adjust(plain, LinkedValueAt, quantity.Link, tail, cancellationToken);
        return new ProfileBound(quantity.Link.Inverse(end.Value), Model.ValuesAt(end.Point)!);
    }

    /// <summary>The parameters' values at some points on the boundary of the confidence region.</summary>
    public IEnumerable<double[]> BoundaryValues(Tail tail, CancellationToken cancellationToken) =>
        Boundary(tail.NormalScore, cancellationToken).Select(boundary => Model.ValuesAt(boundary.Point)!);

    private ProfileEnd Adjust(
        ProfileEnd plain,
        Func<double[], double> linkedValueAt,
        Link link,
        Tail tail,
        CancellationToken cancellationToken
    )
    {
        if (Correction is null)
            return plain;
        var profile = new AdjustedProfile(maximum, Correction, linkedValueAt, link.Limit, cancellationToken);
        return profile.FindEnd(plain, tail.NormalScore);
    }

    private ProfileEnd EndOfQuantity(
        Func<double[], double> linkedValueAt,
        Link link,
        double normalScore,
        CancellationToken cancellationToken
    )
    {
        double side = normalScore < 0 ? -1 : 1;
        bool IsBeyond(double value, double other) => side * value > side * other;

        double estimate = linkedValueAt(maximum.Point);
        BoundaryPoint[] boundary = Boundary(normalScore, cancellationToken);
        var furthest = new ProfileEnd(estimate, maximum.Point);
        foreach (BoundaryPoint candidate in boundary)
        {
            double value = linkedValueAt(candidate.Point);
            if (IsBeyond(value, furthest.Value))
                furthest = new ProfileEnd(value, candidate.Point);
        }

        if (double.IsInfinity(furthest.Value))
        {
            // A quantity that is infinite all over the region is certainly so, unless the region is open.
            bool isInfiniteThroughout = side < 0 && furthest.Value > 0;
            bool isUnknown = isInfiniteThroughout && Array.Exists(boundary, point => point.IsOpen);
            return isUnknown ? furthest with { Value = double.NaN } : furthest;
        }

        var search = new ProfileSearch(maximum, linkedValueAt, link.Limit, cancellationToken);
        ProfileEnd fromMaximum = double.IsFinite(estimate)
            ? search.FindEnd(maximum.Point, normalScore)
            : furthest with
            {
                Value = double.NaN,
            };
        bool passedBoundary = side * fromMaximum.Value >= side * furthest.Value;
        if (passedBoundary || furthest.Point == maximum.Point)
            return fromMaximum;

        ProfileEnd fromBoundary = search.FindEnd(furthest.Point, normalScore);

        // A search that failed further out shows that the region goes on beyond this end.
        bool hasFailed = double.IsFinite(estimate) && double.IsNaN(fromMaximum.Value);
        if (hasFailed && IsBeyond(linkedValueAt(fromMaximum.Point), fromBoundary.Value))
            return fromMaximum;
        return IsBeyond(furthest.Value, fromBoundary.Value) ? furthest : fromBoundary;
    }

    private ProfileEnd EndOfParameter(int index, double normalScore, CancellationToken cancellationToken)
    {
        if (_parameterEnds.TryGetValue((index, normalScore), out ProfileEnd known))
            return known;

        double limit = Model.Parameters[index].Link.Limit;
        var search = new ProfileSearch(maximum, point => Model.LinkedValuesAt(point)[index], limit, cancellationToken);
        return _parameterEnds.GetOrAdd((index, normalScore), search.FindEnd(maximum.Point, normalScore));
    }

    /// <summary>Both bounds of every parameter and, with two parameters, the outline of the region.</summary>
    private BoundaryPoint[] Boundary(double normalScore, CancellationToken cancellationToken) =>
        _boundaries.GetOrAdd(Math.Abs(normalScore), score =>
            [.. ParameterBoundary(score, cancellationToken), .. Outline(score, cancellationToken)]
        );

    private BoundaryPoint[] ParameterBoundary(double score, CancellationToken cancellationToken)
    {
        if (maximum.Dimension > MostParametersForBoundary)
            return [];

        // Each parameter's lower end comes before its upper end.
        BoundaryPoint EndAt(int position)
        {
            ProfileEnd end = EndOfParameter(position / 2, position % 2 == 0 ? -score : score, cancellationToken);
            return new BoundaryPoint(end.Point, IsOpen: !double.IsFinite(end.Value));
        }

        int count = 2 * Model.Parameters.Count;
        return maximum.Dimension >= FewestParametersWorthThreads
            ? Parallelism.Map(count, EndAt, cancellationToken)
            : [.. Enumerable.Range(0, count).Select(EndAt)];
    }

    private BoundaryPoint[] Outline(double score, CancellationToken cancellationToken)
    {
        if (maximum.Dimension != 2)
            return [];

        ContourResolution resolution = HasInfiniteEstimates
            ? new(Rays: 120, Tolerance: 0.002)
            : new(Rays: 12, Tolerance: 0.03);
        bool IsInside(double[] offsets) => maximum.DropAt(maximum.PointAt(offsets)) <= score * score / 2;
        double[][] outline = Contour.Trace(IsInside, resolution, cancellationToken);
        return Array.ConvertAll(outline, offsets => new BoundaryPoint(maximum.PointAt(offsets), IsOpen: false));
    }

    /// <param name="Point">A point on the boundary.</param>
    /// <param name="IsOpen">Whether the region goes on beyond it, to the end of a parameter's range.</param>
    private sealed record BoundaryPoint(double[] Point, bool IsOpen);
}
