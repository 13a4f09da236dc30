using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// Fits a family that is a straight line on its probability paper: a location-scale family on ages or on their
/// logarithms. This is the fast path, with exact derivatives from vectorised passes over the rows.
/// </summary>
internal sealed class LocationScaleEstimator(
    FamilyDefinition family,
    StandardDistribution standard,
    AgeAxis axis,
    LocationScaleForm form
) : Estimator(family)
{
    /// <summary>Beyond this, a power of e is not a normal double.</summary>
    private const double LargestExponent = 708;

    public StandardDistribution Standard => standard;

    public AgeAxis Axis => axis;

    public LocationScaleForm Form => form;

    /// <summary>Whether the family has a shape with no unit, which can be known from experience.</summary>
    public bool AllowsKnownShape => axis == AgeAxis.Logarithmic && form.ShapeIndex is not null;

    public override FittedModel Fit(FitData data, CancellationToken cancellationToken) =>
        FitSample(data.SampleOn(axis), knownShape: null, cancellationToken);

    /// <summary>Fits with a known shape or with none. A single large fit rents the memory for its sample.</summary>
    public LocationScaleFit Fit(FitData data, double? knownShape, CancellationToken cancellationToken)
    {
        if (data.Data.Count < SampleBuilder.RowsWorthPooling || data.HasLogSample)
            return FitSample(data.SampleOn(axis), knownShape, cancellationToken);

        // After an exception the values are left to the collector, since another thread may still be reading them.
        Sample pooled = SampleBuilder.BuildPooled(data.Data, axis);
        LocationScaleFit fit = FitSample(pooled, knownShape, cancellationToken);
        pooled.ReturnValuesToPool();
        return fit;
    }

    /// <summary>Fits rows that are already arranged on this family's axis.</summary>
    public LocationScaleFit FitSample(Sample sample, double? knownShape, CancellationToken cancellationToken)
    {
        if (KnownSlope(knownShape) is { } slope)
            return FitWithSlope(sample, slope, allowsNoFailures: knownShape is not null, cancellationToken);

        NoMaximum.ThrowIfShapeIsUndetermined(sample);
        LineMaximum best = LineFitter.Fit(standard, sample, cancellationToken) ?? throw KeepsRising();
        return new LocationScaleFit(this, sample, best, isSlopeKnown: false);
    }

    /// <summary>The line's slope where it is not estimated.</summary>
    public double? KnownSlope(double? knownShape)
    {
        if (form.ShapeIndex is null)
            return 1;
        return knownShape is { } shape ? form.SlopeOf(shape) : null;
    }

    /// <summary>The family's parameters for a line whose u is measured from a centre.</summary>
    public double[] ValuesOf(Line line, double centre) => form.Values(line.Location(centre), line.Slope);

    /// <summary>
    /// The family's distribution for a line, or null where a parameter is beyond the range of a double.
    /// </summary>
    public LifeDistribution? DistributionOf(Line line, double centre) =>
        IsRepresentable(line, centre) ? Family.Create(ValuesOf(line, centre)) : null;

    public bool IsRepresentable(Line line, double centre)
    {
        double largestLocation = form.IsLocationExponentiated ? LargestExponent : double.MaxValue;
        return line.Slope > 1e-300 && Math.Abs(line.Location(centre)) < largestLocation;
    }

    protected override Link[] Links(PilotEstimate pilot)
    {
        if (form.IsLocationExponentiated)
            return [.. Family.ParameterNames.Select(_ => Link.Log)];
        return [Link.Identity(unit: axis == AgeAxis.Logarithmic ? 1 : pilot.Age), Link.Log];
    }

    private LocationScaleFit FitWithSlope(
        Sample sample,
        double slope,
        bool allowsNoFailures,
        CancellationToken cancellationToken
    )
    {
        if (allowsNoFailures && sample.AllFailures == 0 && sample.SuspendedUnits > 0)
        {
            // The likelihood rises towards an infinite life. That is no estimate, but it has a lower bound.
            var infiniteLife = new LineMaximum(new Line(slope, double.NegativeInfinity), Derivatives: default);
            return new LocationScaleFit(this, sample, infiniteLife, isSlopeKnown: true);
        }

        NoMaximum.ThrowIfScaleIsUndetermined(sample);
        LineMaximum best = LineFitter.FitIntercept(standard, sample, slope, guess: null, cancellationToken)
            ?? throw KeepsRising();
        return new LocationScaleFit(this, sample, best, isSlopeKnown: true);
    }

    private static NoAnswerException KeepsRising() =>
        NoMaximum.KeepsRising(
            remedy: "Try another distribution, or assume a Weibull shape from experience with similar parts."
        );
}
