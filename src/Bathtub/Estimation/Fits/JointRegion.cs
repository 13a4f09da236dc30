using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>The joint likelihood-ratio confidence region of a model's two parameters.</summary>
internal static class JointRegion
{
    /// <summary>Its closed outline; empty unless two parameters were estimated.</summary>
    public static (double First, double Second)[] Outline(FittedModel model, Confidence confidence, int points)
    {
        if (model.FreeParameters != 2)
            return [];

        // Half the chi-square quantile with two degrees of freedom.
        double drop = -Math.Log(1 - confidence.Level);
        var resolution = new ContourResolution(Rays: points, Tolerance: 1e-5);
        double[][] outline = Contour.Trace(
            offsets => model.Nearby(offsets)?.Drop <= drop,
            resolution,
            CancellationToken.None
        );
        IEnumerable<double[]> values = outline.Append(outline[0]).Select(offsets => model.Nearby(offsets)!.Values);
        return [.. values.Select(pair => (pair[0], pair[1]))];
    }
}
