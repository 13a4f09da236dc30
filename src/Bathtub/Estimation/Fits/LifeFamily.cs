using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Bathtub.Estimation;

namespace Bathtub;

/// <summary>A named kind of life distribution, such as the Weibull, apart from the values of its parameters.</summary>
public sealed class LifeFamily
{
    private readonly FamilyDefinition _definition;

    private LifeFamily(FamilyDefinition definition) => _definition = definition;

    private LifeFamily(Estimator estimator)
        : this(estimator.Family) => Estimator = estimator;

    /// <summary>The family of <see cref="WeibullDistribution"/>: H = (t/scale)^shape.</summary>
    public static LifeFamily Weibull { get; } = new(BuiltInEstimators.Weibull());

    /// <summary>The family of <see cref="ExponentialDistribution"/>: a constant hazard.</summary>
    public static LifeFamily Exponential { get; } = new(BuiltInEstimators.Exponential());

    /// <summary>The family of <see cref="LognormalDistribution"/>: ln T is normal.</summary>
    public static LifeFamily Lognormal { get; } = new(BuiltInEstimators.Lognormal());

    /// <summary>The family of <see cref="GammaDistribution"/>: a sum of exponential stages.</summary>
    public static LifeFamily Gamma { get; } = new(BuiltInEstimators.Gamma());

    /// <summary>The family of <see cref="LogLogisticDistribution"/>: ln T is logistic.</summary>
    public static LifeFamily LogLogistic { get; } = new(BuiltInEstimators.LogLogistic());

    /// <summary>The family of <see cref="NormalDistribution"/>: not truncated at 0.</summary>
    public static LifeFamily Normal { get; } = new(BuiltInEstimators.Normal());

    /// <summary>The family of <see cref="LogisticDistribution"/>: like the normal, with longer tails.</summary>
    public static LifeFamily Logistic { get; } = new(BuiltInEstimators.Logistic());

    /// <summary>The family of <see cref="SmallestExtremeDistribution"/>: the weakest of many links.</summary>
    public static LifeFamily SmallestExtreme { get; } = new(BuiltInEstimators.SmallestExtreme());

    /// <summary>The family of <see cref="LargestExtremeDistribution"/>: the strongest of many links.</summary>
    public static LifeFamily LargestExtreme { get; } = new(BuiltInEstimators.LargestExtreme());

    /// <summary>The family of <see cref="BirnbaumSaundersDistribution"/>: fatigue life.</summary>
    public static LifeFamily BirnbaumSaunders { get; } = new(BuiltInEstimators.BirnbaumSaunders());

    /// <summary>
    /// The family of <see cref="InverseGaussianDistribution"/>: the time for drifting wear to reach a limit.
    /// </summary>
    public static LifeFamily InverseGaussian { get; } = new(BuiltInEstimators.InverseGaussian());

    /// <summary>The family of <see cref="GompertzDistribution"/>: a hazard that grows exponentially.</summary>
    public static LifeFamily Gompertz { get; } = new(BuiltInEstimators.Gompertz());

    /// <summary>The family of <see cref="ParetoDistribution"/>: a power law from a least age.</summary>
    public static LifeFamily Pareto { get; } = new(ParetoDistribution.Family);

    /// <summary>The family of <see cref="LomaxDistribution"/>: a power law from age 0.</summary>
    public static LifeFamily Lomax { get; } = new(LomaxDistribution.Family);

    /// <summary>The family of <see cref="DeterministicDistribution"/>: failure at exactly one age.</summary>
    public static LifeFamily Deterministic { get; } = new(DeterministicDistribution.Family);

    /// <summary>Every built-in family.</summary>
    public static IReadOnlyList<LifeFamily> All =>
        field ??= [
            Weibull,
            Exponential,
            Lognormal,
            Gamma,
            LogLogistic,
            Normal,
            Logistic,
            SmallestExtreme,
            LargestExtreme,
            BirnbaumSaunders,
            InverseGaussian,
            Gompertz,
            Pareto,
            Lomax,
            Deterministic,
        ];

    /// <summary>The name in model text, such as <c>smallest_extreme</c>.</summary>
    public string Name => _definition.Name;

    /// <summary>The name as it stands inside a sentence, such as "smallest extreme value".</summary>
    public string DisplayName => _definition.DisplayName;

    /// <summary>The parameters, in the order that <see cref="Create(ReadOnlySpan{double})"/> takes them.</summary>
    public IReadOnlyList<string> ParameterNames => _definition.ParameterNames;

    /// <summary>False for a family on the whole line, which gives some probability to ages below 0.</summary>
    public bool HasPositiveAges => _definition.HasPositiveAges;

    /// <summary>Whether the family can be fitted to data.</summary>
    public bool CanBeFitted => Estimator is not null;

    internal Estimator? Estimator { get; }

    /// <summary>Finds a built-in family by name, in any case, with hyphens or underscores.</summary>
    /// <exception cref="ModelFormatException">There is no such family. The message suggests the nearest.</exception>
    public static LifeFamily Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (TryParse(name, out LifeFamily? family))
            return family;
        if (FamilyDefinition.FindByThresholdName(name) is not { } meant)
            throw new ModelFormatException(Spelling.Unknown("distribution", name, [.. All.Select(each => each.Name)]));

        string advice = $"For the {meant.DisplayNameWithThreshold}, choose '{meant.Name}' and add a threshold.";
        throw new ModelFormatException($"'{Spelling.Printable(name)}' is not a known distribution. {advice}")
        {
            Code = "threshold-in-name",
        };
    }

    /// <summary>Finds a built-in family by name, in any case, with hyphens or underscores.</summary>
    public static bool TryParse([NotNullWhen(true)] string? name, [NotNullWhen(true)] out LifeFamily? family)
    {
        FamilyDefinition? definition = FamilyDefinition.Find(name ?? "");
        family = All.FirstOrDefault(each => each._definition == definition);
        return family is not null;
    }

    /// <summary>
    /// Defines a family of your own, on ages from 0. Its members have every measure, and it is fitted like any other,
    /// with likelihood-ratio bounds. Both functions take an age and the parameters' values, in order. They are called
    /// from several threads, and are checked against each other.
    /// </summary>
    /// <param name="name">A name for its model text and its reports.</param>
    /// <param name="parameters">Its parameters.</param>
    /// <param name="cumulativeHazard">H = −ln R, which is 0 at age 0.</param>
    /// <param name="hazard">The derivative of H, which is f/R.</param>
    public static LifeFamily Define(
        string name,
        IEnumerable<FamilyParameter> parameters,
        Func<double, IReadOnlyList<double>, double> cumulativeHazard,
        Func<double, IReadOnlyList<double>, double> hazard
    )
    {
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(cumulativeHazard);
        ArgumentNullException.ThrowIfNull(hazard);
        return new LifeFamily(new CustomEstimator(new CustomFamily(name, [.. parameters], cumulativeHazard, hazard)));
    }

    /// <summary>The member of this family that has these parameters.</summary>
    [OverloadResolutionPriority(1)]
    public LifeDistribution Create(params ReadOnlySpan<double> parameters)
    {
        LifeDistribution distribution = _definition.Create(parameters);
        (distribution as CustomDistribution)?.ThrowIfInconsistent();
        return distribution;
    }

    /// <summary>The member of this family that has these parameters.</summary>
    public LifeDistribution Create(IEnumerable<double> parameters)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        return Create(parameters.ToArray().AsSpan());
    }

    /// <summary>
    /// Fits the family to data. It needs no starting values, and either reaches the maximum or says why there is none.
    /// Bounds are found later, when the fit is asked for a result.
    /// </summary>
    /// <exception cref="NoAnswerException">The data do not determine this model.</exception>
    /// <exception cref="ArgumentException">The family cannot be fitted, or not with these options.</exception>
    public LifeFit Fit(LifeData data, FitOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Fitter.Fit(this, new FitData(data), options ?? FitOptions.Default, cancellationToken);
    }

    /// <summary>Fits the family to data, or returns false with the reason why it cannot.</summary>
    public bool TryFit(LifeData data, [NotNullWhen(true)] out LifeFit? fit, [NotNullWhen(false)] out string? reason) =>
        TryFit(data, options: null, out fit, out reason);

    /// <summary>Fits the family to data with some options, or returns false with the reason why it cannot.</summary>
    public bool TryFit(
        LifeData data,
        FitOptions? options,
        [NotNullWhen(true)] out LifeFit? fit,
        [NotNullWhen(false)] out string? reason
    )
    {
        try
        {
            (fit, reason) = Outcome.Of(() => Fit(data, options));
        }
        catch (ArgumentException exception) when (exception is IRefusedArgument refused)
        {
            fit = null;
            reason = $"{refused.Name} {refused.Problem}";
        }

        return fit is not null;
    }

    /// <summary>
    /// Fits each <see cref="Observation.Group"/> on its own, on every core, and tests whether the groups differ.
    /// </summary>
    /// <param name="data">Rows with groups.</param>
    /// <param name="options">Choices for each fit.</param>
    /// <param name="figures">The results to give for each group.</param>
    /// <param name="progress">Told the share of the groups that is done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public GroupComparison<FitSummary> FitGroups(
        LifeData data,
        FitOptions? options = null,
        Figures? figures = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        FitSummary Summarize(LifeData group) =>
            Fit(group, options, cancellationToken).Summarize(figures, cancellationToken);
        return GroupComparer.Compare(data, Summarize, summary => summary.Fit, progress, cancellationToken);
    }

    /// <summary>The name in model text.</summary>
    public override string ToString() => Name;
}
