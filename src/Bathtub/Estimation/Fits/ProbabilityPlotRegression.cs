namespace Bathtub.Estimation;

/// <summary>A family's parameters from a least-squares line on its probability plot.</summary>
/// <param name="Values">The family's own parameters.</param>
/// <param name="Threshold">The age that was subtracted from all others.</param>
/// <param name="RSquared">The squared correlation of the points.</param>
internal sealed record RegressionLine(double[] Values, double Threshold, double RSquared);

/// <summary>Fits lines to the points of a probability plot by least squares.</summary>
internal sealed class ProbabilityPlotRegression(
    LocationScaleEstimator estimator,
    PlottingPositions positions,
    FitOptions options
)
{
    private readonly double[] _ages = [.. positions.Points.Select(point => point.Age)];
    private readonly double[] _standardized =
    [
        .. positions.Points.Select(point => estimator.Standard.Quantile(point.Unreliability, 1 - point.Unreliability)),
    ];

    public RegressionLine Fit(double threshold)
    {
        double? knownSlope = estimator.KnownSlope(options.Shape);
        RequireDifferentAges(knownSlope is null ? 2 : 1);

        // Either line passes through the mean point, so with a known slope the two directions agree.
        SumsOfSquares sums = SumsAfter(threshold);
        var line = new Line(knownSlope ?? SlopeOf(sums), sums.MeanY);
        if (!estimator.IsRepresentable(line, centre: sums.MeanX))
        {
            throw new NoAnswerException(
                "no-maximum",
                "The regression line is too flat to give a scale. Use maximum likelihood, or another distribution."
            );
        }

        double rSquared = _ages[0] == _ages[^1] ? double.NaN : sums.RSquared;
        return new RegressionLine(estimator.ValuesOf(line, centre: sums.MeanX), threshold, rSquared);
    }

    /// <summary>The threshold is the one that makes the plot straightest, by its squared correlation.</summary>
    /// <param name="ages">The rows, on a linear axis.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public RegressionLine FitWithThreshold(Sample ages, CancellationToken cancellationToken)
    {
        RequireDifferentAges(estimator.Family.ParameterNames.Count + 1);
        if (estimator.Form.ShapeIndex is null)
            return FitShiftedExponential(ages.EarliestFailure);

        var profile = new ThresholdProfile(ages, threshold => SumsAfter(threshold).RSquared, cancellationToken);
        if (profile.Peaks() is not [ThresholdPeak highest, ..])
            throw ThresholdFitter.NoThreshold(profile, "correlation of the probability plot", ages.EarliestFailure);
        return Fit(profile.Refine(highest));
    }

    /// <summary>An exponential's cumulative hazard is a straight line in age, which meets 0 at the threshold.</summary>
    private RegressionLine FitShiftedExponential(double firstFailure)
    {
        double[] hazards = Array.ConvertAll(_standardized, Math.Exp);
        var sums = SumsOfSquares.Of(_ages, hazards);
        double threshold = sums.MeanX - sums.MeanY / SlopeOf(sums);
        if (threshold <= firstFailure)
            return new RegressionLine([SlopeOf(sums)], threshold, sums.RSquared);

        // No unit can fail before the threshold, so the line is made to start at the first failure.
        double throughFirst = SlopeOf(SumsOfSquares.About(_ages, hazards, firstFailure, 0));
        return new RegressionLine([throughFirst], firstFailure, sums.RSquared);
    }

    private SumsOfSquares SumsAfter(double threshold)
    {
        double[] x =
            estimator.Axis == AgeAxis.Linear ? _ages : Array.ConvertAll(_ages, age => Math.Log(age - threshold));
        return SumsOfSquares.Of(x, _standardized);
    }

    private double SlopeOf(SumsOfSquares sums) =>
        options.Method == FitMethod.RankRegressionOnY ? sums.Xy / sums.Xx : sums.Yy / sums.Xy;

    private void RequireDifferentAges(int count)
    {
        if (_ages.Distinct().Take(count).Count() == count)
            return;
        throw new NoAnswerException(
            "no-spread",
            count > 2
                ? "Rank regression with a threshold needs plotted failures at three different ages. Fit without "
                    + "a threshold."
                : "Rank regression needs plotted failures at two different ages. Assume a Weibull shape, or use "
                    + "maximum likelihood."
        );
    }

    /// <summary>The means of some points, and the sums of the squares and products of their deviations.</summary>
    private readonly record struct SumsOfSquares(double MeanX, double MeanY, double Xx, double Xy, double Yy)
    {
        public double RSquared => Xy / Xx * (Xy / Yy);

        public static SumsOfSquares Of(double[] x, double[] y) => About(x, y, x.Average(), y.Average());

        /// <summary>The sums about some other point, which then stands in for the means.</summary>
        public static SumsOfSquares About(double[] x, double[] y, double meanX, double meanY)
        {
            double xx = 0;
            double xy = 0;
            double yy = 0;
            for (int i = 0; i < x.Length; i++)
            {
                double dx = x[i] - meanX;
                double dy = y[i] - meanY;
                xx += dx * dx;
                xy += dx * dy;
                yy += dy * dy;
            }

            return new SumsOfSquares(meanX, meanY, xx, xy, yy);
        }
    }
}
