using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// The standard member of a location-scale family (location 0 and scale 1), and the likelihood of a
/// <see cref="Line"/> on its probability paper.
/// </summary>
internal abstract class StandardDistribution
{
    public abstract double Mean { get; }

    /// <summary>The z at a probability. It takes the complement too, so that both tails keep their digits.</summary>
    public abstract double Quantile(double unreliability, double reliability);

    /// <summary>
    /// The cumulant generating function ln E[e^(σZ)], with its derivatives in σ. It gives the mean life of a family on
    /// log ages.
    /// </summary>
    public abstract Term<double> CumulantFunction(double sigma);

    public abstract double LogReliability(double z);

    /// <summary>The log-likelihood on the sample's own axis.</summary>
    public abstract LineDerivatives LogLikelihood(Sample sample, Line line);

    /// <summary>What one unit of a row adds to the log-likelihood, with its entry taken into account.</summary>
    public abstract LineDerivatives LogLikelihoodOfRow(Sample sample, int row, Line line);

    /// <summary>Adds the log-likelihood of a mixture, on the sample's own axis.</summary>
    /// <param name="sums">What to add it to.</param>
    /// <param name="sample">The rows.</param>
    /// <param name="lines">The subpopulations.</param>
    /// <param name="logWeights">One for each, and optionally one more for a subpopulation that never fails.</param>
    public abstract void AddMixture(PartSums sums, Sample sample, Line[] lines, double[] logWeights);

    /// <summary>Adds the log-likelihood of failure modes in series, on the sample's own axis.</summary>
    public abstract void AddSeries(PartSums sums, Sample sample, Line[] lines);

    /// <summary>
    /// The log-likelihood of the exact failures, the suspensions and the entries, where z is the slope times
    /// ln(age − threshold) − location.
    /// </summary>
    public abstract double ShiftedLogLikelihood(Sample ages, double threshold, double slope, double location);
}

/// <summary>A standard distribution whose likelihood is compiled from a vector kernel.</summary>
internal abstract class StandardDistribution<TKernel> : StandardDistribution
    where TKernel : struct, IKernel
{
    public override double LogReliability(double z) => TKernel.LogReliability<Lanes64>(z).Value.Value;

    public override LineDerivatives LogLikelihood(Sample sample, Line line) => LineLikelihood<TKernel>.Of(sample, line);

    public override LineDerivatives LogLikelihoodOfRow(Sample sample, int row, Line line) =>
        LineLikelihood<TKernel>.OfRow(sample, row, line);

    public override void AddMixture(PartSums sums, Sample sample, Line[] lines, double[] logWeights) =>
        PartsLikelihood<TKernel>.AddMixture(sums, sample, lines, logWeights);

    public override void AddSeries(PartSums sums, Sample sample, Line[] lines) =>
        PartsLikelihood<TKernel>.AddSeries(sums, sample, lines);

    public override double ShiftedLogLikelihood(Sample ages, double threshold, double slope, double location) =>
        ShiftedLineLikelihood<TKernel>.Of(ages, threshold, slope, location);
}
