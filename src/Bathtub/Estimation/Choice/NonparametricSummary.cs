namespace Bathtub;

/// <summary>
/// The main results of an analysis with no model assumed. A life is the first age at which the Kaplan-Meier or Turnbull
/// estimate reaches its reliability, and its bounds are the ages at which the estimate's bounds do. A life that the
/// data do not reach is NaN.
/// </summary>
public sealed class NonparametricSummary
{
    /// <summary>A product of fractions that is 0.9 exactly may come out a few last digits above it.</summary>
    private const double RoundingError = 1e-12;

    internal NonparametricSummary(LifeData data, AnalysisOptions options, CancellationToken cancellationToken)
    {
        Figures figures = options.Figures;
        double[] ages = [.. figures.At.Select(time => figures.Age + time)];
        Curve =
            options.Bounds == BoundsMethod.None && ages.Length == 0
                ? EmpiricalReliability.WithoutBounds(data, cancellationToken)
                : EmpiricalReliability.Of(data, method: null, options.Confidence, ages, cancellationToken);
        B10 = DesignLife(0.9);
        Median = DesignLife(0.5);

        IReadOnlyList<double> reliabilities = figures.Reliabilities is [] ? [0.9] : figures.Reliabilities;
        if (figures.Age == 0)
        {
            At = Curve.At;
            DesignLives = [.. reliabilities.Select(each => new DesignLifeEstimate(each, DesignLife(each)))];
            return;
        }

        double surviving = Curve.Reliability(figures.Age).Value;
        Estimate Further(ReliabilityEstimate at) => Unbounded(at.Reliability.Value / surviving);
        Estimate Remaining(double reliability) =>
            Unbounded(surviving > 0 ? DesignLife(reliability * surviving).Value - figures.Age : double.NaN);
        At = [.. figures.At.Zip(Curve.At, (time, at) => new ReliabilityEstimate(time, Further(at)))];
        DesignLives = [.. reliabilities.Select(each => new DesignLifeEstimate(each, Remaining(each)))];
    }

    /// <summary>The estimate itself.</summary>
    public EmpiricalReliability Curve { get; }

    /// <summary>The age by which 10% have failed.</summary>
    public Estimate B10 { get; }

    /// <summary>The age by which half have failed.</summary>
    public Estimate Median { get; }

    /// <summary>
    /// The reliability at each age asked for. After a <see cref="Figures.Age"/> it is for a further time, and has no
    /// bounds.
    /// </summary>
    public IReadOnlyList<ReliabilityEstimate> At { get; }

    /// <summary>
    /// The design life for each reliability asked for, or the B10 life if none was. After a <see cref="Figures.Age"/>
    /// it is a further time, and has no bounds.
    /// </summary>
    public IReadOnlyList<DesignLifeEstimate> DesignLives { get; }

    /// <summary>The B10 life and the median.</summary>
    public override string ToString() => $"With no model assumed: B10 life {B10}, median life {Median}";

    private static Estimate Unbounded(double value) => new(value, double.NaN, double.NaN);

    private Estimate DesignLife(double reliability)
    {
        double life = FirstReaching(reliability, estimate => estimate.Value)?.Age ?? double.NaN;
        if (Curve.Steps.All(step => double.IsNaN(step.Reliability.Lower) && double.IsNaN(step.Reliability.Upper)))
            return Unbounded(life);
        return Curve.Confidence.Bound(life, () => LowerBound(reliability), () => UpperBound(reliability));
    }

    private double LowerBound(double reliability)
    {
        // So few units may well all outlive this life, which can then lie anywhere before the first failure.
        if (Math.Pow(reliability, Curve.Steps[0].AtRisk) > Curve.Confidence.TailProbability)
            return 0;
        return FirstReaching(reliability, estimate => estimate.Lower)?.From ?? Curve.Steps[^1].Age;
    }

    private double UpperBound(double reliability)
    {
        // So few units may well all fail before this life, which can then lie anywhere after the last failure.
        if (Math.Pow(1 - reliability, Curve.Data.Units) > Curve.Confidence.TailProbability)
            return double.PositiveInfinity;
        return FirstReaching(reliability, estimate => estimate.Upper)?.Age ?? double.PositiveInfinity;
    }

    private EmpiricalStep? FirstReaching(double reliability, Func<Estimate, double> part)
    {
        foreach (EmpiricalStep step in Curve.Steps)
        {
            // A step to a reliability of 0 may have no bounds.
            double reached = step.Reliability.Value == 0 ? 0 : part(step.Reliability);
            if (reached <= reliability + RoundingError)
                return step;
        }

        return null;
    }
}
