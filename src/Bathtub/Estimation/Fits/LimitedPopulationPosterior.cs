using Bathtub.Inference;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// Samples the posterior distribution of a limited failure population where the data do not rule out that every unit
/// can fail. The likelihood is then a long curved ridge, whose maximum may be at a fraction of 1, so the sample follows
/// the profile likelihood of the fraction from 1 downwards.
/// </summary>
/// <remarks>
/// The prior is flat in 1/fraction. Early in life the unreliability is about H − H²/(2·fraction), so that is the
/// parameter in which the likelihood is nearly normal. A prior that is flat in the logit puts nearly all its weight on
/// fractions close to 1, so its lower prediction bound is too high where the true fraction is small.
/// </remarks>
internal static class LimitedPopulationPosterior
{
    /// <summary>With fewer failures, the likelihood falls too slowly for this prior to give a finite average.</summary>
    public const int FewestFailures = 3;

    /// <summary>A fraction whose log-likelihood is this far below the highest has no weight worth its cost.</summary>
    public const double NegligibleDrop = 8;

    // A step in the logarithm of the fraction aims at this change in log-likelihood, and is no longer than this.
    private const double DropPerStep = 0.5;
    private const double LongestStep = 0.2;

    private const int MaxSteps = 150;

    /// <param name="plain">The fit of the same family in which every unit can fail.</param>
    /// <param name="points">The number of models to try.</param>
    /// <param name="seed">Shifts the models.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static PlausibleModels Sample(LifeFit plain, int points, int seed, CancellationToken cancellationToken)
    {
        List<ProfilePoint> profile = Profile(plain.AsGeneralFit(), plain.FitData, cancellationToken);
        double[] cumulative = CumulativeProbabilities(profile);

        // The last offset chooses the fraction, as a normal score. The others move the fit at that fraction.
        (LifeDistribution, double)? PosteriorAt(double[] offsets)
        {
            double score = offsets[^1];
            int chosen = Sorted.FirstAbove(cumulative, StandardNormal.UpperTail(-score));
            ProfilePoint point = profile[Math.Min(chosen, profile.Count - 1)];
            return point.Fit.Nearby(offsets[..^1]) is { Drop: < PlausibleModels.LargestDrop } nearby
                ? (nearby.Distribution, nearby.LogPrior - nearby.Drop - score * score / 2)
                : null;
        }

        return PlausibleModels.Draw(plain.FreeParameters + 1, points, seed, PosteriorAt, cancellationToken);
    }

    /// <summary>Fits the family at falling fractions, each from the last, until the likelihood is negligible.</summary>
    private static List<ProfilePoint> Profile(GeneralFit plain, FitData data, CancellationToken cancellationToken)
    {
        List<ProfilePoint> profile = [new(Fraction: 1, plain)];
        double highest = plain.Maximum.Height;

        // Where all the units have failed, the log-likelihood falls by the step for each of them.
        double step = Math.Min(LongestStep, DropPerStep / data.Data.Failures);
        while (profile.Count <= MaxSteps && profile[^1].Height > highest - NegligibleDrop)
        {
            ProfilePoint last = profile[^1];
            double fraction = last.Fraction * Math.Exp(-step);
            LifeModel model = plain.Model with { Create = values => plain.Model.Create(values).Limited(fraction) };
            LikelihoodModel likelihood = model.On(data.SearchLikelihood);
            if (Optimizer.Maximize(likelihood, last.Fit.Maximum.Point, cancellationToken).Maximum is not { } maximum)
                break;

            profile.Add(new ProfilePoint(fraction, new GeneralFit(model, maximum, data, maximum.Height)));
            highest = Math.Max(highest, maximum.Height);
            double growth = Math.Clamp(DropPerStep / Math.Abs(maximum.Height - last.Height), 0.5, 2);
            step = Math.Min(LongestStep, step * growth);
        }

        return profile;
    }

    /// <summary>The posterior probability up to each point, by the trapezoidal rule in 1/fraction.</summary>
    private static double[] CumulativeProbabilities(List<ProfilePoint> profile)
    {
        if (profile.Count == 1)
            return [1];

        double highest = profile.Max(point => point.Height);
        double[] cumulative = new double[profile.Count];
        double total = 0;
        for (int i = 0; i < profile.Count; i++)
        {
            double before = 1 / profile[Math.Max(i - 1, 0)].Fraction;
            double after = 1 / profile[Math.Min(i + 1, profile.Count - 1)].Fraction;
            total += (after - before) * Math.Exp(profile[i].Height - highest) * profile[i].Volume;
            cumulative[i] = total;
        }

        return Array.ConvertAll(cumulative, sum => sum / total);
    }

    /// <summary>The best fit with a given fraction.</summary>
    private sealed record ProfilePoint(double Fraction, GeneralFit Fit)
    {
        public double Height => Fit.Maximum.Height;

        /// <summary>
        /// The volume that the standard errors span. Times the likelihood, it is in proportion to the integral over the
        /// other parameters (Laplace's approximation).
        /// </summary>
        public double Volume
        {
            get
            {
                double[][] axes = Fit.Maximum.Axes;
                double[][] products = Array.ConvertAll(axes, first =>
                    Array.ConvertAll(axes, second => SmallMatrix.Dot(first, second))
                );
                return SmallMatrix
                    .Eigen(products)
                    .Values.Aggregate(1.0, (volume, value) => volume * Math.Sqrt(Math.Abs(value)));
            }
        }
    }
}
