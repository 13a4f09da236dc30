using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// The bounds of one fit by the method that its options ask for. It is where <see cref="BoundsMethod.Auto"/> is decided
/// for the models that are not on the fast path. It serves every confidence, and is safe to share between threads.
/// </summary>
internal sealed class FitBounds(LifeFit fit)
{
    /// <summary>Above this many failures, plain likelihood bounds miss within half a point of their risk.</summary>
    private const int MostFailuresForCorrection = 500;

    /// <summary>A fiducial distribution takes about a hundred fits, which is too slow on more rows than this.</summary>
    private const int MostRowsForFiducial = 100_000;

    // Each is made at first use. Threads that race make the same one.
    private IBounds? _chosen;
    private IBounds? _chosenInGeneralForm;

    public BoundsMethod Method => Chosen(CancellationToken.None).Method;

    /// <summary>
    /// For a unit that has reached an age, a line's conditional bounds are not exact and r* does better.
    /// </summary>
    public BoundsMethod MethodAfterAge =>
        Chosen(CancellationToken.None) is ConditionalLineBounds ? BoundsMethod.AdjustedLikelihood : Method;

    /// <summary>The fit in the form that can bound any function of its parameters.</summary>
    /// <exception cref="NoAnswerException">The likelihood has no smooth maximum.</exception>
    public GeneralFit General =>
        field ??= fit.Model switch
        {
            GeneralFit general => general,
            LocationScaleFit line => line.ToGeneralFit(fit.FitData),
            _ => throw new NoAnswerException(
                "no-likelihood-bounds",
                "The threshold lies at the first failure, where likelihood bounds do not hold. The fit still gives "
                    + "conditional bounds on its parameters, lives and reliabilities."
            ),
        };

    /// <summary>Plain likelihood-ratio bounds on any function, whatever the method.</summary>
    private GeneralLikelihoodBounds Plain => field ??= new GeneralLikelihoodBounds(General);

    private bool HasThreshold => fit.Options.Structure == ModelStructure.Threshold;

    /// <summary>
    /// The correction r* needs one smooth peak, well inside the model. A threshold has none. The profile of a mixture,
    /// of unlabelled modes or of a limited failure population can change ridges or meet an edge within its bounds.
    /// Nothing is known about a user's family, which may be any of these.
    /// </summary>
    private bool HasRegularLikelihood =>
        fit.Options.Structure is ModelStructure.Plain or ModelStructure.Modes
        && fit.Family.Estimator is not CustomEstimator;

    private bool HasManyFailures => fit.Data.Failures > MostFailuresForCorrection;

    /// <summary>A target's value with its bounds.</summary>
    public Estimate Around(Target target, double value, Confidence confidence, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return fit.Options.Bounds == BoundsMethod.None
            ? new Estimate(value, double.NaN, double.NaN)
            : Interval(value, confidence, tail => Find(target, tail, cancellationToken));
    }

    /// <summary>Any function of the distribution, with plain likelihood-ratio bounds.</summary>
    public Estimate Around(
        Func<LifeDistribution, double> function,
        Confidence confidence,
        CancellationToken cancellationToken
    ) => Interval(function(fit.Distribution), confidence, tail => Plain.Find(function, tail, cancellationToken));

    /// <summary>A method that only Auto can choose is asked for as Auto, provided that Auto does choose it.</summary>
    public BoundsMethod AsOption(BoundsMethod method)
    {
        if (Guard.Defined(method) <= BoundsMethod.None)
            return method;

        BoundsMethod automatic = fit.WithBounds(BoundsMethod.Auto).BoundsMethod;
        return method == automatic
            ? BoundsMethod.Auto
            : throw Guard.Invalid(
                nameof(method),
                $"cannot be {method} for this fit. Auto gives it {automatic} bounds."
            );
    }

    /// <summary>The correction r* for <see cref="General"/>; null where it is not needed or does not hold.</summary>
    public RootCorrection? Correction(CancellationToken cancellationToken)
    {
        if (HasManyFailures || !HasRegularLikelihood || General.Maximum.Undetermined.Count > 0)
            return null;

        return RootCorrection.For(General.Maximum, Terms(), cancellationToken);
    }

    /// <summary>A value with the bound on each side that the confidence asks for.</summary>
    private static Estimate Interval(double value, Confidence confidence, Func<Tail, double> findBound)
    {
        double probability = confidence.TailProbability;
        return confidence.Bound(
            value,
            () => findBound(Tail.Lower(probability)),
            () => findBound(Tail.Upper(probability))
        );
    }

    private double Find(Target target, Tail tail, CancellationToken cancellationToken)
    {
        IBounds bounds = Chosen(cancellationToken);

        // The fast path bounds only the quantities of a new unit.
        if (target is DistributionTarget { CurrentAge: > 0 } && bounds is LineBounds)
            bounds = InGeneralForm(MethodAfterAge, cancellationToken);
        return bounds.Find(target, tail, cancellationToken);
    }

    private IBounds Chosen(CancellationToken cancellationToken) =>
        _chosen ??= SmallSampleBounds(cancellationToken) ?? fit.Model.BoundsBy(fit.Options.Bounds);

    private IBounds InGeneralForm(BoundsMethod method, CancellationToken cancellationToken) =>
        _chosenInGeneralForm ??=
            method == BoundsMethod.AdjustedLikelihood ? Adjusted(cancellationToken) : General.BoundsBy(method);

    /// <summary>Null where the model's own bounds are those that are wanted.</summary>
    private IBounds? SmallSampleBounds(CancellationToken cancellationToken)
    {
        if (fit.Options.Bounds != BoundsMethod.Auto || fit.Model is not GeneralFit || HasManyFailures)
            return null;
        if (!HasThreshold)
            return Adjusted(cancellationToken);

        bool hasShapeAndScale = fit.Family.ParameterNames.Count == 2;
        if (!hasShapeAndScale || fit.Data.Count > MostRowsForFiducial)
            return null;
        var fiducial = ThresholdFiducial.For(fit.Family.Estimator!, fit.FitData, cancellationToken);
        return fiducial is null ? null : new FiducialBounds(fiducial, fit.Model);
    }

    private GeneralLikelihoodBounds Adjusted(CancellationToken cancellationToken) =>
        new(General, Correction(cancellationToken));

    /// <summary>Each labelled mode has its own parameters and its own view of the rows.</summary>
    private SampleSpaceTerms Terms() =>
        fit.Options.Structure == ModelStructure.Modes
            ? SampleSpaceTerms.Join([.. fit.Modes.Select(TermsOfMode)])
            : LifeSampleSpace.Of(fit.FitData, General.Model.Create, General.Values);

    private SampleSpaceTerms TermsOfMode(FailureMode mode, int position)
    {
        int size = fit.Family.ParameterNames.Count;
        FamilyDefinition family = fit.Family.Estimator!.Family;
        LifeDistribution Create(double[] values) => family.Create(values.AsSpan(position * size, size));
        return LifeSampleSpace.Of(mode.Fit.FitData, Create, General.Values);
    }
}
