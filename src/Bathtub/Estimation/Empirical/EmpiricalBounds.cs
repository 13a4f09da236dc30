using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>Chooses and computes the bounds of an <see cref="EmpiricalReliability"/>.</summary>
internal sealed class EmpiricalBounds
{
    /// <summary>
    /// Each likelihood bound solves Turnbull's estimate several times, which limits steps times rows.
    /// </summary>
    private const double MostLikelihoodWork = 1_000_000;

    private readonly HazardStep[] _steps;
    private readonly double[] _stepAges;
    private readonly Confidence _confidence;
    private readonly double _normalScore;
    private readonly PassFail? _passFail;
    private readonly TurnbullBounds? _likelihood;

    public EmpiricalBounds(LifeData data, HazardStep[] steps, Confidence confidence)
    {
        _steps = steps;
        _stepAges = Array.ConvertAll(steps, step => step.Age);
        _confidence = confidence;
        _normalScore = -StandardNormal.Quantile(confidence.TailProbability);
        _passFail = PassFail.Of(data);
        if (_passFail is not null || !data.HasIntervals)
            return;

        Observation[] rows = TurnbullIntervals.RowsOf(data);
        if (!TurnbullBounds.IsInspectedOnce(rows) && !new TurnbullIntervals(rows).HasOverlaps)
            return;
        IsTooLarge = (double)steps.Length * rows.Length > MostLikelihoodWork;
        _likelihood = IsTooLarge ? null : new TurnbullBounds(rows, confidence.TailProbability);
    }

    public BoundsMethod Method
    {
        get
        {
            if (_passFail is not null)
                return BoundsMethod.Binomial;
            return _likelihood is null ? BoundsMethod.Fisher : BoundsMethod.Likelihood;
        }
    }

    /// <summary>Whether the data call for likelihood bounds, but are too many to compute them.</summary>
    public bool IsTooLarge { get; }

    /// <summary>The reliability after every step up to and including an age.</summary>
    public Estimate At(double age, CancellationToken cancellationToken) =>
        After(Sorted.FirstAbove(_stepAges, age), age, cancellationToken);

    /// <summary>The reliability after each step.</summary>
    public Estimate[] AtSteps(CancellationToken cancellationToken)
    {
        Estimate AtStep(int step) => After(step + 1, _stepAges[step], cancellationToken);
        return _likelihood is null
            ? [.. Enumerable.Range(0, _steps.Length).Select(AtStep)]
            : Parallelism.Map(_steps.Length, AtStep, cancellationToken);
    }

    /// <summary>The reliability at an age by which so many steps have passed.</summary>
    private Estimate After(int passed, double age, CancellationToken cancellationToken)
    {
        double value = passed == 0 ? 1 : _steps[passed - 1].Reliability;
        double risk = _confidence.TailProbability;
        if (_passFail is { } test)
        {
            // Reliability only falls, so the test bounds earlier ages from below and later ones from above.
            return _confidence.Bound(
                value,
                () => age <= test.Age ? 1 - test.UpperUnreliability(risk) : 0,
                () => age >= test.Age ? 1 - test.LowerUnreliability(risk) : 1
            );
        }

        if (_likelihood is { } bounds)
            return _confidence.Bound(
                value,
                () => bounds.Lower(age, cancellationToken),
                () => bounds.Upper(age, cancellationToken)
            );

        // Inside an interval that holds failures, all of them may have happened already.
        bool isInsideStep = passed < _steps.Length && _steps[passed].From < age;
        return _confidence.Bound(
            value,
            () => NormalBound(isInsideStep ? passed : passed - 1, _normalScore),
            () => NormalBound(passed - 1, -_normalScore)
        );
    }

    /// <summary>
    /// It is normal on the log of the cumulative hazard, which keeps it between 0 and 1. A reliability of 0 or 1 has
    /// no such bound.
    /// </summary>
    private double NormalBound(int step, double normalScore)
    {
        if (step < 0 || !(_steps[step].Reliability > 0))
            return double.NaN;
        double hazard = _steps[step].CumulativeHazard;
        return Math.Exp(-hazard * Math.Exp(normalScore * Math.Sqrt(_steps[step].HazardVariance) / hazard));
    }
}
