using Bathtub.Estimation;

namespace Bathtub;

/// <summary>A fit with its results and their bounds computed.</summary>
public sealed class FitSummary
{
    private const double MedianReliability = 0.5;
    private const double B10Reliability = 0.9;

    internal FitSummary(LifeFit fit, Figures figures, CancellationToken cancellationToken)
    {
        Estimate EstimateOf(DistributionTarget target) => fit.EstimateOf(target, cancellationToken);
        Estimate DesignLife(double reliability) =>
            reliability == B10Reliability && Age == 0 ? B10 : EstimateOf(DesignLifeTargetFor(reliability));

        Fit = fit;
        Age = figures.Age;
        Mttf = fit.EstimateMttf(cancellationToken);
        Median = EstimateOf(new DesignLifeTarget(MedianReliability));
        B10 = EstimateOf(new DesignLifeTarget(B10Reliability));
        At = [.. figures.At.Select(time => new ReliabilityEstimate(time, EstimateOf(ReliabilityTargetFor(time))))];
        IReadOnlyList<double> reliabilities =
            figures.Reliabilities.Count == 0 ? [B10Reliability] : figures.Reliabilities;
        DesignLives = [.. reliabilities.Select(each => new DesignLifeEstimate(each, DesignLife(each)))];
        Modes = [.. fit.Modes.Select(mode => new FitSummary(mode.Fit, figures, cancellationToken))];

        IReadOnlyList<ParameterEstimate> parameters = fit.EstimateParameters(cancellationToken);
        Warnings = [.. fit.FindWarnings(cancellationToken), .. SummaryWarnings.Of(this, parameters)];
    }

    /// <summary>The fit.</summary>
    public LifeFit Fit { get; }

    /// <summary>The mean time to failure.</summary>
    public Estimate Mttf { get; }

    /// <summary>The age by which half have failed.</summary>
    public Estimate Median { get; }

    /// <summary>The age by which 10% have failed.</summary>
    public Estimate B10 { get; }

    /// <summary>
    /// The age that a unit has reached. If it is above 0, the times in <see cref="At"/> and <see cref="DesignLives"/>
    /// are additional times for such a unit.
    /// </summary>
    public double Age { get; }

    /// <summary>The reliability at each age asked for.</summary>
    public IReadOnlyList<ReliabilityEstimate> At { get; }

    /// <summary>The design life for each reliability asked for, or the B10 life if none was.</summary>
    public IReadOnlyList<DesignLifeEstimate> DesignLives { get; }

    /// <summary>The same results for each of the fit's <see cref="LifeFit.Modes"/>.</summary>
    public IReadOnlyList<FitSummary> Modes { get; }

    /// <summary>The fit's warnings, and those about these results.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>The model, its B10 life and its MTTF, and how many warnings there are.</summary>
    public override string ToString() =>
        $"{Fit.RoundedModel}: B10 life {B10}, MTTF {Mttf}, {Words.Counted(Warnings.Count, "warning")}";

    /// <summary>Every life that is given, once.</summary>
    internal IEnumerable<NamedLife> Lives()
    {
        yield return new("the MTTF", new MttfTarget(), Mttf);
        yield return new("the median life", new DesignLifeTarget(MedianReliability), Median);
        yield return new("the B10 life", new DesignLifeTarget(B10Reliability), B10);
        foreach ((double reliability, Estimate age) in DesignLives)
        {
            string name = $"life at reliability {Words.Exact(reliability)}";
            if (Age > 0)
                yield return new($"the remaining {name}", DesignLifeTargetFor(reliability), age);
            else if (reliability is not (MedianReliability or B10Reliability))
                yield return new($"the {name}", DesignLifeTargetFor(reliability), age);
        }
    }

    /// <summary>The quantity that <see cref="At"/> gives for a time.</summary>
    internal ReliabilityTarget ReliabilityTargetFor(double time) => new(time) { CurrentAge = Age };

    private DesignLifeTarget DesignLifeTargetFor(double reliability) => new(reliability) { CurrentAge = Age };
}

/// <summary>A life in a summary, with its name as it stands inside a sentence.</summary>
internal sealed record NamedLife(string Name, DistributionTarget Target, Estimate Estimate);
