using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// Fits a model that is made of parts of one family, and contains the plain family as a special case. Its likelihood
/// has several peaks, so the search has many starts.
/// </summary>
internal abstract class PartsFitter
{
    protected PartsFitter(Estimator estimator, FitData data, LifeModel model, PartsKind kind)
    {
        Estimator = estimator;
        Data = data;
        Model = LinePartsLikelihood.AddTo(model, estimator, kind);
        Likelihood = Model.On(data.SearchLikelihood) with
        {
            IsUnbounded = kind != PartsKind.Limited && data.LogSample.ExactFailures > 0,
        };
    }

    public LifeModel Model { get; }

    protected Estimator Estimator { get; }

    protected FitData Data { get; }

    protected LikelihoodModel Likelihood { get; }

    /// <summary>The best proper maximum that beats the plain family, or null if there is none.</summary>
    public GeneralFit? Fit(CancellationToken cancellationToken)
    {
        FittedModel? plain = Estimator.FitOrNull(Data, cancellationToken);
        var search = new MultiStart([.. Starts(plain, cancellationToken)])
        {
            Approximation = Model.On(Data.CoarseLikelihood),
            MustExceed = plain is null ? double.NegativeInfinity : Data.SearchLikelihood.Of(plain.Distribution!),
            IsDegenerate = point => Likelihood.ValuesAt(point) is not { } values || IsDegenerate(values),
            Canonical = InStandardOrder,
        };
        LikelihoodMaximum? maximum = Optimizer.BestLocalMaximum(Likelihood, search, cancellationToken);
        return maximum is null ? null : new GeneralFit(Model, maximum, Data);
    }

    /// <summary>The points to search from, given the plain family's fit if it has one.</summary>
    protected abstract IEnumerable<double[]> Starts(FittedModel? plain, CancellationToken cancellationToken);

    /// <inheritdoc cref="MultiStart.IsDegenerate"/>
    protected virtual bool IsDegenerate(double[] values) => false;

    /// <inheritdoc cref="MultiStart.Canonical"/>
    protected virtual double[] InStandardOrder(double[] point) => point;
}
