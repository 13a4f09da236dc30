using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>Fits a <see cref="CustomFamily"/>. Its likelihood may have several maxima, so it has many starts.</summary>
internal sealed class CustomEstimator(CustomFamily family) : Estimator(family.Definition)
{
    public override FittedModel Fit(FitData data, CancellationToken cancellationToken)
    {
        if (family.Parameters.Length == 1)
            NoMaximum.ThrowIfScaleIsUndetermined(data.LogSample);
        else
            NoMaximum.ThrowIfShapeIsUndetermined(data.LogSample);

        var model = LifeModel.Of(this, data);
        LikelihoodModel likelihood = model.On(data.SearchLikelihood);
        LikelihoodModel coarse = model.On(data.CoarseLikelihood);
        double[] typical = Array.ConvertAll(family.Parameters, parameter => parameter.TypicalValue(data.Pilot));
        double[][] starts = new StartFinder(coarse, data.Pilot, cancellationToken).Find(family.Parameters, typical);

        // A slip in the functions is the likeliest reason for a failure, so it is looked for first.
        ThrowIfInconsistent(starts.Length > 0 ? likelihood.ValuesAt(starts[0])! : typical);
        if (starts.Length == 0)
            throw NoStart();

        var search = new MultiStart(starts) { Approximation = coarse };
        (LikelihoodMaximum? maximum, string? divergence) = Optimizer.MaximizeGlobally(
            likelihood,
            search,
            cancellationToken
        );
        if (maximum is null)
            throw NoSingleMaximum(divergence);

        ThrowIfInconsistent(maximum.Values);
        return new GeneralFit(model, maximum, data);
    }

    protected override Link[] Links(PilotEstimate pilot) =>
        Array.ConvertAll(family.Parameters, parameter => parameter.Link);

    private static NoAnswerException NoSingleMaximum(string? divergence) =>
        new(
            "no-maximum",
            "The likelihood has no single maximum. Either the data cannot separate the parameters, or it keeps rising "
                + $"{divergence ?? "towards the edge of their range"}. Try fewer parameters, or give starting values."
        );

    private NoAnswerException NoStart() =>
        new(
            "no-start",
            $"The {Family.Name} family cannot have produced these data at any values that were tried. Check that its "
                + "hazard is above 0 wherever a unit failed, or give its parameters starting values."
        );

    private void ThrowIfInconsistent(double[] values) => new CustomDistribution(family, values).ThrowIfInconsistent();
}
