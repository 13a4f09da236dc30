using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// The <see cref="RootCorrection"/> for a line, from the exact derivatives of the rows' own scores (Severini, "An
/// empirical adjustment to the likelihood ratio statistic", 1999).
/// </summary>
internal sealed class ModifiedLikelihoodRoot
{
    private readonly StandardDistribution _standard;
    private readonly Sample _sample;
    private readonly LineDerivatives[] _rowsAtMaximum;

    // The part of q that is the same for every point of a profile.
    private readonly double _informationFactor;

    private ModifiedLikelihoodRoot(
        StandardDistribution standard,
        Sample sample,
        LineDerivatives[] rowsAtMaximum,
        double informationFactor
    )
    {
        _standard = standard;
        _sample = sample;
        _rowsAtMaximum = rowsAtMaximum;
        _informationFactor = informationFactor;
    }

    /// <summary>Null where the rows' scores do not span both parameters, as with a single failure.</summary>
    public static ModifiedLikelihoodRoot? For(StandardDistribution standard, Sample sample, LineMaximum maximum)
    {
        var rows = new LineDerivatives[sample.Count - sample.Entries.Count];
        LineHessian scoreProducts = default;
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = standard.LogLikelihoodOfRow(sample, row, maximum.Line);
            scoreProducts = scoreProducts.PlusOuterProduct(sample.WeightOf(row), rows[row].Gradient);
        }

        double empiricalInformation = scoreProducts.Determinant;
        double observedInformation = maximum.Derivatives.Hessian.Determinant;
        if (
            !(
                sample.AllFailures >= 2
                && empiricalInformation > RootCorrection.LeastEmpiricalInformation * observedInformation
            )
        )
            return null;
        return new ModifiedLikelihoodRoot(
            standard,
            sample,
            rows,
            Math.Sqrt(observedInformation) / empiricalInformation
        );
    }

    /// <summary>r* − r at a point of a profile whose signed root is r.</summary>
    public double Correction(in ProfileLine point, double root)
    {
        // The rows' scores at the maximum, weighted by each row's drop in log-likelihood and by its nuisance score.
        LineVector byDrop = default;
        LineVector byNuisanceScore = default;
        for (int row = 0; row < _rowsAtMaximum.Length; row++)
        {
            LineDerivatives atMaximum = _rowsAtMaximum[row];
            LineDerivatives atPoint = _standard.LogLikelihoodOfRow(_sample, row, point.Line);
            double weight = _sample.WeightOf(row);
            byDrop = byDrop.Plus(weight * (atMaximum.Value - atPoint.Value), atMaximum.Gradient);
            byNuisanceScore = byNuisanceScore.Plus(weight * atPoint.Gradient.Dot(point.Tangent), atMaximum.Gradient);
        }

        double determinant = byDrop.Slope * byNuisanceScore.Intercept - byDrop.Intercept * byNuisanceScore.Slope;
        double q = Math.Abs(determinant) * _informationFactor / Math.Sqrt(point.Information);
        double correction = RootCorrection.From(q, root);
        return double.IsNaN(correction) ? 0 : correction;
    }
}
