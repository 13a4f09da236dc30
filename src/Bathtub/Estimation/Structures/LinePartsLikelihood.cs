using Bathtub.Inference;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>How the parts of a model make up a life.</summary>
internal enum PartsKind
{
    /// <summary>Subpopulations. A weight for each follows the parts' parameters.</summary>
    Mixture,

    /// <summary>One part, followed by the fraction of the units that it applies to. The rest never fail.</summary>
    Limited,

    /// <summary>Failure modes in series.</summary>
    Series,
}

/// <summary>
/// The likelihood of a model whose parts are all of one location-scale family, from vector passes over the rows. It has
/// exact derivatives in the coordinates of a search: the parts' linked parameters, and then the logarithm of each
/// weight over the last one.
/// </summary>
internal sealed class LinePartsLikelihood
{
    /// <summary>Each survivor's term is right to 1e-16, so more survivors than this would add visible noise.</summary>
    private const double MostSurvivors = 1e7;

    /// <summary>Unless the failures are this many beside them, and make the log-likelihood large anyway.</summary>
    private const double LeastFailuresPerSurvivor = 0.01;

    /// <summary>
    /// In a narrower interval, beside the range of the rows, a difference of hazards loses its digits.
    /// </summary>
    private const double NarrowestSeriesInterval = 1e-5;

    private readonly LocationScaleEstimator _estimator;
    private readonly PartsKind _kind;
    private readonly Sample _sample;
    private readonly int _parametersEach;
    private readonly int _lines;
    private readonly double _netUnits;

    // The derivative of the location μ in the coordinate that holds it.
    private readonly double _locationUnit;

    private LinePartsLikelihood(LocationScaleEstimator estimator, PartsKind kind, LifeModel model, Sample sample)
    {
        _estimator = estimator;
        _kind = kind;
        _sample = sample;
        _parametersEach = estimator.Family.ParameterNames.Count;
        _lines = model.Parameters.Length / (kind == PartsKind.Series ? _parametersEach : _parametersEach + 1);
        _netUnits = sample.AllFailures + sample.SuspendedUnits - ValueSummary.Of(sample, sample.Entries).Weight;
        Link locationLink = model.Parameters[LocationIndex].Link;
        _locationUnit = locationLink.InverseDerivative(0) / estimator.Form.FromLocationDerivative(0);
    }

    private int LocationIndex => _estimator.Form.ShapeIndex == 0 ? 1 : 0;

    /// <summary>The same model, which uses this likelihood if the family is a location-scale family.</summary>
    public static LifeModel AddTo(LifeModel model, Estimator estimator, PartsKind kind)
    {
        if (estimator is not LocationScaleEstimator lineEstimator)
            return model;

        LikelihoodModel Vectorize(LikelihoodModel general, SampleLikelihood rows)
        {
            Sample sample = rows.SampleOn(lineEstimator.Axis);
            if (!IsAccurateOn(sample, kind))
                return general;
            var likelihood = new LinePartsLikelihood(lineEstimator, kind, model, sample);
            return general with { LogLikelihood = likelihood.Of, Differentiate = likelihood.Differentiate };
        }

        return model with
        {
            Vectorize = Vectorize,
        };
    }

    private static bool IsAccurateOn(Sample sample, PartsKind kind)
    {
        if (kind != PartsKind.Series)
            return sample.SuspendedUnits <= Math.Max(MostSurvivors, sample.AllFailures / LeastFailuresPerSurvivor);
        double narrowest = NarrowestSeriesInterval * (sample.Highest - sample.Lowest);
        return Array.TrueForAll(sample.Widths, width => width > narrowest);
    }

    private double Of(double[] values)
    {
        double total = Sum(LinesOf(values), WeightsOf(values), withDerivatives: false).Value + _sample.LogJacobian;
        return double.IsFinite(total) ? total : double.NegativeInfinity;
    }

    private Derivatives Differentiate(double[] values)
    {
        Line[] lines = LinesOf(values);
        double[] weights = WeightsOf(values);
        PartSums sums = Sum(lines, weights, withDerivatives: true);
        Coordinate[] coordinates = CoordinatesOf(lines, weights.Length);
        var derivatives = Derivatives.Zero(coordinates.Length);
        for (int i = 0; i < coordinates.Length; i++)
        {
            derivatives.Gradient[i] = coordinates[i].Gradient(sums);
            for (int j = 0; j <= i; j++)
                derivatives.Hessian[i][j] = coordinates[i].Hessian(sums, coordinates[j]);
        }

        AddCurvatureOfShapes(derivatives);
        AddNormalization(derivatives, weights);
        for (int i = 0; i < coordinates.Length; i++)
        {
            for (int j = 0; j < i; j++)
                derivatives.Hessian[j][i] = derivatives.Hessian[i][j];
        }

        return derivatives;
    }

    private PartSums Sum(Line[] lines, double[] weights, bool withDerivatives)
    {
        var sums = new PartSums(Math.Max(lines.Length, weights.Length), withDerivatives);
        if (_kind == PartsKind.Series)
            _estimator.Standard.AddSeries(sums, _sample, lines);
        else
            _estimator.Standard.AddMixture(sums, _sample, lines, Array.ConvertAll(weights, Math.Log));
        return sums;
    }

    private Line[] LinesOf(double[] values)
    {
        var lines = new Line[_lines];
        for (int part = 0; part < lines.Length; part++)
            lines[part] = _estimator.Form.LineAt(
                values.AsSpan(part * _parametersEach, _parametersEach),
                _sample.Centre
            );
        return lines;
    }

    private double[] WeightsOf(double[] values) =>
        _kind == PartsKind.Limited ? [values[^1], 1 - values[^1]] : values[(_lines * _parametersEach)..];

    private Coordinate[] CoordinatesOf(Line[] lines, int weights)
    {
        var coordinates = new Coordinate[_lines * _parametersEach + Math.Max(0, weights - 1)];
        for (int part = 0; part < lines.Length; part++)
        {
            // The intercept is slope·(centre − μ), so a change of shape scales the whole line.
            (double slope, double intercept) = lines[part];
            int first = PartSums.CoordinatesEach * part;
            coordinates[part * _parametersEach + LocationIndex] = new Coordinate(first, 0, -slope * _locationUnit);
            if (_estimator.Form.ShapeIndex is { } shape)
                coordinates[part * _parametersEach + shape] = new(first, ShapeSign * slope, ShapeSign * intercept);
        }

        for (int part = 0; part < weights - 1; part++)
            coordinates[_lines * _parametersEach + part] = new Coordinate(PartSums.CoordinatesEach * part + 1, 0, 1);
        return coordinates;
    }

    /// <summary>The derivative of the logarithm of the slope in that of the shape parameter.</summary>
    private double ShapeSign => _estimator.Form.IsShapeTheSlope ? 1 : -1;

    /// <summary>
    /// The second-order term of the chain rule. A line's derivatives in its part's coordinates are all proportional to
    /// its slope, so differentiating them in the shape only multiplies them by the sign.
    /// </summary>
    private void AddCurvatureOfShapes(Derivatives derivatives)
    {
        if (_estimator.Form.ShapeIndex is not { } shapeIndex)
            return;
        for (int first = 0; first < _lines * _parametersEach; first += _parametersEach)
        {
            int shape = first + shapeIndex;
            derivatives.Hessian[shape][shape] += ShapeSign * derivatives.Gradient[shape];
            derivatives.Hessian[first + 1][first] += ShapeSign * derivatives.Gradient[first + LocationIndex];
        }
    }

    /// <summary>Weights are divided by their sum, which takes its logarithm from every unit's term.</summary>
    private void AddNormalization(Derivatives derivatives, double[] weights)
    {
        int first = _lines * _parametersEach;
        for (int i = 0; i < weights.Length - 1; i++)
        {
            derivatives.Gradient[first + i] -= _netUnits * weights[i];
            derivatives.Hessian[first + i][first + i] -= _netUnits * weights[i];
            for (int j = 0; j <= i; j++)
                derivatives.Hessian[first + i][first + j] += _netUnits * weights[i] * weights[j];
        }
    }

    /// <summary>
    /// A coordinate of the search. It moves two neighbouring coordinates of the <see cref="PartSums"/>.
    /// </summary>
    /// <param name="Position">The position of the first of them.</param>
    /// <param name="First">The derivative of the first.</param>
    /// <param name="Second">The derivative of the second.</param>
    private readonly record struct Coordinate(int Position, double First, double Second)
    {
        public double Gradient(PartSums sums) => First * sums.Gradient(Position) + Second * sums.Gradient(Position + 1);

        public double Hessian(PartSums sums, Coordinate other) =>
            First * other.HessianRow(sums, Position) + Second * other.HessianRow(sums, Position + 1);

        private double HessianRow(PartSums sums, int row) =>
            First * sums.Hessian(row, Position) + Second * sums.Hessian(row, Position + 1);
    }
}
