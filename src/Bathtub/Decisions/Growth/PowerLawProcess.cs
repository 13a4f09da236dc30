using Bathtub.Numerics;

namespace Bathtub.Decisions;

/// <summary>
/// The power-law (Crow-AMSAA) process, in which a system expects λ·t^β repairs by age t, fitted by maximum likelihood
/// (Crow 1974, "Reliability analysis for complex, repairable systems"). For each β the best λ has a closed form, so
/// only β is searched for.
/// </summary>
internal sealed class PowerLawProcess
{
    // The search covers shapes from 6e-6 to 160,000.
    private const double LogShapeLimit = 12;

    private readonly RepairHistory[] _observedSystems;
    private readonly double _sumOfLogAges;

    /// <exception cref="NoAnswerException">There are no repairs, or the likelihood has no maximum.</exception>
    public PowerLawProcess(RepairHistory[] systems)
    {
        _observedSystems = Array.FindAll(systems, system => system.WasObserved);
        End = systems.Max(system => system.End);
        Repairs = systems.Sum(system => system.RepairCount);
        IsFailureTerminated = systems is [{ EndsAtRepair: true }];
        _sumOfLogAges = systems.Sum(SumOfLogAges);
        EnsureMaximumExists();
        Shape = Math.Exp(Roots.Between(Score, -LogShapeLimit, LogShapeLimit));
    }

    /// <summary>The oldest age observed. Ages are counted in this unit, so that no power overflows.</summary>
    public double End { get; }

    /// <summary>The number of repairs of all the systems.</summary>
    public double Repairs { get; }

    /// <summary>Whether there is one system, whose record stops at a repair.</summary>
    public bool IsFailureTerminated { get; }

    /// <summary>Whether any system was observed from age 0.</summary>
    public bool HasSystemObservedFromNew => Array.Exists(_observedSystems, system => system.Start <= 0);

    /// <summary>The estimate of β.</summary>
    public double Shape { get; }

    /// <summary>NaN where there are too few repairs for the correction.</summary>
    public double BiasCorrectedShape
    {
        get
        {
            double reducedRepairs = Repairs - (IsFailureTerminated ? 2 : 1);
            return reducedRepairs > 0 ? Shape * reducedRepairs / Repairs : double.NaN;
        }
    }

    /// <summary>One system's mean time between failures at <see cref="End"/>.</summary>
    public double CurrentMtbf => End * Exposure(Shape) / (Shape * Repairs);

    /// <summary>The number of repairs expected of one system by an age.</summary>
    public double ExpectedRepairs(double age) => Repairs / Exposure(Shape) * Math.Pow(age / End, Shape);

    /// <summary>The sum of end^β − start^β over the systems. Times λ, it is the expected number of repairs.</summary>
    public double Exposure(double shape) => ExposureAndDerivative(shape).Value;

    /// <summary>
    /// The profile log-likelihood of ln β up to a constant, with the power of β given. The likelihood itself has one
    /// factor of β for each repair.
    /// </summary>
    public double ProfileLogLikelihood(double logShape, double powerOfShape)
    {
        double shape = Math.Exp(logShape);
        return powerOfShape * logShape + shape * _sumOfLogAges - Repairs * Math.Log(Exposure(shape));
    }

    /// <summary>The derivative of the profile log-likelihood in ln β.</summary>
    public double Score(double logShape)
    {
        double shape = Math.Exp(logShape);
        (double exposure, double derivative) = ExposureAndDerivative(shape);
        return Repairs + shape * (_sumOfLogAges - Repairs * derivative / exposure);
    }

    private double SumOfLogAges(RepairHistory system) =>
        system.Repairs.Sum(repair => repair.Count * Math.Log(repair.Age / End));

    private void EnsureMaximumExists()
    {
        if (Repairs == 0)
        {
            throw new NoAnswerException(
                "no-repairs",
                "No repair is recorded, so there is no trend to estimate. "
                    + "Estimate a constant failure rate instead, which gives a lower bound on the MTBF."
            );
        }

        if (!(Score(LogShapeLimit) < 0))
        {
            throw new NoAnswerException(
                "no-trend",
                "The repairs are all at or near the end of the observation, so the Crow-AMSAA model cannot be fitted. "
                    + "If observation went on, give the age at which it ended."
            );
        }

        if (!(Score(-LogShapeLimit) > 0))
        {
            throw new NoAnswerException(
                "no-maximum",
                "The repair rate falls faster than the Crow-AMSAA model allows, so it cannot be fitted, but "
                    + "reliability is improving."
            );
        }
    }

    private (double Value, double Derivative) ExposureAndDerivative(double shape)
    {
        double value = 0;
        double derivative = 0;
        foreach (RepairHistory system in _observedSystems)
        {
            double logEnd = Math.Log(system.End / End);
            double fromNew = system.Copies * Math.Exp(shape * logEnd);
            if (system.Start > 0)
            {
                // As a share of end^β, the difference keeps its digits when β is small.
                double logRatio = Math.Log(system.Start / system.End);
                double shareObserved = -Special.Expm1(shape * logRatio);
                value += fromNew * shareObserved;
                derivative += fromNew * (shareObserved * logEnd - (1 - shareObserved) * logRatio);
            }
            else
            {
                value += fromNew;
                derivative += fromNew * logEnd;
            }
        }

        return (value, derivative);
    }
}
