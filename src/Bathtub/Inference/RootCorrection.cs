using Bathtub.Numerics;
using static Bathtub.Numerics.SmallMatrix;

namespace Bathtub.Inference;

/// <summary>
/// The small-sample correction of the signed likelihood root for any function of N parameters, r* = r + ln(q/r)/r
/// (Barndorff-Nielsen, "Inference on full or partial parameters based on the standardized signed log likelihood
/// ratio", 1986). Here q compares the maximum with a point of the profile through the <see cref="SampleSpaceTerms"/>.
/// </summary>
/// <remarks>Derivatives are taken along the maximum's axes, where the observed information is the identity.</remarks>
internal sealed class RootCorrection
{
    /// <summary>The correction is small wherever its theory holds, and large only near the edge of the model.</summary>
    public const double Largest = 1.5;

    /// <summary>Below this share of the observed information, the rows do not span the parameters.</summary>
    public const double LeastEmpiricalInformation = 1e-6;

    /// <summary>
    /// A profile with less curvature across it has run to the edge of the model, where q means nothing.
    /// </summary>
    private const double LeastNuisanceInformation = 1e-3;

    /// <summary>In standard errors: long enough for second differences of a quantity that is an integral.</summary>
    private const double DifferenceStep = 5e-3;

    private readonly LikelihoodMaximum _maximum;
    private readonly SampleSpaceTerms _terms;
    private readonly double[] _sensitivitiesAtMaximum;

    // For each axis, how far each row moves along it.
    private readonly double[][] _directions;
    private readonly double _empiricalInformation;

    private RootCorrection(LikelihoodMaximum maximum, SampleSpaceTerms terms, CancellationToken cancellationToken)
    {
        _maximum = maximum;
        _terms = terms;
        _sensitivitiesAtMaximum = Evaluate(terms.Sensitivities, maximum.Point, cancellationToken);
        _directions = Array.ConvertAll(maximum.Axes, axis =>
            Derivatives(terms.Positions, maximum.Point, axis, cancellationToken)
        );
        _empiricalInformation = Volume([
            .. maximum.Axes.Select(axis => MixedDerivative(maximum.Point, axis, cancellationToken)),
        ]);
    }

    /// <summary>Null where the rows' directions do not span the parameters, as with too few failures.</summary>
    public static RootCorrection? For(
        LikelihoodMaximum maximum,
        SampleSpaceTerms terms,
        CancellationToken cancellationToken
    )
    {
        var correction = new RootCorrection(maximum, terms, cancellationToken);
        return correction._empiricalInformation > LeastEmpiricalInformation ? correction : null;
    }

    /// <summary>r* − r, from the size of q and the signed root r; NaN if q is.</summary>
    public static double From(double q, double root) =>
        Math.Clamp(Math.Log(q / Math.Abs(root)) / root, -Largest, Largest);

    /// <summary>r* − r at a point of a quantity's profile; NaN where the profile is not regular.</summary>
    /// <param name="point">The point.</param>
    /// <param name="quantityAt">The quantity at any point.</param>
    /// <param name="side">The sign of the root: 1 above the estimate and −1 below it.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public double At(
        double[] point,
        Func<double[], double> quantityAt,
        double side,
        CancellationToken cancellationToken
    )
    {
        double[] normal = _maximum.Gradient(quantityAt, point);
        double[][] tangents = TangentsTo(normal);
        double nuisanceInformation = NuisanceInformation(point, quantityAt, normal, tangents);

        double[] changes = AddScaled(
            _sensitivitiesAtMaximum,
            -1,
            Evaluate(_terms.Sensitivities, point, cancellationToken)
        );
        double volume = Volume([
            AlongDirections(changes),
            .. tangents.Select(each => MixedDerivative(point, each, cancellationToken)),
        ]);
        double q = volume / _empiricalInformation / Math.Sqrt(nuisanceInformation);
        return From(q, side * Math.Sqrt(2 * _maximum.DropAt(point)));
    }

    /// <summary>The absolute determinant of the vectors, from their inner products.</summary>
    private static double Volume(double[][] vectors)
    {
        double[][] products = Array.ConvertAll(vectors, one => Array.ConvertAll(vectors, other => Dot(one, other)));
        return Math.Sqrt(Product(Eigen(products).Values));
    }

    private static double Product(double[] values) => values.Aggregate(1.0, (product, value) => product * value);

    private static double StepAlong(double[] direction) => DifferenceStep / Math.Max(1, Norm(direction));

    /// <summary>Orthogonal directions, each one standard error long, in which a quantity does not change.</summary>
    private double[][] TangentsTo(double[] normal)
    {
        (double[] values, double[][] vectors) = Eigen(Array.ConvertAll(normal, element => Scale(normal, element)));
        IEnumerable<int> smallestFirst = Enumerable.Range(0, values.Length).OrderBy(i => values[i]);
        return [.. smallestFirst.SkipLast(1).Select(i => LinearCombination(_maximum.Axes, vectors[i]))];
    }

    /// <summary>
    /// The determinant of the information with the quantity held fixed. The surface on which it is fixed is curved,
    /// which the Lagrangian allows for.
    /// </summary>
    private double NuisanceInformation(
        double[] point,
        Func<double[], double> quantityAt,
        double[] normal,
        double[][] tangents
    )
    {
        double multiplier = Dot(_maximum.Gradient(_maximum.Model.ObjectiveAt, point), normal) / Dot(normal, normal);
        double Lagrangian(double[] other) => _maximum.Model.ObjectiveAt(other) - multiplier * quantityAt(other);
        double centre = Lagrangian(point);
        double Curvature(double[] direction) =>
            FiniteDifferences.Along(Lagrangian, point, centre, direction, StepAlong(direction)).Curvature;

        double[][] information = Diagonal(tangents.Length, 0);
        for (int i = 0; i < tangents.Length; i++)
        {
            information[i][i] = Curvature(tangents[i]);
            for (int j = 0; j < i; j++)
            {
                double alongBoth = Curvature(AddScaled(tangents[i], 1, tangents[j]));
                information[i][j] = (alongBoth - information[i][i] - information[j][j]) / 2;
                information[j][i] = information[i][j];
            }
        }

        double[] curvatures = Eigen(information).Values;
        bool isRegular = Array.TrueForAll(curvatures, each => each > LeastNuisanceInformation && double.IsFinite(each));
        return isRegular ? Product(curvatures) : double.NaN;
    }

    /// <summary>The log-likelihood's derivative in the data and then along a direction of the parameters.</summary>
    private double[] MixedDerivative(double[] point, double[] direction, CancellationToken cancellationToken) =>
        AlongDirections(Derivatives(_terms.Sensitivities, point, direction, cancellationToken));

    /// <summary>For each axis, the weighted sum of each row's value times its direction.</summary>
    private double[] AlongDirections(double[] valueOfRow)
    {
        double[] weighted = new double[valueOfRow.Length];
        for (int row = 0; row < weighted.Length; row++)
            weighted[row] = _terms.Weights[row] * valueOfRow[row];
        return Array.ConvertAll(_directions, directions => Dot(directions, weighted));
    }

    private double[] Derivatives(
        Func<double[], double[]> ofRows,
        double[] point,
        double[] direction,
        CancellationToken cancellationToken
    )
    {
        double step = StepAlong(direction);
        double[] ahead = Evaluate(ofRows, AddScaled(point, step, direction), cancellationToken);
        double[] behind = Evaluate(ofRows, AddScaled(point, -step, direction), cancellationToken);
        return Scale(AddScaled(ahead, -1, behind), 1 / (2 * step));
    }

    private double[] Evaluate(Func<double[], double[]> ofRows, double[] point, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return _maximum.Model.ValuesAt(point) is { } values
            ? ofRows(values)
            : Array.ConvertAll(_terms.Weights, _ => double.NaN);
    }
}
