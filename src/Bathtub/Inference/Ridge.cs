using Bathtub.Numerics;
using static Bathtub.Numerics.SmallMatrix;

namespace Bathtub.Inference;

/// <summary>
/// A maximum that is a level ridge and not a peak. A subpopulation that fails wholly within two inspection intervals
/// gives one: every shape above some value fits as well as any other.
/// </summary>
internal static class Ridge
{
    /// <summary>In coordinates that are logarithms, a peak with a longer standard error is as good as level.</summary>
    private const double LongestErrorOfPeak = 50;

    /// <summary>A search stops before a ridge is quite level, so at its end a shorter axis shows the ridge.</summary>
    private const double ShortestLevelAxis = 8;

    /// <summary>The length that a level axis is given. It only scales the steps of later searches.</summary>
    private const double NominalLength = 2;

    /// <summary>A parameter is undetermined if a step along the ridge changes it by this share of the step.</summary>
    private const double LeastShareOfStep = 0.01;

    public static bool HasLevelAxis(LikelihoodMaximum maximum) =>
        Array.Exists(maximum.Axes, axis => Norm(axis) > LongestErrorOfPeak);

    /// <summary>The maximum at the end of a search; null unless that is on a level ridge.</summary>
    public static LikelihoodMaximum? At(LikelihoodModel model, double[] point)
    {
        var newton = new NewtonMaximizer(model.ObjectiveAt, model.HasDerivatives ? model.DerivativesAt : null);
        if (model.ParameterAtEdge(point) is not null || newton.PrincipalAxesAt(point) is not { } axes)
            return null;

        double[][] level = [.. axes.Where(IsLevel).Select(axis => Scale(axis, 1 / Norm(axis)))];
        if (level.Length == 0)
            return null;

        bool IsUndetermined(int parameter)
        {
            double LinkedValueAt(double[] at) => model.LinkedValuesAt(at)[parameter];
            return Norm(FiniteDifferences.Gradient(LinkedValueAt, point, LinkedValueAt(point), level, step: 1e-3))
                > LeastShareOfStep;
        }

        double[][] shortened = Array.ConvertAll(axes, axis =>
            IsLevel(axis) ? Scale(axis, NominalLength / Norm(axis)) : axis
        );
        return new LikelihoodMaximum(model, point, model.ObjectiveAt(point), shortened)
        {
            Undetermined = [.. Enumerable.Range(0, model.Parameters.Count).Where(IsUndetermined)],
        };
    }

    private static bool IsLevel(double[] axis) => Norm(axis) > ShortestLevelAxis;
}
