using Bathtub.Numerics;

namespace Bathtub.Decisions;

/// <summary>The cost of a planned replacement, and the whole cost of a failure.</summary>
internal readonly record struct ReplacementCosts(double Planned, double Failure)
{
    /// <summary>The mean cost of a unit that is replaced at this age if it has not failed by then.</summary>
    public double MeanFor(LifeDistribution model, double age) =>
        Planned * model.Reliability(age) + Failure * model.Unreliability(age);
}

/// <summary>Finds the replacement age with the lowest cost per unit of time under one model.</summary>
internal sealed class ReplacementSearch
{
    // A relative saving smaller than this is rounding, and no reason to replace.
    private const double SmallestSaving = 1e-9;

    private readonly LifeDistribution _model;
    private readonly double[] _ages;

    // The mean time in service of a unit that is replaced at each of those ages: the integral of R up to it.
    private readonly double[] _meanServiceTimes;

    /// <param name="model">The life of a unit.</param>
    /// <param name="costs">The costs.</param>
    /// <param name="grid">Ages from 0 that bracket every local optimum; null for a grid that suits any model.</param>
    /// <exception cref="NoAnswerException">The model's mean life cannot be computed.</exception>
    public ReplacementSearch(LifeDistribution model, ReplacementCosts costs, double[]? grid = null)
    {
        _model = model;
        Costs = costs;
        _ages = grid ?? AgeGrid.Of(model);
        _meanServiceTimes = MeanServiceTimes(model, _ages);
        RunToFailureCostRate = costs.Failure / MeanLife(model);
        BestAge = FindBestAge();
    }

    public ReplacementCosts Costs { get; }

    /// <summary>Infinity where it is best never to replace.</summary>
    public double BestAge { get; }

    public double RunToFailureCostRate { get; }

    /// <summary>The cost per unit of time when replacing at an age, which is infinity for never.</summary>
    public double CostRateAt(double age)
    {
        if (double.IsPositiveInfinity(age))
            return RunToFailureCostRate;

        int below = Sorted.FirstAbove(_ages, age) - 1;
        double meanServiceTime = _meanServiceTimes[below];
        if (age > _ages[below])
            meanServiceTime += Quadrature.Integrate(_model.Reliability, _ages[below], age);
        return Costs.MeanFor(_model, age) / meanServiceTime;
    }

    private static double[] MeanServiceTimes(LifeDistribution model, double[] ages)
    {
        double[] times = new double[ages.Length];
        for (int i = 1; i < ages.Length; i++)
            times[i] = times[i - 1] + Quadrature.Integrate(model.Reliability, ages[i - 1], ages[i]);
        return times;
    }

    /// <summary>The mean life, with any life below 0 taken as 0.</summary>
    private static double MeanLife(LifeDistribution model)
    {
        double meanLife = model.Reliability(0) * model.MeanResidualLife(0);
        if (double.IsNaN(meanLife))
        {
            throw new NoAnswerException(
                "unknown-mean",
                "This model's mean life cannot be computed, so neither can the cost of running to failure."
            );
        }

        return meanLife;
    }

    private double FindBestAge()
    {
        // The cost rate jumps up wherever a share of the units fails at once, so the age just before is a candidate.
        IEnumerable<double> localOptima = AgeGrid.LocalMaxima(_ages, SavingSlope);
        IEnumerable<double> beforeJumps = _model.Jumps.Select(Math.BitDecrement).Where(age => age > 0);

        double bestAge = double.PositiveInfinity;
        double costRateToBeat = RunToFailureCostRate * (1 - SmallestSaving);
        foreach (double age in localOptima.Concat(beforeJumps))
        {
            double costRate = CostRateAt(age);
            if (costRate < costRateToBeat)
            {
                bestAge = age;
                costRateToBeat = costRate;
            }
        }

        return bestAge;
    }

    /// <summary>
    /// Has the sign of the saving's derivative in age. To wait longer pays while the extra cost of a failure, times
    /// the hazard, is below the cost rate so far.
    /// </summary>
    private double SavingSlope(double age) =>
        age == 0 ? 1 : 1 - (Costs.Failure - Costs.Planned) * _model.Hazard(age) / CostRateAt(age);
}
