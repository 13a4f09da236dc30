using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>
/// Coordinates for the search of a model with a threshold. As the threshold moves, the shape and the scale must follow
/// it along a thin curved ridge. So the search runs on quantities that the data fix whatever the threshold.
/// </summary>
/// <param name="Start">Where to start. The last coordinate is the linked threshold, which starts at 0.</param>
/// <param name="LinkedValuesAt">The linked parameters at a point, or null if they are the point itself.</param>
internal sealed record ThresholdCoordinates(double[] Start, Func<double[], double[]>? LinkedValuesAt)
{
    /// <summary>The exponential has no shape, and so no ridge.</summary>
    public static ThresholdCoordinates ForRate(double rate) => new([Math.Log(rate), 0], LinkedValuesAt: null);

    /// <summary>
    /// For a location-scale family: z at an age among the failures, and the log of its derivative there.
    /// </summary>
    public static ThresholdCoordinates ForLine(
        LocationScaleForm form,
        double[] values,
        double threshold,
        Link thresholdLink,
        double anchorAge
    )
    {
        double[] LinkedValuesAt(double[] point)
        {
            double logAge = Math.Log(anchorAge - thresholdLink.Inverse(point[2]));
            double logSlope = point[1] + logAge;
            double location = logAge - point[0] * Math.Exp(-logSlope);
            return form.IsShapeTheSlope ? [logSlope, location, point[2]] : [location, -logSlope, point[2]];
        }

        double slope = form.SlopeAt(values);
        double mu = form.LocationAt(values);
        double age = anchorAge - threshold;
        return new([slope * (Math.Log(age) - mu), Math.Log(slope / age), 0], LinkedValuesAt);
    }

    /// <summary>
    /// For the gamma: the logarithms of the mean life, from an origin below it, and of the deviation.
    /// </summary>
    public static ThresholdCoordinates ForGamma(double shape, double scale, double threshold, Link thresholdLink)
    {
        double meanLife = threshold + shape * scale;
        double origin = meanLife - Math.Min(shape / 2, 3 * Math.Sqrt(shape)) * scale;
        double[] LinkedValuesAt(double[] point)
        {
            double logMean = Math.Log(origin + Math.Exp(point[0]) - thresholdLink.Inverse(point[2]));
            double logDeviation = point[1];
            return [2 * (logMean - logDeviation), 2 * logDeviation - logMean, point[2]];
        }

        return new([Math.Log(meanLife - origin), Math.Log(Math.Sqrt(shape) * scale), 0], LinkedValuesAt);
    }
}
