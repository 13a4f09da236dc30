using Bathtub.Estimation;

namespace Bathtub;

/// <summary>A fit with its results and their bounds computed.</summary>
public sealed class FitSummary
{
    internal FitSummary(LifeFit fit, Figures figures, CancellationToken cancellationToken)
    {
        Estimate DesignLife(double reliability) => fit.EstimateOf(new DesignLifeTarget(reliability), cancellationToken);
        Estimate Reliability(double age) => fit.EstimateOf(new ReliabilityTarget(age), cancellationToken);

        Fit = fit;
        Mttf = fit.EstimateMttf(cancellationToken);
        Median = DesignLife(0.5);
        B10 = DesignLife(0.9);
        At = [.. figures.At.Select(age => new ReliabilityEstimate(age, Reliability(age)))];
        DesignLives =
            figures.Reliabilities.Count == 0
                ? [new DesignLifeEstimate(0.9, B10)]
                : [.. figures.Reliabilities.Select(each => new DesignLifeEstimate(each, DesignLife(each)))];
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
        yield return new("the median life", new DesignLifeTarget(0.5), Median);
        yield return new("the B10 life", new DesignLifeTarget(0.9), B10);
        foreach ((double reliability, Estimate age) in DesignLives)
        {
            if (reliability is not (0.5 or 0.9))
                yield return new(
                    $"the life at reliability {Words.Exact(reliability)}",
                    new DesignLifeTarget(reliability),
                    age
                );
        }
    }
}

/// <summary>A life in a summary, with its name as it stands inside a sentence.</summary>
internal sealed record NamedLife(string Name, DistributionTarget Target, Estimate Estimate);
