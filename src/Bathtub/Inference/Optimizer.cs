using Bathtub.Numerics;

namespace Bathtub.Inference;

/// <summary>How an attempt to maximise a likelihood ended.</summary>
/// <param name="Maximum">Null if no maximum was found. The search's last point is never passed off as one.</param>
/// <param name="Divergence">
/// Without a maximum, which way the likelihood kept rising, if that is known: "as its shape grows without limit".
/// </param>
internal sealed record Optimization(LikelihoodMaximum? Maximum, string? Divergence = null);

/// <summary>The starts of a search for the highest of several maxima, and which of its results count.</summary>
/// <param name="Starts">The points to start from.</param>
internal sealed record MultiStart(IReadOnlyList<double[]> Starts)
{
    /// <summary>A cheaper likelihood of the same parameters, good enough to tell which start leads highest.</summary>
    public LikelihoodModel? Approximation { get; init; }

    /// <summary>
    /// Whether a level <see cref="Ridge"/> counts as a maximum, as it may where the likelihood is bounded.
    /// </summary>
    public bool AllowsRidge { get; init; }

    /// <summary>The height to beat: that of a simpler model that this one contains.</summary>
    public double MustExceed { get; init; } = double.NegativeInfinity;

    /// <summary>
    /// Whether a point is no proper estimate, as when a subpopulation has collapsed onto one failure.
    /// </summary>
    public Func<double[], bool> IsDegenerate { get; init; } = _ => false;

    /// <summary>
    /// The standard one among the points that describe the same model, as with parts in another order.
    /// </summary>
    public Func<double[], double[]> Canonical { get; init; } = point => point;
}

/// <summary>Finds the maximum of any <see cref="LikelihoodModel"/>.</summary>
internal static class Optimizer
{
    /// <summary>
    /// If so many of the best candidates are no maxima, the likelihood is a ridge that they all follow.
    /// </summary>
    private const int MaxCandidates = 5;

    /// <summary>A candidate must beat the simpler model by this much to be a different model.</summary>
    private const double LeastImprovement = 1e-4;

    /// <summary>Candidates whose heights differ by less than this are taken for the same maximum.</summary>
    private const double SameHeight = 1e-3;

    /// <summary>Searches that follow one level ridge end within this height of each other.</summary>
    private const double SameRidge = 1e-5;

    /// <summary>The maximum that a start leads to.</summary>
    public static Optimization Maximize(LikelihoodModel model, double[] start, CancellationToken cancellationToken) =>
        MaximizeFrom(model, start, origin: start, cancellationToken);

    /// <summary>
    /// The highest proper maximum of a likelihood that may have several, and edges that rise for ever. A quick search
    /// runs from every start, and Newton's method then confirms the best of their ends.
    /// </summary>
    public static LikelihoodMaximum? BestLocalMaximum(
        LikelihoodModel model,
        MultiStart search,
        CancellationToken cancellationToken
    )
    {
        SearchResult[] candidates =
        [
            .. Explore(model, search, cancellationToken)
                .Where(candidate => candidate.Value > search.MustExceed + LeastImprovement)
                .OrderByDescending(candidate => candidate.Value),
        ];

        double lastHeight = double.PositiveInfinity;
        int attempts = 0;
        foreach (SearchResult candidate in candidates)
        {
            if (lastHeight - candidate.Value < SameHeight || search.IsDegenerate(candidate.Point))
                continue;

            double[] start = search.Canonical(candidate.Point);
            LikelihoodMaximum? maximum = Maximize(model, start, cancellationToken).Maximum;
            if (search.AllowsRidge && (maximum is null || Ridge.HasLevelAxis(maximum)))
                maximum = Ridge.At(model, LeastExtreme(candidates, candidate, search)) ?? maximum;
            if (maximum is not null && !search.IsDegenerate(maximum.Point))
                return maximum;

            lastHeight = candidate.Value;
            attempts++;
            if (attempts == MaxCandidates)
                break;
        }

        return null;
    }

    /// <summary>
    /// The maximum at the highest point that any start leads to. If that is no maximum there is none, even where a
    /// lower peak exists: this suits a model whose edges are not known to be degenerate.
    /// </summary>
    public static Optimization MaximizeGlobally(
        LikelihoodModel model,
        MultiStart search,
        CancellationToken cancellationToken
    )
    {
        SearchResult[] ends = Explore(model, search, cancellationToken);
        int best = Enumerable.Range(0, ends.Length).MaxBy(i => ends[i].Value);
        return MaximizeFrom(model, ends[best].Point, search.Starts[best], cancellationToken);
    }

    /// <summary>
    /// The parameters that fit other data of the same kind, searched from a known maximum; null if that start is not
    /// allowed. It is quick and only roughly converged, as suits a simulation.
    /// </summary>
    public static double[]? Refit(LikelihoodModel model, LikelihoodMaximum from, CancellationToken cancellationToken)
    {
        var stop = new StoppingRule(LeastGain: 1e-4, MaxSteps: 60);
        SearchResult result = Climb(model, from.Point, from.Axes, stop, cancellationToken);
        return double.IsFinite(result.Value) ? model.ValuesAt(result.Point) : null;
    }

    /// <summary>Of the searches that ended as high as one, the end that lies nearest to where they all began.</summary>
    private static double[] LeastExtreme(SearchResult[] ends, SearchResult one, MultiStart search)
    {
        double[][] starts = [.. search.Starts.Select(search.Canonical)];
        double[] centre = SmallMatrix.LinearCombination(starts, Array.ConvertAll(starts, _ => 1.0 / starts.Length));
        return ends.Where(end => Math.Abs(end.Value - one.Value) < SameRidge && !search.IsDegenerate(end.Point))
            .Select(end => search.Canonical(end.Point))
            .MinBy(point => SmallMatrix.Norm(SmallMatrix.AddScaled(point, -1, centre)))!;
    }

    /// <summary>Newton's method from a start. A divergence is measured from where the whole search began.</summary>
    private static Optimization MaximizeFrom(
        LikelihoodModel model,
        double[] start,
        double[] origin,
        CancellationToken cancellationToken
    )
    {
        var newton = new NewtonMaximizer(model.ObjectiveAt, model.HasDerivatives ? model.DerivativesAt : null);
        SearchResult result = newton.Maximize(start, cancellationToken);
        return result.Axes is { } axes
            ? new Optimization(new LikelihoodMaximum(model, result.Point, result.Value, axes))
            : new Optimization(Maximum: null, DescribeDivergence(model, origin, result.Point));
    }

    private static SearchResult[] Explore(LikelihoodModel model, MultiStart search, CancellationToken cancellationToken)
    {
        LikelihoodModel approximation = search.Approximation ?? model;
        var stop = new StoppingRule(LeastGain: 1e-7);

        SearchResult SearchFrom(int index)
        {
            double[] end = Climb(approximation, search.Starts[index], axes: null, stop, cancellationToken).Point;
            return new SearchResult(end, model.ObjectiveAt(end));
        }

        return Parallelism.Map(search.Starts.Count, SearchFrom, cancellationToken);
    }

    /// <summary>A quick search that proves nothing about its end. Axes scale its steps, if any are known.</summary>
    private static SearchResult Climb(
        LikelihoodModel model,
        double[] start,
        double[][]? axes,
        StoppingRule stop,
        CancellationToken cancellationToken
    )
    {
        if (model.HasDerivatives)
            return TrustRegionMaximizer.Maximize(
                model.ObjectiveAt,
                model.DerivativesAt,
                start,
                stop,
                cancellationToken
            );
        axes ??= BfgsMaximizer.CoordinateAxes(model.ObjectiveAt, start);
        return BfgsMaximizer.Maximize(model.ObjectiveAt, start, axes, stop, cancellationToken);
    }

    private static string? DescribeDivergence(LikelihoodModel model, double[] start, double[] end)
    {
        if (model.ParameterAtEdge(end) is { } atEdge)
            return $"as its {model.Parameters[atEdge].Name} leaves the range of numbers";

        double[] changes = SmallMatrix.AddScaled(model.LinkedValuesAt(end), -1, model.LinkedValuesAt(start));
        int furthest = Enumerable.Range(0, changes.Length).MaxBy(i => Math.Abs(changes[i]));
        string name = model.Parameters[furthest].Name;
        return changes[furthest] switch
        {
            > 1 => $"as its {name} grows without limit",
            < -1 => $"as its {name} shrinks without limit",
            _ => null,
        };
    }
}
