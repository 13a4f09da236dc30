using System.Runtime.CompilerServices;
using Bathtub.Estimation;
using Bathtub.Inference;

namespace Bathtub;

/// <summary>
/// A life model fitted to data. Bounds are computed when a result is asked for. It is immutable and safe to share
/// between threads.
/// </summary>
public sealed class LifeFit
{
    // Each is computed at first use. Threads that race compute the same value.
    private FitBounds? _bounds;
    private StrongBox<Estimate>? _mttf;
    private IReadOnlyList<ParameterEstimate>? _parameters;
    private IReadOnlyList<ResultWarning>? _warnings;

    internal LifeFit(LifeFamily family, FitData data, FitOptions options, FittedModel model)
    {
        Family = family;
        FitData = data;
        Options = options;
        Model = model;
    }

    /// <summary>The family of the model, or of each of its parts.</summary>
    public LifeFamily Family { get; }

    /// <summary>The data that were fitted.</summary>
    public LifeData Data => FitData.Data;

    /// <summary>The choices that were made.</summary>
    public FitOptions Options { get; }

    /// <summary>The model in words, as inside a sentence: "Weibull", "mixture of 2 Weibull populations".</summary>
    public string Description => FitWording.Describe(Options, Family);

    /// <summary>False only for a known shape with no failures, which gives lower bounds on life and no more.</summary>
    public bool HasEstimate => Data.Failures > 0;

    /// <summary>The fitted model.</summary>
    /// <exception cref="NoAnswerException"><see cref="HasEstimate"/> is false.</exception>
    public LifeDistribution Distribution => Regression?.Distribution ?? Model.Distribution ?? throw BoundOnly();

    /// <summary>
    /// The parameters, with their bounds and standard errors. <see cref="Parameter"/> finds one by name.
    /// </summary>
    public IReadOnlyList<ParameterEstimate> Parameters => EstimateParameters(CancellationToken.None);

    /// <summary>The log-likelihood on the time scale, with no combinatorial constants.</summary>
    public double LogLikelihood => Regression?.LogLikelihood ?? Model.LogLikelihood;

    /// <summary>The number of parameters that were estimated.</summary>
    public int FreeParameters => Model.FreeParameters;

    /// <summary>
    /// Akaike's criterion, corrected for the number of units; lower is better. NaN where the units are too few to
    /// define it.
    /// </summary>
    public double Aicc => Akaike.Corrected(LogLikelihood, FreeParameters, Data.Units);

    /// <summary>The Bayesian information criterion, with the number of units; lower is better.</summary>
    public double Bic => FreeParameters * Math.Log(Data.Units) - 2 * LogLikelihood;

    /// <summary>The squared correlation of a rank regression; NaN for other methods.</summary>
    public double RSquared => Regression?.RSquared ?? double.NaN;

    /// <summary>The method that gives this fit's bounds.</summary>
    public BoundsMethod BoundsMethod => Options.Bounds == BoundsMethod.None ? BoundsMethod.None : Bounds.Method;

    /// <summary>The method for <see cref="ConditionalReliability"/> and <see cref="RemainingLife"/>.</summary>
    public BoundsMethod BoundsMethodAfterAge =>
        Options.Bounds == BoundsMethod.None ? BoundsMethod.None : Bounds.MethodAfterAge;

    /// <summary>The failure modes in order of name, if the structure is <see cref="ModelStructure.Modes"/>.</summary>
    public IReadOnlyList<FailureMode> Modes { get; internal init; } = [];

    /// <summary>
    /// What to know before relying on the model. <see cref="Summarize"/> adds warnings on its results.
    /// </summary>
    public IReadOnlyList<ResultWarning> Warnings => FindWarnings(CancellationToken.None);

    /// <summary>The mean time to failure.</summary>
    public Estimate Mttf => EstimateMttf(CancellationToken.None);

    /// <summary>The age by which half have failed.</summary>
    public Estimate Median => DesignLife(0.5);

    /// <summary>The maximum of the likelihood. A rank regression has it too, for its bounds.</summary>
    internal FittedModel Model { get; }

    internal FitData FitData { get; }

    internal RankRegression? Regression { get; init; }

    internal string RoundedModel => HasEstimate ? Distribution.ToRoundedString() : ToString();

    private FitBounds Bounds => _bounds ??= new FitBounds(this);

    /// <summary>One of the <see cref="Parameters"/> by name, in any case: <c>fit.Parameter("shape")</c>.</summary>
    /// <exception cref="ArgumentException">The model has no such parameter. The message lists those it has.</exception>
    public ParameterEstimate Parameter(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        IReadOnlyList<string> names = Model.ParameterNames;
        for (int i = 0; i < names.Count; i++)
        {
            if (string.Equals(names[i], name, StringComparison.OrdinalIgnoreCase))
                return Parameters[i];
        }

        throw Guard.Invalid(nameof(name), $"is '{name}', but the {Description} has only {Words.Listed(names)}.");
    }

    /// <summary>The probability of surviving to this age.</summary>
    public Estimate Reliability(double age) =>
        EstimateOf(new ReliabilityTarget(Guard.NonNegative(age)), CancellationToken.None);

    /// <summary>The age at which reliability falls to this value: 0.9 gives the B10 life.</summary>
    public Estimate DesignLife(double reliability) =>
        EstimateOf(new DesignLifeTarget(Guard.OpenProbability(reliability)), CancellationToken.None);

    /// <summary>The probability that a unit which has reached an age survives for an additional time.</summary>
    /// <exception cref="NoAnswerException">No unit reaches that age under the model.</exception>
    public Estimate ConditionalReliability(double age, double additionalTime) =>
        EstimateOf(
            new ReliabilityTarget(Guard.NonNegative(additionalTime)) { CurrentAge = Guard.NonNegative(age) },
            CancellationToken.None
        );

    /// <summary>The additional time that a unit which has reached an age survives with this probability.</summary>
    /// <exception cref="NoAnswerException">No unit reaches that age under the model.</exception>
    public Estimate RemainingLife(double age, double reliability) =>
        EstimateOf(
            new DesignLifeTarget(Guard.OpenProbability(reliability)) { CurrentAge = Guard.NonNegative(age) },
            CancellationToken.None
        );

    /// <summary>
    /// Any smooth function of the fitted distribution, such as <c>model => model.Hazard(500)</c>, with likelihood-ratio
    /// bounds at the fit's confidence. They have no correction for small samples, whatever <see cref="BoundsMethod"/>
    /// is.
    /// </summary>
    /// <exception cref="NoAnswerException">The likelihood has no smooth maximum to take such bounds from.</exception>
    public Estimate LikelihoodBounds(
        Func<LifeDistribution, double> function,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(function);
        return Bounds.Around(function, Options.Confidence, cancellationToken);
    }

    /// <summary>
    /// The covariance of two of the <see cref="Parameters"/>, by position, from the observed information. NaN for a
    /// rank regression.
    /// </summary>
    public double Covariance(int first, int second)
    {
        int last = Model.ParameterNames.Count - 1;
        Guard.InRange(first, 0, last);
        Guard.InRange(second, 0, last);
        return Regression is null ? Model.Covariance(first, second) : double.NaN;
    }

    /// <summary>The same fit with bounds by another method, at the same confidence.</summary>
    public LifeFit WithBounds(BoundsMethod method) => WithBounds(method, Options.Confidence);

    /// <summary>The same fit with bounds at another confidence, by the same method.</summary>
    public LifeFit WithBounds(Confidence confidence) => WithBounds(Options.Bounds, confidence);

    /// <summary>The same fit with other bounds.</summary>
    /// <param name="method">Auto, Likelihood, Fisher, None, or the method that Auto chooses for this fit.</param>
    /// <param name="confidence">How sure the bounds are meant to be.</param>
    public LifeFit WithBounds(BoundsMethod method, Confidence confidence)
    {
        BoundsMethod requested = Bounds.AsOption(method);
        return new LifeFit(Family, FitData, Options with { Bounds = requested, Confidence = confidence }, Model)
        {
            Regression = Regression,
            Modes = [.. Modes.Select(mode => mode with { Fit = mode.Fit.WithBounds(requested, confidence) })],
            _bounds = requested == Options.Bounds ? Bounds : null,
        };
    }

    /// <summary>Computes the usual results and those asked for, with their bounds and warnings.</summary>
    public FitSummary Summarize(Figures? figures = null, CancellationToken cancellationToken = default) =>
        new(this, figures ?? new Figures(), cancellationToken);

    /// <summary>
    /// Tests whether the data could have come from a model of this form. It is valid under censoring and truncation.
    /// </summary>
    /// <exception cref="NoAnswerException">There are too few failures to test.</exception>
    public GoodnessOfFit TestGoodnessOfFit(int seed = 1, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return GoodnessOfFitTest.Run(Model, FitData, seed, cancellationToken);
    }

    /// <summary>
    /// The closed outline of the joint confidence region of the two parameters, in the order of
    /// <see cref="Parameters"/>. Where the region is open, the outline stops at the edge of the parameters' range. It
    /// is empty unless two parameters were estimated.
    /// </summary>
    public IReadOnlyList<(double First, double Second)> LikelihoodContour(int points = 90) =>
        JointRegion.Outline(Model, Options.Confidence, (int)Guard.InRange(points, 3, 10_000));

    /// <summary>The fitted model's text, from which <see cref="LifeDistribution.Parse"/> gives it again.</summary>
    public override string ToString() => HasEstimate ? Distribution.ToString() : $"{Description} with no failures";

    /// <inheritdoc cref="FitBounds.General"/>
    internal GeneralFit AsGeneralFit() => Bounds.General;

    /// <summary>
    /// The correction r* for <see cref="AsGeneralFit"/>, if the bounds are automatic and one applies.
    /// </summary>
    internal RootCorrection? SmallSampleCorrection() =>
        Options.Bounds == BoundsMethod.Auto ? Bounds.Correction(CancellationToken.None) : null;

    internal Estimate EstimateOf(DistributionTarget target, CancellationToken cancellationToken)
    {
        if (!HasEstimate)
            return Bounds.Around(target, double.NaN, Options.Confidence, cancellationToken);
        if (!double.IsFinite(Distribution.CumulativeHazard(target.CurrentAge)))
            throw NoSurvivors(target.CurrentAge);
        return Bounds.Around(target, target.Of(Distribution), Options.Confidence, cancellationToken);
    }

    // It is kept because, for a model with no closed form, each step towards its bounds is an integral.
    internal Estimate EstimateMttf(CancellationToken cancellationToken)
    {
        _mttf ??= new StrongBox<Estimate>(EstimateOf(new MttfTarget(), cancellationToken));
        return _mttf.Value;
    }

    internal IReadOnlyList<ParameterEstimate> EstimateParameters(CancellationToken cancellationToken)
    {
        if (_parameters is not null)
            return _parameters;

        var parameters = new ParameterEstimate[Model.ParameterNames.Count];
        for (int i = 0; i < parameters.Length; i++)
            parameters[i] = EstimateParameter(i, cancellationToken);
        _parameters = parameters;
        return parameters;
    }

    internal IReadOnlyList<ResultWarning> FindWarnings(CancellationToken cancellationToken) =>
        _warnings ??= FitWarnings.Of(this, cancellationToken);

    private static NoAnswerException BoundOnly() =>
        new("bound-only", "No unit has failed, so the fit gives lower bounds on life but no model.");

    private NoAnswerException NoSurvivors(double age) =>
        new("no-survivors", $"No unit reaches age {Words.Rounded(age)} under the {Description}. Give an earlier age.");

    private ParameterEstimate EstimateParameter(int index, CancellationToken cancellationToken)
    {
        string name = Model.ParameterNames[index];
        if (Modes.Count > 0)
        {
            // Labelled modes share no parameter, so each keeps the bounds of its own fit.
            (int mode, int indexInMode) = Math.DivRem(index, Family.ParameterNames.Count);
            return Modes[mode].Fit.EstimateParameters(cancellationToken)[indexInMode] with { Name = name };
        }

        if (Options.Shape is { } shape && Model is LocationScaleFit line && index == line.Estimator.Form.ShapeIndex)
            return new ParameterEstimate(name, new Estimate(shape, shape, shape), StandardError: 0);

        double value = (Regression?.Values ?? Model.Values)[index];
        Estimate estimate = Bounds.Around(new ParameterTarget(index), value, Options.Confidence, cancellationToken);
        return new ParameterEstimate(name, estimate, Math.Sqrt(Covariance(index, index)));
    }
}
