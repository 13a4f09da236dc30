using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// The age at which a model's cumulative hazard reaches a value, interpolated from a table. A simulation asks for many
/// thousands of such ages, and without a closed form each would be a search.
/// </summary>
/// <remarks>
/// The interpolation is linear in the logarithms of the cumulative hazard and of the age after the model's start. That
/// is exact for a Weibull, and for other models its error is far below what a simulated sample could show.
/// </remarks>
internal sealed class InverseHazardTable
{
    private const int StepsPerGridInterval = 24;

    // Hardly any draw falls outside these cumulative hazards. One that does is found by the model's own search.
    private const double LowestHazard = 1e-14;
    private const double HighestHazard = 100;

    private readonly LifeDistribution _model;
    private readonly double[] _logAges;
    private readonly double[] _logHazards;

    public InverseHazardTable(LifeDistribution model)
    {
        _model = model;
        List<double> logAges = [];
        List<double> logHazards = [];
        foreach (double logAge in LogAges(model))
        {
            double logHazard = Math.Log(model.CumulativeHazard(model.Start + Math.Exp(logAge)));
            if (double.IsFinite(logHazard) && (logHazards.Count == 0 || logHazard >= logHazards[^1]))
            {
                logAges.Add(logAge);
                logHazards.Add(logHazard);
            }
        }

        _logAges = [.. logAges];
        _logHazards = [.. logHazards];
    }

    public double AgeAt(double cumulativeHazard) =>
        Interpolate(_logHazards, _logAges, Math.Log(cumulativeHazard)) is { } logAge
            ? _model.Start + Math.Exp(logAge)
            : _model.AgeAtCumulativeHazard(cumulativeHazard);

    /// <summary>The inverse of <see cref="AgeAt"/>.</summary>
    public double HazardAt(double age) =>
        Interpolate(_logAges, _logHazards, Math.Log(age - _model.Start)) is { } logHazard
            ? Math.Exp(logHazard)
            : _model.CumulativeHazard(age);

    /// <summary>Null outside the table.</summary>
    private static double? Interpolate(double[] inputs, double[] outputs, double input)
    {
        int above = Sorted.FirstAbove(inputs, input);
        if (above == 0 || above == inputs.Length)
            return null;
        double fraction = (input - inputs[above - 1]) / (inputs[above] - inputs[above - 1]);
        return double.Lerp(outputs[above - 1], outputs[above], fraction);
    }

    /// <summary>The model's grid, subdivided. It is empty for a model whose ages have no start.</summary>
    private static IEnumerable<double> LogAges(LifeDistribution model)
    {
        if (!double.IsFinite(model.Start))
            yield break;

        double[] grid = Array.FindAll(model.GridAges, age =>
            model.CumulativeHazard(age) is > LowestHazard and < HighestHazard
        );
        for (int i = 1; i < grid.Length; i++)
        {
            double from = Math.Log(grid[i - 1] - model.Start);
            double to = Math.Log(grid[i] - model.Start);
            for (int step = 0; step < StepsPerGridInterval; step++)
                yield return double.Lerp(from, to, (double)step / StepsPerGridInterval);
        }
    }
}
