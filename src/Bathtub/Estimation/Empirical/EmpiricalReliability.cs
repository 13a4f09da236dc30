using Bathtub.Estimation;
using Bathtub.Numerics;

namespace Bathtub;

/// <summary>
/// Reliability estimated from the data alone, as a step function. All three methods allow delayed entry.
/// </summary>
public sealed class EmpiricalReliability
{
    // Null if no bounds are wanted.
    private readonly EmpiricalBounds? _bounds;
    private readonly double[] _stepAges;

    private EmpiricalReliability(
        LifeData data,
        EmpiricalMethod method,
        Confidence? confidence,
        double[] ages,
        CancellationToken cancellationToken
    )
    {
        Data = data;
        Method = method;
        Confidence = confidence ?? default;

        List<ResultWarning> warnings = [];
        IEnumerable<HazardStep> found = method switch
        {
            EmpiricalMethod.KaplanMeier => ProductLimit.KaplanMeier(data),
            EmpiricalMethod.NelsonAalen => ProductLimit.NelsonAalen(data),
            _ => Turnbull.Steps(data, warnings, cancellationToken),
        };
        HazardStep[] steps = [.. found];
        _bounds = confidence is null ? null : new EmpiricalBounds(data, steps, Confidence);
        _stepAges = Array.ConvertAll(steps, step => step.Age);
        Estimate[] reliabilities = _bounds?.AtSteps(cancellationToken)
            ?? Array.ConvertAll(steps, step => new Estimate(step.Reliability, double.NaN, double.NaN));
        Steps = [.. steps.Zip(reliabilities, WithBounds)];
        At = [.. ages.Select(age => new ReliabilityEstimate(age, ReliabilityAt(age, cancellationToken)))];
        Warnings = [.. warnings, .. WarningsAboutData(), .. WarningsAboutAges()];
    }

    /// <summary>The data.</summary>
    public LifeData Data { get; }

    /// <summary>The method that was used.</summary>
    public EmpiricalMethod Method { get; }

    /// <summary>How sure the bounds are meant to be.</summary>
    public Confidence Confidence { get; }

    /// <summary>
    /// How the bounds were found: Binomial for units all checked at one age, Likelihood for units inspected once
    /// and intervals that overlap, and otherwise Fisher, which is normal on ln(−ln R).
    /// </summary>
    public BoundsMethod BoundsMethod => _bounds?.Method ?? BoundsMethod.None;

    /// <summary>One step for each failure age, in order.</summary>
    public IReadOnlyList<EmpiricalStep> Steps { get; }

    /// <summary>The reliability at each age that was asked for.</summary>
    public IReadOnlyList<ReliabilityEstimate> At { get; }

    /// <summary>What to know before relying on the estimate.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>The age from which any unit was under observation.</summary>
    internal double FirstEntry => Data.HasDelayedEntry ? Data.Min(row => row.Entry) : 0;

    /// <summary>Estimates reliability with no model.</summary>
    /// <param name="data">The data.</param>
    /// <param name="method">By default Kaplan-Meier, or Turnbull where there are intervals.</param>
    /// <param name="confidence">How sure the bounds are meant to be.</param>
    /// <param name="at">
    /// Ages at which to give the reliability, with a warning where the data do not determine it.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static EmpiricalReliability Of(
        LifeData data,
        EmpiricalMethod? method = null,
        Confidence confidence = default,
        IEnumerable<double>? at = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        cancellationToken.ThrowIfCancellationRequested();
        EmpiricalMethod chosen = Guard.Defined(method ?? UsualMethod(data), nameof(method));
        if (chosen != EmpiricalMethod.Turnbull && data.HasIntervals)
        {
            throw Guard.Invalid(
                nameof(method),
                "must be turnbull for these data, since some failures are known only to lie in an interval."
            );
        }

        double[] ages = [.. at ?? []];
        foreach (double age in ages)
            Guard.NonNegative(age, nameof(at));
        return new EmpiricalReliability(data, chosen, confidence, ages, cancellationToken);
    }

    /// <summary>The usual estimate with no bounds, which is much quicker where intervals overlap.</summary>
    public static EmpiricalReliability WithoutBounds(LifeData data, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        cancellationToken.ThrowIfCancellationRequested();
        return new EmpiricalReliability(data, UsualMethod(data), confidence: null, ages: [], cancellationToken);
    }

    /// <summary>
    /// The reliability after every step up to and including this age. Before the first step it is 1, which has no
    /// bounds of the Fisher kind.
    /// </summary>
    public Estimate Reliability(double age) => ReliabilityAt(Guard.NonNegative(age), CancellationToken.None);

    /// <summary>The method, the number of steps, and the reliability after the last of them.</summary>
    public override string ToString()
    {
        string name = Method switch
        {
            EmpiricalMethod.KaplanMeier => "Kaplan-Meier",
            EmpiricalMethod.NelsonAalen => "Nelson-Aalen",
            _ => "Turnbull",
        };
        if (Steps.Count == 0)
            return $"{name} estimate: no unit has failed";
        EmpiricalStep last = Steps[^1];
        return $"{name} estimate with {Words.Counted(Steps.Count, "step")}: "
            + $"reliability {Words.Rounded(last.Reliability.Value)} at age {Words.Rounded(last.Age)}";
    }

    private static EmpiricalMethod UsualMethod(LifeData data) =>
        data.HasIntervals ? EmpiricalMethod.Turnbull : EmpiricalMethod.KaplanMeier;

    private Estimate ReliabilityAt(double age, CancellationToken cancellationToken)
    {
        if (_bounds is not null)
            return _bounds.At(age, cancellationToken);
        int passed = Sorted.FirstAbove(_stepAges, age);
        return passed == 0 ? new Estimate(1, double.NaN, double.NaN) : Steps[passed - 1].Reliability;
    }

    private static EmpiricalStep WithBounds(HazardStep step, Estimate reliability)
    {
        double standardError = step.Reliability > 0 ? step.Reliability * Math.Sqrt(step.HazardVariance) : double.NaN;
        return new EmpiricalStep(
            step.From,
            step.Age,
            step.AtRisk,
            step.Failures,
            reliability,
            standardError,
            step.CumulativeHazard
        );
    }

    private IEnumerable<ResultWarning> WarningsAboutData()
    {
        if (Steps.Count == 0)
        {
            string bounds = BoundsMethod == BoundsMethod.Binomial ? "only a lower bound" : "no bounds";
            yield return new("no-failures", $"No unit has failed, so the estimate stays at 1 and has {bounds}.");
        }

        if (_bounds is { IsTooLarge: true })
        {
            yield return new(
                "approximate-bounds",
                "There are too many different intervals for likelihood bounds, so the bounds come from the standard "
                    + "errors and may be too narrow. Round the inspection ages to get likelihood bounds."
            );
        }

        double firstEntry = FirstEntry;
        if (firstEntry > 0)
        {
            yield return new(
                "conditional-on-entry",
                $"No unit was observed before age {Words.Rounded(firstEntry)}, "
                    + "so this is the reliability of units that reach that age."
            );
        }

        // This is 0 if the reliability never reaches 0.
        double ageAtZero = Steps.FirstOrDefault(step => step.Reliability.Value == 0).Age;
        if (ageAtZero > 0 && Data.Any(row => row.Lower > ageAtZero))
        {
            yield return new(
                "empty-risk-set",
                $"Every unit under observation had failed by age {Words.Rounded(ageAtZero)}, "
                    + "so the estimate is 0 from there, though later entrants lived longer."
            );
        }
    }

    private IEnumerable<ResultWarning> WarningsAboutAges()
    {
        foreach ((double age, Estimate reliability) in At)
        {
            if (age > Data.OldestAge && reliability.Value > 0)
            {
                yield return new(
                    "extrapolation",
                    $"Age {Words.Rounded(age)} is an extrapolation: no unit has run that long. "
                        + "The last estimate is given, and the reliability can only have fallen since."
                );
            }
            else if (Steps.Any(step => step.From < age && age < step.Age))
            {
                yield return new(
                    "inside-interval",
                    $"Age {Words.Rounded(age)} is inside an interval that holds failures. "
                        + "The reliability at the interval's start is given."
                );
            }
        }
    }
}
