using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// How much of the data one part of a model accounts for. The likelihood of a mixture or of competing modes rises
/// without limit as one part narrows onto a single failure age, so a maximum counts only where every part has support.
/// A part may lie within one or two intervals, because an interval's probability cannot exceed 1.
/// </summary>
/// <param name="Failures">The expected number of failures that came from the part.</param>
/// <param name="ExactFailures">How many of them have a known age.</param>
/// <param name="EffectiveAges">Over how many different ages they are spread: the exponential of their entropy.</param>
internal readonly record struct PartSupport(double Failures, double ExactFailures, double EffectiveAges)
{
    private const double FewestAges = 2.5;

    /// <summary>A smaller expected number of failures is nearer to none than to one.</summary>
    private const double HalfFailure = 0.5;

    public bool HasExactFailure => ExactFailures >= HalfFailure;

    public bool HasFewAges => EffectiveAges < FewestAges;

    public bool HasCollapsed => !(Failures >= HalfFailure) || (HasExactFailure && HasFewAges);

    /// <summary>Shares each failure among the parts by its posterior probabilities, as the EM algorithm does.</summary>
    /// <param name="sample">The rows.</param>
    /// <param name="parts">The number of parts.</param>
    /// <param name="logOdds">
    /// The log-odds that a part (the first argument) caused a row's failure, up to a constant.
    /// </param>
    public static PartSupport[] Of(Sample sample, int parts, Func<int, int, double> logOdds)
    {
        var failuresByAge = new Dictionary<(double Age, bool IsLeftCensored), double[]>();
        double[] exactFailures = new double[parts];
        for (int row = 0; row < sample.Intervals.End; row++)
        {
            ObservationKind kind = sample.KindOf(row);
            if (kind == ObservationKind.Suspension)
                continue;

            (double, bool) age = (sample.AgeOf(sample.Values[row]), kind == ObservationKind.LeftCensored);
            if (!failuresByAge.TryGetValue(age, out double[]? failures))
            {
                failures = new double[parts];
                failuresByAge.Add(age, failures);
            }

            double[] odds = new double[parts];
            for (int part = 0; part < parts; part++)
                odds[part] = logOdds(part, row);
            double total = odds.Aggregate(Special.LogSumExp);
            for (int part = 0; part < parts; part++)
            {
                double units = sample.WeightOf(row) * Math.Exp(odds[part] - total);
                failures[part] += units;
                if (kind == ObservationKind.Failure)
                    exactFailures[part] += units;
            }
        }

        return
        [
            .. Enumerable
                .Range(0, parts)
                .Select(part => Of([.. failuresByAge.Values.Select(each => each[part])], exactFailures[part])),
        ];
    }

    private static PartSupport Of(double[] failuresAtEachAge, double exactFailures)
    {
        double failures = failuresAtEachAge.Sum();
        double entropy = 0;
        foreach (double atAge in failuresAtEachAge)
        {
            double share = atAge / failures;
            if (share > 0)
                entropy -= share * Math.Log(share);
        }

        return new PartSupport(failures, exactFailures, Math.Exp(entropy));
    }
}
