namespace Bathtub.Benchmarks;

/// <summary>How often each side of an interval missed the true value, in percent.</summary>
internal readonly record struct Misses(double Lower, double Upper)
{
    /// <summary>Each side of a 90% interval should miss this often.</summary>
    public const double Nominal = 5;

    public double Worst => Math.Max(Lower, Upper);

    /// <summary>A bound that was not found counts as a miss.</summary>
    public static Misses Of(IEnumerable<Estimate> estimates, double truth)
    {
        Estimate[] all = [.. estimates];
        double Percent(Func<Estimate, bool> covers) => 100.0 * all.Count(each => !covers(each)) / all.Length;
        return new Misses(Percent(each => each.Lower <= truth), Percent(each => each.Upper >= truth));
    }

    /// <summary>The standard error, in percent, of a rate near the nominal one.</summary>
    public static double StandardError(int samples) => Math.Sqrt(Nominal * (100 - Nominal) / samples);

    public override string ToString() => $"{Lower:F1}/{Upper:F1}";
}
