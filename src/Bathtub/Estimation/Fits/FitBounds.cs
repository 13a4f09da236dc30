using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// The bounds of one fit by the method that its options ask for. It is where <see cref="BoundsMethod.Auto"/> is decided
/// for the models that are not on the fast path. It is safe to share between threads.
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
    public GeneralLikelihoodBounds Plain => field ??= new GeneralLikelihoodBounds(General);

    private bool HasThreshold => fit.Options.Structure == ModelStructure.Threshold;

    private bool HasManyFailures => fit.Data.Failures > MostFailuresForCorrection;

    /// <inheritdoc cref="IBounds.Find"/>
    public double Find(Target target, Tail tail, CancellationToken cancellationToken)
    {
        IBounds bounds = Chosen(cancellationToken);

        // These methods of the fast path need a quantity's derivatives, which only those of a new unit have.
        if (target is DistributionTarget { CurrentAge: > 0 } && bounds is FisherLineBounds or LikelihoodLineBounds)
            bounds = InGeneralForm(bounds.Method, cancellationToken);
        return bounds.Find(target, tail, cancellationToken);
    }

    /// <summary>The correction r* for <see cref="General"/>; null where it is not needed or does not hold.</summary>
    public RootCorrection? Correction(CancellationToken cancellationToken)
    {
        // The likelihood of a threshold is not regular, as r* needs it to be.
        if (HasManyFailures || HasThreshold)
            return null;

        // Each labelled mode has its own parameters and its own view of the rows.
        SampleSpaceTerms terms =
            fit.Modes.Count > 0
                ? SampleSpaceTerms.Join([.. fit.Modes.Select(TermsOfMode)])
                : LifeSampleSpace.Of(fit.FitData, General.Model.Create, General.Values);
        return RootCorrection.For(General.Maximum, terms, cancellationToken);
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

    private SampleSpaceTerms TermsOfMode(FailureMode mode, int position)
    {
        int size = fit.Family.ParameterNames.Count;
        FamilyDefinition family = fit.Family.Estimator!.Family;
        LifeDistribution Create(double[] values) => family.Create(values.AsSpan(position * size, size));
        return LifeSampleSpace.Of(mode.Fit.FitData, Create, General.Values);
    }
}
