using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// Several members of one family in a model: its subpopulations or its failure modes. Their parameters stand one part
/// after another, and are numbered by part.
/// </summary>
internal sealed class Parts(Estimator estimator, int count)
{
    private readonly int _parametersEach = estimator.Family.ParameterNames.Count;

    public Estimator Estimator => estimator;

    public int Count => count;

    public int ParameterCount => count * _parametersEach;

    /// <summary>The same with one part fewer; null if only one would be left.</summary>
    public Parts? OneFewer => count > 2 ? new Parts(estimator, count - 1) : null;

    public static ModelParameter Numbered(ModelParameter parameter, int part) =>
        parameter with
        {
            Name = parameter.Name + Words.Exact(part + 1),
        };

    /// <param name="dataOf">The data that a part is fitted to, which set the units of its links.</param>
    public ModelParameter[] Parameters(Func<int, FitData> dataOf)
    {
        List<ModelParameter> parameters = [];
        for (int part = 0; part < count; part++)
        {
            foreach (ModelParameter parameter in estimator.Parameters(dataOf(part)))
                parameters.Add(Numbered(parameter, part));
        }

        return [.. parameters];
    }

    public LifeDistribution[] Create(double[] values)
    {
        var distributions = new LifeDistribution[count];
        for (int part = 0; part < count; part++)
            distributions[part] = estimator.Family.Create(values.AsSpan(part * _parametersEach, _parametersEach));
        return distributions;
    }

    /// <summary>The values of all the parts, each fitted to its own data; null if any of them has no maximum.</summary>
    public double[]? FitSeparately(LifeData[] dataOfParts, CancellationToken cancellationToken)
    {
        List<double> values = [];
        foreach (LifeData data in dataOfParts)
        {
            if (estimator.FitOrNull(new FitData(data), cancellationToken) is not { } fit)
                return null;
            values.AddRange(fit.Values);
        }

        return [.. values];
    }

    /// <summary>The parts' positions, in order of the age at which each one's reliability falls to a value.</summary>
    public int[] OrderByLife(double[] values, double reliability)
    {
        LifeDistribution[] distributions = Create(values);
        return [.. Enumerable.Range(0, count).OrderBy(part => distributions[part].DesignLife(reliability))];
    }

    /// <summary>The parts' coordinates in a point, in another order.</summary>
    public double[] Reordered(double[] point, int[] order) =>
        [.. order.SelectMany(part => point.Skip(part * _parametersEach).Take(_parametersEach))];
}
