using Bathtub.Inference;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>Joins failure modes that were fitted one at a time into one model of them in series.</summary>
internal static class IndependentModes
{
    /// <summary>
    /// The modes' likelihoods multiply and share no parameter. So the joint maximum is theirs side by side, and its
    /// covariance is block diagonal.
    /// </summary>
    /// <param name="estimator">The family of every mode.</param>
    /// <param name="modes">Each mode's fit, and its data, in which the other modes' failures are suspensions.</param>
    /// <param name="data">All the data.</param>
    public static GeneralFit Join(Estimator estimator, (FittedModel Fit, FitData Data)[] modes, FitData data)
    {
        var parts = new Parts(estimator, modes.Length);
        var model = new LifeModel(parts.Parameters(mode => modes[mode].Data), values => InSeries(parts.Create(values)));
        model = LinePartsLikelihood.AddTo(model, estimator, PartsKind.Series);
        int size = estimator.Family.ParameterNames.Count;
        LikelihoodModel[] ofModes = Array.ConvertAll(modes, mode =>
            LinePartsLikelihood
                .AddTo(LifeModel.Of(estimator, mode.Data), estimator, PartsKind.Series)
                .On(mode.Data.SearchLikelihood)
        );

        var likelihood = new LikelihoodModel(model.Parameters, values => LogLikelihood(ofModes, values.Chunk(size)))
        {
            Differentiate = Array.TrueForAll(ofModes, mode => mode.HasDerivatives)
                ? values => Differentiate(ofModes, [.. values.Chunk(size)])
                : null,
        };
        double[] point = likelihood.LinkedValuesOf([.. modes.SelectMany(mode => mode.Fit.Values)]);

        // The covariance of the linked values, by the delta method.
        double Derivative(int i) => model.Parameters[i].Link.InverseDerivative(point[i]);
        double Covariance(int i, int j) =>
            i / size == j / size
                ? modes[i / size].Fit.Covariance(i % size, j % size) / Derivative(i) / Derivative(j)
                : 0;

        var maximum = LikelihoodMaximum.At(likelihood, point, Covariance);
        return new GeneralFit(model, maximum, data, modes.Sum(mode => mode.Fit.LogLikelihood))
        {
            UsesModeLabels = true,
        };
    }

    public static LifeDistribution InSeries(LifeDistribution[] modes) =>
        modes.Length == 1 ? modes[0] : LifeDistribution.Series(modes);

    private static double LogLikelihood(LikelihoodModel[] modes, IEnumerable<double[]> valuesOfModes) =>
        modes.Zip(valuesOfModes, (mode, values) => mode.LogLikelihood(values)).Sum();

    private static Derivatives Differentiate(LikelihoodModel[] modes, double[][] valuesOfModes)
    {
        int size = valuesOfModes[0].Length;
        var joint = Derivatives.Zero(modes.Length * size);
        for (int mode = 0; mode < modes.Length; mode++)
        {
            Derivatives own = modes[mode].Differentiate!(valuesOfModes[mode]);
            own.Gradient.CopyTo(joint.Gradient, mode * size);
            for (int i = 0; i < size; i++)
                own.Hessian[i].CopyTo(joint.Hessian[mode * size + i], mode * size);
        }

        return joint;
    }
}
