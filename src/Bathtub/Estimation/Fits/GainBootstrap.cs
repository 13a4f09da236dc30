namespace Bathtub.Estimation;

/// <summary>
/// Simulates the gain of a group: twice the log-likelihood that its own fit adds to that of the pooled model, when the
/// pooled model is true.
/// </summary>
/// <param name="schedule">How the pooled units were inspected; null if every failure has an exact age.</param>
/// <param name="simulations">The number of fits to average.</param>
/// <param name="random">The source of the samples.</param>
internal sealed class GainBootstrap(InspectionSchedule? schedule, int simulations, Random random)
{
    /// <summary>From this many failures, a gain has the mean that the chi-square distribution assumes.</summary>
    private const int FailuresWithoutBias = 200;

    /// <summary>Some samples have no fit, so up to this many are drawn for each that is wanted.</summary>
    private const int AttemptsPerSimulation = 4;

    /// <summary>How far the mean gain lies above the number of the group's parameters.</summary>
    public double Excess(LifeFit group, LifeFit pooled, CancellationToken cancellationToken)
    {
        // The likelihood of labelled modes is a product over the modes.
        if (group.Modes.Count > 0)
        {
            LifeFit Pooled(FailureMode mode) => pooled.Modes.First(other => other.Name == mode.Name).Fit;
            return group.Modes.Sum(mode => Excess(mode.Fit, Pooled(mode), cancellationToken));
        }

        if (group.Data.Failures >= FailuresWithoutBias)
            return 0;
        double excess = MeanGain(group, pooled.Distribution, cancellationToken) - group.FreeParameters;
        if (!double.IsFinite(excess))
            return 0;

        // A richer model is refitted from one start only and can miss its maximum, so a shortfall is not trusted.
        return group.Options.Structure == ModelStructure.Plain ? excess : Math.Max(0, excess);
    }

    /// <summary>NaN if no sample has a fit.</summary>
    private double MeanGain(LifeFit group, LifeDistribution pooled, CancellationToken cancellationToken)
    {
        Func<LifeDistribution, Random, LifeData> draw = schedule is null
            ? new CensoringDesign(group.FitData, random).Draw
            : new InspectionDesign(group.Data, schedule, random).Draw;
        double sum = 0;
        int fitted = 0;
        for (int attempt = 0; attempt < AttemptsPerSimulation * simulations && fitted < simulations; attempt++)
        {
            LifeData simulated = draw(pooled, random);
            if (simulated.Failures == 0 || group.Model.Refit(simulated, cancellationToken) is not { } own)
                continue;
            SampleLikelihood likelihood = new FitData(simulated).ExactLikelihood;
            sum += 2 * (likelihood.Of(own) - likelihood.Of(pooled));
            fitted++;
        }

        return sum / fitted;
    }
}
