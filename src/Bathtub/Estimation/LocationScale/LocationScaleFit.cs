using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>The best line on a location-scale family's probability paper.</summary>
internal sealed class LocationScaleFit : FittedModel
{
    // Above this many failures, the exact bounds and their approximation by r* agree.
    private const double MostFailuresForConditional = 100;

    // Above this many, so do the plain likelihood-ratio bounds.
    private const double MostFailuresForAdjustment = 2000;

    public LocationScaleFit(LocationScaleEstimator estimator, Sample sample, in LineMaximum best, bool isSlopeKnown)
    {
        Estimator = estimator;
        Sample = sample;
        Line = best.Line;
        Derivatives = best.Derivatives;
        IsSlopeKnown = isSlopeKnown;
        if (HasEstimate && !estimator.IsRepresentable(Line, sample.Centre))
            throw ScaleOverflows(estimator.Family);
    }

    public LocationScaleEstimator Estimator { get; }

    public StandardDistribution Standard => Estimator.Standard;

    public Sample Sample { get; }

    /// <summary>The sample on which to search around the maximum: condensed when the rows are many.</summary>
    public Sample SearchSample => field ??= SampleCondenser.Condense(Sample, scale: 1 / Line.Slope);

    public Line Line { get; }

    public LineDerivatives Derivatives { get; }

    public bool IsSlopeKnown { get; }

    public bool HasEstimate => Sample.AllFailures > 0;

    public override LifeDistribution? Distribution =>
        field ??= HasEstimate ? Estimator.DistributionOf(Line, Sample.Centre) : null;

    public override double LogLikelihood => HasEstimate ? Derivatives.Value + Sample.LogJacobian : double.NaN;

    public override int FreeParameters => IsSlopeKnown ? 1 : 2;

    public override IReadOnlyList<string> ParameterNames => Estimator.Family.ParameterNames;

    public override double[] Values =>
        Estimator.Form.Values(HasEstimate ? Line.Location(Sample.Centre) : double.NaN, Line.Slope);

    public override bool RefitsQuickly => true;

    public override double Covariance(int first, int second) => Covariance(GradientOf(first), GradientOf(second));

    /// <summary>The covariance of two functions of the line that have these gradients.</summary>
    public double Covariance(LineVector f, LineVector g)
    {
        if (!HasEstimate)
            return double.NaN;
        LineHessian hessian = Derivatives.Hessian;
        return IsSlopeKnown ? -f.Intercept * g.Intercept / hessian.Intercept : hessian.Covariance(f, g);
    }

    public double StandardError(LineVector gradient) => Math.Sqrt(Covariance(gradient, gradient));

    public override IBounds BoundsBy(BoundsMethod method)
    {
        if (IsSlopeKnown)
            return new KnownSlopeBounds(this, method);
        if (method == BoundsMethod.Fisher)
            return new FisherLineBounds(this);
        return method == BoundsMethod.Likelihood ? LikelihoodLineBounds.Plain(this) : AutomaticBounds();
    }

    public override LifeDistribution? Refit(LifeData otherData, CancellationToken cancellationToken)
    {
        Sample sample = SampleBuilder.Build(otherData, Sample.Axis);
        if (IsSlopeKnown ? sample.AllFailures == 0 : NoMaximum.IsShapeUndetermined(sample))
            return null;

        LineMaximum? best = IsSlopeKnown
            ? LineFitter.FitIntercept(Standard, sample, Line.Slope, guess: null, cancellationToken)
            : LineFitter.Fit(Standard, sample, cancellationToken);
        return best is null ? null : Estimator.DistributionOf(best.Value.Line, sample.Centre);
    }

    /// <summary>
    /// The first offset lengthens life at a fixed slope. The second steepens the line about its best point.
    /// </summary>
    public override NearbyModel? Nearby(double[] offsets)
    {
        LineHessian hessian = Derivatives.Hessian;
        double slopeChange = IsSlopeKnown ? 0 : offsets[1] * StandardError(LineVector.AlongSlope);
        double intercept =
            Line.Intercept
            - offsets[0] / Math.Sqrt(-hessian.Intercept)
            - slopeChange * hessian.Mixed / hessian.Intercept;
        var line = new Line(Line.Slope + slopeChange, intercept);
        if (Estimator.DistributionOf(line, Sample.Centre) is not { } distribution)
            return null;

        double drop = Derivatives.Value - Standard.LogLikelihood(SearchSample, line).Value;
        return new NearbyModel(Estimator.ValuesOf(line, Sample.Centre), distribution, drop, LogPrior(line, offsets[0]));
    }

    /// <summary>The same fit in the general form, which can bound any function of its parameters.</summary>
    public GeneralFit ToGeneralFit(FitData data)
    {
        var family = LifeModel.Of(Estimator, data);
        LikelihoodModel inParameters = family.On(data.SearchLikelihood);

        // Searches move the intercept and the logarithm of the slope, in which the likelihood has no curved ridge.
        double[] LinkedValuesAt(double[] point)
        {
            var line = new Line(IsSlopeKnown ? Line.Slope : Math.Exp(point[1]), Intercept: point[0]);
            return inParameters.LinkedValuesOf(Estimator.ValuesOf(line, Sample.Centre));
        }

        LifeModel model = family with { Reparameterization = LinkedValuesAt };
        double[] best = IsSlopeKnown ? [Line.Intercept] : [Line.Intercept, Math.Log(Line.Slope)];
        LineVector[] gradients = [LineVector.AlongIntercept, new(1 / Line.Slope, 0)];
        var maximum = LikelihoodMaximum.At(model.On(data.SearchLikelihood), best, (i, j) =>
            Covariance(gradients[i], gradients[j])
        );
        return new GeneralFit(model, maximum, data, LogLikelihood);
    }

    /// <summary>
    /// The bounds of <see cref="BoundsMethod.Auto"/>: exact where they can be, and otherwise corrected.
    /// </summary>
    private LineBounds AutomaticBounds()
    {
        if (Sample.AllFailures > MostFailuresForAdjustment)
            return LikelihoodLineBounds.Plain(this);
        if (Sample.IsFailureTerminated && Sample.AllFailures <= MostFailuresForConditional)
            return new ConditionalLineBounds(this);
        return LikelihoodLineBounds.Adjusted(this);
    }

    private static NoAnswerException ScaleOverflows(FamilyDefinition family) =>
        new(
            "no-maximum",
            $"The best {family.DisplayName} model has a scale beyond 1e307: the failures stop almost wholly while most "
                + "units run on. Try a limited failure population, in which only a fraction can fail."
        );

    /// <summary>
    /// A prior of 1/slope² makes predictions exact when a failure ended the test. The more units time has censored, the
    /// nearer the data come to a Poisson count, for which the prior is 1/slope times the square root of the expected
    /// failures. This moves from one to the other with the share that is censored.
    /// </summary>
    private double LogPrior(Line line, double lifeOffset)
    {
        double censored = Sample.IsFailureTerminated
            ? 0
            : Sample.SuspendedUnits / (Sample.SuspendedUnits + Sample.AllFailures);
        double ofSlope = (censored - 2) * Math.Log(line.Slope / Line.Slope);
        return ofSlope - censored * lifeOffset / (2 * Math.Sqrt(Sample.AllFailures));
    }

    private LineVector GradientOf(int parameter)
    {
        LocationScaleForm form = Estimator.Form;
        double sigma = 1 / Line.Slope;
        if (parameter == form.ShapeIndex)
            return new LineVector(form.IsShapeTheSlope ? 1 : -sigma * sigma, 0);

        double derivative = form.FromLocationDerivative(Line.Location(Sample.Centre));
        return new LineVector(derivative * Line.Intercept * sigma * sigma, -derivative * sigma);
    }
}
