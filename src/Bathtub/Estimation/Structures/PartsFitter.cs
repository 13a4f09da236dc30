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

    /// <summary>The best proper maximum that beats the simpler models, or null if there is none.</summary>
    public GeneralFit? Fit(CancellationToken cancellationToken)
    {
        FittedModel? plain = Estimator.FitOrNull(Data, cancellationToken);
        FittedModel? simpler = WithOnePartFewer()?.Fit(cancellationToken) ?? plain;
        var search = new MultiStart([
            .. Starts(plain, cancellationToken).Where(start => Likelihood.ValuesAt(start) is not null),
        ])
        {
            Approximation = Model.On(Data.CoarseLikelihood),
            MustExceed = simpler is null ? double.NegativeInfinity : Data.SearchLikelihood.Of(simpler.Distribution!),
            IsDegenerate = point => Likelihood.ValuesAt(point) is not { } values || IsDegenerate(values),
            Canonical = InStandardOrder,
            AllowsRidge = Data.Data.HasIntervals,
        };
        if (Optimizer.BestLocalMaximum(Likelihood, search, cancellationToken) is not { } maximum)
            return null;
        return new GeneralFit(Model, maximum, Data)
        {
            Warnings = maximum.Undetermined.Count > 0 ? [UndeterminedWarning(maximum.Undetermined)] : [],
        };
    }

    /// <summary>The points to search from, given the plain family's fit if it has one.</summary>
    protected abstract IEnumerable<double[]> Starts(FittedModel? plain, CancellationToken cancellationToken);

    /// <summary>A parameter in words, for a warning.</summary>
    protected abstract string NameOfParameter(int index);

    /// <summary>The fitter of the next simpler model; null if that is the plain family.</summary>
    protected virtual PartsFitter? WithOnePartFewer() => null;

    /// <inheritdoc cref="MultiStart.IsDegenerate"/>
    protected virtual bool IsDegenerate(double[] values) => false;

    /// <inheritdoc cref="MultiStart.Canonical"/>
    protected virtual double[] InStandardOrder(double[] point) => point;

    private ResultWarning UndeterminedWarning(IReadOnlyList<int> parameters)
    {
        string names = Words.Listed([.. parameters.Select(NameOfParameter)]);
        return new ResultWarning(
            "parameters-undetermined",
            $"The inspections do not determine {names}: very different values fit equally well. The model agrees with "
                + "the data at the inspection ages. Between and beyond them, rely on the likelihood bounds and not on "
                + "the estimates."
        );
    }
}
