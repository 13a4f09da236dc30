using Bathtub.Numerics;

namespace Bathtub.Inference;

/// <summary>Moves an end of a likelihood-ratio interval along its profile, to where r* has the wanted value.</summary>
/// <param name="maximum">The fitted model.</param>
/// <param name="correction">Gives r* − r.</param>
/// <param name="quantityAt">The linked quantity at a point.</param>
/// <param name="limit">How far from 0 the linked quantity can be told from the end of its range.</param>
/// <param name="cancellationToken">Stops the search.</param>
internal sealed class AdjustedProfile(
    LikelihoodMaximum maximum,
    RootCorrection correction,
    Func<double[], double> quantityAt,
    double limit,
    CancellationToken cancellationToken
)
{
    /// <summary>Over a change in the root this small, the profile is straight and needs no further search.</summary>
    private const double RootTolerance = 0.004;

    /// <summary>At the estimate the correction is 0/0, so it is computed no nearer than this root.</summary>
    private const double LeastRoot = 0.2;

    /// <summary>
    /// The most that the root is moved towards the estimate. A regular model needs about this much with five failures.
    /// </summary>
    private const double LargestInwardShift = RootCorrection.Largest / 2;

    /// <summary>
    /// The adjusted end. It is the plain one where that is open, or where the profile is not regular.
    /// </summary>
    public ProfileEnd FindEnd(ProfileEnd plain, double normalScore)
    {
        var previous = new Node(Root: 0, new ProfileEnd(quantityAt(maximum.Point), maximum.Point));
        var last = new Node(normalScore, plain);
        if (!double.IsFinite(plain.Value) || !double.IsFinite(previous.End.Value))
            return plain;

        double reach = RootCorrection.Largest + RootTolerance;
        double inwardReach = LargestInwardShift + RootTolerance;
        double lowest = normalScore - (normalScore < 0 ? reach : inwardReach);
        double highest = normalScore + (normalScore < 0 ? inwardReach : reach);
        var roots = new RootSearch(normalScore, reach, RootTolerance, lowest, highest);
        double shift = 0;
        while (double.IsFinite(last.End.Value))
        {
            // Where the profile meets the edge of the model, the last correction that held is the best there is.
            double here = CorrectionAt(last);
            shift = double.IsNaN(here) ? shift : TrustedPart(here, normalScore);
            roots.TakeSecantStep(normalScore - last.Root - shift, firstSlope: -1);
            if (roots.IsDone)
                return Interpolate(previous, last, roots.X);

            previous = last;
            last = MoveTo(roots.X, last);
        }

        return double.IsNaN(last.End.Value) ? previous.End : last.End;
    }

    /// <summary>
    /// A large correction shows that the expansion behind r* has failed, so it must not narrow the interval. It fades
    /// to nothing at <see cref="RootCorrection.Largest"/>, because a sudden cut would make the bounds jump.
    /// </summary>
    private static double TrustedPart(double shift, double normalScore)
    {
        double side = normalScore < 0 ? -1 : 1;
        double inwardShift = side * shift;
        return inwardShift <= LargestInwardShift ? shift : side * (RootCorrection.Largest - inwardShift);
    }

    private static ProfileEnd Interpolate(Node previous, Node last, double root)
    {
        if (last.Root == previous.Root)
            return last.End;
        double slope = (last.End.Value - previous.End.Value) / (last.Root - previous.Root);
        return last.End with { Value = last.End.Value + slope * (root - last.Root) };
    }

    private double CorrectionAt(Node node)
    {
        double side = node.Root < 0 ? -1 : 1;
        Node clear = Math.Abs(node.Root) < LeastRoot ? MoveTo(side * LeastRoot, node) : node;
        return correction.At(clear.End.Point, quantityAt, side, cancellationToken);
    }

    /// <summary>A search runs only outwards, so a point nearer to the estimate is searched from the maximum.</summary>
    private Node MoveTo(double root, Node from)
    {
        bool isOutwards = root / from.Root > 1;
        var search = new ProfileSearch(maximum, quantityAt, limit, cancellationToken);
        return new Node(root, search.FindEnd(isOutwards ? from.End.Point : maximum.Point, root));
    }

    /// <summary>A point of the profile, with its likelihood root: negative below the estimate.</summary>
    private readonly record struct Node(double Root, ProfileEnd End);
}
