namespace Bathtub;

/// <summary>
/// The main results of an analysis with no model assumed. A life is the first age at which the Kaplan-Meier or Turnbull
/// estimate reaches its reliability, and its bounds are the ages at which the estimate's bounds do. A life that the
/// data do not reach is NaN, and an upper bound that they do not reach is infinite.
/// </summary>
public sealed class NonparametricSummary
{
    /// <summary>A product of fractions that is 0.9 exactly may come out a few last digits above it.</summary>
    private const double RoundingError = 1e-12;

    internal NonparametricSummary(LifeData data, AnalysisOptions options, CancellationToken cancellationToken)
    {
        Curve = EmpiricalReliability.Of(data, method: null, options.Confidence, options.Figures.At, cancellationToken);
        B10 = DesignLife(0.9);
        Median = DesignLife(0.5);
        IReadOnlyList<double> reliabilities = options.Figures.Reliabilities is []
            ? [0.9]
            : options.Figures.Reliabilities;
        DesignLives = [.. reliabilities.Select(each => new DesignLifeEstimate(each, DesignLife(each)))];
    }

    /// <summary>The estimate itself, with the reliability at each age that was asked for.</summary>
    public EmpiricalReliability Curve { get; }

    /// <summary>The age by which 10% have failed.</summary>
    public Estimate B10 { get; }

    /// <summary>The age by which half have failed.</summary>
    public Estimate Median { get; }

    /// <summary>The design life for each reliability asked for, or the B10 life if none was.</summary>
    public IReadOnlyList<DesignLifeEstimate> DesignLives { get; }

    /// <summary>The B10 life and the median.</summary>
    public override string ToString() => $"With no model assumed: B10 life {B10}, median life {Median}";

    private Estimate DesignLife(double reliability)
    {
        // A step to a reliability of 0 has no bounds, and has reached every reliability.
        EmpiricalStep? FirstReaching(Func<Estimate, double> part)
        {
            foreach (EmpiricalStep step in Curve.Steps)
            {
                if (part(step.Reliability) <= reliability + RoundingError || step.Reliability.Value == 0)
                    return step;
            }

            return null;
        }

        double life = FirstReaching(estimate => estimate.Value)?.Age ?? double.NaN;
        if (Curve.Steps.All(step => double.IsNaN(step.StandardError)))
            return new Estimate(life, double.NaN, double.NaN);
        return Curve.Confidence.Bound(
            life,
            () => FirstReaching(estimate => estimate.Lower)?.From ?? Curve.Steps[^1].Age,
            () => FirstReaching(estimate => estimate.Upper)?.Age ?? double.PositiveInfinity
        );
    }
}
