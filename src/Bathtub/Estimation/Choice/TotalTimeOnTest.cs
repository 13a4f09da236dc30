namespace Bathtub.Estimation;

/// <summary>
/// The failures in order of age, each with the time that all units had run by then. Failures over time on test between
/// two of them estimate the failure rate there with no model, whatever the censoring.
/// </summary>
internal sealed class TotalTimeOnTest
{
    // Each begins with a 0 for the start of observation.
    private readonly double[] _ages;
    private readonly double[] _failures;
    private readonly double[] _times;

    /// <summary>Failures in intervals and tied ones first get exact ages, which are drawn from the fit.</summary>
    public TotalTimeOnTest(LifeFit fit, int seed)
    {
        FitData exact = Imputation.WithExactAges(fit.FitData, fit.Distribution, new Random(seed));
        var riskSets = RiskSets.Of(exact.LinearSample);
        _ages = [0, .. riskSets.Failures.Ages];
        _times = [0, .. riskSets.ExpectedFailures(new ExponentialDistribution(1 / fit.Data.OldestAge)).AtFailures];
        _failures = [0, .. riskSets.Failures.Weights];
        for (int i = 1; i < _failures.Length; i++)
            _failures[i] += _failures[i - 1];
    }

    /// <summary>The position of the last failure age. Position 0 is the start of observation.</summary>
    public int Last => _ages.Length - 1;

    public double AgeAt(int position) => _ages[position];

    /// <summary>The first position by which this share of the failures has occurred.</summary>
    public int PositionOf(double share) => Math.Min(Last, Numerics.Sorted.FirstFrom(_failures, share * _failures[^1]));

    public Exposure Between(int from, int to) => new(_failures[to] - _failures[from], _times[to] - _times[from]);
}

/// <summary>The failures in a span of ages, and the time on test in that span.</summary>
internal readonly record struct Exposure(double Failures, double Time)
{
    public double Rate => Failures / Time;

    /// <summary>The likelihood-ratio statistic for a rate in each span against one rate in both.</summary>
    public double DifferenceFrom(Exposure other)
    {
        double pooledRate = (Failures + other.Failures) / (Time + other.Time);
        return 2 * (Failures * Math.Log(Rate / pooledRate) + other.Failures * Math.Log(other.Rate / pooledRate));
    }
}
