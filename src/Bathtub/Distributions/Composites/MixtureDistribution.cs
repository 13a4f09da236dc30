using System.Globalization;
using Bathtub.Numerics;

namespace Bathtub;

/// <summary>A population made of subpopulations, each with its own model.</summary>
public sealed class MixtureDistribution : CompositeDistribution
{
    /// <summary>How far the weights may sum from 1, so that thirds can be typed as decimals.</summary>
    private const double WeightSumTolerance = 1e-9;

    /// <summary>A smaller tail is summed in logarithms, since its terms may have underflowed.</summary>
    private const double LeastPlainTail = 1e-200;

    private const int MostPartsOnStack = 32;

    private readonly double[] _givenWeights;
    private readonly double[] _normalizedWeights;
    private readonly double[] _logWeights;

    private MixtureDistribution(double[] weights, IEnumerable<LifeDistribution> parts)
        : base(parts)
    {
        if (weights.Length != PartArray.Length)
            throw Guard.Invalid(nameof(weights), "must be as many as the parts.");

        _givenWeights = weights;
        _normalizedWeights = Normalize(weights);
        _logWeights = Array.ConvertAll(_normalizedWeights, Math.Log);
        Start = double.PositiveInfinity;
        End = double.NegativeInfinity;
        foreach (LifeDistribution part in PartArray)
        {
            Start = Math.Min(Start, part.Start);
            End = Math.Max(End, part.End);
        }

        LogSurvivingFraction = EvaluateAt(double.PositiveInfinity).LogReliability;
    }

    /// <summary>Each part's fraction of the population.</summary>
    public IReadOnlyList<double> Weights => field ??= Array.AsReadOnly(_givenWeights);

    /// <inheritdoc/>
    public override double Mttf => WeightedMean(part => part.Mttf);

    /// <inheritdoc/>
    public override double Variance
    {
        get
        {
            double mean = Mttf;
            if (!double.IsFinite(mean))
                return mean;

            // The law of total variance.
            return WeightedMean(part => part.Variance + Math.Pow(part.Mttf - mean, 2));
        }
    }

    internal override double Start { get; }

    internal override double End { get; }

    internal override double LogSurvivingFraction { get; }

    internal static MixtureDistribution Create(IEnumerable<double> weights, IEnumerable<LifeDistribution> parts)
    {
        ArgumentNullException.ThrowIfNull(weights);
        return new MixtureDistribution([.. weights], parts);
    }

    internal static MixtureDistribution Create(IEnumerable<(double Weight, LifeDistribution Part)> subpopulations)
    {
        ArgumentNullException.ThrowIfNull(subpopulations);
        (double Weight, LifeDistribution Part)[] pairs = [.. subpopulations];
        return Create(pairs.Select(pair => pair.Weight), pairs.Select(pair => pair.Part));
    }

    internal override string Text(Func<double, string> number)
    {
        string[] weights = WeightTexts(number);
        IEnumerable<string> subpopulations = PartArray.Select((part, i) => $"{weights[i]}: {part.Text(number)}");
        return $"mixture({string.Join(", ", subpopulations)})";
    }

    internal override double LogProbabilityBetween(double lower, double upper)
    {
        double logSum = double.NegativeInfinity;
        for (int i = 0; i < PartArray.Length; i++)
            logSum = Special.LogSumExp(logSum, _logWeights[i] + PartArray[i].LogProbabilityBetween(lower, upper));
        return logSum;
    }

    // Searches and simulations ask for R alone very many times, and it costs a fraction of all the functions together.
    private protected override double LogReliabilityAt(double age)
    {
        double reliability = 0;
        double unreliability = 0;
        for (int i = 0; i < PartArray.Length; i++)
        {
            double logReliability = PartArray[i].LogReliability(age);
            reliability += _normalizedWeights[i] * Math.Exp(logReliability);
            unreliability -= _normalizedWeights[i] * Special.Expm1(logReliability);
        }

        if (!(Math.Min(reliability, unreliability) > LeastPlainTail))
            return base.LogReliabilityAt(age);
        return unreliability < reliability ? Special.Log1p(-unreliability) : Math.Log(reliability);
    }

    private protected override LifePoint EvaluateAt(double age)
    {
        int count = PartArray.Length;
        Span<double> buffer = count <= MostPartsOnStack ? stackalloc double[2 * count] : new double[2 * count];
        Span<double> partLogReliabilities = buffer[..count];
        Span<double> partHazards = buffer[count..];
        double logReliability = double.NegativeInfinity;
        double logUnreliability = double.NegativeInfinity;
        double logDensity = double.NegativeInfinity;
        for (int i = 0; i < count; i++)
        {
            LifePoint part = PartArray[i].Evaluate(age);
            partLogReliabilities[i] = part.LogReliability;
            partHazards[i] = part.Hazard;
            logReliability = Special.LogSumExp(logReliability, _logWeights[i] + part.LogReliability);
            logUnreliability = Special.LogSumExp(logUnreliability, _logWeights[i] + part.LogUnreliability);
            logDensity = Special.LogSumExp(logDensity, _logWeights[i] + part.LogDensity);
        }

        double hazard = double.IsPositiveInfinity(logDensity)
            ? double.PositiveInfinity
            : MeanAmongSurvivors(partLogReliabilities, partHazards);
        return LifePoint.FromTails(logReliability, logUnreliability, logDensity, hazard);
    }

    private protected override double MeanResidualLifeAt(double age)
    {
        double[] residualLives = Array.ConvertAll(PartArray, part => part.MeanResidualLife(age));

        // An infinite life decides the mean even where the weight of its part underflows.
        if (Array.Exists(residualLives, double.IsPositiveInfinity))
            return double.PositiveInfinity;
        return MeanAmongSurvivors(Array.ConvertAll(PartArray, part => part.LogReliability(age)), residualLives);
    }

    /// <summary>Checks the weights, and removes the small error that their sum may have.</summary>
    private static double[] Normalize(double[] weights)
    {
        double total = 0;
        foreach (double weight in weights)
            total += Guard.Positive(weight, nameof(weights));
        if (Math.Abs(total - 1) > WeightSumTolerance)
            throw Guard.Invalid(nameof(weights), $"must sum to 1, but sum to {Words.Exact(Math.Round(total, 12))}.");
        return Array.ConvertAll(weights, weight => weight / total);
    }

    /// <summary>Rounded weights must still sum to 1, so the largest takes up what rounding leaves over.</summary>
    private string[] WeightTexts(Func<double, string> number)
    {
        string[] texts = Array.ConvertAll(_givenWeights, weight => number(weight));
        double[] rounded = Array.ConvertAll(texts, text => double.Parse(text, CultureInfo.InvariantCulture));
        double total = rounded.Sum();
        if (Math.Abs(total - 1) > WeightSumTolerance)
        {
            int largest = Array.IndexOf(_givenWeights, _givenWeights.Max());
            texts[largest] = Words.Exact(Math.Round(rounded[largest] + 1 - total, 10));
        }

        return texts;
    }

    private double WeightedMean(Func<LifeDistribution, double> measure) =>
        PartArray.Select((part, i) => _normalizedWeights[i] * measure(part)).Sum();

    /// <summary>The mean of the parts' values, weighted by each part's fraction of the survivors.</summary>
    private double MeanAmongSurvivors(ReadOnlySpan<double> logReliabilities, ReadOnlySpan<double> values)
    {
        // Dividing by the largest reliability keeps the weights from all underflowing.
        double largest = double.NegativeInfinity;
        foreach (double logReliability in logReliabilities)
            largest = Math.Max(largest, logReliability);

        double totalWeight = 0;
        double weightedSum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double weight = _normalizedWeights[i] * Math.Exp(logReliabilities[i] - largest);

            // A part without survivors may have a value of NaN.
            if (weight == 0)
                continue;
            totalWeight += weight;
            weightedSum += weight * values[i];
        }

        return weightedSum / totalWeight;
    }
}
