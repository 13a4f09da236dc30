using System.Diagnostics.CodeAnalysis;

namespace Bathtub;

/// <summary>
/// A quantity with its bounds. A bound that was not asked for, or a value that the data do not give, is NaN. An open
/// bound is the end of the quantity's range: 0, 1 or an infinity.
/// </summary>
/// <param name="Value">The point estimate.</param>
/// <param name="Lower">The lower bound.</param>
/// <param name="Upper">The upper bound.</param>
public readonly record struct Estimate(double Value, double Lower, double Upper) : IFormattable
{
    /// <summary>The estimate and its bounds, rounded: "371.2 (42.08 to 613.4)".</summary>
    [SuppressMessage("ApiDesign", "RS0036", Justification = "The released signature has no nullable annotation.")]
    public override string ToString() => BoundsPhrase.Of(this, kind: null, Rounded);

    /// <summary>The same with each number in a format, such as <c>P1</c>.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        string.IsNullOrEmpty(format)
            ? ToString()
            : BoundsPhrase.Of(this, kind: null, number => number.ToString(format, formatProvider));

    /// <summary>The estimate of a rising function of this quantity.</summary>
    internal Estimate Rising(Func<double, double> function) => new(function(Value), function(Lower), function(Upper));

    /// <summary>The estimate of a falling function of this quantity, for which the bounds change places.</summary>
    internal Estimate Falling(Func<double, double> function) => new(function(Value), function(Upper), function(Lower));

    /// <summary>The usual rounding, with more digits where it would turn a high reliability into 1.</summary>
    private static string Rounded(double value)
    {
        if (value is not (> 0.99 and < 1))
            return Words.Rounded(value);
        int leadingNines = (int)-Math.Log10(1 - value);
        return Words.Rounded(value, Math.Clamp(leadingNines + 2, ReadableNumber.SignificantDigits, 17));
    }
}
